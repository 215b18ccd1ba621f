#include "core/solver/modes.h"

#include "core/analysis/free_motion.h"
#include "core/base/stopwatch.h"
#include "core/solver/direct_system.h"
#include "core/solver/solver_choice.h"

#include <Eigen/Eigenvalues>
#include <Spectra/SymGEigsShiftSolver.h>
#include <fmt/core.h>

#include <numbers>
#include <random>

namespace caspian {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

SymmetricMatrix assembleMass(const DiscreteModel& model, SymmetricMatrix mass, const Job& job) {
    const Mesh& mesh = model.mesh;
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const std::string& name = model.problem.patches[patch].material;
        if (!(mesh.patches[patch].material.density > 0))
            throw badInput(
                fmt::format("materials.{}.density: Natural frequencies need a density above 0. Give the material one.",
                            name),
                {Topic::Material, model.problem.materialIndex(name)});
    }
    addMass(mesh, model.dofs, mass, job);
    return mass;
}

/// M and (K + shift · M)⁻¹ on the free components, in units that make the eigenvalues about 1.
struct Pencil {
    const DirectSystem& system;
    const SymmetricMatrix& mass;
    int free;
    double unit;
    const Job& job;
    /// The modes found so far, M-orthonormal. The inverse leaves them out.
    MatrixXd found;

    VectorXd padded(const VectorXd& x) const {
        return (VectorXd(mass.rows()) << x, VectorXd::Zero(mass.rows() - free)).finished();
    }
    VectorXd timesMass(const VectorXd& x) const {
        return (mass.selfadjointView<Eigen::Upper>() * padded(x)).head(free);
    }

    Unknowns respond(const VectorXd& force) const {
        Unknowns state = system.zero();
        system.balance(state, padded(force), 1e-11, {job.stop, {}});
        return state;
    }

    VectorXd inverse(const VectorXd& force) const {
        job.throwIfStopped();
        const VectorXd response = unit * respond(force).displacement.head(free);
        return found.cols() == 0 ? response : VectorXd(response - found * (found.transpose() * timesMass(response)));
    }
};

/// A member of the pencil in the form that Spectra asks for.
template <VectorXd (Pencil::*Apply)(const VectorXd&) const>
struct Operator {
    using Scalar = double;

    const Pencil& pencil;

    Eigen::Index rows() const { return pencil.free; }
    Eigen::Index cols() const { return pencil.free; }
    void set_shift(double) {}
    void perform_op(const double* in, double* out) const {
        Eigen::Map<VectorXd>(out, rows()) = (pencil.*Apply)(Eigen::Map<const VectorXd>(in, rows()));
    }
};

using Pairs = std::vector<std::pair<double, VectorXd>>;

Pairs denseModes(const Pencil& pencil) {
    MatrixXd mass(pencil.free, pencil.free);
    MatrixXd flexibility(pencil.free, pencil.free);
    for (int i = 0; i < pencil.free; ++i) {
        mass.col(i) = pencil.timesMass(VectorXd::Unit(pencil.free, i));
        flexibility.col(i) = pencil.timesMass(pencil.inverse(mass.col(i)));
    }
    const Eigen::GeneralizedSelfAdjointEigenSolver<MatrixXd> solver(flexibility, mass);
    Pairs pairs;
    for (int i = pencil.free - 1; i >= 0; --i)
        pairs.emplace_back(1 / solver.eigenvalues()[i], solver.eigenvectors().col(i));
    return pairs;
}

/// Lanczos can miss one of several equal frequencies, so it is run again without the modes found until none is lower.
Pairs sparseModes(Pencil pencil, int count) {
    Pairs pairs;
    std::mt19937 random;
    for (int wanted = count;; wanted = 1) {
        Operator<&Pencil::inverse> inverse{pencil};
        Operator<&Pencil::timesMass> mass{pencil};
        Spectra::SymGEigsShiftSolver<decltype(inverse), decltype(mass), Spectra::GEigsMode::ShiftInvert> solver(
            inverse, mass, wanted, 2 * wanted + 16, 0);
        const VectorXd start =
            VectorXd::NullaryExpr(pencil.free, [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
        solver.init(pencil.inverse(pencil.timesMass(start)).data());
        solver.compute(Spectra::SortRule::LargestMagn, 300, 1e-9, Spectra::SortRule::SmallestAlge);
        if (solver.info() != Spectra::CompInfo::Successful)
            throw unsolvable("The natural frequencies did not converge. Ask for another number of them.",
                             {Topic::Mesh});
        if (!pairs.empty() && solver.eigenvalues()[0] > pairs[count - 1].first * (1 - 1e-7))
            return pairs;
        const MatrixXd vectors = solver.eigenvectors();
        for (int i = 0; i < wanted; ++i)
            pairs.emplace_back(solver.eigenvalues()[i], vectors.col(i));
        std::stable_sort(pairs.begin(), pairs.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        pencil.found.conservativeResize(pencil.free, countOf(pairs));
        pencil.found.rightCols(wanted) = vectors;
    }
}

bool canMoveFreely(const DiscreteModel& model) {
    try {
        rejectFreeMotion(model.mesh, model.dofs.held());
        return false;
    } catch (const Error&) {
        return true;
    }
}

} // namespace

Modes findModes(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation, int count,
                const Job& job) {
    Stopwatch watch;
    const int free = model->dofs.freeCount();
    if (free == 0)
        throw unsolvable("Every component is held, so nothing can vibrate. Use more subdivisions or fewer supports.",
                         {Topic::Mesh});
    requireSuitable(*model, formulation.element);
    requireFactorFits(model->cost);
    const std::shared_ptr<const Sparsity> sparsity = SparsityCache().of(*model, job);
    const SymmetricMatrix mass = assembleMass(*model, sparsity->zeros, job.part(0, 0.1));
    DirectSystem system(*model, formulation, *sparsity, job.part(0.1, 0.2));
    const Timings assembly{watch.lap(), 0};
    // About the lowest ω² of a compact body. A small share of it as a shift makes a free body's matrix definite.
    double unit = std::numeric_limits<double>::infinity();
    for (const MeshPatch& patch : model->mesh.patches)
        unit = std::min(unit, patch.material.shearModulus() / *patch.material.density /
                                  model->mesh.bounds().diagonal().squaredNorm());
    const double shift = canMoveFreely(*model) ? 0.01 : 0;
    system.add(shift * unit * mass);
    system.factor(job.part(0.2, 0.5));
    job.report("Finding the modes", 0.5);
    const Pencil pencil{system, mass, free, unit, job, {}};
    Pairs pairs = free <= 4 * count + 40 ? denseModes(pencil) : sparseModes(pencil, count);
    pairs.resize(std::min(count, free));

    Modes modes;
    for (const auto& [value, vector] : pairs) {
        modes.frequencies.push_back(
            value - shift < 1e-4 * shift ? 0 : std::sqrt((value - shift) * unit) / (2 * std::numbers::pi));
        // One more solve gives the mixed element's pressure.
        const Unknowns state = pencil.respond(pencil.timesMass(vector));
        Solution& shape =
            modes.shapes.emplace_back(Solution{model, formulation, model->dofs.scatter(state.displacement)});
        const double largest = shape.largestDisplacement();
        for (Vec3& displacement : shape.displacements)
            displacement /= largest;
        shape.pressures = state.pressure / largest;
        shape.warnings = model->warnings;
    }
    const double seconds = watch.lap();
    for (Solution& shape : modes.shapes)
        shape.seconds = {assembly.assembly, seconds};
    return modes;
}

} // namespace caspian
