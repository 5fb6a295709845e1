#include "core/base/Platform.h"
#include "core/base/Text.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <memory>
#include <sys/mman.h>
#include <unistd.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;

fs::path hostFolder;
double clusterMemory = 0;

constexpr double noMemoryLimit = std::numeric_limits<double>::infinity();

/// The files of the kernel report no size, so they are read as streams.
std::vector<std::string> kernelLines(const fs::path& path) {
    std::vector<std::string> lines;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);)
        lines.push_back(line);
    return lines;
}

bool listsMemory(std::string_view controllers) {
    return std::ranges::count(splitAt(controllers, ','), "memory") > 0;
}

fs::path mountPath(std::string_view escaped) {
    std::string path(escaped);
    replaceEvery(path, "\\040", " ");
    replaceEvery(path, "\\134", "\\");
    return path;
}

/// In version 1, memory.stat also tells of the groups above that a container cannot see.
double limitOfGroup(const fs::path& folder) {
    double least = noMemoryLimit;
    for (const auto& [file, label] : {std::pair<const char*, std::string_view>{"memory.max", ""},
                                      {"memory.high", ""},
                                      {"memory.limit_in_bytes", ""},
                                      {"memory.stat", "hierarchical_memory_limit "}})
        for (const std::string& line : kernelLines(folder / file))
            if (line.starts_with(label))
                least = std::min(least, parseNumber(line.substr(label.size())).value_or(noMemoryLimit));
    return least;
}

/// A mount shows the hierarchy from the group `top` down.
double limitDownTo(const fs::path& group, const fs::path& top, fs::path folder) {
    double least = limitOfGroup(folder);
    for (const fs::path& part : group.lexically_relative(top)) {
        if (part == "..")
            return noMemoryLimit;
        least = std::min(least, limitOfGroup(folder /= part));
    }
    return least;
}

} // namespace

double controlGroupMemory(const fs::path& root) {
    double least = noMemoryLimit;
    const std::vector<std::string> mounts = kernelLines(root / "proc/self/mountinfo");
    for (const std::string& line : kernelLines(root / "proc/self/cgroup")) {
        // "number:controllers:path", with no controllers in version 2.
        const auto parts = splitAt(line, ':');
        if (parts.size() < 3 || !(parts[1].empty() || listsMemory(parts[1])))
            continue;
        const fs::path group = line.substr(parts[0].size() + parts[1].size() + 2);
        for (const std::string& mount : mounts) {
            // "id parent device top folder options ... - type source options"
            const auto fields = splitAt(mount, ' ');
            if (fields.size() < 10)
                continue;
            const std::string_view type = fields[fields.size() - 3];
            if (parts[1].empty() ? type == "cgroup2" : type == "cgroup" && listsMemory(fields.back()))
                least = std::min(least,
                                 limitDownTo(group, mountPath(fields[3]), root / mountPath(fields[4]).relative_path()));
        }
    }
    return least;
}

double machineMemory() {
    static const double bytes =
        std::min(static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE)),
                 controlGroupMemory());
    return bytes;
}

double roomForAFactor() {
    return std::max(machineMemory(), clusterMemory);
}

void setRoomForAFactor(double bytes) {
    clusterMemory = bytes;
}

void preferHugePages(void* memory, std::size_t bytes) {
    constexpr std::size_t page = std::size_t{2} << 20;
    if (std::align(page, page, memory, bytes) != nullptr)
        madvise(memory, bytes / page * page, MADV_HUGEPAGE);
}

fs::path programFolder() {
    return hostFolder.empty() ? fs::read_symlink("/proc/self/exe").parent_path() : hostFolder;
}

void setProgramFolder(const fs::path& folder) {
    hostFolder = folder;
}

} // namespace fracvisco
