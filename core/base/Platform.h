#pragma once

// All that the core needs of Linux in particular. The rest of it keeps to the standard library and POSIX.

#include <filesystem>

namespace fracvisco {

/// The bytes that this process may use: the machine's, or fewer within a control group.
double machineMemory();

/// The bytes that a factor may use: this machine's, and those that the others of a cluster lend.
double roomForAFactor();
/// Call it once, before any work.
void setRoomForAFactor(double bytes);

/// The tightest limit in bytes on this process's control group and those above it, as Slurm, systemd and containers
/// set them. Infinite if there is none. `root` is the folder that holds proc and sys.
double controlGroupMemory(const std::filesystem::path& root = "/");

/// For a large array that is read whole again and again, before it is first written. The system may ignore the wish.
void preferHugePages(void* memory, std::size_t bytes);

/// The folder of the running program, where its companions are.
std::filesystem::path programFolder();
/// For a guest in another program, such as Python. Call it once, before any work.
void setProgramFolder(const std::filesystem::path& folder);

} // namespace fracvisco
