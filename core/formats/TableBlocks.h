#pragma once

#include "core/formats/Table.h"
#include "core/formats/TableNumber.h"

namespace fracvisco {

struct CellRow {
    TextRow row;
    std::vector<TableNumber> numbers; ///< One for each cell, or none for a row that is known to hold no data.

    bool isNumberAt(std::size_t column) const { return column < numbers.size() && numbers[column].isNumber(); }
};

/// Positions among the rows of a file.
struct BlockRange {
    std::size_t begin = 0;
    std::size_t firstData = 0;
    std::size_t end = 0;
};

/// Cuts the rows into blocks, as parseBlocks describes. Rows of words among or below the data, such as totals, lose
/// their numbers.
std::vector<BlockRange> findBlocks(std::vector<CellRow>& rows, const std::function<bool(const TextRow&)>& opensBlock);

} // namespace fracvisco
