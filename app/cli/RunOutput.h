#pragma once

#include "app/cli/Command.h"
#include "core/analysis/Simulator.h"
#include "core/resultfile/ResultWriter.h"

#include <filesystem>
#include <memory>
#include <string>

namespace fracvisco::cli {

/// The flags that say what a run keeps.
struct OutputOptions {
    std::string folder;
    int frames = 50;
    bool energy = false;
    bool json = false;

    std::vector<Option> options(const std::string& folderHelp);
};

/// The files of one run. Frames are written as they come, so none is held in memory.
class RunOutput {
public:
    /// Writes nothing if `folder` is empty. Otherwise it creates the folder now, so that a run does not fail at its
    /// end.
    RunOutput(const OutputOptions& options, std::filesystem::path folder);
    RunOutput(const RunOutput&) = delete;
    RunOutput& operator=(const RunOutput&) = delete;

    /// They refer to this object.
    const RunOptions& runOptions() const { return runOptions_; }

    void finish(const Results& results);
    /// Leaves readable files of as much as was solved before a run stopped.
    void salvage(Console& console);

private:
    std::filesystem::path folder_;
    FieldWriter fields_;
    RunOptions runOptions_;
    std::shared_ptr<const Results> partial_;
};

} // namespace fracvisco::cli
