#pragma once

#include "core/analysis/study.h"

namespace caspian {

/// One of the numbers that a study reads off every solution.
struct Reading {
    enum class Kind {
        Probe,
        Peak,
        Reaction,
        Moment,
        Stiffness,
        LoadStiffness,
        Torque,
        TorsionalStiffness,
        ObstacleForce,
        ContactPressure,
        ContactExtent
    };

    Kind kind = Kind::Probe;
    /// Of the probe, the support or the obstacle.
    int index = 0;
    /// Of a probe or a peak.
    Field field = Field::VonMises;
    /// Of a reaction, a moment or an obstacle's force.
    int axis = 0;

    bool isStiffness() const {
        return kind == Kind::Stiffness || kind == Kind::LoadStiffness || kind == Kind::TorsionalStiffness;
    }
    /// "A.uy", "peak_von_mises", "reaction_0_x" or "stiffness_1".
    std::string key(const Problem& problem) const;
    /// Not a number where the point lacks it.
    double valueAt(const StudyPoint& point) const;
    /// Whether it is a stress that the point's element type cannot give reliably at its place.
    bool isAtWeakSpot(const StudyPoint& point) const;
    Singularity singularityAt(const StudyPoint& point) const;
};

inline constexpr std::string_view weakSpotNote =
    "CAS1 and CAS2 stresses can be far off at this place on every mesh. Compare CAS-V or the mixed element.";

/// All that a problem has: stiffnesses, the figures of its obstacles, the fields at its probes, peaks, and then the
/// other figures of its supports.
std::vector<Reading> readingsOf(const Problem& problem);

} // namespace caspian
