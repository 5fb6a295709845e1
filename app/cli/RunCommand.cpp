#include "app/cli/CaseOptions.h"
#include "app/cli/RunOutput.h"
#include "app/cli/RunReport.h"

#include <chrono>
#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct RunSettings {
    CaseOptions input;
    OutputOptions output;
    bool check = false;
    bool peaks = false;
    bool forecast = false;
};

void printForecast(const Forecast& forecast, bool asJson, Console& console) {
    const double longest = std::max(forecast.longest, forecast.seconds);
    const Json json{{"seconds", forecast.seconds},
                    {"bytes", forecast.bytes},
                    {"longest", std::isinf(longest) ? Json() : Json(longest)}};
    console.print(asJson ? jsonLine({{"forecast", json}})
                         : fmt::format("On this machine the run would take {}.\n", describeForecast(forecast)));
}

void solveCase(const RunSettings& settings, Analysis analysis, Console& console) {
    Case model = settings.input.read(settings.input.load(console), analysis);
    model.frequency.addsPeaks = settings.peaks;
    Simulator simulator;
    if (settings.forecast)
        return printForecast(simulator.forecast(model, console.progress()), settings.output.json, console);
    const auto start = std::chrono::steady_clock::now();
    std::vector<Warning> warnings = adviceFor(model, *simulator.mesh(model, console.progress()));
    const std::chrono::duration<double> meshing = std::chrono::steady_clock::now() - start;
    showWarnings(warnings, console);

    RunOutput output(settings.output, settings.output.folder);
    RunOptions options = output.runOptions();
    options.onForecast = [&](const Forecast& forecast) {
        console.note(fmt::format("This run will take {}.", describeForecast(forecast)));
    };
    std::shared_ptr<Results> solved;
    try {
        solved = simulator.solve(model, options, console.progress());
    } catch (...) {
        output.salvage(console);
        throw;
    }
    Results& results = *solved;
    results.seconds.mesh += meshing.count();
    results.seconds.total += meshing.count();
    output.finish(results, console.progress());
    warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
    const std::vector<std::string> shown = showWarnings(warnings, console);
    Json json = runJson(results, shown);
    std::string text = runText(results);
    if (json.contains("misfit") && std::isfinite(json["misfit"].get<double>()))
        text += fmt::format("\nMisfit to the measurements: {:.3g}%\n", 100 * json["misfit"].get<double>());
    const auto print = [&] { console.print(settings.output.json ? jsonLine(json) : text); };
    try {
        if (settings.check) {
            const Accuracy accuracy = checkAccuracy(results, console.progress());
            json["accuracy"] = accuracyJson(accuracy, results);
            text += accuracyText(accuracy, results);
        }
    } catch (...) {
        print(); // The run is worth having without its check.
        throw;
    }
    print();
}

Option forecastOption(RunSettings& settings) {
    return {"--forecast", "", "Print the time and memory that the run would take, and do not solve",
            &settings.forecast};
}

std::vector<Option> vibrationOptions(RunSettings& settings, const std::string& table) {
    std::vector<Option> options = settings.output.options("Write " + table + " and, for ParaView, fields.pvd");
    std::erase_if(options, [](const Option& option) { return option.name == "--energy" || option.name == "--frames"; });
    options.push_back({"--check", "", "Estimate the error from the mesh", &settings.check});
    options.push_back(forecastOption(settings));
    return options;
}

} // namespace

Command runCommand() {
    const auto settings = std::make_shared<RunSettings>();
    std::vector<Option> options =
        settings->output.options("Write probes.csv, reactions.csv, energy.csv and, for ParaView, fields.pvd");
    options.push_back({"--check", "", "Estimate the errors from the mesh and from the time step", &settings->check});
    options.push_back(forecastOption(*settings));
    return {"run",
            "Solve a case, and print its probes and errors at the final time",
            {"run case.toml --out results",
             "run case.toml --set material.0.relaxation.alpha=0.3 --set 'mesh.divisions=[32,32]' --json"},
            settings->input.options(options),
            [settings](Console& console) { solveCase(*settings, Analysis::Time, console); }};
}

Command harmonicCommand() {
    const auto settings = std::make_shared<RunSettings>();
    std::vector<Option> options = vibrationOptions(*settings, "response.csv");
    options.push_back(
        {"--frames", "N", "Write fields at up to N frequencies (default 50)", &settings->output.frames, {}, 1});
    options.push_back({"--peaks", "", "Add frequencies round each sharp peak, as the window does", &settings->peaks});
    return {"harmonic",
            "Solve the steady response at each frequency of [frequency]",
            {"harmonic case.toml --out response", "harmonic case.toml --set 'frequency={values=[50]}' --json"},
            settings->input.options(options),
            [settings](Console& console) { solveCase(*settings, Analysis::Frequency, console); }};
}

Command modesCommand() {
    const auto settings = std::make_shared<RunSettings>();
    return {"modes",
            "Find the damped modes, with their frequencies and damping",
            {"modes case.toml --set modes.count=6", "modes case.toml --out modes --json"},
            settings->input.options(vibrationOptions(*settings, "modes.csv")),
            [settings](Console& console) { solveCase(*settings, Analysis::Modes, console); }};
}

} // namespace fracvisco::cli
