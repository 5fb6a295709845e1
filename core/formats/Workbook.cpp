#include "core/formats/Workbook.h"

#include "core/base/Text.h"
#include "core/formats/Table.h"

#include <algorithm>
#include <fmt/format.h>
#include <stdexcept>

namespace fracvisco {

void Sheet::addWords(std::size_t row, std::size_t column, std::string_view words) {
    std::string cell(words.substr(0, 1000));
    std::ranges::replace_if(
        cell, [](unsigned char c) { return c < ' '; }, ' ');
    replaceEvery(cell, "\"", "\"\"");
    if (!trimmed(cell).empty())
        add(row, column, '"' + cell + '"');
}

void Sheet::addNumber(std::size_t row, std::size_t column, double number) {
    std::string cell = fmt::format("{}", number);
    // In 1.234 the point might be taken to mark thousands.
    if (cell.size() > 4 && cell[cell.size() - 4] == '.')
        cell += '0';
    add(row, column, cell);
}

void Sheet::add(std::size_t row, std::size_t column, const std::string& cell) {
    if (row < row_ || (row == row_ && column < column_) || row >= 1 << 20 || column >= 1 << 14 ||
        text.size() > largestTableMegabytes << 20)
        throw std::length_error("a cell is out of order or out of bounds");
    if (row > row_)
        column_ = 0;
    text.append(row - row_, '\n').append(column - column_, '\t').append(cell);
    row_ = row;
    column_ = column;
}

bool isXlsx(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

bool isXls(std::string_view bytes) {
    return bytes.starts_with("\xD0\xCF\x11\xE0");
}

} // namespace fracvisco
