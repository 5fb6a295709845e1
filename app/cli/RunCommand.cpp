#include "app/cli/CaseOptions.h"
#include "app/cli/RunOutput.h"
#include "app/cli/RunReport.h"

#include <chrono>

namespace fracvisco::cli {
namespace {

struct RunSettings {
    CaseOptions input;
    OutputOptions output;
};

void solveCase(const RunSettings& settings, Console& console) {
    const Case model = settings.input.read(settings.input.load(console));
    Simulator simulator;
    const auto start = std::chrono::steady_clock::now();
    std::vector<Warning> warnings = adviceFor(model, *simulator.mesh(model, console.progress()));
    const std::chrono::duration<double> meshing = std::chrono::steady_clock::now() - start;
    showWarnings(warnings, console);

    RunOutput output(settings.output, settings.output.folder);
    Results results;
    try {
        results = *simulator.run(model, output.runOptions(), console.progress());
    } catch (...) {
        output.salvage(console);
        throw;
    }
    results.seconds.mesh += meshing.count();
    results.seconds.total += meshing.count();
    output.finish(results);
    warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
    const std::vector<std::string> shown = showWarnings(warnings, console);
    console.print(settings.output.json ? jsonLine(runJson(results, shown)) : runText(results));
}

} // namespace

Command runCommand() {
    const auto settings = std::make_shared<RunSettings>();
    return {"run",
            "Solve a case, and print its probes and errors at the final time",
            {"run case.toml --out results",
             "run case.toml --set material.0.relaxation.alpha=0.3 --set 'mesh.divisions=[32,32]' --json"},
            settings->input.options(
                settings->output.options("Write probes.csv, reactions.csv, energy.csv and, for ParaView, fields.pvd")),
            [settings](Console& console) { solveCase(*settings, console); }};
}

} // namespace fracvisco::cli
