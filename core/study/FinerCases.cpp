#include "core/study/FinerCases.h"

#include "core/model/Binding.h"
#include "core/model/Capacity.h"
#include "core/model/WhereTest.h"
#include "core/study/Forecast.h"

#include <fmt/format.h>
#include <iterator>

namespace fracvisco {
namespace {

// The finer run has an error of its own: about a fifth of the run's with one degree more, and up to a half where only
// the cells are halved.
constexpr double degreeAllowance = 1.25;
constexpr double halvingAllowance = 2;

void requireRoomToCheck(const Results& run, double inSpace, int degree) {
    if (const double bytes = forecastOf(run, inSpace, 1, degree).bytes; bytes > machineMemory())
        throw RunError(fmt::format("Checking the mesh would take about {} of memory; this machine has {}. Check a "
                                   "coarser mesh.",
                                   describeBytes(bytes), describeBytes(machineMemory())));
}

// Of the cells and facets that change hands under the other rule, the share that the run has on the wrong side. It is
// 0 if none does, or if the other rule leaves no case.
double misplacedShare(const Case& model, const Case& other, const Mesh& mesh) try {
    const Binding before = bindToMesh(model, mesh);
    const Binding after = bindToMesh(other, mesh);
    double sum = 0;
    int count = 0;
    const auto include = [&](WhereTest& test, auto piece) {
        sum += other.whereRule == WhereRule::AnyPart ? test.shareOf(piece) : 1 - test.shareOf(piece);
        ++count;
    };
    for (int material = 0; material < std::ssize(model.materials); ++material)
        if (const std::optional<Formula>& where = model.materials[material].where) {
            WhereTest test(*where, mesh, other.whereRule);
            for (int cell = 0; cell < std::ssize(mesh.cells); ++cell)
                if (const auto [low, high] = std::minmax(before.cellMaterials[cell], after.cellMaterials[cell]);
                    low < high && high == material)
                    include(test, cell);
        }
    for (std::size_t i = 0; i < model.boundaries.size(); ++i)
        if (const std::optional<Formula>& where = model.boundaries[i].where) {
            WhereTest test(*where, mesh, other.whereRule);
            std::vector<Facet> changed;
            std::ranges::set_symmetric_difference(before.boundaryFacets[i], after.boundaryFacets[i],
                                                  std::back_inserter(changed));
            for (const Facet facet : changed)
                include(test, facet);
        }
    return count > 0 ? sum / count : 0;
} catch (const InputError&) {
    return 0;
}

} // namespace

std::vector<FinerCase> finerCases(const Case& model, const Results& run) {
    const std::shared_ptr<const Mesh>& own = run.body->space->sharedMesh();
    // Curves follow the degree, up to 3.
    const bool sameCurves = model.degree > 2 || (model.degree == 2 && own->curves.first.empty());
    std::vector<FinerCase> cases{{model, sameCurves ? own : nullptr, degreeAllowance}};
    requireRoomToCheck(run, 1, ++cases.back().model.degree);

    // An absorbing layer damps each cell evenly, whatever the degree.
    if (model.absorbs()) {
        requireRoomToCheck(run, 2, model.degree);
        cases.push_back({model, nullptr, halvingAllowance});
        ++cases.back().model.mesh.subdivisions;
    }
    // Detail within a cell counts by its mean, though it would yield by its softest parts. Finer cells miss it alike.
    if (!run.body->stiffnessFactors.empty()) {
        cases.push_back({model, own, 1});
        cases.back().model.yieldsToDetail = true;
    }
    // A cell that `where` cuts goes whole to one side. To give it to the other shows what its misplaced part is worth.
    for (const WhereRule rule : {WhereRule::AnyPart, WhereRule::Whole}) {
        Case other = model;
        other.whereRule = rule;
        if (const double share = misplacedShare(model, other, *own); share > 0)
            cases.push_back({other, own, share});
    }
    return cases;
}

} // namespace fracvisco
