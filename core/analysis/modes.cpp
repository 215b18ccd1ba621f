#include "core/analysis/modes.h"

#include "core/analysis/solver_choice.h"
#include "core/assembly/free_motion.h"
#include "core/base/stopwatch.h"
#include "core/model/places.h"
#include "core/solver/eigenvalues.h"

#include <numbers>

namespace caspian {
namespace {

SymmetricMatrix assembleMass(const DiscreteModel& model, SymmetricMatrix mass, const Job& job) {
    const Mesh& mesh = model.mesh;
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const std::string& name = model.problem.patches[patch].material;
        if (!(mesh.patches[patch].material.density > 0))
            throw badInputAt(placeOfMaterial(model.problem, model.problem.materialIndex(name), "density"),
                             "Natural frequencies need a density above 0. Give the material one.");
    }
    addMass(mesh, model.dofs, mass, job);
    return mass;
}

} // namespace

Modes findModes(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation, int count,
                const Job& job) {
    if (model->problem.isLarge())
        throw badInputAt({"deformation", {}, {}},
                         "The modes of a deformed body cannot be found. For those of the undeformed one, use small "
                         "deformation.");
    if (!model->problem.obstacles.empty())
        throw badInputAt({"obstacles", {}, {}},
                         "The modes of a body in contact cannot be found. Replace the obstacles by supports.");
    if (model->hold.holdsAnything()) { // Its pins would take part in a vibration.
        Problem unheld = model->problem;
        unheld.freeMotion = FreeMotion::Refuse;
        return findModes(discretize(unheld, job.part(0, 0.05)), formulation, count, job.part(0.05, 1));
    }
    Stopwatch watch;
    const int free = model->dofs.freeCount();
    if (free == 0)
        throw unsolvable("Every component is held, so nothing can vibrate. Use a finer mesh or fewer supports.",
                         {Topic::Mesh});
    requireSuitable(*model, formulation.element);
    requireFactorFits(*model, formulation.element);
    const std::shared_ptr<const Sparsity> sparsity = SparsityCache().of(*model, formulation.element, job);
    const SymmetricMatrix mass = assembleMass(*model, sparsity->zeros, job.part(0, 0.1));
    DirectSystem system(*model, formulation, *sparsity, job.part(0.1, 0.2));
    const double assemblySeconds = watch.lap();
    // About the lowest ω² of a compact body. A small share of it as a shift makes a free body's matrix definite.
    double unit = std::numeric_limits<double>::infinity();
    for (const MeshPatch& patch : model->mesh.patches)
        unit = std::min(unit, patch.material.shearModulus() / *patch.material.density /
                                  model->mesh.bounds().diagonal().squaredNorm());
    const double shift = findMechanisms(model->mesh, model->dofs.held()).empty() ? 0 : 0.01;
    system.add(shift * unit * mass);
    system.factor(job.part(0.2, 0.5));
    job.report("Finding the modes", 0.5);
    const Pencil pencil{system, mass, free, unit, job, {}};

    Modes modes;
    for (const auto& [value, vector] : lowestEigenpairs(pencil, count)) {
        modes.frequencies.push_back(
            value - shift < 1e-4 * shift ? 0 : std::sqrt((value - shift) * unit) / (2 * std::numbers::pi));
        // One more solve gives the mixed element's pressure.
        const Unknowns state = pencil.respond(pencil.timesMass(vector));
        Solution& shape =
            modes.shapes.emplace_back(Solution{model, formulation, model->dofs.scatter(state.displacement)});
        const double largest = shape.largestDisplacement();
        for (Vec3& displacement : shape.displacements)
            displacement /= largest;
        shape.assumedStrains = system.assumedStrainsOf(state) / largest;
        shape.warnings = model->warnings;
    }
    const double seconds = watch.lap();
    for (Solution& shape : modes.shapes)
        shape.seconds = {assemblySeconds, seconds};
    return modes;
}

} // namespace caspian
