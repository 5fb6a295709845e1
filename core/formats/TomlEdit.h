#pragma once

#include "core/formats/Toml.h"

#include <string>
#include <string_view>

namespace fracvisco {

/// Valid TOML with one value set, and all else as it was. `value` is TOML text. Missing tables are created, and a list
/// grows by one when its length is given as the position. Throws InputError for a position beyond that.
std::string withValue(std::string text, const KeyPath& path, std::string_view value);

/// Valid TOML without a key, table or list entry, and without the comments that were on its own lines.
std::string withoutValue(std::string text, const KeyPath& path);

} // namespace fracvisco
