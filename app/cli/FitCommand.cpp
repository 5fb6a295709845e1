#include "app/cli/FitOptions.h"
#include "app/cli/Json.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/fitting/FitTable.h"
#include "core/formats/TextGrid.h"
#include "core/materialfile/FittedMaterial.h"
#include "core/materialfile/MaterialFile.h"
#include "core/measurement/MeasurementReader.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct FitRequest {
    FitOptions input; ///< Its path is not used.
    std::vector<std::string> paths;
    std::vector<double> temperatures;
    std::vector<double> leftOut;
    MasterChoices master;
    bool json = false;
    std::string curvePath;
    std::string materialPath;
    std::optional<double> density;
    std::optional<double> poisson;
    std::optional<double> bulk;
};

/// The curve to fit, and how it was put together if it is a master curve.
struct FitData {
    Measurement measurement;
    std::optional<MasterCurve> master;
};

void showColumns(const MeasurementLayout& layout, Console& console) {
    for (std::size_t k = 0; k < layout.columns.size(); ++k) {
        const auto& [heading, quantity, unit] = layout.columns[k];
        if (quantity != Measurand::Ignored)
            console.note(fmt::format("Column {}{}: {}{}", k + 1, heading.empty() ? "" : fmt::format(" ({})", heading),
                                     measurandSpec(quantity).name, unit.empty() || unit == "1" ? "" : " in " + unit));
    }
}

void showUnderstanding(const Measurement& measurement, Console& console) {
    console.note(describeMeasurement(measurement));
    for (const std::string& line : describeLeftOut(measurement))
        console.note(line);
    for (const std::string& line : measurement.notes)
        console.note(line);
}

FitData readFitData(const FitRequest& request, Console& console) {
    std::vector<SweepFile> files;
    for (const std::string& path : request.paths) {
        FitOptions input = request.input;
        input.path = path;
        const Table table = input.table();
        input.chosen.density = request.density;
        const MeasurementLayout layout = input.layout(table);
        files.push_back({path, readSweeps(table, layout)});
        if (files.size() == 1)
            showColumns(layout, console);
    }
    const bool isAlone = files.size() == 1 && files[0].sweeps.size() == 1;
    const std::vector<Sweep> sweeps = isAlone ? files[0].sweeps : gatherSweeps(files, request.temperatures);
    MasterChoices choices = request.master;
    if (sweeps.size() == 1) {
        if (choices.reference || !choices.shiftName.empty() || !request.leftOut.empty())
            throw InputError({}, "the data are at one temperature, so there is nothing to shift. Leave out "
                                 "--reference, --shift and --leave-out.");
        return {sweeps[0].measurement};
    }
    for (const double temperature : request.leftOut) {
        const auto distance = [&](const Sweep& sweep) { return std::abs(sweep.temperature.value_or(0) - temperature); };
        const auto nearest = std::ranges::min_element(sweeps, {}, distance);
        if (!(distance(*nearest) <= 1))
            throw InputError({.key = "--leave-out"},
                             fmt::format("there is no sweep at {:g} °C. The nearest is at {:g}.", temperature,
                                         nearest->temperature.value_or(0)));
        choices.leftOut.insert(nearest - sweeps.begin());
    }
    const MasterCurve master = masterCurve(sweeps, choices, console.progress());
    return {master.curve, master};
}

Json shiftJson(const MasterCurve& master) {
    Json json{{"reference", master.factors.reference},
              {"temperatures", master.factors.temperatures},
              {"log10_factors", master.factors.log10Factors},
              {"law", master.shift().name},
              {"warnings", master.warnings}};
    for (const FittedShift& shift : master.shifts)
        for (const char* key : {"c1", "c2", "energy"})
            if (shift.values.has(key)) {
                json[shift.name][key] = shift.values.number(key);
                json[shift.name]["rms_decades"] = shift.rmsDecades;
            }
    return json;
}

std::string shiftText(const MasterCurve& master) {
    TextGrid grid{{"temperature (°C)", "log10 a"}};
    for (std::size_t k = 0; k < master.used.size(); ++k)
        grid.push_back({fmt::format("{:g}", master.factors.temperatures[k]),
                        fmt::format("{:.3f}", master.factors.log10Factors[k])});
    std::string text = alignedText(grid) + '\n';
    for (const FittedShift& shift : master.shifts)
        text += describeShift(shift) + (&shift == &master.shift() ? " (chosen)\n" : "\n");
    return text + fmt::format("\nAt {:g} °C:\n", master.factors.reference);
}

Json parametersJson(const std::string& lawName, const ParameterValues& values) {
    Json json = Json::object();
    for (const LawKind kind = values.formula.empty() ? lawKind(lawName) : typedLaw(values.formula);
         const ParameterSpec& spec : kind.parameters)
        if (values.has(spec.key))
            json[spec.key] =
                spec.kind == ValueKind::Reals ? Json(values.list(spec.key)) : Json(values.number(spec.key));
    return json;
}

Json elasticBulkJson(const ElasticBulkFit& result) {
    const Material& material = result.material;
    return {{"bulk", material.tensorValues.number("bulk")},
            {"shear", material.tensorValues.number("shear")},
            {"parameters", parametersJson(material.lawName, material.lawValues)},
            {"rms_log10", result.rmsLog10},
            {"refitted", result.refitted},
            {"warnings", result.warnings}};
}

Json fitJson(const Fit& fit, const Measurement& measurement) {
    Json json{{"law", fit.lawName},
              {"parameters", parametersJson(fit.lawName, fit.lawValues)},
              {"modulus", fit.point.modulus},
              {"instantaneous_modulus", limitingModuli(fit).instantaneous},
              {"long_term_modulus", limitingModuli(fit).longTerm},
              {"instantaneous_modulus_error", fit.limitErrors.instantaneous},
              {"long_term_modulus_error", fit.limitErrors.longTerm},
              {"points", measurement.abscissa.size()},
              {"rms_log10", fit.rmsLog10},
              {"bic", fit.score},
              {"free_parameters", fit.freeParameters}};
    for (const FittedParameter& parameter : fit.parameters) {
        json["uncertainties"][parameter.name] = parameter.error;
        json["status"][parameter.name] =
            parameter.status == FitStatus::Fitted ? "fitted" : describeStatus(parameter.status);
    }
    json["warnings"] = fit.warnings;
    return json;
}

Json reportJson(const std::vector<Fit>& fits, const Measurement& measurement) {
    Json json = fitJson(fits.front(), measurement);
    json["test"] = testKindNames()[static_cast<int>(measurement.kind)];
    json["deformation"] = std::array{"unknown", "shear", "tensile"}[static_cast<int>(measurement.deformation)];
    json["notes"] = measurement.notes;
    json["left_out"] = Json::array();
    for (const auto& [reason, count, line] : measurement.leftOut)
        json["left_out"].push_back({{"reason", reason}, {"rows", count}, {"first_line", line}});
    for (std::size_t k = 0; k < fits.size() && fits.size() > 1; ++k)
        json["ranking"].push_back(fitJson(fits[k], measurement));
    return json;
}

std::string reportText(const std::vector<Fit>& fits) {
    const Fit& best = fits.front();
    std::string text;
    if (fits.size() > 1) {
        TextGrid ranking{{"law", "parameters", "rms_log10", "BIC above the best", ""}};
        for (const Fit& fit : fits)
            ranking.push_back({fit.lawName, std::to_string(fit.freeParameters), fmt::format("{:.4g}", fit.rmsLog10),
                               fmt::format("{:.1f}", fit.score - bestScore(fits)), &fit == &best ? "recommended" : ""});
        text = alignedText(ranking) + '\n';
    }
    TextGrid grid{{"", "value", "standard error", ""}};
    for (const auto& [name, value, error, status] : best.parameters) {
        const std::string unit =
            name == "modulus" ? " (Pa)" : (name == "tau" || name.starts_with("times") ? " (s)" : "");
        grid.push_back({name + unit, fmt::format("{:.6g}", value), error > 0 ? fmt::format("{:.2g}", error) : "",
                        describeStatus(status)});
    }
    const auto [instantaneous, longTerm] = limitingModuli(best);
    return text + fmt::format("{}, with rms_log10 = {:.4g}\n{}Instantaneous modulus: {}\nLong-term modulus: {}\n",
                              best.lawName, best.rmsLog10, alignedText(grid),
                              std::isinf(instantaneous)
                                  ? "unbounded"
                                  : fmt::format("{:.4g} ± {:.2g} Pa", instantaneous, best.limitErrors.instantaneous),
                              longTerm > 0 ? fmt::format("{:.4g} ± {:.2g} Pa", longTerm, best.limitErrors.longTerm)
                                           : "0, so it creeps without end");
}

void checkOutputs(const FitRequest& request, const Measurement& measurement) {
    std::error_code absent;
    for (const std::string& path : {request.curvePath, request.materialPath})
        for (const std::string& input : request.paths)
            if (std::filesystem::equivalent(path, input, absent))
                throw InputError({path}, "this is the measurement itself. Write to another file.");
    if (request.bulk && request.poisson)
        throw InputError({},
                         "give --bulk or --poisson, not both: with an elastic bulk, Poisson's ratio changes in time.");
    if (request.materialPath.empty() && !request.bulk)
        return;
    if (!request.materialPath.empty() && (!request.density || !(request.poisson || request.bulk)))
        throw InputError({}, "--save needs --density and --poisson, which the data do not give. For rubber, gel or "
                             "tissue, give --bulk in place of --poisson.");
    if (measurement.deformation == Deformation::Unknown)
        throw InputError({request.paths.front(), 0, "deformation"},
                         "the file does not say whether this is a shear modulus or Young's.");
}

std::string elasticBulkText(const ElasticBulkFit& result) {
    const Material& material = result.material;
    TextGrid grid{{"bulk (Pa)", fmt::format("{:.6g}", material.tensorValues.number("bulk"))},
                  {"shear (Pa)", fmt::format("{:.6g}", material.tensorValues.number("shear"))}};
    for (const auto& [key, numbers] : material.lawValues.entries)
        for (std::size_t j = 0; j < numbers.size(); ++j)
            grid.push_back(
                {numbers.size() > 1 ? fmt::format("{}.{}", key, j) : key, fmt::format("{:.6g}", numbers[j])});
    return fmt::format("\nWith an elastic bulk. {}\n{}", result.account, alignedText(grid));
}

void saveMaterial(const FitRequest& request, const Fit& fit, const FitData& data,
                  const std::optional<ElasticBulkFit>& twoLaws) {
    const Measurement& measurement = data.measurement;
    const double density = request.density.value_or(0);
    checkDensity(density);
    Material material = twoLaws
                            ? twoLaws->material
                            : fittedMaterial(fit, measurement.deformation, {}, density, request.poisson.value_or(0));
    material.name = std::filesystem::path(request.materialPath).stem().string();
    material.density = density;
    if (data.master)
        material = withShift(material, data.master->shift());
    const std::string source =
        describeFitSource(fit, measurement, describeFiles({request.paths.begin(), request.paths.end()}));
    writeAtomically(request.materialPath, materialText(material, twoLaws ? source + ' ' + twoLaws->account : source));
}

void runFit(const FitRequest& request, Console& console) {
    const FitOptions& input = request.input;
    const FitSettings settings = input.settings();
    const FitData data = readFitData(request, console);
    const Measurement& measurement = data.measurement;
    checkOutputs(request, measurement);
    showUnderstanding(measurement, console);

    const std::vector<Fit> fits = input.lawName() == "all"
                                      ? fitAllLaws(measurement, settings, console.progress())
                                      : std::vector{fitLaw(measurement, input.lawName(), settings, console.progress())};
    const Fit& best = fits.front();
    if (!request.curvePath.empty())
        writeAtomically(request.curvePath, fitCsv(best, measurement));
    std::optional<ElasticBulkFit> twoLaws;
    if (request.bulk)
        twoLaws = withElasticBulk(best, measurement, *request.bulk, console.progress());
    if (!request.materialPath.empty())
        saveMaterial(request, best, data, twoLaws);
    Json json = reportJson(fits, measurement);
    if (twoLaws)
        json["elastic_bulk"] = elasticBulkJson(*twoLaws);
    if (data.master)
        json["shift"] = shiftJson(*data.master);
    console.print(request.json ? jsonLine(json)
                               : (data.master ? shiftText(*data.master) : "") + reportText(fits) +
                                     (twoLaws ? elasticBulkText(*twoLaws) : ""));
    for (const std::vector<std::string>& warnings :
         {data.master ? data.master->warnings : std::vector<std::string>{}, best.warnings,
          twoLaws ? twoLaws->warnings : std::vector<std::string>{}})
        for (const std::string& warning : warnings)
            console.warn({{}, warning});
}

} // namespace

Command fitCommand() {
    const auto request = std::make_shared<FitRequest>();
    std::vector<Option> options = request->input.options();
    options.front().target = &request->paths;
    options.front().help += "; or several, at different temperatures";
    options.insert(
        options.end(),
        {{"--temperatures", "T1,T2,...", "In °C, one for each file that does not state its own",
          &request->temperatures},
         {"--reference", "T", "The temperature of the master curve, in °C", &request->master.reference},
         {"--leave-out", "T1,T2,...", "Temperatures in °C to keep out of the master curve", &request->leftOut},
         {"--shift", "LAW", "The shift to save (default: the simplest that follows the factors)",
          &request->master.shiftName, namesOf(shiftKinds())},
         {"--json", "", "Print one JSON object", &request->json},
         {"--curve", "FILE", "Write the data, the fit and the residuals as CSV", &request->curvePath},
         {"--save", "FILE", "Write the material as TOML, for a case or the material lab", &request->materialPath},
         {"--density", "VALUE", "For --save, and for a table of wave speeds, in kg/m³", &request->density},
         {"--poisson", "VALUE", "For --save: Poisson's ratio", &request->poisson},
         {"--bulk", "VALUE", "In place of --poisson: an elastic bulk modulus in Pa, so that only the shear relaxes",
          &request->bulk}});
    return {"fit",
            "Find a law's parameters from measurements",
            {"fit relaxation.csv --law fractional-zener", "fit sweep.csv --temperature 25 --fix phi0=0 --json",
             "fit cold.csv mild.csv warm.csv --temperatures 0,20,40 --reference 20",
             "fit record.csv --columns time,stress,strain --deformation tensile --save tissue.toml --density 1000 "
             "--bulk 2.2e9"},
            options,
            [request](Console& console) {
                try {
                    runFit(*request, console);
                } catch (const InputError& error) {
                    if (const std::string& key = error.origin().key;
                        key == "temperatures" || key == "reference" || key == "shift")
                        throw InputError({error.origin().file, 0, "--" + key}, error.message());
                    throw FitOptions::withFlag(error);
                }
            }};
}

} // namespace fracvisco::cli
