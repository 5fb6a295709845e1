#include "core/lesson/Outcome.h"

#include "core/analysis/Simulator.h"
#include "core/figures/ConvergenceFigure.h"
#include "core/figures/ResponseFigures.h"
#include "core/figures/RunFigures.h"
#include "core/model/Checks.h"
#include "core/results/Quantity.h"
#include "core/results/Vibration.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr int convergenceLevels = 4;

void addProbeCurves(Outcome& outcome, const TimeHistory& results, const ProbeHistory& probe) {
    const int dimension = results.body->mesh().dimension;
    for (const auto& [field, letter] : {std::pair(FieldKind::Displacement, 'u'), std::pair(FieldKind::Velocity, 'v'),
                                        std::pair(FieldKind::Stress, 's'), std::pair(FieldKind::Strain, 'e')})
        for (const Component component : componentsOf(field, *results.body)) {
            if (component == Component::Magnitude || (component == Component::ZZ && dimension < 3))
                continue;
            SampledHistory& curve = outcome.curves[fmt::format("{}.{}{}", probe.name, letter, nameOf(component))];
            curve.times = results.times;
            for (const ProbeSample& sample : probe.samples)
                curve.values.push_back(probeValue({field, component}, sample, dimension));
        }
}

void addEnergyCurves(Outcome& outcome, const TimeHistory& results) {
    for (const auto& [name, part] : {std::pair("kinetic", &Energy::kinetic), std::pair("stored", &Energy::stored),
                                     std::pair("dissipated", &Energy::dissipated), std::pair("work", &Energy::work)}) {
        SampledHistory& curve = outcome.curves[name];
        curve.times = results.times;
        for (const Energy& energy : results.energy)
            curve.values.push_back(energy.*part);
    }
}

void addForceCurves(Outcome& outcome, const TimeHistory& results, const ForceHistory& entry) {
    for (int axis = 0; axis < results.body->mesh().dimension; ++axis) {
        SampledHistory& curve = outcome.curves[fmt::format("{}.f{}", entry.name, "xyz"[axis])];
        curve.times = results.times;
        for (const Point& force : entry.force)
            curve.values.push_back(force[axis]);
    }
}

/// Amplitudes against the frequency.
void addCurves(Outcome& outcome, const FrequencyResponse& results) {
    const Shaking shaking = shakingOf(results);
    for (std::size_t i = 0; i < results.model.probes.size() && shaking.size != 0; ++i)
        for (const Oscillation& entry : results.entries) {
            SampledHistory& curve = outcome.curves[results.model.probes[i].name + ".passed"];
            curve.times.push_back(entry.frequency());
            curve.values.push_back(std::abs(shaking.transmissibility(entry, i)));
        }
    for (const Oscillation& entry : results.entries)
        for (int axis = 0; axis < results.body->mesh().dimension; ++axis) {
            const auto add = [&](const std::string& name, char letter, const Point& re, const Point& im) {
                SampledHistory& curve = outcome.curves[fmt::format("{}.{}{}", name, letter, "xyz"[axis])];
                curve.times.push_back(entry.frequency());
                curve.values.push_back(std::hypot(re[axis], im[axis]));
            };
            for (std::size_t i = 0; i < entry.probes.size(); ++i)
                add(results.model.probes[i].name, 'u', entry.probes[i].re.displacement,
                    entry.probes[i].im.displacement);
            for (std::size_t i = 0; i < entry.forces.size(); ++i)
                add(results.forces[i].name, 'f', entry.forces[i].re.force, entry.forces[i].im.force);
        }
}

/// Against the number of the mode.
void addCurves(Outcome& outcome, const DampedModes& vibration) {
    for (const Oscillation& mode : vibration.entries)
        for (const auto& [name, value] :
             {std::pair("frequencies", mode.frequency()), std::pair("damping", mode.dampingRatio())}) {
            SampledHistory& curve = outcome.curves[name];
            curve.values.push_back(value);
            curve.times.push_back(static_cast<double>(curve.values.size()));
        }
}

void addCurves(Outcome& outcome, const TimeHistory& results) {
    for (const ProbeHistory& probe : results.probes)
        addProbeCurves(outcome, results, probe);
    for (const ForceHistory& entry : results.forces)
        addForceCurves(outcome, results, entry);
    if (results.energy.size() == results.times.size())
        addEnergyCurves(outcome, results);
    outcome.numbers["history"] =
        results.report.directHistory ? results.model.time.steps + 1 : results.report.exponentials;
    if (const auto& errors = results.errors.velocity ? results.errors.velocity : results.errors.displacement) {
        outcome.numbers["error_l2"] = errors->l2;
        outcome.numbers["error_h1"] = errors->h1;
    }
}

Outcome outcomeOfStudy(const Case& model, Refining refining, const Progress& progress) {
    const bool inSpace = refining == Refining::Space;
    const ConvergencePlan plan =
        planConvergence(model, inSpace ? convergenceLevels : 1, inSpace ? 1 : convergenceLevels);
    const ConvergenceStudy study = runConvergence(model, plan, progress);
    Outcome outcome{.numbers = model.parameters, .table = levelRows(study, refining)};
    for (const auto& [norm, name] : {std::pair(Norm::L2, "l2"), std::pair(Norm::H1, "h1")}) {
        const std::vector<ConvergencePoint> points = study.series(refining, study.motions().at(0), norm);
        outcome.figures.push_back(convergenceFigure(study, refining, study.motions().front(), norm));
        if (points.empty())
            continue;
        outcome.numbers[fmt::format("error_{}", name)] = points.back().error;
        if (const std::optional<double> order = points.back().order)
            outcome.numbers[fmt::format("order_{}", name)] = *order;
        outcome.numbers["finest"] = points.back().size;
        for (auto point = points.rbegin(); point != points.rend(); ++point)
            for (const auto& [kind, value] :
                 {std::pair("errors", std::optional(point->error)), std::pair("orders", point->order)})
                if (value) {
                    SampledHistory& curve = outcome.curves[fmt::format("{}_{}", kind, name)];
                    curve.times.push_back(point->size);
                    curve.values.push_back(*value);
                }
    }
    return outcome;
}

} // namespace

Outcome outcomeOfRun(const Results& results, std::size_t advice) {
    Outcome outcome{.numbers = results.model.parameters};
    visitKind(results.source(), [&](const auto& kind) { addCurves(outcome, kind); });
    outcome.numbers["warnings"] = static_cast<double>(advice + results.source().warnings.size());
    outcome.numbers["unknowns"] = results.body->space->unknownCount();
    return outcome;
}

Outcome runExperiment(const LessonStep& step, const Setting& setting, Simulator& simulator, const Progress& progress,
                      RunOptions options) {
    const Experiment experiment = step.experiment;
    Case model = setting.file.read();
    model.scriptsAllowed = setting.scriptsAllowed;
    if (experiment == Experiment::ConvergenceInSpace || experiment == Experiment::ConvergenceInTime)
        return outcomeOfStudy(model, experiment == Experiment::ConvergenceInSpace ? Refining::Space : Refining::Time,
                              progress);
    if (experiment != Experiment::Body)
        return outcomeAtPoint(experiment, model, setting.drawing);
    const std::shared_ptr<const Mesh> mesh = simulator.mesh(model, progress);
    const std::vector<Warning> advice = checkBeforeRun(model, *mesh, bindToMesh(model, *mesh));
    options.energy = true;
    // As in the window.
    model.frequency.addsPeaks = true;
    const std::shared_ptr<const Results> results = simulator.solve(model, options, progress);
    Outcome outcome = outcomeOfRun(*results, advice.size());
    const ViewSettings view = setting.file.view().value_or(ViewSettings());
    outcome.figures =
        figuresOf(*results, view.quantity, step.plot >= 0 ? static_cast<Plot>(step.plot) : plotNamed(view.plot));
    for (Figure& figure : outcome.figures)
        figure = inChosenUnits(std::move(figure), view);
    if (const auto* modes = results->as<DampedModes>())
        outcome.table = modeRows(*modes);
    outcome.results = results;
    for (const std::vector<Warning>* warnings : {&advice, &results->warnings})
        for (const Warning& warning : *warnings)
            outcome.warnings.push_back("Warning: " + warning.message);
    return outcome;
}

} // namespace fracvisco
