#include "app/cli/VibrationReport.h"

#include "app/cli/Console.h"
#include "core/base/Text.h"
#include "core/figures/ForceFigures.h"
#include "core/figures/ResponseFigures.h"
#include "core/resultfile/VibrationTables.h"

#include <fmt/format.h>
#include <set>

namespace fracvisco::cli {
namespace {

Json pairsOf(const Vector& re, const Vector& im) {
    Json pairs = Json::array();
    for (std::size_t i = 0; i < re.size(); ++i)
        pairs.push_back(Vector{re[i], im[i]});
    return pairs;
}

Json rmsJson(const FrequencyResponse& results, const RandomResponse& random) {
    Json json{{"probes", Json::object()}, {"reactions", Json::object()}, {"moments", Json::object()}};
    for (std::size_t i = 0; i < random.probes.size(); ++i)
        for (const auto& [name, values] : probeFields(random.probes[i], *results.body))
            json["probes"][results.model.probes[i].name][name] = values;
    for (std::size_t i = 0; i < random.forces.size(); ++i)
        for (const bool moment : {false, true})
            if (const Vector values = totalOf(random.forces[i], moment, *results.body);
                results.forces[i].reaction && !values.empty())
                json[moment ? "moments" : "reactions"][results.forces[i].name] = values;
    return json;
}

std::string directionsText(const FrequencyResponse& results) {
    TextGrid rows{{"direction", "frequency (Hz)", "stiffness", "unit", "loss angle (°)"}};
    for (const StiffnessCurve& curve : results.directions)
        for (const std::size_t k : std::set<std::size_t>{0, curve.values.size() - 1})
            rows.push_back({curve.name, fmt::format("{:.6g}", curve.frequencies[k]),
                            fmt::format("{:.5e}", std::abs(curve.values[k])), stiffnessUnit(results, curve.turns),
                            fmt::format("{:.2f}", std::arg(curve.values[k]) * 180 / std::numbers::pi)});
    return rows.size() == 1 ? "" : "\nDynamic stiffness at the ends of the band\n" + alignedText(rows);
}

std::string rmsText(const FrequencyResponse& results) {
    TextGrid rows = rmsRows(results);
    for (auto& row : rows)
        row.front() = printable(row.front());
    return rows.size() == 1 ? "" : "\nUnder the random signal\n" + alignedText(rows);
}

Json modeJson(const Oscillation& mode, const std::vector<std::string>& names) {
    const auto orNull = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
    Json json{{"s", Vector{mode.s.real(), mode.s.imag()}},
              {"frequency", mode.frequency()},
              {"damping_ratio", mode.dampingRatio()},
              {"loss_factor", orNull(mode.lossFactor())},
              {"energy_ratio", orNull(mode.energyRatio())}};
    for (std::size_t i = 0; i < names.size(); ++i)
        json["loss_shares"][names[i]] = mode.lossShares()[i];
    return json;
}

} // namespace

std::vector<std::pair<const char*, Vector>> probeFields(const ProbeSample& sample, const Body& body) {
    const int dimension = body.space->dimension();
    const auto first = [](const auto& values, int count) { return Vector(values.begin(), values.begin() + count); };
    return {{"displacement", first(sample.displacement, dimension)},
            {"velocity", first(sample.velocity, dimension)},
            {"stress", first(sample.stress, body.tensorSize())},
            {"strain", first(sample.strain, body.tensorSize())},
            {"acceleration", first(sample.acceleration, dimension)}};
}

Vector totalOf(const ForceSample& sample, bool moment, const Body& body) {
    Vector values;
    for (int axis = 0; axis < 3; ++axis)
        if (moment ? std::ranges::count(turningAxes(*body.space), axis) > 0 : axis < body.space->dimension())
            values.push_back((moment ? sample.moment : sample.force)[axis]);
    return values;
}

std::string readingsText(const DampedModes& results) {
    const std::vector<std::string> names = lossNames(results.model);
    TextGrid rows{{"mode", "frequency (Hz)", "damping ratio", "loss factor", "energy ratio"}};
    for (const std::string& name : names)
        rows[0].push_back("loss in " + printable(name));
    rows[0].insert(rows[0].end(), {"direction", "effective mass"});
    for (const Oscillation& mode : results.entries) {
        const auto orNone = [](std::optional<double> value) { return value ? fmt::format("{:.4g}", *value) : "none"; };
        rows.push_back({std::to_string(rows.size()), fmt::format("{:.6g}", mode.frequency()),
                        fmt::format("{:.4g}", mode.dampingRatio()), orNone(mode.lossFactor()),
                        orNone(mode.energyRatio())});
        for (std::size_t i = 0; i < names.size(); ++i)
            rows.back().push_back(fmt::format("{:.0f}%", 100 * mode.lossShares()[i]));
        const auto [direction, share] = results.directionOf(rows.size() - 2);
        rows.back().insert(rows.back().end(), {direction, fmt::format("{:.0f}%", 100 * share)});
    }
    return "\n" + alignedText(rows) + lossDefinitions + '\n';
}

std::string readingsText(const FrequencyResponse& results) {
    TextGrid rows{{"frequency (Hz)"}};
    for (const Probe& probe : results.model.probes)
        rows[0].push_back(printable(probe.name));
    for (const NamedForce& entry : results.forces)
        rows[0].push_back(printable(entry.name));
    for (const Oscillation& entry : results.entries) {
        rows.push_back({fmt::format("{:.6g}", entry.frequency())});
        for (const auto& [re, im] : entry.probes)
            rows.back().push_back(fmt::format("{:.5e}", std::hypot(length(re.displacement), length(im.displacement))));
        for (const auto& [re, im] : entry.forces)
            rows.back().push_back(fmt::format("{:.5e}", std::hypot(length(re.force), length(im.force))));
    }
    return "\nAmplitudes of the probes' displacement and of the named forces; --json and --out give more\n" +
           alignedText(rows) + directionsText(results) + rmsText(results);
}

void addReadings(const DampedModes& results, Json& json) {
    for (const Oscillation& mode : results.entries) {
        Json entry = modeJson(mode, lossNames(results.model));
        const ForceSample effective{.force = mode.effectiveMass, .moment = mode.effectiveInertia};
        entry["direction"] = results.directionOf(&mode - results.entries.data()).first;
        entry["effective_mass"] = totalOf(effective, false, *results.body);
        entry["effective_inertia"] = totalOf(effective, true, *results.body);
        json["modes"].push_back(std::move(entry));
    }
}

void addReadings(const FrequencyResponse& results, Json& json) {
    const Body& body = *results.body;
    for (const char* key : {"reactions", "probes", "moments"})
        json[key] = Json::object();
    json["probes"].get_ref<Json::object_t&>().reserve(results.model.probes.size());
    for (std::size_t i = 0; i < results.model.probes.size(); ++i) {
        Json probe;
        for (const Oscillation& entry : results.entries) {
            const Phasor<decltype(probeFields({}, body))> parts{probeFields(entry.probes[i].re, body),
                                                                probeFields(entry.probes[i].im, body)};
            for (std::size_t k = 0; k < parts.re.size(); ++k)
                probe[parts.re[k].first].push_back(pairsOf(parts.re[k].second, parts.im[k].second));
        }
        addMember(json["probes"], results.model.probes[i].name, std::move(probe));
    }
    for (const Oscillation& entry : results.entries) {
        json["frequencies"].push_back(entry.frequency());
        for (std::size_t i = 0; i < entry.forces.size(); ++i)
            for (const bool moment : {false, true})
                if (const Vector re = totalOf(entry.forces[i].re, moment, body);
                    results.forces[i].reaction && !re.empty())
                    json[moment ? "moments" : "reactions"][results.forces[i].name].push_back(
                        pairsOf(re, totalOf(entry.forces[i].im, moment, body)));
    }
    if (results.random)
        json["rms"] = rmsJson(results, *results.random);
    for (const StiffnessCurve& curve : results.directions.empty() ? results.stiffnesses() : results.directions) {
        const Phasor<Vector> parts = partsOf(curve.values);
        json["stiffness"][curve.name] = {{"frequencies", curve.frequencies}, {"values", pairsOf(parts.re, parts.im)}};
    }
}

} // namespace fracvisco::cli
