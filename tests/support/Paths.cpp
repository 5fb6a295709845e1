#include "tests/support/Paths.h"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace fracvisco::test {

std::filesystem::path sourcePath(std::string_view relative) {
    return std::filesystem::path(FRACVISCO_SOURCE_DIR) / relative;
}

std::filesystem::path sharedPath(std::string_view relative) {
    return std::filesystem::path(FRACVISCO_SOURCE_DIR).parent_path() / "shared" / relative;
}

std::filesystem::path programPath(std::string_view name) {
    return std::filesystem::read_symlink("/proc/self/exe").parent_path() / name;
}

ScratchFolder::ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "fracvisco-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
        throw std::runtime_error("cannot create " + pattern);
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

} // namespace fracvisco::test
