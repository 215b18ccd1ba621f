#include "core/nonlinear/hyperelastic_body.h"

#include "core/element/element_types.h"
#include "core/element/finite_strain.h"
#include "core/element/knot_cells.h"
#include "core/nonlinear/element_loop.h"

namespace caspian {
namespace {

struct LocalTerms : ElementTerms {
    /// These are the mixed element's, with a column for each of its pressure nodes.
    std::array<int, maxElementCorners> pressureNodes{};
    Eigen::MatrixXd coupling;
    Eigen::MatrixXd compliance;
    Eigen::VectorXd volumeDefects;
};

template <int Dimension>
class Assembly {
public:
    Assembly(const HyperelasticBody& body, const Configuration& configuration, const Dofs& dofs, TangentSystem& system)
        : body_(body), mesh_(body.mesh()), configuration_(configuration), dofs_(dofs), system_(system),
          kind_(traitsOf(body.formulation().element).volumetric),
          rule_(gaussRule(Dimension, body.formulation().quadrature)),
          nodeForces_(mesh_.nodes.size(), Vec3::Zero()), result_{Eigen::VectorXd::Zero(system.size())} {}

    InternalForces run(const Job& job) {
        if (kind_ == VolumetricStrain::CellMeans) {
            const std::vector<MeshItem> cells = itemsOf(mesh_, cellCountsOf);
            result_.assumedStrains.resize(countOf(cells));
            carriedStrains_.resize(countOf(cells));
            addAll(countOf(cells), job, [&](int i, Sums&, LocalTerms& terms) { findCell(cells[i], i, terms); });
        }
        const std::vector<MeshItem> elements = itemsOf(mesh_, &MeshPatch::elementCounts);
        addAll(countOf(elements), job,
               [&](int i, Sums& sums, LocalTerms& terms) { findElement(elements[i], sums, terms); });
        result_.forces.head(dofs_.count()) = dofs_.gather(nodeForces_);
        if (kind_ == VolumetricStrain::FromPressure)
            result_.assumedStrains = body_.strainsOfPressures(configuration_.pressures);
        return std::move(result_);
    }

private:
    using Sums = ElementSums<Dimension>;
    using NodeVectors = typename Sums::NodeVectors;
    static constexpr int corners = 1 << Dimension;
    static constexpr int size = Dimension * Sums::nodeCount;
    using Corners = Eigen::Matrix<double, corners, 1>;

    /// The deformation at one point of an element.
    struct Point {
        Vec3 position;
        double volume;
        Mat3 gradient;
        double theta;
        typename Sums::Gradients reference;
        typename Sums::Gradients spatial;

        /// ∂θ/∂u
        NodeVectors divergence() const { return Sums::workOf((1 + theta) * Mat3::Identity(), spatial); }
        double carriedTheta(const NodeVectors& before) const {
            return linearizedVolumeChange(gradient, Sums::gradientOf(before, reference));
        }
    };

    static Point pointOf(const ElementBasis& basis, int patch, const NodeVectors& displacements,
                         const QuadraturePoint& at) {
        const ShapeValues shape = basis.at(at.at);
        if (!(shape.jacobian > 0))
            throw foldAt(shape.position, Dimension);
        Point point;
        point.position = shape.position;
        point.volume = at.weight * shape.jacobian * shape.circumference;
        point.reference = Sums::gradientsOf(basis, shape);
        point.gradient = Sums::gradientOf(displacements, point.reference);
        point.theta = volumeChangeOf(point.gradient);
        // A ring that passes through the axis could have J > 0 again.
        if (!(point.theta > -1) || (Dimension == 2 && point.gradient(2, 2) <= -1))
            throw Setback{Setback::Cause::Inversion, point.position, patch};
        point.spatial = Sums::spatial(point.reference, point.gradient);
        return point;
    }

    template <class Find>
    void addAll(int count, const Job& job, const Find& find) {
        const int mostPoints = countOf(rule_) + (kind_ == VolumetricStrain::CellMeans ? corners * corners : 0);
        findAndAddInOrder<Dimension, LocalTerms>(count, mostPoints, job, find, [&](LocalTerms& terms) { add(terms); });
    }

    void add(LocalTerms& terms) {
        result_.energy += terms.energy;
        terms.addTo(nodeForces_, dofs_, system_.stiffness);
        if (kind_ == VolumetricStrain::FromPressure)
            addPressures(terms);
    }

    void addPressures(LocalTerms& terms) {
        std::array<std::pair<int, int>, size> components;
        for (int a = 0; a < Sums::nodeCount; ++a) {
            if (const Mat3* frame = dofs_.frameOf(terms.nodes[a]))
                terms.coupling.middleRows<Dimension>(Dimension * a)
                    .applyOnTheLeft(frame->topLeftCorner<Dimension, Dimension>().transpose());
            for (int c = 0; c < Dimension; ++c)
                components[Dimension * a + c] = {dofs_.number(terms.nodes[a], c), Dimension * a + c};
        }
        std::ranges::sort(components);
        for (int k = 0; k < corners; ++k) {
            const int column = terms.pressureNodes[k];
            result_.forces[dofs_.count() + column] += terms.volumeDefects[k];
            Eigen::SparseMatrix<double>::InnerIterator entry(system_.coupling, column);
            for (const auto& [global, local] : components) {
                while (entry.row() < global)
                    ++entry;
                entry.valueRef() += terms.coupling(local, k);
            }
            for (int l = 0; l < corners; ++l)
                if (terms.pressureNodes[l] <= column)
                    system_.compliance.coeffRef(terms.pressureNodes[l], column) += terms.compliance(l, k);
        }
    }

    /// b/2 V θ_c², without the part of its tangent that the elements take.
    void findCell(const MeshItem& item, int number, LocalTerms& terms) {
        const KnotCell cell(mesh_, item.patch, item.index);
        Eigen::VectorXd slope = Eigen::VectorXd::Zero(Dimension * countOf(cell.nodes));
        double volume = 0;
        double growth = 0;
        double carriedGrowth = 0;
        for (const KnotCell::Piece& piece : cell.pieces) {
            const ElementBasis basis(mesh_, item.patch, piece.element);
            const NodeVectors displacements = Sums::gather(basis, configuration_.displacements);
            const NodeVectors before = Sums::gather(basis, configuration_.before);
            for (const QuadraturePoint& at : piece.rule) {
                const Point point = pointOf(basis, item.patch, displacements, at);
                const NodeVectors divergence = point.volume * point.divergence();
                for (int a = 0; a < Sums::nodeCount; ++a)
                    slope.segment<Dimension>(Dimension * piece.places[a]) += divergence.col(a);
                volume += point.volume;
                growth += point.volume * point.theta;
                carriedGrowth += point.volume * point.carriedTheta(before);
            }
        }
        const double b = BulkSplit(mesh_.patches[item.patch].material).b;
        const double theta = result_.assumedStrains[number] = growth / volume;
        carriedStrains_[number] = carriedGrowth / volume;
        terms.nodes = cell.nodes;
        terms.energy = b / 2 * volume * theta * theta;
        terms.forces = b * theta * slope;
        terms.stiffness.noalias() = b / volume * slope * slope.transpose();
    }

    /// p_c ∂²θ/∂u², over the element's pieces of the cells.
    void addCellPressures(const MeshItem& item, const ElementBasis& basis, const NodeVectors& displacements,
                          Sums& sums) const {
        const MeshPatch& patch = mesh_.patches[item.patch];
        const int first = firstCellOf(mesh_, item.patch);
        for (int corner = 0; corner < corners; ++corner) {
            const double theta =
                carriedStrains_[first + flatIndex(cellAt(patch, item.index, corner), cellCountsOf(patch))];
            for (const QuadraturePoint& at : pieceRule_) {
                const Point point = pointOf(basis, item.patch, displacements,
                                            {(ElementBasis::corner(corner) + at.at) / 2, at.weight / corners});
                Response response;
                addVolumetric(response, 1 + point.theta, BulkSplit(patch.material).b * theta, 0);
                sums.addStiffness(point.spatial, response, point.volume);
            }
        }
    }

    void findElement(const MeshItem& item, Sums& sums, LocalTerms& terms) const {
        const ElementBasis basis(mesh_, item.patch, item.index);
        const Elasticity& material = mesh_.patches[item.patch].material;
        const auto [a, b] = BulkSplit(material);
        const NodeVectors displacements = Sums::gather(basis, configuration_.displacements);
        const NodeVectors before = Sums::gather(basis, configuration_.before);
        const bool isSheet = mesh_.analysis == Analysis::PlaneStress;
        const bool isMixed = kind_ == VolumetricStrain::FromPressure;
        const PressureSpace::OnElement pressure =
            isMixed ? body_.pressureSpace()->on(item.patch, item.index) : PressureSpace::OnElement{};
        Corners pressures = Corners::Zero();
        for (int k = 0; k < corners && isMixed; ++k)
            pressures[k] = configuration_.pressures[pressure.nodes[k]];

        NodeVectors forces = NodeVectors::Zero();
        Eigen::Matrix<double, size, corners> coupling = decltype(coupling)::Zero();
        Eigen::Matrix<double, corners, corners> compliance = decltype(compliance)::Zero();
        Corners defects = Corners::Zero();
        terms.energy = 0;
        for (const QuadraturePoint& at : rule_) {
            Point point = pointOf(basis, item.patch, displacements, at);
            std::optional<Response> response =
                isSheet ? planeStressResponse(material, point.gradient) : material.law.respond(point.gradient);
            if (!response || !response->tangent.allFinite())
                throw Setback{Setback::Cause::MaterialLimit, point.position, item.patch};
            const double theta = point.theta;
            const double volumeRatio = 1 + theta;
            // What the pressure has beyond the one that the tangent carries.
            double excess = 0;
            if (!isSheet) {
                response->energy += a / 2 * theta * theta;
                addVolumetric(*response, volumeRatio, a * theta, a);
            }
            if (isMixed) {
                const Corners functions = body_.pressureUnitOf(item.patch) * PressureSpace::valuesAt(pressure, at.at);
                const double p = functions.dot(pressures);
                response->energy += p * (theta - p / (2 * b));
                addVolumetric(*response, volumeRatio, p, 0);
                const NodeVectors divergence = point.divergence();
                coupling.noalias() += Eigen::Map<const Eigen::Matrix<double, size, 1>>(divergence.data()) *
                                      (point.volume * functions).transpose();
                compliance += point.volume / b * functions * functions.transpose();
                defects += point.volume * (theta - p / b) * functions;
            } else if (kind_ == VolumetricStrain::AtGaussPoints && !isSheet) {
                const double carried = b * point.carriedTheta(before);
                excess = b * theta - carried;
                response->energy += b / 2 * theta * theta;
                addVolumetric(*response, volumeRatio, carried, b);
            }
            terms.energy += point.volume * response->energy;
            forces += Sums::workOf(point.volume * (response->stress + volumeRatio * excess * Mat3::Identity()),
                                   point.spatial);
            sums.addStiffness(point.spatial, *response, point.volume);
        }
        if (kind_ == VolumetricStrain::CellMeans)
            addCellPressures(item, basis, displacements, sums);
        terms.nodes.assign(basis.nodes().begin(), basis.nodes().end());
        terms.forces = forces.reshaped();
        sums.takeStiffness(terms.stiffness);
        if (!isMixed)
            return;
        terms.pressureNodes = pressure.nodes;
        terms.coupling = coupling;
        terms.compliance = compliance;
        terms.volumeDefects = defects;
    }

    const Body& body_;
    const Mesh& mesh_;
    const Configuration& configuration_;
    const Dofs& dofs_;
    TangentSystem& system_;
    VolumetricStrain kind_;
    QuadratureRule rule_;
    QuadratureRule pieceRule_ = gaussRule(Dimension, 2);
    std::vector<Vec3> nodeForces_;
    /// By cell.
    Eigen::VectorXd carriedStrains_;
    InternalForces result_;
};

} // namespace

InternalForces HyperelasticBody::linearize(const Configuration& configuration, const Dofs& dofs, TangentSystem& system,
                                           const Job& job) const {
    keepBlasOnCallingThread();
    return mesh().dimension == 2 ? Assembly<2>(*this, configuration, dofs, system).run(job)
                                 : Assembly<3>(*this, configuration, dofs, system).run(job);
}

} // namespace caspian
