#include "app/cli/RunReport.h"
#include "core/comparison/Comparison.h"

#include "app/cli/VibrationReport.h"
#include "core/figures/ResponseFigures.h"
#include "core/model/Checks.h"
#include "core/model/Schema.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

std::string solveSummary(const Results& results) {
    const Case& model = results.model;
    const SolveReport& report = results.report;
    const Mesh& mesh = results.body->mesh();
    const std::string stepping =
        results.as<TimeHistory>() == nullptr
            ? ""
            : fmt::format("; {} {} steps to t = {:g}", model.time.steps,
                          parameterSpec("time", "scheme").choices[static_cast<int>(model.time.scheme)], model.time.end);
    return fmt::format(
        "{}D, {} cells of degree {}, {} unknowns{}\nSolved in {:.3g} s, {}\n", mesh.dimension, mesh.cells.size(),
        model.degree, results.body->space->unknownCount(), stepping, results.seconds.total,
        report.reduced ? fmt::format("in a reduced basis of {}, within an estimated {:.1e} of the full solve",
                                     report.basisSize, report.errorEstimate)
                       : "in the full basis");
}

std::string errorsText(const Errors& errors) {
    TextGrid rows{{"", "L2", "H1", "energy"}};
    for (const auto& [name, norms] : {std::pair("displacement", errors.displacement), {"velocity", errors.velocity}})
        if (norms)
            rows.push_back({name, fmt::format("{:.4e}", norms->l2), fmt::format("{:.4e}", norms->h1),
                            fmt::format("{:.4e}", norms->energy)});
    return rows.size() == 1 ? "" : "\nErrors at the final time\n" + alignedText(rows);
}

std::string probeText(const ProbeHistory& probe, const Body& body) {
    constexpr std::array<const char*, 3> vectorParts{"x", "x y", "x y z"};
    const std::array<const char*, 3> tensorParts{"xx", body.tensorSize() == 4 ? "xx yy xy zz" : "xx yy xy",
                                                 "xx yy zz yz xz xy"};
    TextGrid rows;
    for (const auto& [name, values] : probeFields(probe.samples.back(), body)) {
        rows.push_back({fmt::format(
            "{} ({})", name,
            (rows.size() < 2 || rows.size() > 3 ? vectorParts : tensorParts).at(body.space->dimension() - 1))});
        for (const double value : values)
            rows.back().push_back(fmt::format("{:.5e}", value));
    }
    return fmt::format("\nProbe {} at the final time\n{}", printable(probe.name), alignedText(rows));
}

std::vector<std::pair<std::string, Vector>> finalReactions(const TimeHistory& results, bool moments) {
    std::vector<std::pair<std::string, Vector>> reactions;
    for (const ForceHistory& entry : results.forces)
        if (Vector values =
                totalOf({.force = entry.force.back(), .moment = entry.moment.back()}, moments, *results.body);
            entry.reaction && !values.empty())
            reactions.emplace_back(entry.name, std::move(values));
    return reactions;
}

std::string reactionsText(const TimeHistory& results, bool moments) {
    TextGrid rows;
    for (const auto& [name, force] : finalReactions(results, moments)) {
        rows.push_back({printable(name)});
        for (const double value : force)
            rows.back().push_back(fmt::format("{:.5e}", value));
    }
    return rows.empty()
               ? ""
               : fmt::format("\n{} at the final time\n{}", moments ? "Moments" : "Reactions", alignedText(rows));
}

Json massJson(const MassProperties& whole, const Space& space) {
    Json json{{"mass", whole.mass}, {"centre", Vector(whole.centre.begin(), whole.centre.begin() + space.dimension())}};
    if (!turningAxes(space).empty())
        json["inertia"] = space.dimension() == 3 ? Json(whole.inertia) : Json(whole.inertia[2][2]);
    return json;
}

void addReadings(const TimeHistory& results, Json& json) {
    const SolveReport& report = results.report;
    json["steps"] = results.model.time.steps;
    json["time"] = results.times.back();
    json["history"] = {{"kind", report.directHistory ? "direct" : "compressed"}, {"exponentials", report.exponentials}};
    json["errors"] = errorsJson(results.errors);
    json["probes"] = Json::object();
    json["probes"].get_ref<Json::object_t&>().reserve(results.probes.size());
    for (const ProbeHistory& probe : results.probes) {
        Json fields;
        for (const auto& [name, values] : probeFields(probe.samples.back(), *results.body))
            fields[name] = values;
        addMember(json["probes"], probe.name, std::move(fields));
    }
    for (const bool moments : {false, true}) {
        Json& totals = json[moments ? "moments" : "reactions"] = Json::object();
        for (const auto& [name, force] : finalReactions(results, moments))
            totals[name] = force;
    }
    if (!results.energy.empty()) {
        const Energy& energy = results.energy.back();
        json["energy"] = {{"kinetic", energy.kinetic},
                          {"stored", energy.stored},
                          {"dissipated", energy.dissipated},
                          {"work", energy.work}};
        if (results.model.absorbs())
            json["energy"]["absorbed"] = energy.absorbed;
    }
}

std::string readingsText(const TimeHistory& results) {
    std::string text = errorsText(results.errors);
    for (const ProbeHistory& probe : results.probes)
        text += probeText(probe, *results.body);
    text += reactionsText(results, false) + reactionsText(results, true);
    if (!results.energy.empty()) {
        const Energy& energy = results.energy.back();
        TextGrid rows;
        for (const auto& [name, value] : {std::pair("kinetic", energy.kinetic),
                                          {"stored", energy.stored},
                                          {"dissipated", energy.dissipated},
                                          {"work done", energy.work}})
            rows.push_back({name, fmt::format("{:.5e}", value)});
        text += "\nEnergy at the final time\n" + alignedText(rows);
    }
    return text;
}

} // namespace

std::vector<Warning> adviceFor(const Case& model, const Mesh& mesh) {
    const Binding binding = bindToMesh(model, mesh);
    std::vector<Warning> advice = checkBeforeRun(model, mesh, binding);
    for (const std::string& notice : meshNotices(mesh, binding))
        advice.push_back({model.origin("geometry"), notice});
    std::ranges::move(measuredWarnings(model, mesh), std::back_inserter(advice));
    return advice;
}

std::vector<std::string> showWarnings(const std::vector<Warning>& warnings, Console& console) {
    std::vector<std::string> texts;
    for (auto warning = warnings.begin(); warning != warnings.end(); ++warning) {
        if (std::any_of(warnings.begin(), warning,
                        [&](const Warning& earlier) { return earlier.message == warning->message; }))
            continue;
        console.warn(*warning);
        texts.push_back(console.locate(warning->origin).describe(warning->message));
    }
    return texts;
}

Json errorsJson(const Errors& errors) {
    Json json = Json::object();
    for (const auto& [name, norms] : {std::pair("velocity", errors.velocity), {"displacement", errors.displacement}})
        if (norms) {
            json[name] = {{"l2", norms->l2}, {"h1", norms->h1}, {"energy", norms->energy}};
            if (norms->history)
                json[name]["history"] = *norms->history;
        }
    return json;
}

Json runJson(const Results& results, const std::vector<std::string>& warnings) {
    const SolveReport& report = results.report;
    const Seconds& seconds = results.seconds;
    const int unknowns = results.body->space->unknownCount();
    Json json{{"dofs", unknowns},
              {"cells", results.body->mesh().cells.size()},
              {"seconds",
               {{"total", seconds.total},
                {"mesh", seconds.mesh},
                {"assemble", seconds.assemble},
                {"solve", seconds.solve},
                {"errors", seconds.errors}}},
              {"basis",
               {{"kind", report.reduced ? "reduced" : "full"},
                {"size", report.reduced ? report.basisSize : unknowns},
                {"estimate", report.reduced ? report.errorEstimate : 0.0}}}};
    if (const std::vector<Comparison> comparisons = comparisonsOf(results); !comparisons.empty())
        json["misfit"] = misfitOf(comparisons);
    if (results.mass)
        json["whole"] = massJson(*results.mass, *results.body->space);
    if (!report.fallbackReason.empty())
        json["basis"]["reason"] = report.fallbackReason;
    visitKind(results, [&](const auto& kind) { addReadings(kind, json); });
    json["warnings"] = warnings;
    return json;
}

std::string runText(const Results& results) {
    return (results.model.title.empty() ? "" : printable(results.model.title) + '\n') + solveSummary(results) +
           (results.mass && !results.model.rigid.empty()
                ? "The whole has " + describeMass(*results.mass, results) + '\n'
                : "") +
           visitKind(results, [](const auto& kind) { return readingsText(kind); });
}

Json accuracyJson(const Accuracy& accuracy, const Results& results) {
    const auto shares = [](const ErrorShares& of) { return Json{{"space", of.space}, {"time", of.time}}; };
    Json json{{"displacement", shares(accuracy.displacement)}, {"stress", shares(accuracy.stress)}};
    if (results.model.analysis == Analysis::Modes)
        return {{"modes", shares(accuracy.displacement)}, {"damping", shares({accuracy.damping})}};
    for (const Singularity& place : accuracy.singularities)
        json["singular"].push_back({{"at", Vector(place.at.begin(), place.at.begin() + results.body->mesh().dimension)},
                                    {"cause", place.cause},
                                    {"note", describeSingularity(place, results)}});
    return json;
}

std::string accuracyText(const Accuracy& accuracy, const Results& results) {
    std::string text = "\n";
    for (const std::string& line : describeAccuracy(accuracy, results))
        text += printable(line) + '\n';
    return text;
}

Json calibrationJson(const Calibration& result, const std::vector<std::string>& warnings) {
    Json json{{"unknowns", Json::object()},
              {"correlation", result.correlation},
              {"misfit", result.misfit},
              {"runs", result.runs}};
    for (const CalibratedValue& found : result.values)
        json["unknowns"][found.unknown.key] = {{"value", found.value},
                                               {"error", found.error},
                                               {"interval", {found.interval.low, found.interval.high}},
                                               {"determined", found.isDetermined},
                                               {"on_bound", found.isOnBound},
                                               {"mesh_shift", found.meshShift},
                                               {"step_shift", found.stepShift}};
    json["warnings"] = warnings;
    return json;
}

} // namespace fracvisco::cli
