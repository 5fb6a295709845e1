#include "core/model/Checks.h"

#include "core/fem/Factor.h"
#include "core/mesh/Topology.h"
#include "core/model/LoadHistory.h"
#include "core/model/Locking.h"
#include "core/model/TimeScales.h"

#include <algorithm>
#include <fmt/format.h>
#include <numbers>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

/// Below these, waves of the highest frequency that matters travel at a speed that is wrong by about 1% or more.
constexpr std::array<double, 3> fewestNodesPerWavelength{10, 6, 5};
constexpr double fewestStepsPerPeriod = 12;
/// A rule of thumb: flatter cells of degree 1, and of degree 2 in 3D, make a plate too stiff in bending.
constexpr std::array<double, 2> flattestCells{4, 8};

/// The cells of one material.
struct Filling {
    double volume = 0;
    double cellSize = 0; ///< The mean, by volume, of the side of the square or cube that a cell would be cut from.
    double flatness = 0; ///< The mean, by volume, of a cell's longest edge over its inner diameter; 1 if it is regular.
};

std::vector<Filling> fillingsOf(const Mesh& mesh, const Binding& binding) {
    std::vector<Filling> fillings(binding.tensors.size());
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
        const double volume = cellGeometry(mesh, cell).volume;
        Filling& filling = fillings[binding.cellMaterials[cell]];
        filling.volume += volume;
        filling.flatness += volume / cellQuality(mesh, cell);
        filling.cellSize += volume * (mesh.dimension == 1   ? volume
                                      : mesh.dimension == 2 ? std::sqrt(2 * volume)
                                                            : std::cbrt(6 * volume));
    }
    for (Filling& filling : fillings)
        for (double* sum : {&filling.cellSize, &filling.flatness})
            *sum = filling.volume > 0 ? *sum / filling.volume : 0;
    return fillings;
}

class Checker {
public:
    Checker(const Case& model, const Mesh& mesh, const Binding& binding)
        : model_(model), mesh_(mesh), binding_(binding), fillings_(fillingsOf(mesh, binding)),
          warnings_(model.notices) {}

    std::vector<Warning> check() && {
        const bool inEqualSteps = model_.analysis == Analysis::Time && !model_.time.grows();
        const auto excitations = inEqualSteps ? excitationsOf(model_, &mesh_, &binding_) : std::vector<LoadHistory>();
        if (model_.analysis == Analysis::Frequency)
            checkWavelength(std::max(std::ranges::max(model_.frequency.values),
                                     model_.frequency.psd.empty() ? 0 : model_.frequency.psd.back()[0]));
        if (const auto band = bandOf(excitations, model_.time)) {
            if (model_.time.inertia)
                checkWavelength(band->high);
            checkPeriod(band->high);
        }
        checkLocking();
        checkThinCells();
        checkDetail();
        checkJumps(excitations);
        for (std::size_t i = 0; i < fillings_.size(); ++i)
            if (fillings_[i].volume == 0)
                warn(fmt::format("material.{}", i),
                     fmt::format("{} fills no cell: it selects none, or later materials override it. Change its "
                                 "'region' or 'where', or the order of the materials.",
                                 materialLabel(model_, i)));
        return std::move(warnings_);
    }

private:
    void warn(const std::string& key, std::string message) {
        warnings_.push_back({model_.origin(key), std::move(message)});
    }

    /// Up to a few thousand, spread over the material.
    std::vector<int> someCellsOf(std::size_t material) const {
        std::vector<int> cells;
        for (std::size_t cell = 0; cell < mesh_.cells.size(); cell += 2 * (mesh_.cells.size() / 4000) + 1)
            if (std::cmp_equal(binding_.cellMaterials[cell], material))
                cells.push_back(static_cast<int>(cell));
        return cells;
    }

    /// What its factors leave of a material's wave speed, where that is least.
    double slowestShare(std::size_t material) const {
        FactorField stiffness(model_.materials[material].stiffnessFactor, mesh_.dimension);
        FactorField density(model_.materials[material].densityFactor, mesh_.dimension);
        double least = INFINITY;
        for (const int cell : someCellsOf(material))
            least = std::min(least, stiffness(cellCentre(mesh_, cell)) / density(cellCentre(mesh_, cell)));
        return std::isinf(least) ? 1 : std::sqrt(least);
    }

    void checkDetail() {
        for (std::size_t i = 0; i < fillings_.size(); ++i) {
            const std::optional<Formula>& factor = model_.materials[i].stiffnessFactor;
            const Vector detail = factor ? hiddenDetail(*factor, mesh_, model_.degree, someCellsOf(i)) : Vector();
            if (const double mean = std::reduce(detail.begin(), detail.end()) / std::max<double>(1, detail.size());
                mean > 0.05)
                warn(fmt::format("material.{}.stiffness_factor", i),
                     fmt::format(
                         "has detail that is finer than the cells, which may make the body up to {:.0f}% too stiff. "
                         "Use smaller cells, or smooth it.",
                         100 * std::expm1(mean)));
        }
    }

    void checkWavelength(double frequency) {
        const double needed = fewestNodesPerWavelength.at(model_.degree - 1);
        double fewest = needed;
        std::size_t worst = 0;
        for (std::size_t i = 0; i < fillings_.size(); ++i) {
            const double wavelength =
                slowestShare(i) * wavelengthAt(frequency, model_.materials[i], binding_.tensors[i]);
            if (fillings_[i].volume > 0 && wavelength * model_.degree / fillings_[i].cellSize < fewest) {
                fewest = wavelength * model_.degree / fillings_[i].cellSize;
                worst = i;
            }
        }
        if (fewest >= needed)
            return;
        const bool fixed = !model_.geometry.path.empty() && !model_.mesh.size;
        warn(
            fixed                           ? "mesh.subdivide"
            : model_.mesh.divisions.empty() ? "mesh.size"
                                            : "mesh.divisions",
            fmt::format("the loads reach a frequency of {:.3g}, at which waves in {} have {:.2g} nodes per wavelength; "
                        "degree {} needs {:g} or more. Make the cells at least {:.1f} times smaller{}.",
                        frequency, materialLabel(model_, worst), std::floor(10 * fewest) / 10, model_.degree, needed,
                        std::ceil(11 * needed / fewest) / 10, model_.degree < 3 ? ", or raise the degree" : ""));
    }

    void checkPeriod(double frequency) {
        const double steps = 1 / (frequency * model_.time.step());
        if (steps < fewestStepsPerPeriod)
            warn("time.steps",
                 fmt::format("the loads reach a frequency of {:.3g}, which has {:.3g} steps per period; it "
                             "needs {:g} or more. Try {:.0f} steps.",
                             frequency, std::floor(10 * steps) / 10, fewestStepsPerPeriod,
                             10 * std::ceil(2 * fewestStepsPerPeriod * frequency * model_.time.end / 10)));
    }

    void checkLocking() {
        for (std::size_t i = 0; i < fillings_.size(); ++i)
            if (const auto advice = lockingAdvice(model_, fmt::format("material.{}", i), materialLabel(model_, i),
                                                  bulkRatio(model_, mesh_, model_.materials[i], binding_.tensors[i]));
                advice && fillings_[i].volume > 0)
                return warnings_.push_back(*advice);
    }

    void checkThinCells() {
        const auto flattest = std::ranges::max_element(fillings_, {}, &Filling::flatness);
        if (model_.degree < mesh_.dimension && flattest->flatness > flattestCells.at(model_.degree - 1))
            warn("mesh.degree",
                 fmt::format(
                     "the cells of {} are about {:.0f} times as long as they are thick. At degree {} such a thin "
                     "layer locks: if it bends, it is too stiff. Use degree 3, or shorter cells.",
                     materialLabel(model_, flattest - fillings_.begin()), flattest->flatness, model_.degree));
    }

    /// A body force moves mainly the lowest modes, which ring only if a wave crosses much of the body in one step.
    bool stepsOutrunTheBody() const {
        const BoundingBox box = boundingBox(mesh_);
        const double reach = std::ranges::max(difference(box.high, box.low));
        const double frequency = 1 / (std::numbers::pi * model_.time.step());
        for (std::size_t i = 0; i < fillings_.size(); ++i)
            if (fillings_[i].volume > 0 && wavelengthAt(frequency, model_.materials[i], binding_.tensors[i]) > reach)
                return true;
        return false;
    }

    void checkJumps(const std::vector<LoadHistory>& excitations) {
        bool schemeCanRing = model_.time.scheme == Scheme::CrankNicolson;
        for (const LoadHistory& excitation : excitations) {
            const std::optional<double> when = firstJump(excitation, model_.time);
            if (!when)
                continue;
            const std::string ramp = *when == 0 ? fmt::format("ramp(t/{:.2g})", 5 * model_.time.step())
                                                : fmt::format("ramp((t - {:g})/{:.2g})", *when, 5 * model_.time.step());
            if (excitation.type == BoundaryType::Displacement)
                warn(excitation.key, fmt::format("the displacement jumps at t = {:g}, so stress and velocity are not "
                                                 "resolved for the next two steps. Spread the change with {}.",
                                                 *when, ramp));
            if (schemeCanRing && (excitation.type || (!model_.hasExactSolution() && stepsOutrunTheBody()))) {
                schemeCanRing = false;
                warn("time.scheme",
                     fmt::format("crank-nicolson rings after a sudden load, and {} jumps at t = {:g}. Use "
                                 "\"l-stable\", or spread the change with {}.",
                                 excitation.key, *when, ramp));
            }
        }
    }

    const Case& model_;
    const Mesh& mesh_;
    const Binding& binding_;
    std::vector<Filling> fillings_;
    std::vector<Warning> warnings_;
};

} // namespace

std::vector<std::string> meshNotices(const Mesh& mesh, const Binding& binding) {
    std::vector<std::string> notices = mesh.notices;
    if (binding.rigid.empty())
        return notices;
    Mesh joined = mesh;
    for (const RigidPlace& rigid : binding.rigid)
        for (const int first = mesh.cells[rigid.facets.front().cell][0]; const Facet facet : rigid.facets)
            joined.cells.push_back({mesh.cells[facet.cell][0], first, first, first});
    if (countParts(joined) == 1)
        std::erase_if(notices, [](const std::string& notice) { return notice.ends_with("not joined to each other."); });
    return notices;
}

std::vector<Warning> checkBeforeRun(const Case& model, const Mesh& mesh, const Binding& binding) {
    return Checker(model, mesh, binding).check();
}

} // namespace fracvisco
