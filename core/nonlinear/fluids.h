#pragma once

#include "core/model/stages.h"
#include "core/nonlinear/external_forces.h"
#include "core/solver/solution.h"

namespace caspian {

/// Where fluids under pressure reach. Each spreads along the free boundary from the middle of its sides, and is stopped
/// by contact that presses harder than it does.
class Fluids {
public:
    explicit Fluids(const DiscreteModel& model);

    bool exist() const { return !fluids_.empty(); }
    /// `contact` has the contact pressure by node, or −1 where nothing touches, as found with the wetness `before`.
    Wetness spread(double time, const std::vector<double>& contact, const Wetness& before) const;
    /// By node.
    std::vector<double> pressuresOf(double time, const Wetness& wetness) const;
    /// Where the boundary is dry and open. Under pressure, that counts only as far as it was so `before`. If contact
    /// closes all of it, it stays what it last was.
    Wetness drySidesAt(double time, const std::vector<double>& contact, const Wetness& wetness, Wetness before) const;
    /// Whether a fluid under pressure has reached its dry side, and has left no open part of its boundary dry.
    bool leak(double time, const std::vector<double>& contact, const Wetness& wetness, const Wetness& drySides) const;

private:
    struct Fluid {
        int load;
        /// For each of its sides, the nodes from the middle outward.
        std::vector<std::vector<int>> sources = {};
        /// By node, at a factor of 1.
        std::vector<double> pressures = {};
        /// By node: the free boundary that it would wet if nothing stopped it.
        std::vector<bool> boundary = {};
    };

    /// All that can be reached from the sources, without passing through a node that stops it.
    std::vector<bool> flood(const std::vector<int>& sources, const std::function<bool(int node)>& stops) const;
    /// The nodes of the fluid's boundary that are neither wet nor in contact.
    std::vector<bool> dryGapsOf(const Fluid& fluid, const std::vector<double>& contact, const Wetness& wetness) const;
    bool presses(const Fluid& fluid, double time) const {
        return factorOf(fluid, time) * fluid.pressures[fluid.sources.front().front()] != 0;
    }
    double factorOf(const Fluid& fluid, double time) const {
        return factorAt(problem_.loads[fluid.load].factors, time);
    }

    const Problem& problem_;
    std::vector<Fluid> fluids_;
    /// By node, along the free boundary.
    std::vector<std::vector<int>> neighbours_;
};

/// Follows the fluids through the iterations of one increment, and tells whether they get past the seal.
class FluidFront {
public:
    FluidFront(const Fluids& fluids, const Solution& from, double time) : fluids_(fluids), from_(from), time_(time) {}

    /// False if the fluids stay where they are. `contact` is as for `Fluids::spread`.
    bool advance(Wetness& wetness, const std::vector<double>& contact);
    /// Completes the solution at the end of the increment.
    void report(const std::vector<double>& contact, Solution& solution) const;

private:
    const Fluids& fluids_;
    const Solution& from_;
    double time_;
    int advances_ = 0;
    /// The seal may close again once the fluid is behind it.
    bool hasLeaked_ = false;
};

} // namespace caspian
