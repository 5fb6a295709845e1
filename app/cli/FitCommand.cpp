#include "app/cli/FitOptions.h"
#include "app/cli/Json.h"
#include "core/base/Files.h"
#include "core/fitting/FitTable.h"
#include "core/formats/TextGrid.h"
#include "core/materialfile/FittedMaterial.h"
#include "core/materialfile/MaterialFile.h"
#include "core/measurement/MeasurementReader.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct FitRequest {
    FitOptions input;
    bool json = false;
    std::string curvePath;
    std::string materialPath;
    std::optional<double> density;
    std::optional<double> poisson;
    std::optional<double> bulk;
};

void showUnderstanding(const MeasurementLayout& layout, const Measurement& measurement, Console& console) {
    for (std::size_t k = 0; k < layout.columns.size(); ++k) {
        const auto& [heading, quantity, unit] = layout.columns[k];
        if (quantity != Measurand::Ignored)
            console.note(fmt::format("Column {}{}: {}{}", k + 1, heading.empty() ? "" : fmt::format(" ({})", heading),
                                     measurandSpec(quantity).name, unit.empty() || unit == "1" ? "" : " in " + unit));
    }
    console.note(describeMeasurement(measurement));
    for (const std::string& line : describeLeftOut(measurement))
        console.note(line);
    for (const std::string& line : measurement.notes)
        console.note(line);
}

Json parametersJson(const std::string& lawName, const ParameterValues& values) {
    Json json = Json::object();
    for (const ParameterSpec& spec : lawKind(lawName).parameters)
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
        TextGrid ranking{{"law", "parameters", "rms_log10", "BIC above the best"}};
        for (const Fit& fit : fits)
            ranking.push_back({fit.lawName, std::to_string(fit.freeParameters), fmt::format("{:.4g}", fit.rmsLog10),
                               fmt::format("{:.1f}", fit.score - best.score)});
        text = alignedText(ranking) + '\n';
    }
    TextGrid grid{{"", "value", "standard error", ""}};
    for (const auto& [name, value, error, status] : best.parameters) {
        const std::string unit =
            name == "modulus" ? " (Pa)" : (name == "tau" || name.starts_with("times") ? " (s)" : "");
        grid.push_back({name + unit, fmt::format("{:.6g}", value), error > 0 ? fmt::format("{:.2g}", error) : "",
                        describeStatus(status)});
    }
    return text + fmt::format("{}, with rms_log10 = {:.4g}\n", best.lawName, best.rmsLog10) + alignedText(grid);
}

void checkOutputs(const FitRequest& request, const Measurement& measurement) {
    std::error_code absent;
    for (const std::string& path : {request.curvePath, request.materialPath})
        if (std::filesystem::equivalent(path, request.input.path, absent))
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
        throw InputError({request.input.path, 0, "deformation"},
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

void saveMaterial(const FitRequest& request, const Fit& fit, const Measurement& measurement,
                  const std::optional<ElasticBulkFit>& twoLaws) {
    const double density = request.density.value_or(0);
    checkDensity(density);
    Material material = twoLaws
                            ? twoLaws->material
                            : fittedMaterial(fit, measurement.deformation, {}, density, request.poisson.value_or(0));
    material.name = std::filesystem::path(request.materialPath).stem().string();
    material.density = density;
    const std::string source =
        describeFitSource(fit, measurement, std::filesystem::path(request.input.path).filename().string());
    writeAtomically(request.materialPath, materialText(material, twoLaws ? source + ' ' + twoLaws->account : source));
}

void runFit(const FitRequest& request, Console& console) {
    const FitOptions& input = request.input;
    const FitSettings settings = input.settings();
    const Table table = input.table();
    const MeasurementLayout layout = input.layout(table);
    const Measurement measurement = readMeasurement(table, layout);
    checkOutputs(request, measurement);
    showUnderstanding(layout, measurement, console);

    const std::vector<Fit> fits = input.law == "all"
                                      ? fitAllLaws(measurement, settings, console.progress())
                                      : std::vector{fitLaw(measurement, input.law, settings, console.progress())};
    const Fit& best = fits.front();
    if (!request.curvePath.empty())
        writeAtomically(request.curvePath, fitCsv(best, measurement));
    std::optional<ElasticBulkFit> twoLaws;
    if (request.bulk)
        twoLaws = withElasticBulk(best, measurement, *request.bulk, console.progress());
    if (!request.materialPath.empty())
        saveMaterial(request, best, measurement, twoLaws);
    Json json = reportJson(fits, measurement);
    if (twoLaws)
        json["elastic_bulk"] = elasticBulkJson(*twoLaws);
    console.print(request.json ? jsonLine(json) : reportText(fits) + (twoLaws ? elasticBulkText(*twoLaws) : ""));
    for (const std::vector<std::string>& warnings :
         {best.warnings, twoLaws ? twoLaws->warnings : std::vector<std::string>{}})
        for (const std::string& warning : warnings)
            console.warn({{}, warning});
}

} // namespace

Command fitCommand() {
    const auto request = std::make_shared<FitRequest>();
    std::vector<Option> options = request->input.options();
    options.insert(
        options.end(),
        {{"--json", "", "Print one JSON object", &request->json},
         {"--curve", "FILE", "Write the data, the fit and the residuals as CSV", &request->curvePath},
         {"--save", "FILE", "Write the material as TOML, for a case or the material lab", &request->materialPath},
         {"--density", "VALUE", "For --save, in kg/m³", &request->density},
         {"--poisson", "VALUE", "For --save: Poisson's ratio", &request->poisson},
         {"--bulk", "VALUE", "In place of --poisson: an elastic bulk modulus in Pa, so that only the shear relaxes",
          &request->bulk}});
    return {"fit",
            "Find a law's parameters from measurements",
            {"fit relaxation.csv --law fractional-zener", "fit sweep.csv --temperature 25 --fix phi0=0 --json",
             "fit record.csv --columns time,stress,strain --deformation tensile --save tissue.toml --density 1000 "
             "--bulk 2.2e9"},
            options,
            [request](Console& console) {
                try {
                    runFit(*request, console);
                } catch (const InputError& error) {
                    throw FitOptions::withFlag(error);
                }
            }};
}

} // namespace fracvisco::cli
