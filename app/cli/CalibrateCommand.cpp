#include "app/cli/CaseOptions.h"
#include "app/cli/RunReport.h"
#include "core/base/Files.h"
#include "core/calibration/Calibration.h"
#include "core/formats/Csv.h"
#include "core/formats/TextGrid.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct CalibrateRequest {
    CaseOptions input;
    std::string savePath;
    std::string folder;
    bool json = false;
};

std::string calibrationText(const Calibration& result) {
    TextGrid values{{"unknown", "value", "95% interval"}};
    TextGrid correlation{{"correlation"}};
    for (std::size_t k = 0; k < result.values.size(); ++k) {
        const CalibratedValue& found = result.values[k];
        const std::string name = fmt::format("{}: {}", k + 1, found.unknown.key);
        values.push_back({name, describeValue(found), describeInterval(found)});
        correlation.front().push_back(std::to_string(k + 1));
        correlation.push_back({name});
        for (const double share : result.correlation[k])
            correlation.back().push_back(std::isnan(share) ? "" : fmt::format("{:.2f}", share));
    }
    return fmt::format("A misfit of {:.3g}%, after {} runs\n\n{}{}", 100 * result.misfit, result.runs,
                       alignedText(values), result.values.size() > 1 ? '\n' + alignedText(correlation) : "");
}

void writeTables(const Calibration& result, const std::filesystem::path& folder) {
    for (const Comparison& comparison : result.comparisons)
        writeAtomically(folder / fmt::format("measured-{}.csv", comparison.entry + 1), comparisonCsv(comparison));
    for (const auto& [analysis, bands] : result.bands) {
        Csv csv;
        csv.add(analysis == Analysis::Time ? "t" : "frequency");
        for (const auto& [name, widths] : bands.widths)
            csv.add(name);
        csv.endRow();
        for (std::size_t i = 0; i < bands.at.size(); ++i) {
            csv.add(bands.at[i]);
            for (const auto& [name, widths] : bands.widths)
                csv.add(widths[i]);
            csv.endRow();
        }
        if (!bands.widths.empty())
            writeAtomically(folder / (analysis == Analysis::Time ? "history-bands.csv" : "response-bands.csv"),
                            csv.text());
    }
}

void runCalibration(const CalibrateRequest& request, Console& console) {
    const CaseFile file = request.input.load(console);
    std::error_code absent;
    for (int i = 0; i < file.count("measured"); ++i)
        if (std::filesystem::equivalent(
                request.savePath,
                resolvePath(file.plainValue(fmt::format("measured.{}.file", i)).value_or(""), file.path()), absent))
            throw InputError({request.savePath}, "this is the measurement itself. Save the case under another name.");
    if (!request.folder.empty())
        createFolder(request.folder);
    const auto save = [&](const std::vector<Unknown>& unknowns, const Vector& values) {
        if (!request.savePath.empty())
            calibrated(file, unknowns, values).movedTo(request.savePath).save();
    };
    std::vector<Unknown> unknowns;
    Vector best;
    Calibration result;
    try {
        result = calibrate(file, request.input.allowScripts, console.progress(),
                           [&](const std::vector<Unknown>& sought, const Vector& values) {
                               unknowns = sought;
                               best = values;
                           });
    } catch (const Cancelled&) {
        for (std::size_t k = 0; k < best.size(); ++k)
            console.note(fmt::format("The best so far: {} = {:.6g}", unknowns[k].key, best[k]));
        save(unknowns, best);
        throw;
    }
    const std::vector<std::string> warnings = showWarnings(result.warnings, console);
    console.print(request.json ? jsonLine(calibrationJson(result, warnings)) : calibrationText(result));
    save(unknownsOf(file), valuesOf(result));
    if (!request.folder.empty())
        writeTables(result, request.folder);
}

} // namespace

Command calibrateCommand() {
    const auto request = std::make_shared<CalibrateRequest>();
    return {
        "calibrate",
        "Find a case's [[unknown]] numbers from its [[measured]] tables",
        {"calibrate case.toml --save fitted.toml", "calibrate case.toml --set mesh.degree=3 --out residuals --json"},
        request->input.options(
            {{"--save", "CASE", "Write the case with the values found", &request->savePath},
             {"--out", "DIR", "Write each measurement beside the model, and the 95% bands, as CSV", &request->folder},
             {"--json", "", "Print one JSON object", &request->json}}),
        [request](Console& console) { runCalibration(*request, console); }};
}

} // namespace fracvisco::cli
