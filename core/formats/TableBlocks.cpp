#include "core/formats/TableBlocks.h"

#include <algorithm>
#include <set>

namespace fracvisco {
namespace {

std::vector<std::size_t> numberColumns(const CellRow& row) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < row.numbers.size(); ++column)
        if (row.isNumberAt(column))
            columns.push_back(column);
    return columns;
}

bool isWordAt(const CellRow& row, std::size_t column) {
    return !row.isNumberAt(column) && std::ranges::any_of(row.row.cells[column], [](unsigned char c) {
        return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    });
}

std::size_t firstFilled(const CellRow& row) {
    return std::ranges::find(row.row.cells, false, &std::string::empty) - row.row.cells.begin();
}

/// As "Interval and data points: 1 16" is.
bool isSetting(const CellRow& row) {
    const std::size_t first = firstFilled(row);
    return first < row.row.cells.size() &&
           (row.row.cells[first].ends_with(':') || row.row.cells[first].find('=') != std::string::npos);
}

/// Whether a row is a title, a setting, a total or headings, and not more data like `above`.
bool interrupts(const CellRow& row, const CellRow& above) {
    const std::size_t numbers = numberColumns(row).size();
    if (numbers == 0 || isSetting(row))
        return true;
    for (std::size_t column = 0; column < row.row.cells.size(); ++column)
        if (above.isNumberAt(column) && isWordAt(row, column))
            return numbers < 2 || column == firstFilled(row);
    return false;
}

bool startsData(const std::vector<CellRow>& rows, std::size_t i, const CellRow* earlier) {
    const std::vector<std::size_t> columns = numberColumns(rows[i]);
    if (columns.size() < 2 || isSetting(rows[i]))
        return false;
    if (earlier != nullptr && columns == numberColumns(*earlier))
        return true;
    const auto continues = [&](std::size_t k) { return k < rows.size() && numberColumns(rows[k]) == columns; };
    if (columns.front() != firstFilled(rows[i]))
        return continues(i + 1) && continues(i + 2);
    // A lone row of numbers above the headings may give the temperature of each column.
    const bool belowHeadings =
        i > 0 && rows[i - 1].row.cells.size() > columns.back() && numberColumns(rows[i - 1]).empty();
    return belowHeadings || i + 1 == rows.size() || !interrupts(rows[i + 1], rows[i]);
}

bool holdsHeadings(const CellRow& row) {
    std::set<std::string_view> words;
    for (std::size_t column = 0; column < row.row.cells.size(); ++column)
        if (isWordAt(row, column) && !row.row.cells[column].starts_with('#'))
            words.insert(row.row.cells[column]);
    return words.size() > 1 && !row.row.spaced && !row.row.comment && numberColumns(row).empty() && !isSetting(row);
}

} // namespace

std::vector<BlockRange> findBlocks(std::vector<CellRow>& rows, const std::function<bool(const TextRow&)>& opensBlock) {
    std::vector<BlockRange> blocks;
    const CellRow* last = nullptr;
    std::size_t words = 0; // The first row after the last data.
    const auto dropNumbers = [&](std::size_t end) {
        for (std::size_t k = words; k < end; ++k)
            rows[k].numbers.clear();
    };
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (last != nullptr && words == i ? interrupts(rows[i], *last) : !startsData(rows, i, last))
            continue;
        const bool opens =
            last == nullptr ||
            (words < i && rows[i].row.cells.size() != last->row.cells.size() && !rows[i - 1].row.comment) ||
            std::any_of(&rows[words], &rows[i],
                        [&](const CellRow& row) { return holdsHeadings(row) || opensBlock(row.row); });
        if (opens)
            blocks.push_back({words, i});
        else
            dropNumbers(i);
        last = numberColumns(rows[i]).size() > 1 ? &rows[i] : last;
        blocks.back().end = words = i + 1;
    }
    if (!blocks.empty()) {
        dropNumbers(rows.size());
        blocks.back().end = rows.size();
    }
    return blocks;
}

} // namespace fracvisco
