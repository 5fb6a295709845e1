#include "core/results/Validity.h"

#include "core/results/FieldSampler.h"
#include "core/results/Vibration.h"
#include "core/system/BasisVectors.h"

#include <Eigen/Eigenvalues>
#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

constexpr double smallStrain = 0.1;
// A singular corner holds less of a material's volume, and by dimension no more cells.
constexpr double cornerShare = 0.02;
constexpr std::array<std::size_t, 3> cornerCells{0, 12, 48};
// A law is taken to hold this many times beyond either end of its measurement.
constexpr double reachOfAMeasurement = 10;
// Of the bound below. In a thin strip a deflection errs by half of it, and a frequency by a quarter.
constexpr double harmlessRounding = 2e-3;

// Nodal values, with the moment or frequency that they belong to. A run in time has no imaginary part.
struct Deformed {
    Phasor<Vector> displacement;
    double when = 0;
};

Deformed deformedAt(const Vibration& results, std::size_t entry) {
    return {results.nodalShape(entry), results.entries[entry].frequency()};
}

Deformed deformedAt(const TimeHistory& results, const TimeHistory::Extreme& extreme) {
    return {{results.basis ? results.basis->expandAll({extreme.displacement}).front() : extreme.displacement},
            extreme.time};
}

// The shapes that are likely to be the most strained.
std::vector<Deformed> extremesOf(const TimeHistory& results) {
    std::vector<Deformed> shapes;
    for (const TimeHistory::Extreme& extreme : results.extremes)
        if (!extreme.displacement.empty() && std::ranges::count(shapes, extreme.time, &Deformed::when) == 0)
            shapes.push_back(deformedAt(results, extreme));
    return shapes;
}

std::vector<Deformed> extremesOf(const FrequencyResponse& results) {
    // The two largest parts of a random motion, at 3σ.
    if (const std::optional<RandomResponse>& random = results.random; random && !random->parts.empty()) {
        const Vector& first = random->parts.front().displacement;
        Phasor<Vector> parts{first, random->parts.size() > 1 ? random->parts[1].displacement : Vector(first.size())};
        multiply(parts.re, 3);
        multiply(parts.im, 3);
        return {{random->basis->expandParts(parts), results.entries[results.entryFor({})].frequency()}};
    }
    const auto largest = [&](auto size) {
        return deformedAt(results, std::ranges::max_element(results.entries, {}, size) - results.entries.begin());
    };
    return {largest([](const Oscillation& entry) { return std::abs(entry.work); }),
            largest([](const Oscillation& entry) {
                return dot(entry.shape.re, entry.shape.re) + dot(entry.shape.im, entry.shape.im);
            })};
}

std::vector<Deformed> extremesOf(const DampedModes& /*modes have no size*/) {
    return {};
}

// The largest principal strain, or the angle of rotation if that is more.
double deformationOf(const Gradient& g) {
    const Eigen::Matrix3d whole = matrixOf(g);
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> strain;
    strain.computeDirect((whole + whole.transpose()) / 2, Eigen::EigenvaluesOnly);
    return std::max(strain.eigenvalues().cwiseAbs().maxCoeff(), (whole - whole.transpose()).norm() / std::sqrt(8.0));
}

// The size that is reached in more than a corner: in a share of some material, or, since a dent in a large body is no
// share of it, in the cells that hold half of the strain's square.
double sizeBeyondCorners(const Body& body, const Vector& sizes, const Vector& volumes) {
    std::vector<int> cells(sizes.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::ranges::sort(cells, std::greater(), [&](int cell) { return sizes[cell]; });
    const auto reachedBy = [&](double share, std::span<const int> among, auto weight) {
        double left = share * std::transform_reduce(among.begin(), among.end(), 0.0, std::plus(), weight);
        const auto last = std::ranges::find_if(among, [&](int cell) { return (left -= weight(cell)) < 0; });
        return last == among.end() ? 0 : sizes[*last];
    };
    double size =
        reachedBy(0.5, std::span(cells).subspan(std::min(cells.size(), cornerCells[body.mesh().dimension - 1])),
                  [&](int cell) { return volumes[cell] * sizes[cell] * sizes[cell]; });
    for (int material = 0; material <= std::ranges::max(body.cellMaterials); ++material)
        size = std::max(size, reachedBy(cornerShare, cells, [&](int cell) {
                            return body.cellMaterials[cell] == material ? volumes[cell] : 0;
                        }));
    return size;
}

void noteLargeStrain(const std::vector<Deformed>& shapes, Results& results) {
    const Mesh& mesh = results.body->mesh();
    std::vector<CellPoint> centres;
    Vector volumes;
    for (int cell = 0; cell < std::ssize(mesh.cells) && !shapes.empty(); ++cell) {
        centres.push_back({cell});
        std::fill_n(centres.back().weights.begin(), mesh.dimension + 1, 1.0 / (mesh.dimension + 1));
        volumes.push_back(cellGeometry(mesh, cell).volume);
    }
    const FieldSampler sampler(results.body->space, std::move(centres));
    std::pair<double, double> worst; // A size, and when.
    for (const auto& [displacement, when] : shapes) {
        Vector sizes(volumes.size());
        for (const Vector* part : {&displacement.re, &displacement.im})
            if (!part->empty())
                std::ranges::transform(
                    sampler.gradients(*part), sizes, sizes.begin(),
                    [](const Gradient& g, double other) { return std::hypot(deformationOf(g), other); });
        if (largestMagnitude(sizes) > smallStrain)
            worst = std::max(worst, {sizeBeyondCorners(*results.body, sizes, volumes), when});
    }
    if (worst.first > smallStrain)
        results.warnings.push_back(
            {results.model.origin("strain"),
             fmt::format(
                 "strain or rotation reaches {:.3g}% at {}, and the theory holds only for small strain, up to "
                 "about 10%. {}",
                 100 * worst.first,
                 results.as<TimeHistory>() ? fmt::format("t = {:.4g}", worst.second)
                                           : fmt::format("{:.4g} Hz", worst.second),
                 results.as<TimeHistory>()
                     ? R"(Write strain = "large" at the top of the case to solve it, or strain = "small" to accept it.)"
                 : results.model.strain == StrainTheory::Large
                     ? "A vibration is always linear. Lower it, or run it in time."
                     : R"(Lower the loads, or write strain = "small" at the top of the case to accept it.)")});
}

// Finer steps alone bring no new time scale, so equal ones count only down to a hundredth of the run.
std::pair<double, double> timesFelt(const TimeHistory& results) {
    const TimeSettings& time = results.model.time;
    return {time.grows() ? time.first : std::max(time.step(), time.end / 100), time.end};
}

std::pair<double, double> timesFelt(const Vibration& results) {
    const auto [slowest, quickest] =
        std::ranges::minmax_element(results.entries, {}, [](const Oscillation& entry) { return std::abs(entry.s); });
    return {1 / std::abs(quickest->s), 1 / std::abs(slowest->s)};
}

void noteExtrapolation(std::pair<double, double> felt, Results& results) {
    const Case& model = results.model;
    for (int i = 0; i < std::ssize(model.materials); ++i) {
        const Material& material = model.materials[i];
        if (material.measuredTimes.empty() || std::ranges::count(results.body->cellMaterials, i) == 0)
            continue;
        const double shortest = material.measuredTimes.front() * material.shiftFactor;
        const double longest = material.measuredTimes.back() * material.shiftFactor;
        if (felt.first * reachOfAMeasurement < shortest || felt.second > reachOfAMeasurement * longest)
            results.warnings.push_back(
                {model.origin(fmt::format("material.{}.measured_times", i)),
                 fmt::format(
                     "the results depend on times from {:.2g} to {:.2g} s, but {} was measured only from {:.2g} to "
                     "{:.2g} s{}, so its law is extrapolated.",
                     felt.first, felt.second, materialLabel(model, i), shortest, longest,
                     material.shiftFactor == 1 ? "" : " at this temperature")});
    }
}

// Each entry of a matrix is rounded by itself. This is how much that may change the energy of a shape, as a share.
double roundingOf(const MatrixSum& sum, const Phasor<Vector>& shape) {
    double diagonal = 0;
    double energy = 0;
    for (const Vector* part : {&shape.re, &shape.im}) {
        if (part->empty())
            continue;
        Vector force(part->size());
        addProduct(sum, *part, force);
        energy += dot(force, *part);
        for (const auto& [matrix, weight] : sum)
            for (int node = 0; node < matrix->pattern->rowCount() && !matrix->values.empty(); ++node)
                for (int axis = 0; axis < matrix->dimension && !matrix->pattern->row(node).empty(); ++axis)
                    diagonal += weight * matrix->entry(matrix->pattern->find(node, node), axis, axis) *
                                std::pow((*part)[node * matrix->dimension + axis], 2);
    }
    return diagonal > 0 ? std::numeric_limits<double>::epsilon() * diagonal / std::abs(energy) : 0;
}

double roundingIn(const Equation& equation, const Vibration& results) {
    const auto slowest = std::ranges::min_element(results.entries, {}, &Oscillation::frequency);
    return roundingOf(equation.definiteSum(std::abs(slowest->s), std::norm(slowest->s)),
                      results.nodalShape(slowest - results.entries.begin()));
}

// A body that its supports only carry along has no energy, and its displacement is right all the same.
double roundingIn(const Equation& equation, const TimeHistory& results) {
    const Case& model = results.model;
    const TimeHistory::Extreme& furthest = results.extremes.front();
    if (furthest.displacement.empty() || model.isNonlinear() ||
        (model.loads.empty() && model.gravity.empty() && std::ranges::none_of(model.boundaries, &Boundary::isLoad)))
        return 0;
    const double rate = 1 / model.time.end;
    return roundingOf(equation.definiteSum(rate, rate * rate), deformedAt(results, furthest).displacement);
}

} // namespace

void noteLimitsOfTheory(Results& results) {
    visitKind(results, [&](const auto& kind) {
        const StrainTheory strain = results.model.strain;
        if (strain == StrainTheory::Unsaid ||
            (strain == StrainTheory::Large && results.model.analysis != Analysis::Time))
            noteLargeStrain(extremesOf(kind), results);
        noteExtrapolation(timesFelt(kind), results);
    });
}

void noteRounding(const Equation& equation, Results& results) {
    const double bound = visitKind(results, [&](const auto& kind) { return roundingIn(equation, kind); });
    if (bound > harmlessRounding)
        results.warnings.push_back(
            {results.model.origin("mesh"),
             fmt::format("rounding may spoil the results by {}: the body is so slender, or a part of it so stiff, that "
                         "its slowest motion is lost in the last digits of its stiffness. Use fewer cells or a lower "
                         "degree across a thin part, or soften one that is nearly rigid.",
                         bound > 0.18 ? std::string("10% or more") : fmt::format("about {:.1g}%", 50 * bound))});
}

} // namespace fracvisco
