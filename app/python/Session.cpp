#include "app/python/Session.h"

#include "app/cli/RunReport.h"
#include "core/casefile/CaseFamily.h"
#include "core/casefile/Variation.h"
#include "core/study/Sweep.h"

#include <future>

namespace fracvisco::python {
namespace {

using namespace std::chrono_literals;

struct Transcript final : cli::Console {
    Progress progress() override { return {stop.get_token()}; }
    void print(std::string_view text) override { output += text; }
    void note(std::string_view text) override { notes.emplace_back(text); }

    std::stop_source stop;
    std::string output;
    std::vector<std::string> notes;
};

/// Python handles signals only on the thread that called, so that one watches while another works.
template <class Work>
auto interruptibly(Work work) {
    Transcript console;
    auto done = std::async(std::launch::async, [&] {
        try {
            return work(console);
        } catch (const InputError& error) {
            Origin origin = console.locate(error.origin());
            if (origin.file == "--set" || origin.file == "--vary")
                origin.file.clear();
            throw InputError(origin, error.message());
        }
    });
    const auto isDone = [&] {
        const pybind11::gil_scoped_release unlocked;
        return done.wait_for(50ms) == std::future_status::ready;
    };
    while (!isDone())
        if (PyErr_CheckSignals() != 0) {
            console.stop.request_stop();
            while (!isDone()) {
            }
            throw pybind11::error_already_set();
        }
    return done.get();
}

std::vector<std::string> warningsOf(const Results& results, const Transcript& console) {
    std::vector<Warning> warnings = cli::adviceFor(results.model, results.body->mesh());
    warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
    Transcript shown;
    shown.locate = console.locate;
    std::vector<std::string> texts = cli::showWarnings(warnings, shown);
    texts.insert(texts.end(), console.notes.begin(), console.notes.end());
    return texts;
}

} // namespace

Session::Session(const std::string& path, bool allowScripts)
    : file_(CaseFile::load(std::filesystem::absolute(path))), allowScripts_(allowScripts) {}

Solved Session::solve(Analysis analysis, const Changes& changes, int frames, bool energy) {
    return interruptibly([&](Transcript& console) {
        const cli::CaseOptions input{{}, changes, allowScripts_};
        const Case model = input.read(input.edit(file_, console), analysis);
        std::unique_lock lock(busy_, std::defer_lock);
        while (!lock.try_lock_for(50ms))
            console.progress().throwIfCancelled();
        // Nobody knows how many runs will follow. As many as have been is a fair guess.
        const RunOptions options{.energy = energy, .frames = frames, .expectedRuns = ++runs_};
        const std::shared_ptr<const Results> results = simulator_.solve(model, options, console.progress());
        return Solved(results, warningsOf(*results, console));
    });
}

std::vector<Solved> Session::sweep(const std::string& key, const std::vector<std::string>& values,
                                   const Changes& changes, int frames) {
    return interruptibly([&](Transcript& console) {
        const cli::CaseOptions input{{}, changes, allowScripts_};
        const CaseFamily family{input.edit(file_, console, {key}), {key}, allowScripts_};
        std::vector<Case> cases;
        cases.reserve(values.size());
        for (const std::string& value : values)
            cases.push_back(family.at({&value, 1}));
        const SweepOptions options{.optionsFor = [frames](std::size_t) { return RunOptions{.frames = frames}; },
                                   .values = numbersOf({key, values})};
        std::vector<Solved> solved;
        for (const std::shared_ptr<const Results>& results : runSweep(cases, options, console.progress()))
            solved.emplace_back(results, warningsOf(*results, console));
        return solved;
    });
}

std::string Session::calibrate(const Changes& changes) {
    return interruptibly([&](Transcript& console) {
        const Calibration found =
            fracvisco::calibrate(cli::CaseOptions{{}, changes}.edit(file_, console), allowScripts_, console.progress());
        return cli::jsonLine(cli::calibrationJson(found, cli::showWarnings(found.warnings, console)));
    });
}

std::pair<std::string, std::vector<std::string>> fit(std::vector<std::string> arguments) {
    return interruptibly([&](Transcript& console) {
        arguments.insert(arguments.begin(), {"fracvisco", "fit"});
        std::vector<char*> words(arguments.size());
        std::ranges::transform(arguments, words.begin(), [](std::string& word) { return word.data(); });
        const std::array commands{cli::fitCommand()};
        if (const cli::Command* command =
                cli::parseCommandLine("fracvisco-cli", commands, static_cast<int>(words.size()), words.data()))
            command->run(console);
        return std::pair(console.output, console.notes);
    });
}

} // namespace fracvisco::python
