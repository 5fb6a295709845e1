#include "app/cli/FitOptions.h"
#include "app/cli/Json.h"
#include "core/base/Files.h"
#include "core/fitting/FitTable.h"
#include "core/formats/TextGrid.h"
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

Json fitJson(const Fit& fit, const Measurement& measurement) {
    Json json{{"law", fit.lawName},
              {"parameters", Json::object()},
              {"modulus", fit.point.modulus},
              {"points", measurement.abscissa.size()},
              {"rms_log10", fit.rmsLog10},
              {"bic", fit.score},
              {"free_parameters", fit.freeParameters}};
    for (const ParameterSpec& spec : lawKind(fit.lawName).parameters)
        if (fit.lawValues.has(spec.key))
            json["parameters"][spec.key] = spec.kind == ValueKind::Reals ? Json(fit.lawValues.list(spec.key))
                                                                         : Json(fit.lawValues.number(spec.key));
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
    if (request.materialPath.empty())
        return;
    if (!request.density || !request.poisson)
        throw InputError({}, "--save needs --density and --poisson, which the data do not give.");
    if (measurement.deformation == Deformation::Unknown)
        throw InputError({request.input.path, 0, "deformation"},
                         "the file does not say whether this is a shear modulus or Young's.");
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
    if (!request.materialPath.empty()) {
        const Material material =
            fittedMaterial(best, measurement.deformation, std::filesystem::path(request.materialPath).stem().string(),
                           request.density.value_or(0), request.poisson.value_or(0));
        const std::string source =
            describeFitSource(best, measurement, std::filesystem::path(input.path).filename().string());
        writeAtomically(request.materialPath, materialText(material, source));
    }
    console.print(request.json ? jsonLine(reportJson(fits, measurement)) : reportText(fits));
    for (const std::string& warning : best.warnings)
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
         {"--poisson", "VALUE", "For --save: Poisson's ratio", &request->poisson}});
    return {"fit",
            "Find a law's parameters from measurements",
            {"fit relaxation.csv --law fractional-zener", "fit sweep.csv --temperature 25 --fix phi0=0 --json",
             "fit record.csv --columns time,stress,strain --deformation tensile --save tissue.toml --density 1000 "
             "--poisson 0.49"},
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
