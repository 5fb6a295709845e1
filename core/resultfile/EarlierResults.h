#pragma once

#include <filesystem>
#include <mutex>
#include <vector>

namespace fracvisco {

/// The frames in a FieldWriter's folder.
std::vector<std::filesystem::path> framesIn(const std::filesystem::path& folder);

/// The collection, histories and frames that a run has left in a folder.
std::vector<std::filesystem::path> resultFilesIn(const std::filesystem::path& folder);

/// Files that new results will replace. They all go before the first new one appears, so that a folder never holds
/// files of two runs, however the program ends. Several threads may share it.
class EarlierResults {
public:
    /// Skips files that do not exist. Throws RunError for one that may not be replaced.
    explicit EarlierResults(const std::vector<std::filesystem::path>& files);

    bool remain() const;
    /// Throws RunError. Once it has succeeded it does nothing.
    void remove();

private:
    mutable std::mutex mutex_;
    std::vector<std::filesystem::path> files_;
};

} // namespace fracvisco
