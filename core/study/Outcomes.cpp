#include "core/study/Outcomes.h"
#include "core/comparison/Comparison.h"
#include "core/results/Vibration.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

std::string perExtent(const Results& results, const std::string& unit) {
    const int dimension = results.body->space->isAxisymmetric() ? 3 : results.body->mesh().dimension;
    return unit + std::array{"/m²", "/m", ""}.at(dimension - 1);
}

std::vector<RunOutcome> outcomesOfKind(const DampedModes& vibration) {
    std::vector<RunOutcome> outcomes;
    for (std::size_t number = 1; number <= vibration.entries.size(); ++number) {
        const Oscillation& mode = vibration.entries[number - 1];
        const auto add = [&](const char* column, const char* label, const char* unit, double value) {
            outcomes.push_back(
                {fmt::format("mode{}.{}", number, column), fmt::format("Mode {}: {}", number, label), unit, value});
        };
        add("damping_ratio", "damping ratio", "", mode.dampingRatio());
        add("frequency", "frequency", "Hz", mode.frequency());
        add("loss_factor", "loss factor", "", mode.lossFactor().value_or(std::nan("")));
    }
    return outcomes;
}

std::vector<RunOutcome> outcomesOfKind(const FrequencyResponse& results) {
    std::vector<RunOutcome> outcomes;
    const auto addPeak = [&](const std::string& name, const char* what, const std::string& unit, auto sizeOf) {
        const Oscillation& peak = *std::ranges::max_element(results.entries, {}, sizeOf);
        outcomes.push_back({name + ".peak", fmt::format("{}: peak {}", name, what), unit, sizeOf(peak)});
        outcomes.push_back({name + ".peak_frequency", name + ": frequency of the peak", "Hz", peak.frequency()});
    };
    for (std::size_t i = 0; i < results.model.probes.size(); ++i)
        addPeak(results.model.probes[i].name, "displacement", "m", [i](const Oscillation& entry) {
            return std::hypot(length(entry.probes[i].re.displacement), length(entry.probes[i].im.displacement));
        });
    for (std::size_t i = 0; i < results.forces.size(); ++i)
        if (results.forces[i].reaction)
            addPeak(results.forces[i].name, "force", perExtent(results, "N"), [i](const Oscillation& entry) {
                return std::hypot(length(entry.forces[i].re.force), length(entry.forces[i].im.force));
            });
    if (!results.random)
        return outcomes;
    const auto addRms = [&](const std::string& name, const char* what, const std::string& unit, const Point& rms) {
        outcomes.push_back(
            {fmt::format("{}.rms_{}", name, what), fmt::format("{}: rms {}", name, what), unit, length(rms)});
    };
    for (std::size_t i = 0; i < results.model.probes.size(); ++i) {
        addRms(results.model.probes[i].name, "acceleration", "m/s²", results.random->probes[i].acceleration);
        addRms(results.model.probes[i].name, "displacement", "m", results.random->probes[i].displacement);
    }
    for (std::size_t i = 0; i < results.forces.size(); ++i)
        if (results.forces[i].reaction)
            addRms(results.forces[i].name, "force", perExtent(results, "N"), results.random->forces[i].force);
    return outcomes;
}

std::vector<RunOutcome> outcomesOfKind(const TimeHistory& results) {
    std::vector<RunOutcome> outcomes;
    const auto add = [&](const std::string& name, const char* what, const std::string& unit, const Vector& sizes) {
        outcomes.push_back({fmt::format("{}.peak_{}", name, what), fmt::format("{}: peak {}", name, what), unit,
                            largestMagnitude(sizes)});
        outcomes.push_back(
            {fmt::format("{}.final_{}", name, what), fmt::format("{}: final {}", name, what), unit, sizes.back()});
    };
    for (const ProbeHistory& probe : results.probes) {
        std::array<Vector, 4> sizes;
        for (const ProbeSample& sample : probe.samples) {
            sizes[0].push_back(length(sample.displacement));
            sizes[1].push_back(length(sample.velocity));
            sizes[2].push_back(largestMagnitude(sample.stress));
            sizes[3].push_back(length(sample.acceleration));
        }
        add(probe.name, "displacement", "m", sizes[0]);
        add(probe.name, "velocity", "m/s", sizes[1]);
        add(probe.name, "stress", "Pa", sizes[2]);
        add(probe.name, "acceleration", "m/s²", sizes[3]);
    }
    for (const ForceHistory& entry : results.forces) {
        Vector sizes(entry.force.size());
        std::ranges::transform(entry.force, sizes.begin(), [](const Point& force) { return length(force); });
        add(entry.name, "force", perExtent(results, "N"), sizes);
    }
    if (!results.energy.empty())
        outcomes.push_back({"lost_energy", "Lost energy", perExtent(results, "J"), results.energy.back().dissipated});
    return outcomes;
}

} // namespace

std::vector<RunOutcome> outcomesOf(const Results& results) {
    std::vector<RunOutcome> outcomes = visitKind(results, [](const auto& kind) { return outcomesOfKind(kind); });
    if (const std::vector<Comparison> comparisons = comparisonsOf(results); !comparisons.empty())
        outcomes.push_back({"misfit", "Misfit to the measurements", "", misfitOf(comparisons)});
    return outcomes;
}

} // namespace fracvisco
