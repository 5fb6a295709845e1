#include "core/resultfile/EarlierResults.h"

#include "core/base/Files.h"

#include <fmt/format.h>
#include <unistd.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;

RunError cannotReplace(const fs::path& file, std::string_view why) {
    return RunError{fmt::format("cannot write '{}': {}. Choose another place.", file.string(), why)};
}

} // namespace

std::vector<fs::path> framesIn(const fs::path& folder) {
    std::vector<fs::path> frames = filesIn(folder, ".vtu");
    std::erase_if(frames, [](const fs::path& file) {
        const std::string stem = file.stem().string();
        return !stem.starts_with("frame-") || stem.size() < 12 ||
               stem.find_first_not_of("0123456789", 6) != std::string::npos;
    });
    return frames;
}

std::vector<fs::path> resultFilesIn(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code unknown;
    for (const char* name : {"fields.pvd", "probes.csv", "reactions.csv", "energy.csv", "response.csv", "modes.csv",
                             "shock.csv", "density.csv", "rms.csv", "stiffness.csv"})
        if (fs::exists(folder / name, unknown))
            files.push_back(folder / name);
    for (const fs::path& frame : framesIn(folder / "fields"))
        files.push_back(frame);
    return files;
}

EarlierResults::EarlierResults(const std::vector<fs::path>& files) {
    for (const fs::path& file : files) {
        std::error_code unknown;
        if (!fs::exists(file, unknown))
            continue;
        if (!fs::is_regular_file(file, unknown))
            throw cannotReplace(file, "it is not an ordinary file");
        if (access(file.c_str(), W_OK) != 0 || access(fs::absolute(file).parent_path().c_str(), W_OK) != 0)
            throw cannotReplace(file, "it or its folder is read-only");
        files_.push_back(file);
    }
}

bool EarlierResults::remain() const {
    const std::scoped_lock lock(mutex_);
    return !files_.empty();
}

void EarlierResults::remove() {
    const std::scoped_lock lock(mutex_);
    for (const fs::path& file : files_) {
        std::error_code code;
        // A link stays a link, to an empty file until the new one comes. Frames are too many to be links on purpose.
        if (file.extension() != ".vtu" && fs::is_symlink(file, code))
            writeAtomically(file, "");
        else if (fs::remove(file, code); code)
            throw cannotReplace(file, code.message());
    }
    files_.clear();
}

} // namespace fracvisco
