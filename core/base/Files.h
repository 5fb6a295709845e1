#pragma once

#include "core/base/Error.h"

#include <filesystem>
#include <string>
#include <string_view>

namespace fracvisco {

/// The bytes of a file. Throws InputError at `origin` if it is missing, unreadable, not a file or too large.
std::string readBytes(const std::filesystem::path& path, const Origin& origin = {});

/// UTF-8 with '\n' line ends, from UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
std::string decodeText(std::string_view bytes);

/// The decoded text of a file. Throws as readBytes does, and for a file of more than `megabytes`.
std::string readText(const std::filesystem::path& path, std::size_t megabytes, const Origin& origin = {});

/// Creates the folder and those above it, if need be. Throws RunError.
void createFolder(const std::filesystem::path& folder);

/// Replaces the file in one step. On failure it throws RunError and the old file is intact.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

/// The folder of the running program, where its companions are.
std::filesystem::path programFolder();

/// A file or folder below resources/, in a build tree or an installation.
std::filesystem::path resourcePath(std::string_view relative);

} // namespace fracvisco
