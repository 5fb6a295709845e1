#pragma once

// Abaqus lets a keyword or a parameter be cut short, as long as it is clear which is meant. Names here are in lower
// case and without blanks.

#include <optional>
#include <string>
#include <string_view>

namespace fracvisco {

/// The full name of a keyword that bears on the mesh. Any other stays as it is.
std::string inpKeyword(const std::string& written);

/// The full name of one of its parameters. Empty for one that a keyword which is read does not have.
std::optional<std::string> inpParameter(const std::string& keyword, const std::string& written);

/// The only one of some words, with spaces between, that starts so.
std::optional<std::string> completed(const std::string& start, std::string_view words);

} // namespace fracvisco
