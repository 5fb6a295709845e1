#pragma once

#include "core/base/Error.h"
#include "core/base/Image.h"

#include <filesystem>

namespace fracvisco {

inline constexpr std::size_t mostPixels = std::size_t{1} << 27;

/// Whether its name says that it is a picture or a volume, of any format.
bool isImageFile(const std::filesystem::path& path);

/// A PNG picture from 0 for black to 1 for white, a table of numbers, or a NIfTI volume. It is read again only when it
/// has changed. Throws InputError at `origin`.
std::shared_ptr<const Pixels> readPixels(const std::filesystem::path& path, const Origin& origin);

/// The bytes of a PNG file. Throws InputError, with no origin.
Pixels parsePng(std::string_view bytes);

} // namespace fracvisco
