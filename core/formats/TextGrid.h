#pragma once

#include <string>
#include <vector>

namespace fracvisco {

using TextGrid = std::vector<std::vector<std::string>>;

/// Rows of cells in columns for a terminal: the first flush left, the others flush right. Control characters become
/// '?'.
std::string alignedText(const TextGrid& rows);

/// The text with each control character other than a line break as '?', so that it cannot steer a terminal.
std::string printable(std::string text);

} // namespace fracvisco
