#include "core/study/Accuracy.h"

#include "core/analysis/Simulator.h"
#include "core/mesh/Topology.h"
#include "core/meshing/Resolution.h"
#include "core/results/Difference.h"
#include "core/results/Playback.h"
#include "core/study/FinerCases.h"
#include "core/study/Forecast.h"
#include "core/study/Watching.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

// The run with half the step has a quarter of the error itself.
constexpr double timeAllowance = 4.0 / 3;
// Less damping than this is none, and has no relative error.
constexpr double slightDamping = 1e-6;
// Of the stress in the body. A probe with less, as at a free end, has an error that is large only against itself.
constexpr double slightStress = 0.05;

std::vector<ProbeHistory> errorsAgainst(const TimeHistory& run, const TimeHistory& finer, double allowance) {
    std::vector<ProbeHistory> errors = run.probes;
    for (std::size_t probe = 0; probe < errors.size(); ++probe)
        for (std::size_t n = 0; n < run.times.size(); ++n) {
            const ProbeSample other = sampleAt(finer, probe, run.times[n]);
            forEachValue(errors[probe].samples[n], other,
                         [&](double& value, double wanted) { value = allowance * std::abs(value - wanted); });
        }
    return errors;
}

void addErrors(const std::vector<ProbeHistory>& more, std::vector<ProbeHistory>& errors) {
    for (std::size_t probe = 0; probe < errors.size(); ++probe)
        for (std::size_t n = 0; n < errors[probe].samples.size(); ++n)
            forEachValue(errors[probe].samples[n], more[probe].samples[n],
                         [](double& sum, double part) { sum += part; });
}

// The real and imaginary parts at each frequency stand in for the samples of a history.
TimeHistory asSamples(const FrequencyResponse& response) {
    TimeHistory history;
    history.probes.resize(response.model.probes.size());
    for (const Oscillation& entry : response.entries)
        for (const auto part : {&Phasor<ProbeSample>::re, &Phasor<ProbeSample>::im}) {
            history.times.push_back(static_cast<double>(history.times.size()));
            for (std::size_t probe = 0; probe < history.probes.size(); ++probe)
                history.probes[probe].samples.push_back(entry.probes[probe].*part);
        }
    return history;
}

template <class Values>
double largestOver(const std::vector<ProbeHistory>& probes, Values ProbeSample::*field,
                   const std::vector<Singularity>& without = {}) {
    double largest = 0;
    for (int probe = 0; probe < std::ssize(probes); ++probe)
        if (std::ranges::count(without, probe, &Singularity::probe) == 0)
            for (const ProbeSample& sample : probes[probe].samples)
                largest = std::max(largest, largestMagnitude(sample.*field));
    return largest;
}

/// The largest error against the peak, or against `least` if that is more.
template <class Values>
double shareOfPeak(const std::vector<ProbeHistory>& errors, const std::vector<ProbeHistory>& values,
                   Values ProbeSample::*field, const std::vector<Singularity>& without = {}, double least = 0) {
    return largestOver(errors, field, without) / (std::max(least, largestOver(values, field, without)) + 1e-300);
}

class Check {
public:
    Check(const Results& run, const Progress& progress) : run_(run), model_(run.model), progress_(progress) {
        model_.exactDisplacement.clear();
        model_.exactVelocity.clear();
        model_.strain = model_.strain == StrainTheory::Large ? StrainTheory::Large : StrainTheory::Small;
        model_.solver.history = History::Compressed;
        // The estimate of a basis is cautious, and this is below any error that matters.
        model_.solver.tolerance = 1e-5;
        if (model_.solver.basis == Basis::Reduced || !run.report.fallbackReason.empty())
            model_.solver.basis = run.report.reduced ? Basis::Auto : Basis::Full;
        if (model_.probes.empty())
            model_.probes = probesAllOver(run.body->mesh(), 12);
    }

    Accuracy of(const DampedModes& run) {
        model_.solver.tolerance = 1e-7;
        Accuracy accuracy;
        for (const auto& [finer, allowance] : solveFiner<DampedModes>()) {
            accuracy.displacement.space += allowance * differenceBetween(run, *finer).motion;
            double worst = 0;
            for (std::size_t i = 0; i < std::min(run.entries.size(), finer->entries.size()); ++i) {
                const double wanted = finer->entries[i].dampingRatio();
                worst =
                    std::max(worst, std::abs(run.entries[i].dampingRatio() - wanted) / std::max(wanted, slightDamping));
            }
            accuracy.damping += allowance * worst;
        }
        accuracy.curable.space = std::max(accuracy.displacement.space, accuracy.damping);
        return accuracy;
    }

    Accuracy of(const FrequencyResponse& run) {
        model_.frequency = {};
        for (const Oscillation& entry : run.entries)
            model_.frequency.values.push_back(entry.frequency());
        const auto finer = solveFiner<FrequencyResponse>();
        const auto watched = run.model.probes.empty()
                                 ? Simulator().solve(model_, {.mesh = run.body->space->sharedMesh()}, stage("Checking"))
                                 : nullptr;
        const FrequencyResponse& base = watched ? *watched->as<FrequencyResponse>() : run;
        Accuracy accuracy;
        const TimeHistory samples = asSamples(base);
        const std::vector<ProbeHistory>& values = samples.probes;
        std::vector<ProbeHistory> errors = errorsAgainst(samples, samples, 0);
        for (const auto& [response, allowance] : finer)
            addErrors(errorsAgainst(samples, asSamples(*response), allowance), errors);
        const std::size_t peak = base.entryFor({});
        const TimeHistory cycles = cyclesOf(base, peak, 17);
        accuracy.singularities = findSingularities(cycles, cyclesOf(*finer.front().first, peak, 17));
        accuracy.displacement.space = shareOfPeak(errors, values, &ProbeSample::displacement);
        accuracy.stress.space = shareOfPeak(errors, values, &ProbeSample::stress);
        accuracy.curable.space = std::max(accuracy.displacement.space,
                                          shareOfPeak(errors, values, &ProbeSample::stress, accuracy.singularities,
                                                      slightStress * largestStressIn(cycles)));
        return accuracy;
    }

    Accuracy of(const TimeHistory& run) {
        // The largest run comes first, so that one beyond the machine is refused before any work is done.
        const auto finerInSpace = solveFiner<TimeHistory>();
        const auto richer = finerInSpace.front().first;
        Simulator simulator;
        const RunOptions options{.frames = 12, .mesh = run_.body->space->sharedMesh()};
        const auto watched = run.probes.empty() ? simulator.run(model_, options, stage("Checking")) : nullptr;
        const TimeHistory& base = watched ? *watched : run;
        Case brisk = model_;
        if (brisk.time.grows())
            brisk.time.fineness = 2;
        else
            brisk.time = withSteps(model_.time, 2.0 * model_.time.steps);
        const auto finer = simulator.run(brisk, options, stage("Checking the time step"));

        Accuracy accuracy{.singularities = findSingularities(*finer, *richer)};
        std::vector<ProbeHistory> inSpace = errorsAgainst(base, base, 0);
        for (const auto& [history, allowance] : finerInSpace)
            addErrors(errorsAgainst(base, *history, allowance), inSpace);
        const std::vector<ProbeHistory> inStep = errorsAgainst(base, *finer, timeAllowance);
        const auto sharesOf = [&](auto field, const std::vector<Singularity>& without, double least = 0) {
            return ErrorShares{shareOfPeak(inSpace, richer->probes, field, without, least),
                               shareOfPeak(inStep, finer->probes, field, without, least)};
        };
        accuracy.displacement = sharesOf(&ProbeSample::displacement, {});
        accuracy.stress = sharesOf(&ProbeSample::stress, {});
        const ErrorShares regular =
            sharesOf(&ProbeSample::stress, accuracy.singularities, slightStress * largestStressIn(*finer));
        accuracy.curable = {std::max(accuracy.displacement.space, regular.space),
                            std::max(accuracy.displacement.time, regular.time)};
        if (!run.probes.empty())
            addErrors(inStep, accuracy.bands = inSpace);
        return accuracy;
    }

private:
    Progress stage(const char* name) const {
        return {progress_.stop, [this, name](std::string_view, double fraction) { progress_.report(name, fraction); }};
    }

    /// Each with its allowance.
    template <class Kind>
    std::vector<std::pair<std::shared_ptr<const Kind>, double>> solveFiner() const {
        std::vector<std::pair<std::shared_ptr<const Kind>, double>> runs;
        for (const auto& [model, mesh, allowance] : finerCases(model_, run_))
            runs.emplace_back(std::static_pointer_cast<Kind>(
                                  Simulator().solve(model, {.frames = 12, .mesh = mesh}, stage("Checking the mesh"))),
                              allowance);
        return runs;
    }

    const Results& run_;
    Case model_;
    const Progress& progress_;
};

std::string percentOf(double share) {
    if (share < 1e-4)
        return "under 0.01%";
    return share < 0.095 ? fmt::format("{:.1g}%", 100 * share) : fmt::format("{:.0f}%", 100 * share);
}

} // namespace

Accuracy checkAccuracy(const Results& run, const Progress& progress) {
    Check check(run, progress);
    return visitKind(run.source(), [&](const auto& kind) { return check.of(kind); });
}

std::string describeShares(const ErrorShares& shares, Analysis analysis) {
    const std::string space =
        fmt::format("{}{} from the mesh", shares.space < 1e-4 ? "" : "about ", percentOf(shares.space));
    return analysis == Analysis::Time ? fmt::format("{}, {} from the time step", space, percentOf(shares.time)) : space;
}

std::string describeSingularity(const Singularity& singularity, const Results& run) {
    const std::string place = describePoint(singularity.at, run.body->mesh().dimension);
    return fmt::format("{} is singular, at {}: it grows with every refinement and will never converge. Read the "
                       "stress a little way off.",
                       singularity.probe >= 0 && singularity.probe < std::ssize(run.model.probes)
                           ? fmt::format("The stress at probe '{}'", run.model.probes[singularity.probe].name)
                           : "The peak stress, at " + place + ",",
                       singularity.cause);
}

std::vector<std::string> describeAccuracy(const Accuracy& accuracy, const Results& run) {
    if (run.model.analysis == Analysis::Modes)
        return {fmt::format("Error of the least accurate root, against its size: {}.",
                            describeShares(accuracy.displacement, Analysis::Modes)),
                fmt::format("Error of the least accurate damping ratio, against its size: {}.",
                            describeShares({accuracy.damping}, Analysis::Modes))};
    const char* where = run.model.probes.empty() ? "in the body" : "at the probes";
    std::vector<std::string> lines;
    for (const auto& [field, shares] : {std::pair("displacement", accuracy.displacement), {"stress", accuracy.stress}})
        lines.push_back(fmt::format("Error of the {} {}, against its peak: {}.", field, where,
                                    describeShares(shares, run.model.analysis)));
    for (const Singularity& singularity : accuracy.singularities)
        lines.push_back(describeSingularity(singularity, run));
    return lines;
}

std::optional<RefinementPlan> planRefinement(const Results& run, const Accuracy& accuracy, double target) {
    const auto factorFor = [&](double share, double order, double most) {
        return share > target ? std::clamp(std::pow(share / (0.7 * target), 1 / order), 1.3, most) : 1;
    };
    const Case& model = run.model;
    const Mesh& mesh = run.body->mesh();
    double inSpace = factorFor(accuracy.curable.space, model.degree * (model.analysis == Analysis::Modes ? 1.5 : 1),
                               mesh.dimension == 3 ? 2 : 4);
    const double inTime = factorFor(accuracy.curable.time, 2, 8);
    if (inSpace == 1 && inTime == 1)
        return std::nullopt;
    RefinementPlan plan{inSpace > 1 ? scaledMesh(model, mesh, inSpace) : model.mesh,
                        withSteps(model.time, inTime * model.time.steps).stepsOfAStretch()};
    if (!model.mesh.divisions.empty())
        inSpace = std::ceil(inSpace);
    else if (plan.mesh.subdivisions != model.mesh.subdivisions)
        inSpace = std::exp2(plan.mesh.subdivisions - model.mesh.subdivisions);
    const Forecast forecast = forecastOf(run, inSpace, inTime, model.degree);
    plan.seconds = forecast.seconds;
    plan.bytes = forecast.bytes;
    return plan;
}

} // namespace fracvisco
