#include "core/casefile/AmplitudeFile.h"

#include "core/base/Text.h"
#include "core/measurement/HeadedTable.h"

#include <algorithm>
#include <cmath>
#include <fmt/ranges.h>

namespace fracvisco {
namespace {

/// The column that a header row heads with one of the words, perhaps followed by a unit.
std::optional<std::size_t> columnHeaded(const Table& table, const std::vector<std::size_t>& columns,
                                        std::initializer_list<std::string_view> words) {
    for (const TextRow& row : table.header) {
        if (row.cells.size() <= columns.back())
            continue;
        for (const std::size_t column : columns) {
            const std::string name = lowerCase(row.cells[column]);
            if (std::ranges::count(words, name.substr(0, name.find_first_of(" ([/_"))) > 0)
                return column;
        }
    }
    return std::nullopt;
}

std::pair<std::size_t, std::size_t> timeAndValueColumns(const Table& table) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.columns; ++column)
        if (std::ranges::any_of(table.rows, [&](const NumberRow& row) { return !std::isnan(row.values[column]); }))
            columns.push_back(column);
    const Origin origin{table.file, table.rows.front().line};
    if (columns.size() < 2)
        throw InputError(origin, "there is only one column of numbers. An amplitude needs two: time, then value.");
    const auto time = columnHeaded(table, columns, {"t", "time"});
    if (columns.size() == 2)
        return time == columns[1] ? std::pair(columns[1], columns[0]) : std::pair(columns[0], columns[1]);
    const auto value = columnHeaded(table, columns, {"value", "amplitude"});
    if (!time || !value)
        throw InputError(
            origin,
            fmt::format("there are {} columns of numbers, and it is not clear which to use. Keep only two, or head "
                        "them 'time' and 'value'. With decimal commas, separate the columns by semicolons.",
                        columns.size()));
    return {*time, *value};
}

/// Words above or below the numbers are titles and notes. Among them, or starting with digits, they are a slip.
void checkTextRows(const Table& table) {
    const auto startsAsNumber = [](const std::string& cell) {
        return cell.find_first_of("0123456789") <= (cell.find_first_of("+-.") == 0 ? 1 : 0);
    };
    const auto refuse = [&](const TextRow& row) {
        throw InputError({table.file, row.line},
                         fmt::format("'{}' is not a time and a value. Write plain numbers, or remove the row.",
                                     fmt::join(row.cells, " ")));
    };
    if (!table.header.empty() && table.header.back().cells.size() == table.columns && !table.header.back().comment &&
        std::ranges::all_of(table.header.back().cells, startsAsNumber))
        refuse(table.header.back());
    for (const TextRow& row : table.skipped) {
        const bool repeatsHeader = std::ranges::count(table.header, row.cells, &TextRow::cells) > 0;
        if (!repeatsHeader && (row.line < table.rows.back().line || startsAsNumber(row.cells.front())))
            refuse(row);
    }
}

Amplitude amplitudeIn(const Table& table, std::size_t timeColumn, std::size_t valueColumn) {
    Amplitude amplitude;
    for (const NumberRow& row : table.rows) {
        const double time = row.values[timeColumn];
        const double value = row.values[valueColumn];
        if (!std::isfinite(time) || !std::isfinite(value))
            throw InputError(
                {table.file, row.line},
                fmt::format("the {} is missing or is not a finite number. Write a plain number, or remove the row.",
                            std::isfinite(time) ? "value" : "time"));
        if (!amplitude.times.empty() && time < amplitude.times.back())
            throw InputError(
                {table.file, row.line},
                fmt::format("the time goes back from {} to {}. Sort the rows by time.", amplitude.times.back(), time));
        amplitude.times.push_back(time);
        amplitude.values.push_back(value);
    }
    return amplitude;
}

} // namespace

Amplitude amplitudeOf(const Table& table) {
    const auto [timeColumn, valueColumn] = timeAndValueColumns(table);
    checkTextRows(table);
    return amplitudeIn(table, timeColumn, valueColumn);
}

Amplitude readAmplitudeColumn(const std::filesystem::path& path, const std::string& column, const Origin& origin) {
    const std::shared_ptr<const HeadedTable> file = HeadedTable::read(path);
    const std::array columns{file->timeColumn().value_or(0), file->column(column, origin)};
    Amplitude amplitude = amplitudeIn(file->table, columns[0], columns[1]);
    for (std::vector<double>* values : {&amplitude.times, &amplitude.values}) {
        const bool isTime = values == &amplitude.times;
        const std::string& written = file->units[columns[isTime ? 0 : 1]];
        const std::optional<UnitFactor> unit = written.empty() ? UnitFactor{1, "s"} : unitFactor(written);
        if (!unit || (isTime && unit->unit != "s"))
            throw InputError(origin, fmt::format("the file's unit '{}' is not known{}. Mend its heading.", written,
                                                 isTime ? " as a time" : ""));
        for (double& value : *values)
            value *= unit->factor;
    }
    return amplitude;
}

const TableSpec& amplitudeFileSpec() {
    static const TableSpec spec{
        {.name = "amplitude",
         .parameters = {{.key = "file", .label = "File", .kind = ValueKind::Path, .example = "\"history.csv\""},
                        {.key = "column",
                         .label = "Column",
                         .help = "Its heading or number, in a record of several.",
                         .kind = ValueKind::Text,
                         .required = false,
                         .example = "2"},
                        {.key = "start",
                         .label = "Start",
                         .unit = "s",
                         .help = "The time of the record at which the run starts.",
                         .required = false,
                         .fallback = "0",
                         .example = "0"}}}};
    return spec;
}

Amplitude readAmplitudeFile(const std::filesystem::path& path, const Origin& origin) {
    return amplitudeOf(readTable(path, origin));
}

} // namespace fracvisco
