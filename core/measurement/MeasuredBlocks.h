#pragma once

#include "core/formats/Table.h"

#include <optional>

namespace fracvisco {

/// A table with its own header, as instruments write one for each step of a test.
struct MeasuredBlock {
    std::string sheet; ///< Empty in a text file.
    std::string title; ///< Perhaps empty.
    /// Plain, as PlainTable.h makes it, and with a column for a stated temperature. Without rows for an empty sheet.
    Table table;
    bool hidden = false;
};

/// The blocks of a text file, or of the sheet of that name. None if it has no numbers.
std::vector<MeasuredBlock> parseMeasuredBlocks(std::string_view text, const std::string& file, DecimalMark mark,
                                               const std::optional<std::string>& sheet = {});

} // namespace fracvisco
