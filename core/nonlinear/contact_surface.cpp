#include "core/nonlinear/contact_surface.h"

#include "core/assembly/scatter.h"
#include "core/element/element_basis.h"
#include "core/model/places.h"
#include "core/spline/measure.h"

namespace caspian {

ContactSurface::ContactSurface(const DiscreteModel& model, int obstacle)
    : mesh_(model.mesh), isLarge_(model.problem.isLarge()), shape_(model.problem, obstacle) {
    const Problem& problem = model.problem;
    const std::optional<Site>& against = problem.obstacles[obstacle].against;
    // A profile may have corners that are far sharper than the elements are small.
    const int quadrature = shape_.profile() ? (mesh_.dimension == 2 ? 8 : 4) : 3;
    std::multimap<int, std::tuple<int, Region, Vec3>> known;
    for (Facet& facet :
         against ? facetsOn(mesh_, against->regions, quadrature) : freeFacetsOf(mesh_, problem.supports, quadrature))
        addPiece(std::move(facet), model.dofs, known);
    if (nodes_.empty())
        throw badInputAt(placeOfObstacle(problem, obstacle),
                         "It has no side to touch, since supports hold them all. Remove a support, or pick its sides.");
    rounding_ = std::ranges::min(nodes_, {}, &Node::size).size / 2;
    const std::vector<NodeGap> gaps = gapsAt(0, {});
    overlap_ = std::max(0.0, -std::ranges::min_element(gaps, {}, &NodeGap::value)->value);
    const auto isInside = [&](const Vec3& point) { return shape_.gapAt(point, 0).value < mesh_.topology.tolerance; };
    if (std::ranges::all_of(mesh_.nodes, isInside))
        throw badInputAt(
            placeOfObstacle(problem, obstacle),
            "The whole model lies inside it. Move it, or turn it round: its normal must point toward the model.");
}

void ContactSurface::addPiece(Facet facet, const Dofs& dofs, std::multimap<int, std::tuple<int, Region, Vec3>>& known) {
    constexpr double smoothCosine = 0.87;
    Piece& piece = pieces_.emplace_back(Piece{std::move(facet)});
    const Facet& own = piece.facet;
    const ElementBasis basis(mesh_, own.region.patch, own.element);
    double extent = 0;
    for (const Facet::Point& point : own.points) {
        const double area = piece.areas.emplace_back(own.areaOf(mesh_, point).norm());
        extent += mesh_.dimension == 3 ? area : area / own.place(mesh_, point).second.norm();
    }
    for (int a = 0; a < countOf(own.nodes); ++a) {
        const Vec3 local = 0.001 * basis.centre() + 0.999 * toVec(gridIndex(own.locals[a], {3, 3, 3})) / 2;
        const Vec3 normal =
            outwardNormal(basis.at(local).tangents, mesh_.dimension, own.region.part, basis.handedness());
        const auto held = std::ranges::find(dofs.held(), own.nodes[a], &HeldNode::node);
        if (held != dofs.held().end() && (held->freeProjection() * normal).norm() < 0.1) {
            piece.nodes.push_back(-1);
            continue;
        }
        int index = countOf(nodes_);
        for (auto [entry, end] = known.equal_range(own.nodes[a]); entry != end; ++entry)
            if (const auto& [other, region, itsNormal] = entry->second;
                region == own.region || itsNormal.dot(normal) > smoothCosine)
                index = other;
        known.emplace(own.nodes[a], std::tuple(index, own.region, normal));
        if (index == countOf(nodes_))
            nodes_.push_back({own.nodes[a], own.region.patch});
        piece.nodes.push_back(index);
        Node& node = nodes_[index];
        node.size = std::max(node.size, mesh_.dimension == 3 ? std::sqrt(extent) : extent);
        for (int b = 0; b < countOf(own.nodes); ++b) {
            const auto place = std::ranges::find(node.neighbours, own.nodes[b]) - node.neighbours.begin();
            if (place == countOf(node.neighbours)) {
                node.neighbours.push_back(own.nodes[b]);
                node.overlaps.push_back(0);
            }
            for (int i = 0; i < countOf(own.points); ++i) {
                const double overlap = piece.areas[i] * own.points[i].shape(a, 0) * own.points[i].shape(b, 0);
                node.overlaps[place] += overlap;
                node.area += overlap;
            }
        }
    }
}

void ContactSurface::forEachFacetNode(const std::function<void(const std::vector<int>&, int)>& visit) const {
    for (const Piece& piece : pieces_)
        for (const int node : piece.nodes)
            if (node >= 0)
                visit(piece.facet.nodes, node);
}

Gap ContactSurface::gapAt(const Vec3& position, double time) const {
    Gap gap = shape_.gapAt(position, shape_.factorAt(time), rounding_);
    gap.value += retreatAt(time);
    return gap;
}

std::vector<ContactSurface::NodeGap> ContactSurface::gapsAt(double time, std::span<const Vec3> displacements) const {
    std::vector<NodeGap> gaps(nodes_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i)
        gaps[i].slopes.assign(nodes_[i].neighbours.size(), Vec3::Zero());
    for (const Piece& piece : pieces_) {
        const Facet& facet = piece.facet;
        for (int i = 0; i < countOf(facet.points); ++i) {
            const auto values = facet.points[i].shape.col(0);
            const Vec3 position = facet.place(mesh_, facet.points[i], displacements).position;
            const Gap gap = gapAt(position, time);
            const Vec3 move = shape_.moveAt(position);
            for (int a = 0; a < countOf(piece.nodes); ++a) {
                if (piece.nodes[a] < 0)
                    continue;
                const Node& node = nodes_[piece.nodes[a]];
                NodeGap& sum = gaps[piece.nodes[a]];
                const double area = piece.areas[i] * values[a];
                sum.value += area / node.area * gap.value;
                sum.normal += area / node.area * gap.normal;
                sum.move += area / node.area * move;
                sum.approach += area / node.area * gap.normal.dot(move);
                for (int b = 0; b < countOf(facet.nodes); ++b)
                    sum.slopes[std::ranges::find(node.neighbours, facet.nodes[b]) - node.neighbours.begin()] +=
                        area * values[b] * gap.normal;
            }
        }
    }
    return gaps;
}

void ContactSurface::addCurvature(double time, std::span<const Vec3> displacements, std::span<const double> pressures,
                                  const Dofs& dofs, SymmetricMatrix& stiffness) const {
    const int d = mesh_.dimension;
    for (const Piece& piece : shape_.isFlat() ? std::span<const Piece>() : pieces_) {
        const Facet& facet = piece.facet;
        const int count = countOf(facet.nodes);
        const Eigen::VectorXd own = Eigen::VectorXd::NullaryExpr(
            count, [&](Eigen::Index a) { return piece.nodes[a] < 0 ? 0 : pressures[piece.nodes[a]]; });
        if (own.isZero(0))
            continue;
        Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(d * count, d * count);
        for (int i = 0; i < countOf(facet.points); ++i) {
            const auto values = facet.points[i].shape.col(0);
            const Mat3 curvature = piece.areas[i] * values.dot(own) *
                                   gapAt(facet.place(mesh_, facet.points[i], displacements).position, time).curvature;
            for (int b = 0; b < count; ++b)
                for (int c = 0; c < count; ++c)
                    sum.block(d * b, d * c, d, d) -= values[b] * values[c] * curvature.topLeftCorner(d, d);
        }
        LocalMatrix local(sum.data(), sum.rows(), sum.cols(), {sum.rows(), 1});
        scatter(facet.nodes, dofs, local, stiffness);
    }
}

std::vector<double> ContactSurface::growthOf(std::span<const Vec3> displacements) const {
    std::vector<double> growth(nodes_.size(), isLarge_ ? 0 : 1);
    for (const Piece& piece : isLarge_ ? pieces_ : std::span<const Piece>())
        for (const Facet::Point& point : piece.facet.points)
            for (int a = 0; a < countOf(piece.nodes); ++a)
                if (const int node = piece.nodes[a]; node >= 0)
                    growth[node] +=
                        point.shape(a, 0) * piece.facet.areaOf(mesh_, point, displacements).norm() / nodes_[node].area;
    return growth;
}

ContactResult ContactSurface::resultOf(double time, std::span<const Vec3> displacements,
                                       std::span<const double> pressures, SidePressures& sidePressures) const {
    const int samplesPerDirection = mesh_.dimension == 2 ? 9 : 5;
    const auto measured = displacements.first(isLarge_ ? displacements.size() : 0);
    ContactResult result;
    for (const Piece& piece : pieces_) {
        const Facet& facet = piece.facet;
        SidePressure side{facet.region.part};
        for (int a = 0; a < countOf(piece.nodes); ++a) {
            side.values[facet.locals[a]] = piece.nodes[a] < 0 ? 0 : pressures[piece.nodes[a]];
            for (int i = 0; i < countOf(facet.points) && side.values[facet.locals[a]] > 0; ++i) {
                const Facet::Point& point = facet.points[i];
                const double depth = mesh_.dimension == 3 ? 1 : facet.place(mesh_, point, measured).second.norm();
                result.extent += point.shape(a, 0) * facet.areaOf(mesh_, point, measured).norm() / depth;
            }
        }
        if (std::ranges::max(side.values) == 0)
            continue;
        sidePressures.emplace(std::pair(facet.region.patch, facet.element), side);
        const ElementBasis basis(mesh_, facet.region.patch, facet.element);
        forEachIndex(uniformCounts(mesh_.dimension - 1, samplesPerDirection), [&](const Index3& i) {
            const ShapeValues shape =
                basis.at(side.side.pointAt(toVec(i) / (samplesPerDirection - 1), mesh_.dimension));
            double pressure = 0;
            Vec3 position = shape.position;
            for (const int a : facet.locals) {
                pressure += shape.value[a] * side.values[a];
                position += shape.value[a] * displacements[basis.node(a)];
            }
            result.maxPressure = std::max(result.maxPressure, pressure);
            if (const Gap gap = gapAt(position, time); mesh_.dimension == 2)
                result.samples.push_back({gap.along, pressure, position, -gap.normal.normalized()});
        });
    }
    std::ranges::stable_sort(result.samples, {}, &ContactResult::Sample::along);
    return result;
}

} // namespace caspian
