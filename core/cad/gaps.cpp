#include "core/cad/gaps.h"

#include "core/base/disjoint_sets.h"

#include <map>

namespace caspian::cad {
namespace {

bool polylinesCross(const std::vector<Vec3>& a, const std::vector<Vec3>& b) {
    const auto separates = [](const Vec3& from, const Vec3& to, const Vec3& p, const Vec3& q) {
        return (to - from).cross(p - from).z() * (to - from).cross(q - from).z() < 0;
    };
    for (std::size_t i = 1; i < a.size(); ++i)
        for (std::size_t k = 1; k < b.size(); ++k)
            if (separates(a[i - 1], a[i], b[k - 1], b[k]) && separates(b[k - 1], b[k], a[i - 1], a[i]))
                return true;
    return false;
}

/// End 2i is the start of figure i, and end 2i + 1 its end.
class GapCloser {
public:
    GapCloser(std::vector<Figure>& figures, const Job& job)
        : figures_(figures), job_(job), isFree_(2 * figures.size(), true), chains_(countOf(figures)) {
        for (const Figure& figure : figures) {
            bounds_.push_back(boundsOf(figure));
            ends_.insert(ends_.end(), {pointOn(figure, 0), pointOn(figure, 1)});
        }
    }

    GapReport close(double widest) {
        const auto reach = [&](int end) { return std::max(figureTolerance, std::min(widest, sizeOf(end / 2) / 2)); };
        for (const auto& [distance, pair] : freePairs(reach)) {
            const auto [a, b] = pair;
            if (isFree_[a] && isFree_[b])
                join(a, b);
            else if (distance > figureTolerance)
                continue;
            isFree_[a] = isFree_[b] = false;
            chains_.join(a / 2, b / 2);
        }
        for (int end = 0; end < countOf(ends_); ++end)
            if (isFree_[end])
                moveOntoNeighbour(end, reach(end));
        findOpenOutlines();
        return report_;
    }

private:
    double sizeOf(int figure) const { return bounds_[figure].diagonal().norm(); }

    /// The pairs of free ends that are within each other's reach, the closest first.
    std::multimap<double, std::pair<int, int>> freePairs(const std::function<double(int end)>& reach) const {
        std::vector<std::pair<double, int>> byX;
        for (int end = 0; end < countOf(ends_); ++end)
            if (isFree_[end])
                byX.emplace_back(ends_[end].x(), end);
        std::sort(byX.begin(), byX.end());
        std::multimap<double, std::pair<int, int>> pairs;
        for (auto a = byX.begin(); a != byX.end(); ++a) {
            job_.throwIfStopped();
            const double own = reach(a->second);
            std::vector<std::pair<double, int>> partners;
            for (auto b = a + 1; b != byX.end() && b->first - a->first <= own; ++b)
                if (const double distance = (ends_[a->second] - ends_[b->second]).norm();
                    distance <= own && distance <= reach(b->second))
                    partners.emplace_back(distance, b->second);
            // In a crowd of ends, as in a hatching, only the nearest matter.
            constexpr int mostPartners = 8;
            std::sort(partners.begin(), partners.end());
            for (int i = 0; i < std::min(countOf(partners), mostPartners); ++i)
                pairs.emplace(partners[i].first, std::pair(a->second, partners[i].second));
        }
        return pairs;
    }

    /// A line loses nothing if its end moves. An arc does, the more so the nearer its ends are to each other.
    double reluctanceOf(int figure) const {
        const auto* conic = std::get_if<Conic>(&figures_[figure]);
        return conic != nullptr ? 2 + conic->to - conic->from : isLine(figures_[figure]) ? 0 : 1;
    }

    void join(int a, int b) {
        auto* conic = std::get_if<Conic>(&figures_[a / 2]);
        if (conic != nullptr && a / 2 == b / 2) {
            note({ends_[a], ends_[b]});
            conic->to = conic->from + wholeTurn;
        } else if (reluctanceOf(a / 2) < reluctanceOf(b / 2)) {
            move(a, ends_[b]);
        } else {
            move(b, ends_[a]);
        }
    }

    void note(const Gap& gap) {
        if (gap.width() > figureTolerance)
            report_.closed.push_back(gap);
    }

    void move(int end, const Vec3& target) {
        if ((target - ends_[end]).norm() < 1e-9)
            return;
        note({ends_[end], target});
        Figure& figure = figures_[end / 2];
        if (auto* spline = std::get_if<Nurbs>(&figure)) {
            (end % 2 == 0 ? spline->points.front() : spline->points.back()) = target;
        } else {
            // Turned and scaled about its other end, an arc stays an arc.
            const Vec3& pivot = ends_[end ^ 1];
            const Vec3 was = ends_[end] - pivot;
            const Vec3 is = target - pivot;
            const Eigen::AngleAxisd turn(std::atan2(was.cross(is).z(), was.dot(is)), Vec3::UnitZ());
            figure = mapped(figure, Eigen::Translation3d(pivot) * turn * Eigen::Scaling(is.norm() / was.norm()) *
                                        Eigen::Translation3d(-pivot));
        }
        ends_[end] = target;
        bounds_[end / 2] = boundsOf(figure);
    }

    void moveOntoNeighbour(int end, double reach) {
        job_.throwIfStopped();
        std::optional<Vec3> target;
        for (int other = 0; other < countOf(figures_); ++other) {
            if (other == end / 2 || bounds_[other].exteriorDistance(ends_[end]) > reach)
                continue;
            if (const Vec3 point = nearestOn(figures_[other], ends_[end]); (point - ends_[end]).norm() <= reach) {
                reach = (point - ends_[end]).norm();
                target = point;
            }
        }
        if (target && reach > figureTolerance)
            move(end, *target);
        isFree_[end] = !target;
    }

    Vec3 headingAt(int end) const {
        return (ends_[end] - pointOn(figures_[end / 2], end % 2 == 0 ? 1e-3 : 1 - 1e-3)).normalized();
    }

    /// Neither lines side by side nor curves that run past their corner leave a gap.
    bool leaveGap(int a, int b) const {
        return headingAt(a).dot(headingAt(b)) < 0.9 &&
               (a / 2 == b / 2 || !polylinesCross(pointsAlong(figures_[a / 2]), pointsAlong(figures_[b / 2])));
    }

    void findOpenOutlines() {
        struct Chain {
            Box bounds;
            int figureCount = 0;
            std::vector<int> freeEnds;
        };
        const auto gather = [&] {
            std::map<int, Chain> byRoot;
            for (int figure = 0; figure < countOf(figures_); ++figure) {
                Chain& chain = byRoot[chains_.root(figure)];
                chain.bounds.extend(bounds_[figure]);
                ++chain.figureCount;
                for (const int end : {2 * figure, 2 * figure + 1})
                    if (isFree_[end])
                        chain.freeEnds.push_back(end);
            }
            return byRoot;
        };
        const std::map<int, Chain> parts = gather();
        const auto reach = [&](int end) { return parts.at(chains_.root(end / 2)).bounds.diagonal().norm() / 10; };
        std::vector<std::pair<int, int>> closers;
        for (const auto& entry : freePairs(reach)) {
            const auto [a, b] = entry.second;
            if (!isFree_[a] || !isFree_[b] || !leaveGap(a, b))
                continue;
            if (chains_.root(a / 2) == chains_.root(b / 2))
                closers.emplace_back(a, b);
            chains_.join(a / 2, b / 2);
            isFree_[a] = isFree_[b] = false;
        }
        const std::map<int, Chain> wholes = gather();
        for (const auto& [a, b] : closers)
            report_.open.push_back({{ends_[a], ends_[b]}, wholes.at(chains_.root(a / 2)).bounds, true});
        for (const auto& [root, chain] : wholes)
            if (chain.freeEnds.size() == 2 && (chain.figureCount > 2 || !isLine(figures_[root])))
                report_.open.push_back({{ends_[chain.freeEnds[0]], ends_[chain.freeEnds[1]]}, chain.bounds, false});
    }

    std::vector<Figure>& figures_;
    const Job& job_;
    std::vector<Box> bounds_;
    std::vector<Vec3> ends_;
    std::vector<bool> isFree_;
    DisjointSets chains_;
    GapReport report_;
};

} // namespace

GapReport closeGaps(std::vector<Figure>& figures, double widest, const Job& job) {
    return GapCloser(figures, job).close(widest);
}

} // namespace caspian::cad
