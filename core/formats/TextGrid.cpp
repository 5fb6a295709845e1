#include "core/formats/TextGrid.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {

std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return (c < 0x20 && c != '\n') || c == 0x7F; }, '?');
    return text;
}

std::string alignedText(const TextGrid& rows) {
    const auto letters = [](const std::string& cell) -> std::size_t {
        return std::ranges::count_if(cell, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
    };
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], letters(row[column]));
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - letters(row[column]), ' ');
            line +=
                column == 0 ? fmt::format("  {}{}", row[column], padding) : fmt::format("  {}{}", padding, row[column]);
        }
        line.erase(line.find_last_not_of(' ') + 1);
        text.append(printable(line)).push_back('\n');
    }
    return text;
}

} // namespace fracvisco
