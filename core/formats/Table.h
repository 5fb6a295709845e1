#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/Error.h"
#include "core/formats/TableNumber.h"

namespace fracvisco {

/// A row that holds words.
struct TextRow {
    int line = 0;
    std::vector<std::string> cells; ///< Trimmed and unquoted, without the mark of a comment. There may be any number.
    bool comment = false;
    bool spaced = false; ///< Only spaces part the cells, so one heading may have become several.
};

struct NumberRow {
    int line = 0;
    std::vector<double> values;     ///< One for each column: NaN where the cell is empty, "NaN" or not a number.
    std::vector<std::string> words; ///< The cells that are not numbers, by column. It ends with the last of them.

    std::string wordAt(std::size_t column) const { return column < words.size() ? words[column] : std::string(); }
};

/// A table of numbers as people, instruments and spreadsheets save it. Empty rows are dropped.
struct Table {
    std::string file;
    std::size_t columns = 0;
    std::vector<TextRow> header;     ///< All that stands above the numbers: titles, settings, comments, names, units.
    std::vector<NumberRow> rows;     ///< Never empty.
    std::vector<TextRow> skipped;    ///< Rows of words between or below the numbers, other than comments.
    std::vector<std::string> notes;  ///< What was done to the numbers since they were read.
    std::vector<CellUnit> cellUnits; ///< One for each column as it was read.
    std::vector<std::string> labels; ///< What is written above the name of each column, if that has been looked for.
};

constexpr std::size_t largestTableMegabytes = 100;

/// Which sign marks the decimals. It need be given only where the file cannot tell, as with 1,234 in every row.
enum class DecimalMark { Detect, Dot, Comma };

/// Takes tabs, semicolons, commas, bars or spaces as separators, decimal commas, quotes, and comments after #, % or //.
/// Throws InputError, with the line and the cause, if there are no numbers or they can be read in two ways.
Table parseTable(std::string_view text, const std::string& file = {}, DecimalMark mark = DecimalMark::Detect);

/// The tables that stand one below another, each with the words above it as its header. A row of headings opens a new
/// one, as do words for which `opensBlock` holds. `separator` is 0 unless it is known. It takes cells with a unit. It
/// throws as parseTable does, but gives no tables if there are no numbers.
std::vector<Table> parseBlocks(std::string_view text, const std::string& file, DecimalMark mark, char separator,
                               const std::function<bool(const TextRow&)>& opensBlock);

/// Reads a file in any encoding that decodeText takes. `origin` is blamed if the file cannot be read.
Table readTable(const std::filesystem::path& path, const Origin& origin = {}, DecimalMark mark = DecimalMark::Detect);

} // namespace fracvisco
