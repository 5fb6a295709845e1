#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fracvisco {

/// A stream at the top of an OLE compound file, the container of Office's binary formats. Empty if it has none of that
/// name, in any letter case, or is damaged.
std::optional<std::string> compoundStream(std::string_view bytes, std::string_view name);

} // namespace fracvisco
