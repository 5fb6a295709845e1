#include "app/cli/CaseOptions.h"
#include "app/cli/RunOutput.h"
#include "app/cli/RunReport.h"
#include "core/base/Files.h"
#include "core/casefile/CaseFamily.h"
#include "core/casefile/Variation.h"
#include "core/formats/Csv.h"
#include "core/formats/TextGrid.h"
#include "core/study/Outcomes.h"
#include "core/study/Sweep.h"

#include <cmath>
#include <fmt/ranges.h>
#include <unordered_map>
#include <unordered_set>

namespace fracvisco::cli {
namespace {

struct SweepSettings {
    CaseOptions input;
    OutputOptions output;
    std::vector<std::string> variations;
    int jobs = 1;
};

/// What is kept of a finished run.
struct SweepRow {
    Json json = Json::object(); ///< Empty until the run has finished.
    std::vector<std::string> columns;
    std::unordered_map<std::string, double> values;

    void add(const std::string& column, double value) {
        columns.push_back(column);
        values.emplace(column, value);
    }
};

SweepRow sweepRow(const Results& results, const std::vector<std::string>& warnings) {
    SweepRow row{runJson(results, warnings)};
    const auto* history = results.as<TimeHistory>();
    if (history == nullptr) {
        for (const RunOutcome& outcome : outcomesOf(results))
            row.add(outcome.column, outcome.value);
        return row;
    }
    const Vector last = probeValues(*history, history->times.size() - 1);
    for (const std::string& column : probeColumns(results))
        row.add(column, last[row.columns.size()]);
    for (const auto& field : row.json["errors"].items())
        for (const auto& norm : field.value().items())
            row.add(fmt::format("{}_error_{}", field.key(), norm.key()), norm.value().get<double>());
    const Json energy = row.json.value("energy", Json::object());
    for (const auto& part : energy.items())
        row.add(part.key(), part.value().get<double>());
    return row;
}

/// Those of any sweep, whatever the number of its runs.
std::vector<std::filesystem::path> runFoldersIn(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> folders = filesIn(folder, "");
    std::erase_if(folders, [](const std::filesystem::path& path) {
        const std::string name = path.filename().string();
        return !name.starts_with("run-") || name.size() == 4 ||
               name.find_first_not_of("0123456789", 4) != std::string::npos;
    });
    return folders;
}

std::shared_ptr<EarlierResults> earlierSweepIn(const std::filesystem::path& folder) {
    if (folder.empty())
        return nullptr;
    std::vector<std::filesystem::path> files{folder / "summary.csv"};
    for (const std::filesystem::path& run : runFoldersIn(folder))
        std::ranges::copy(resultFilesIn(run), std::back_inserter(files));
    return std::make_shared<EarlierResults>(files);
}

/// Only empty folders go, so the user's own files stay.
void removeEmptyRuns(const std::filesystem::path& folder) {
    for (const std::filesystem::path& run : runFoldersIn(folder)) {
        rmdir((run / "fields").c_str());
        rmdir(run.c_str());
    }
}

class SweepJob {
public:
    SweepJob(const SweepSettings& settings, Console& console) : settings_(settings), console_(console) {
        std::vector<Variation> variations;
        for (const std::string& text : settings.variations) {
            variations.push_back(parseVariation(text));
            keys_.push_back(variations.back().key);
        }
        combinations_ = combinationsOf(variations);
        if (variations.size() == 1)
            numbers_ = numbersOf(variations.front());
        rows_.resize(combinations_.size());
        outputs_.resize(combinations_.size());
    }

    void run() {
        const std::vector<Case> cases = readCases();
        const SweepOptions options{settings_.jobs, [this](std::size_t index) { return start(index); },
                                   [this](std::size_t index, const auto& results) { record(index, *results); }, false,
                                   numbers_};
        std::size_t failed = 0;
        earlier_ = earlierSweepIn(settings_.output.folder);
        try {
            runSweep(cases, options, console_.progress(), &failed);
        } catch (const Cancelled&) {
            salvage();
            throw;
        } catch (...) {
            salvage();
            console_.note(fmt::format("With {}:", describe(failed)));
            throw;
        }
        removeEmptyRuns(settings_.output.folder);
        writeSummary();
        console_.print(settings_.output.json ? jsonLine(json()) : text());
    }

private:
    std::vector<Case> readCases() const {
        const CaseFamily family{settings_.input.load(console_, keys_), keys_, settings_.input.allowScripts};
        std::vector<Case> cases;
        for (std::size_t index = 0; index < combinations_.size(); ++index) {
            try {
                cases.push_back(family.at(combinations_[index]));
            } catch (const InputError&) {
                console_.note(fmt::format("With {}:", describe(index)));
                throw;
            }
        }
        return cases;
    }

    std::string describe(std::size_t index) const {
        std::vector<std::string> parts;
        for (std::size_t k = 0; k < keys_.size(); ++k)
            parts.push_back(fmt::format("{} = {}", keys_[k], combinations_[index][k]));
        return fmt::format("{}", fmt::join(parts, " and "));
    }

    /// Numbered, since a value may hold anything.
    std::string folderName(std::size_t index) const {
        return fmt::format("run-{:0{}}", index + 1, fmt::formatted_size("{}", rows_.size()));
    }

    RunOptions start(std::size_t index) {
        const std::filesystem::path folder = settings_.output.folder;
        outputs_[index] = std::make_unique<RunOutput>(settings_.output,
                                                      folder.empty() ? folder : folder / folderName(index), earlier_);
        return outputs_[index]->runOptions();
    }

    void record(std::size_t index, const Results& results) {
        outputs_[index]->finish(results, {console_.progress().stop});
        outputs_[index].reset();
        std::vector<Warning> warnings = adviceFor(results.model, results.body->mesh());
        warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
        rows_[index] = sweepRow(results, showWarnings(warnings, console_));
    }

    void salvage() {
        for (const auto& output : outputs_)
            if (output)
                output->salvage(console_);
        removeEmptyRuns(settings_.output.folder);
        if (std::ranges::any_of(rows_, [](const SweepRow& row) { return !row.json.empty(); }))
            writeSummary();
    }

    /// Runs may differ in their probes.
    std::vector<std::string> allColumns() const {
        std::vector<std::string> columns;
        std::unordered_set<std::string_view> seen;
        for (const SweepRow& row : rows_)
            for (const std::string& column : row.columns)
                if (seen.insert(column).second)
                    columns.push_back(column);
        return columns;
    }

    static double valueIn(const SweepRow& row, const std::string& column) {
        const auto found = row.values.find(column);
        return found == row.values.end() ? std::nan("") : found->second;
    }

    void writeSummary() const {
        if (settings_.output.folder.empty())
            return;
        const std::vector<std::string> columns = allColumns();
        Csv csv;
        for (const std::string& key : keys_)
            csv.add(key);
        csv.add("folder").add("dofs").add("steps").addRow(columns);
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const SweepRow& row = rows_[index];
            if (row.json.empty())
                continue;
            for (const std::string& value : combinations_[index])
                csv.add(value);
            csv.add(folderName(index)).add(row.json["dofs"].get<double>()).add(row.json.value("steps", std::nan("")));
            for (const std::string& column : columns)
                csv.add(valueIn(row, column));
            csv.endRow();
        }
        writeAtomically(std::filesystem::path(settings_.output.folder) / "summary.csv", csv.text());
    }

    Json json() const {
        Json runs = Json::array();
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            runs.push_back(rows_[index].json);
            for (std::size_t k = 0; k < keys_.size(); ++k) {
                const Json value = Json::parse(combinations_[index][k], nullptr, false);
                runs.back()["values"][keys_[k]] = value.is_discarded() ? Json(combinations_[index][k]) : value;
            }
        }
        return {{"runs", runs}};
    }

    /// A terminal has no room for the probes' velocities, stresses and strains.
    std::string text() const {
        std::vector<std::string> columns = allColumns();
        const bool inTime = rows_.front().json.contains("steps");
        std::erase_if(columns, [inTime](const std::string& column) {
            if (!inTime)
                return column.ends_with(".loss_factor");
            const std::size_t dot = column.rfind('.');
            return dot == std::string::npos ? column.ends_with("_energy") : column[dot + 1] != 'u';
        });
        TextGrid grid{keys_};
        grid.front().insert(grid.front().end(), {"unknowns", "seconds"});
        grid.front().insert(grid.front().end(), columns.begin(), columns.end());
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const SweepRow& row = rows_[index];
            grid.push_back(combinations_[index]);
            grid.back().insert(grid.back().end(), {row.json["dofs"].dump(),
                                                   fmt::format("{:.3f}", row.json["seconds"]["total"].get<double>())});
            for (const std::string& column : columns)
                grid.back().push_back(std::isnan(valueIn(row, column)) ? ""
                                                                       : fmt::format("{:.5e}", valueIn(row, column)));
        }
        return (inTime ? "Values at the final time; " : "") + std::string("--json and --out give more\n") +
               alignedText(grid);
    }

    const SweepSettings& settings_;
    Console& console_;
    std::vector<std::string> keys_;
    std::vector<double> numbers_;
    std::vector<std::vector<std::string>> combinations_;
    std::vector<SweepRow> rows_;
    std::shared_ptr<EarlierResults> earlier_;
    std::vector<std::unique_ptr<RunOutput>> outputs_;
};

} // namespace

Command sweepCommand() {
    const auto settings = std::make_shared<SweepSettings>();
    std::vector<Option> own{{"--vary", "KEY=V1,V2,...",
                             "The key and its values. If repeated, every combination is solved", &settings->variations},
                            {"--jobs", "N", "Solve N values at once (default 1)", &settings->jobs, {}, 1, 1024}};
    for (const Option& option : settings->output.options("Write summary.csv, and a folder of results for each value"))
        own.push_back(option);
    return {"sweep",
            "Solve a case once for each value of a key",
            {"sweep case.toml --vary material.0.relaxation.alpha=0.1,0.3,0.5 --out family",
             "sweep case.toml --vary 'mesh.divisions=[8,8],[16,16]' --jobs 2 --json"},
            settings->input.options(own),
            [settings](Console& console) { SweepJob(*settings, console).run(); }};
}

} // namespace fracvisco::cli
