#pragma once

#include <string>
#include <string_view>

namespace fracvisco {

/// TOML text for a string, and for the shortest number that reads back exactly.
std::string tomlString(std::string_view text);
std::string tomlNumber(double number);

} // namespace fracvisco
