#pragma once

#include "app/cli/Command.h"
#include "core/casefile/CaseFile.h"

#include <string>
#include <vector>

namespace fracvisco::cli {

/// The arguments that name a case and change it, which every solving command shares.
struct CaseOptions {
    std::string path;
    std::vector<std::string> assignments;
    bool allowScripts = false;

    /// These, followed by the command's own.
    std::vector<Option> options(const std::vector<Option>& own);

    /// The file with every --set applied. From then on, messages give the lines of the file on disk, or name the flag
    /// that set a key: --set, or --vary for one of `varied`.
    CaseFile load(Console& console, const std::vector<std::string>& varied = {}) const;

    /// The same for a file that was read before.
    CaseFile edit(const CaseFile& onDisk, Console& console, const std::vector<std::string>& varied = {}) const;

    Case read(const CaseFile& file, std::optional<Analysis> analysis = {}) const;
};

} // namespace fracvisco::cli
