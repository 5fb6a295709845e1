#include "core/formats/Table.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/TableNumber.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <map>
#include <span>

namespace fracvisco {
namespace {

constexpr std::size_t largestTableMegabytes = 100;
constexpr std::size_t mostColumns = 1000;
constexpr char noSeparator = '\n';

struct SourceLine {
    int number = 0;
    std::string_view text;
    bool comment = false;
};

struct CellRow {
    TextRow row;
    std::vector<TableNumber> numbers; ///< One for each cell.

    bool isNumberAt(std::size_t column) const { return column < numbers.size() && numbers[column].isNumber(); }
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

CellRow cellRow(const SourceLine& line, char separator) {
    CellRow row{{line.number, splitCells(line.text, separator), line.comment}};
    if (!line.comment)
        for (const std::string& cell : row.row.cells)
            row.numbers.emplace_back(cell);
    return row;
}

/// The right separator leaves the most digits inside cells that are numbers.
char detectSeparator(std::span<const SourceLine> lines) {
    char best = noSeparator;
    std::size_t bestDigits = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        std::size_t digits = 0;
        for (std::size_t i = 0; i < lines.size(); i += 1 + lines.size() / 500) {
            const CellRow row = cellRow(lines[i], separator);
            if (std::ranges::count_if(row.numbers, &TableNumber::isNumber) < 2)
                continue;
            for (std::size_t column = 0; column < row.numbers.size(); ++column)
                if (row.isNumberAt(column))
                    digits += std::ranges::count_if(row.row.cells[column], [](char c) { return c >= '0' && c <= '9'; });
        }
        if (digits > bestDigits) {
            best = separator;
            bestDigits = digits;
        }
    }
    return best;
}

/// The columns that hold numbers in the commonest kind of row.
std::vector<std::size_t> usualColumns(const std::vector<CellRow>& rows, std::size_t fewest) {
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

std::size_t firstDataRow(const std::vector<CellRow>& rows, const std::vector<std::size_t>& columns) {
    std::size_t first =
        std::ranges::find_if(rows, [&](const CellRow& row) { return opensData(row, columns); }) - rows.begin();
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

NumberRow numberRow(const CellRow& row, std::size_t columns, DecimalMark mark) {
    NumberRow numbers{row.row.line, std::vector<double>(columns, std::nan(""))};
    for (std::size_t column = 0; column < std::min(columns, row.numbers.size()); ++column) {
        const TableNumber& cell = row.numbers[column];
        const auto& first = mark == DecimalMark::Comma ? cell.withComma : cell.withPoint;
        const auto& second = mark == DecimalMark::Comma ? cell.withPoint : cell.withComma;
        numbers.values[column] = first.value_or(second.value_or(std::nan("")));
    }
    return numbers;
}

} // namespace

Table parseTable(std::string_view text, const std::string& file, DecimalMark mark) {
    if (text.find('\0') != std::string_view::npos || text.starts_with("PK\x03\x04"))
        throw InputError({file}, "this is not a text file. From a spreadsheet, save it as CSV.");
    const std::vector<SourceLine> lines = sourceLines(text);
    const char separator = detectSeparator(lines);
    std::vector<CellRow> rows;
    rows.reserve(lines.size());
    for (const SourceLine& line : lines)
        rows.push_back(cellRow(line, separator));
    const std::vector<std::size_t> columns = usualColumns(rows, separator == noSeparator ? 1 : 2);
    if (columns.empty())
        throw InputError(
            {file}, "there are no rows of numbers. Put each quantity in a column of plain numbers, without units, and "
                    "separate the columns by commas, semicolons or tabs.");

    Table table{.file = file};
    const std::size_t firstData = firstDataRow(rows, columns);
    std::vector<CellRow> data;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        CellRow& row = rows[i];
        if (i < firstData) {
            if (separator == ' ')
                row.row.cells = spacedHeadings(lines[i].text, columns.back() + 1);
            table.header.push_back(row.row);
        } else if (std::ranges::any_of(columns, [&](std::size_t column) { return row.isNumberAt(column); })) {
            table.columns = std::max(table.columns, filledWidth(row.row));
            data.push_back(std::move(row));
        } else if (!row.row.comment) {
            table.skipped.push_back(row.row);
        }
    }
    if (table.columns > mostColumns || table.columns * data.size() > 2 * text.size() + 1000000)
        throw InputError(
            {file}, fmt::format("there are {} columns, which is too many. Put each quantity in a column, not in a row.",
                                table.columns));
    checkWidths(table, data, separator);
    if (mark == DecimalMark::Detect)
        mark = detectMark(data, separator, file);
    for (const CellRow& row : data)
        table.rows.push_back(numberRow(row, table.columns, mark));
    return table;
}

Table readTable(const std::filesystem::path& path, const Origin& origin, DecimalMark mark) {
    return parseTable(readText(path, largestTableMegabytes, origin), path.string(), mark);
}

} // namespace fracvisco
