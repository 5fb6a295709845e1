#include "core/formats/Table.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/TableBlocks.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <map>
#include <span>

namespace fracvisco {
namespace {

constexpr std::size_t mostBlocks = 1000;
constexpr std::size_t mostColumns = 1000;
constexpr char noSeparator = '\n';

struct SourceLine {
    int number = 0;
    std::string_view text;
    bool comment = false;
};

/// A spreadsheet's heading may hold line breaks, within quotes. Returns the line on which the row ends.
std::size_t lastLineOfRow(const std::vector<std::string_view>& lines, std::size_t first) {
    const auto hasOddQuotes = [&](std::size_t i) { return std::ranges::count(lines[i], '"') % 2 == 1; };
    if (!hasOddQuotes(first))
        return first;
    const std::size_t quote = lines[first].rfind('"');
    if (quote == 0 || std::string_view(",;\t").find(lines[first][quote - 1]) != std::string_view::npos)
        for (std::size_t i = first + 1; i < std::min(first + 4, lines.size()); ++i)
            if (hasOddQuotes(i))
                return i;
    return first;
}

/// A lone % is the unit of a strain, and #N/A and its like are a spreadsheet's failed cells.
bool isComment(std::string_view line) {
    const std::string_view cell = line.substr(0, line.find_first_of(",;\t "));
    if (line.starts_with('#'))
        return cell != "#N/A" && cell != "#NV" && !(cell.size() > 3 && (cell.ends_with('!') || cell.ends_with('?')));
    return line.starts_with("//") || (line.starts_with('%') && line.find_first_of(",;\t") != 1);
}

std::vector<SourceLine> sourceLines(std::string_view text) {
    const std::vector<std::string_view> lines = splitAt(text, '\n');
    std::vector<SourceLine> kept;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        SourceLine line{static_cast<int>(i) + 1, lines[i]};
        const std::string_view start = trimmed(line.text);
        line.comment = isComment(start);
        if (line.comment) {
            line.text = start.substr(std::min(start.find_first_not_of("#%/ "), start.size()));
        } else {
            i = lastLineOfRow(lines, i);
            line.text = {line.text.data(), lines[i].data() + lines[i].size()};
            if (start.find_first_of("0123456789+-.") == 0)
                line.text = line.text.substr(0, std::min(line.text.find(" # "), line.text.find("\t# ")));
        }
        if (line.text.find_first_not_of(" \t\r,;|\"") != std::string_view::npos)
            kept.push_back(line);
    }
    return kept;
}

/// A space stands for any run of spaces and tabs.
std::vector<std::string> splitCells(std::string_view line, char separator) {
    if (separator == ' ')
        line = trimmed(line);
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char c = line[i];
        if (quoted && line.substr(i, 2) == "\"\"")
            cells.back() += line[i++];
        else if (c == '"' && (quoted || trimmed(cells.back()).empty()))
            quoted = !quoted;
        else if (quoted || (c != separator && !(separator == ' ' && c == '\t')))
            cells.back() += c == '\n' ? ' ' : c;
        else if (separator != ' ' || (line[i - 1] != ' ' && line[i - 1] != '\t'))
            cells.emplace_back();
    }
    for (std::string& cell : cells) {
        cell = std::string(trimmed(cell));
        if (cell.size() >= 2 && cell.front() == '\'' && cell.back() == '\'')
            cell = cell.substr(1, cell.size() - 2);
    }
    return cells;
}

CellRow cellRow(const SourceLine& line, char separator, bool withUnits) {
    CellRow row{{line.number, splitCells(line.text, separator), line.comment, separator == ' '}};
    if (!line.comment)
        for (const std::string& cell : row.row.cells)
            row.numbers.push_back(withUnits ? TableNumber::withUnit(cell) : TableNumber(cell));
    return row;
}

/// The right separator leaves the most digits inside cells that are numbers. Spaces also free those in titles and
/// labels, so they must do clearly better. The digits of a clock do not count, since a space would free it from its
/// date.
char detectSeparator(std::span<const SourceLine> lines, bool withUnits) {
    char best = noSeparator;
    std::size_t bestDigits = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        std::size_t digits = 0;
        for (std::size_t i = 0; i < lines.size(); i += 1 + lines.size() / 500) {
            const CellRow row = cellRow(lines[i], separator, withUnits);
            const auto numbers = std::ranges::count_if(row.numbers, &TableNumber::isNumber);
            if (numbers < 2 || (separator == ' ' && 3 * numbers < std::ssize(row.numbers)))
                continue;
            for (std::size_t column = 0; column < row.numbers.size(); ++column)
                if (row.isNumberAt(column) && row.numbers[column].unit != CellUnit::Seconds)
                    digits += std::ranges::count_if(row.row.cells[column], [](char c) { return c >= '0' && c <= '9'; });
        }
        if (digits > bestDigits + (separator == ' ' ? bestDigits / 4 : 0)) {
            best = separator;
            bestDigits = digits;
        }
    }
    return best;
}

/// The columns that hold numbers in the commonest kind of row.
std::vector<std::size_t> usualColumns(std::span<const CellRow> rows, std::size_t fewest) {
    std::map<std::vector<std::size_t>, std::size_t> weights;
    for (const CellRow& row : rows) {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < row.numbers.size(); ++column)
            if (row.isNumberAt(column))
                columns.push_back(column);
        if (columns.size() >= fewest)
            weights[columns] += columns.size();
    }
    if (weights.empty())
        return {};
    return std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; })->first;
}

/// Rows of settings such as "Interval: 1" hold numbers too, but start with a word.
bool opensData(const CellRow& row, const std::vector<std::size_t>& columns) {
    const auto numbers = std::ranges::count_if(columns, [&](std::size_t column) { return row.isNumberAt(column); });
    return 2 * numbers > std::ssize(columns) ||
           (row.isNumberAt(columns.front()) && row.numbers.size() > columns.back());
}

/// A damaged first row would otherwise pass for a heading, and be dropped unseen.
bool isDamagedData(const CellRow& row, const std::vector<std::size_t>& columns, bool belowHeadings) {
    if (row.numbers.size() <= columns.back() ||
        std::ranges::none_of(columns, [&](std::size_t column) { return row.isNumberAt(column); }))
        return false;
    const std::string& first = row.row.cells[columns.front()];
    const bool isWord = !first.empty() && first.find_first_of("0123456789/#?") == std::string::npos && first != "NA";
    return first.find_first_of(":=") == std::string::npos && (belowHeadings || !isWord);
}

std::size_t withDamagedRows(std::span<const CellRow> rows, std::size_t first, const std::vector<std::size_t>& columns) {
    const auto isHeadings = [&](const CellRow& row) {
        return row.row.cells.size() > columns.back() && std::ranges::none_of(row.numbers, &TableNumber::isNumber);
    };
    const std::size_t headings = std::ranges::find_if(rows, isHeadings) - rows.begin();
    while (first > 0 && isDamagedData(rows[first - 1], columns, headings < first))
        --first;
    return first;
}

/// Joins "Time (s)", and then words that only one space parts, where spaces would make too many headings.
std::vector<std::string> spacedHeadings(std::string_view line, std::size_t columns) {
    std::vector<std::string> cells;
    for (const std::string& word : splitCells(line, ' ')) {
        if (!cells.empty() && word.find_first_of("([") == 0 && cells.back().find_last_of(")]") == std::string::npos)
            cells.back() += ' ' + word;
        else
            cells.push_back(word);
    }
    std::vector<std::string> wide;
    for (std::string_view rest = trimmed(line); !rest.empty();) {
        const std::size_t gap = std::min(rest.find("  "), rest.size());
        wide.emplace_back(rest.substr(0, gap));
        rest = trimmed(rest.substr(gap));
    }
    return cells.size() != columns && wide.size() == columns ? wide : cells;
}

/// Headings may be parted by tabs even where the numbers are not.
TextRow headerRow(TextRow row, std::string_view line, std::size_t columns) {
    if (!row.spaced)
        return row;
    std::vector<std::string> tabbed = splitCells(trimmed(line), '\t');
    row.spaced = tabbed.size() < columns || line.find("\t\t") != std::string_view::npos;
    row.cells = row.spaced ? spacedHeadings(line, columns) : std::move(tabbed);
    return row;
}

DecimalMark detectMark(std::span<const CellRow> data, char separator, const std::string& file) {
    bool points = false;
    bool commas = false;
    for (const CellRow& row : data) {
        for (const TableNumber& number : row.numbers) {
            points |= number.withPoint && !number.withComma;
            commas |= number.withComma && !number.withPoint;
        }
    }
    if (points != commas)
        return commas ? DecimalMark::Comma : DecimalMark::Dot;
    // Semicolons go with decimal commas, and other separators with points; a cell that agrees raises no doubt.
    const char usual = separator == ';' ? ',' : '.';
    for (const CellRow& row : data) {
        for (std::size_t column = 0; column < row.numbers.size(); ++column) {
            const std::string& cell = row.row.cells[column];
            if (row.numbers[column].isAmbiguous() && (points || cell.find(usual) == std::string::npos))
                throw InputError({file, row.row.line},
                                 fmt::format("in '{}' the {} could mark decimals or thousands. Save the table with one "
                                             "kind of decimal mark and no "
                                             "separator of thousands, or write one more decimal digit.",
                                             cell, cell.find(',') == std::string::npos ? "point" : "comma"));
        }
    }
    return usual == ',' ? DecimalMark::Comma : DecimalMark::Dot;
}

std::size_t filledWidth(const TextRow& row) {
    return row.cells.rend() -
           std::find_if_not(row.cells.rbegin(), row.cells.rend(), [](const std::string& cell) { return cell.empty(); });
}

/// Where the separator also occurs inside numbers, or a missing cell leaves no trace, columns would shift unseen.
void checkWidths(const Table& table, std::span<const CellRow> data, char separator) {
    const auto numberCount = [](const CellRow& row) {
        return std::ranges::count_if(row.numbers, &TableNumber::isNumber);
    };
    const auto headings =
        std::ranges::max_element(table.header, {}, [](const TextRow& row) { return row.cells.size(); });
    const std::size_t named = headings == table.header.end() ? 0 : headings->cells.size();
    const std::size_t width = named > 1 ? named : data.front().row.cells.size();
    const bool hasPoints = std::ranges::any_of(data, [](const CellRow& row) {
        return std::ranges::any_of(row.row.cells,
                                   [](const std::string& cell) { return cell.find('.') != std::string::npos; });
    });
    for (const CellRow& row : data) {
        const bool widerThanFirst = filledWidth(row.row) > data.front().row.cells.size();
        if (separator == ',' && filledWidth(row.row) > width && row.isNumberAt(filledWidth(row.row) - 1) &&
            (widerThanFirst || !hasPoints))
            throw InputError(
                {table.file, row.row.line},
                fmt::format(
                    "this row has {} cells where {} are expected, so commas may stand inside its numbers. Save the "
                    "table "
                    "with decimal points and no separator of thousands, or with semicolons between the columns.",
                    filledWidth(row.row), width));
        if (separator == ' ' && numberCount(row) != numberCount(data.front()) &&
            row.numbers.size() != data.front().numbers.size())
            throw InputError(
                {table.file, row.row.line},
                fmt::format(
                    "this row has {} numbers and line {} has {}, and spaces cannot show which column is empty. Write "
                    "NaN for a missing value, or separate the columns by commas.",
                    numberCount(row), data.front().row.line, numberCount(data.front())));
    }
}

/// The unit that most numbers of each column have.
std::vector<CellUnit> cellUnitsOf(std::span<const CellRow> data, std::size_t columns) {
    std::vector<std::array<std::size_t, 3>> counts(columns);
    for (const CellRow& row : data)
        for (std::size_t column = 0; column < columns; ++column)
            if (row.isNumberAt(column))
                ++counts[column][static_cast<std::size_t>(row.numbers[column].unit)];
    std::vector<CellUnit> units(columns);
    std::ranges::transform(counts, units.begin(), [](const auto& count) {
        return static_cast<CellUnit>(std::ranges::max_element(count) - count.begin());
    });
    return units;
}

/// A number whose unit is not its column's counts as missing, unless it is zero.
NumberRow numberRow(const CellRow& row, std::span<const CellUnit> units, DecimalMark mark) {
    NumberRow numbers{row.row.line, std::vector<double>(units.size(), std::nan(""))};
    for (std::size_t column = 0; column < std::min(units.size(), row.numbers.size()); ++column) {
        const TableNumber& cell = row.numbers[column];
        const auto& first = mark == DecimalMark::Comma ? cell.withComma : cell.withPoint;
        const auto& second = mark == DecimalMark::Comma ? cell.withPoint : cell.withComma;
        const double value = first.value_or(second.value_or(std::nan("")));
        if (cell.isNumber() && (cell.unit == units[column] || value == 0)) {
            numbers.values[column] = value;
        } else if (!row.row.cells[column].empty()) {
            numbers.words.resize(column);
            numbers.words.push_back(row.row.cells[column]);
        }
    }
    return numbers;
}

/// The rows of a file, from which its tables are taken one by one.
class TableSource {
public:
    TableSource(std::string_view text, std::string file, char separator, bool withUnits)
        : file_(std::move(file)), bytes_(text.size()) {
        if (text.find('\0') != std::string_view::npos || text.starts_with("PK\x03\x04"))
            throw InputError({file_}, "this is not a text file. From the program that wrote it, save it as CSV.");
        lines_ = sourceLines(text);
        separator_ = separator != 0 ? separator : detectSeparator(lines_, withUnits);
        rows.reserve(lines_.size());
        for (const SourceLine& line : lines_)
            rows.push_back(cellRow(line, separator_, withUnits));
    }

    /// All rows as one block, if any hold numbers.
    std::optional<BlockRange> whole() const {
        const std::vector<std::size_t> columns = columnsFrom(0, rows.size());
        if (columns.empty())
            return std::nullopt;
        const auto first = std::ranges::find_if(rows, [&](const CellRow& row) { return opensData(row, columns); });
        return BlockRange{0, static_cast<std::size_t>(first - rows.begin()), rows.size()};
    }

    /// One decimal mark holds for all the blocks.
    std::vector<Table> tables(const std::vector<BlockRange>& blocks, DecimalMark mark) {
        std::vector<Table> tables;
        std::vector<std::size_t> ends;
        for (const BlockRange& block : blocks) {
            tables.push_back(takeBlock(block, blocks.size() == 1));
            ends.push_back(data_.size());
        }
        if (mark == DecimalMark::Detect)
            mark = detectMark(data_, separator_, file_);
        for (std::size_t k = 0, i = 0; k < tables.size(); ++k) {
            tables[k].cellUnits = cellUnitsOf(std::span(data_).subspan(i, ends[k] - i), tables[k].columns);
            for (; i < ends[k]; ++i)
                tables[k].rows.push_back(numberRow(data_[i], tables[k].cellUnits, mark));
        }
        return tables;
    }

    std::vector<CellRow> rows;

private:
    std::vector<std::size_t> columnsFrom(std::size_t begin, std::size_t end) const {
        return usualColumns(std::span(rows).subspan(begin, end - begin), separator_ == noSeparator ? 1 : 2);
    }

    /// Moves its data to `data_`, and gives the rest.
    Table takeBlock(const BlockRange& block, bool alone) {
        const std::vector<std::size_t> columns = columnsFrom(block.firstData, block.end);
        const std::size_t firstData =
            block.begin + withDamagedRows(std::span(rows).subspan(block.begin, block.end - block.begin),
                                          block.firstData - block.begin, columns);
        Table table{.file = file_};
        const std::size_t start = data_.size();
        for (std::size_t i = block.begin; i < block.end; ++i) {
            CellRow& row = rows[i];
            if (i < firstData) {
                table.header.push_back(headerRow(row.row, lines_[i].text, columns.back() + 1));
            } else if (std::ranges::any_of(columns, [&](std::size_t column) { return row.isNumberAt(column); })) {
                table.columns = std::max(table.columns, filledWidth(row.row));
                data_.push_back(std::move(row));
            } else if (!row.row.comment) {
                table.skipped.push_back(row.row);
            }
        }
        const std::span<const CellRow> data = std::span(data_).subspan(start);
        cells_ += table.columns * data.size();
        if (table.columns > mostColumns || cells_ > 2 * bytes_ + 1000000)
            throw InputError(
                {file_},
                fmt::format("there are {} columns, which is too many. Put each quantity in a column, not in a row.",
                            table.columns));
        // A few settings that look like data must not spoil the file.
        if (alone || data.size() > 2)
            checkWidths(table, data, separator_);
        return table;
    }

    std::string file_;
    std::size_t bytes_;
    std::vector<SourceLine> lines_;
    char separator_ = noSeparator;
    std::vector<CellRow> data_;
    std::size_t cells_ = 0;
};

} // namespace

Table parseTable(std::string_view text, const std::string& file, DecimalMark mark) {
    TableSource source(text, file, 0, false);
    const std::optional<BlockRange> whole = source.whole();
    if (!whole)
        throw InputError(
            {file}, "there are no rows of numbers. Put each quantity in a column of plain numbers, without units, and "
                    "separate the columns by commas, semicolons or tabs.");
    return std::move(source.tables({*whole}, mark).front());
}

std::vector<Table> parseBlocks(std::string_view text, const std::string& file, DecimalMark mark, char separator,
                               const std::function<bool(const TextRow&)>& opensBlock) {
    TableSource source(text, file, separator, true);
    const std::vector<BlockRange> blocks = findBlocks(source.rows, opensBlock);
    if (blocks.size() > mostBlocks)
        throw InputError({file}, fmt::format("there are {} blocks of numbers, and the limit is {}. Export fewer steps.",
                                             blocks.size(), mostBlocks));
    if (!blocks.empty())
        return source.tables(blocks, mark);
    const std::optional<BlockRange> whole = source.whole();
    return whole ? source.tables({*whole}, mark) : std::vector<Table>();
}

Table readTable(const std::filesystem::path& path, const Origin& origin, DecimalMark mark) {
    return parseTable(readText(path, largestTableMegabytes, origin), path.string(), mark);
}

} // namespace fracvisco
