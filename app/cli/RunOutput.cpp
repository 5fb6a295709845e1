#include "app/cli/RunOutput.h"

#include "core/base/Files.h"

#include <fmt/format.h>

namespace fracvisco::cli {

std::vector<Option> OutputOptions::options(const std::string& folderHelp) {
    return {
        {"--json", "", "Print one JSON object, at full precision", &json},
        {"--out", "DIR", folderHelp, &folder},
        {"--frames", "N",
         fmt::format("With --out, write at most N frames after the first (default {}); 0 for the last only", frames),
         &frames},
        {"--energy", "", "Compute the energies, as --out does", &energy}};
}

RunOutput::RunOutput(const OutputOptions& options, std::filesystem::path folder)
    : folder_(std::move(folder)),
      fields_(folder_ / "fields.pvd"), runOptions_{.energy = options.energy || !folder_.empty()} {
    if (folder_.empty())
        return;
    createFolder(folder_);
    runOptions_.frames = options.frames;
    runOptions_.onFrame = [this](const Body& body, const Frame& frame) { fields_.add(body, frame); };
    runOptions_.onPartial = [this](std::shared_ptr<const Results> results) { partial_ = std::move(results); };
}

void RunOutput::finish(const Results& results) {
    partial_.reset();
    if (folder_.empty())
        return;
    writeHistories(results, folder_);
    fields_.add(results);
}

void RunOutput::salvage(Console& console) {
    if (folder_.empty())
        return;
    try {
        fields_.finish();
        std::error_code unknown;
        // The state at t = 0 alone is not worth the results of an earlier run.
        if (!partial_ || (!partial_->frames.empty() && partial_->times.size() == 1 &&
                          std::filesystem::exists(folder_ / "probes.csv", unknown))) {
            console.note(fmt::format("There are no new results in {}.", folder_.string()));
            return;
        }
        writeHistories(*partial_, folder_);
        fields_.add(*partial_);
        console.note(fmt::format("The results up to t = {:g} are in {}.", partial_->times.back(), folder_.string()));
    } catch (const RunError& error) {
        console.warn({{}, fmt::format("the results so far were not saved: {}", error.what())});
    }
}

} // namespace fracvisco::cli
