#pragma once

#include <filesystem>
#include <string_view>

namespace fracvisco::test {

/// A file of the project, such as "resources/examples".
std::filesystem::path sourcePath(std::string_view relative);

/// A file of the reference data that may lie beside the project. Skip the test when it does not exist.
std::filesystem::path sharedPath(std::string_view relative);

/// One of the built programs, such as "fracvisco-cli".
std::filesystem::path programPath(std::string_view name);

/// A new empty folder, removed with its contents when this goes.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

} // namespace fracvisco::test
