#pragma once

#include <filesystem>

namespace fracvisco {

/// The tightest limit in bytes on this process's control group and those above it, as Slurm, systemd and containers
/// set them. Infinite if there is none. `root` is the folder that holds proc and sys.
double controlGroupMemory(const std::filesystem::path& root = "/");

} // namespace fracvisco
