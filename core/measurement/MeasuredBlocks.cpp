#include "core/measurement/MeasuredBlocks.h"

#include "core/base/Text.h"
#include "core/measurement/HeadingMarks.h"
#include "core/measurement/PlainTable.h"
#include "core/measurement/TableShapes.h"
#include "core/measurement/Vocabulary.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace fracvisco {
namespace {

std::ptrdiff_t namedCount(const std::vector<std::string>& cells) {
    return std::ssize(cells) - std::ranges::count(cells, Measurand::Ignored, quantityOfHeading);
}

bool opensMeasuredBlock(const TextRow& row) {
    return statedTemperature(row) || namedCount(row.cells) > 1 ||
           (std::ranges::count_if(row.cells, isAnyUnit) > 1 &&
            std::ranges::any_of(
                row.cells, [](const std::string& cell) { return cell.find_first_not_of("-1") != std::string::npos; }));
}

/// TA's Q series lists its signals one below another, as "Sig1 Time (min)", and marks segments by a negative time.
bool takeSignalList(Table& table, Headings& headings) {
    std::vector<std::string> names;
    for (const TextRow& row : table.header)
        if (const std::string words = wordsOf(row), key = fmt::format("Sig{} ", names.size() + 1);
            words.starts_with(key))
            names.push_back(words.substr(key.size()));
    if (names.size() != table.columns)
        return false;
    headings = {names, std::vector<std::string>(names.size()), 0};
    const auto isMark = [](const NumberRow& row) { return row.values.front() < 0; };
    if (quantityOfHeading(names.front()) == Measurand::Time && !std::ranges::all_of(table.rows, isMark))
        std::erase_if(table.rows, isMark);
    return true;
}

std::optional<double> settingAbove(const std::vector<TextRow>& header, std::string_view key) {
    for (const TextRow& row : header)
        if (const std::optional<double> value = settingIn(row, key))
            return value;
    return std::nullopt;
}

/// RepTate's files need no headings: their ending tells the first columns.
void takeRepTateColumns(const Table& table, Headings& headings) {
    const std::string ending = lowerCase(std::filesystem::path(table.file).extension().string());
    std::vector<std::string> names;
    if (ending == ".osc" || ending == ".tts")
        names = {"w (rad/s)", "G' (Pa)", "G'' (Pa)"};
    else if (ending == ".creep")
        names = {"t (s)", "Shear strain (1)"};
    else if (ending == ".gt")
        names = {"t (s)", settingAbove(table.header, "gamma").value_or(0) != 0 ? "Shear stress (Pa)" : "G(t) (Pa)"};
    if (names.empty() || names.size() > table.columns)
        return;
    names.resize(table.columns);
    headings = {names, std::vector<std::string>(names.size()), table.header.size()};
}

std::string keyedTitle(const std::vector<TextRow>& header) {
    for (const std::string& key : titleKeys())
        for (const TextRow& row : header)
            if (const std::string words = wordsOf(row); words.starts_with(key + ' '))
                return words.substr(key.size() + 1);
    return {};
}

std::string titleAbove(const std::vector<TextRow>& header, std::size_t namesRow) {
    for (std::size_t i = std::min(namesRow, header.size()); i > 0 && i + 3 > namesRow; --i) {
        const TextRow& row = header[i - 1];
        std::string words = wordsOf(row);
        const bool isOneCell = row.spaced || std::ranges::count(row.cells, false, &std::string::empty) == 1;
        if (isOneCell && words.size() < 80 && lowerCase(words) != "[step]")
            return words;
    }
    return {};
}

/// A title just above the numbers counts most, then the sheet's name. Further up, only a plain setting does.
void addStatedTemperature(MeasuredBlock& block, const std::vector<TextRow>& header, std::size_t namesRow) {
    std::optional<double> celsius;
    for (std::size_t i = header.size(); i > 0 && !celsius && i + 8 > namesRow; --i)
        if (i - 1 != namesRow)
            celsius = statedTemperature(header[i - 1]);
    for (const std::string& name : {block.title, block.sheet})
        celsius = celsius ? celsius : statedTemperature(name);
    // Several different settings are the steps of a procedure, not the temperature of this block.
    std::vector<double> settings;
    for (const TextRow& row : std::span(header).first(std::min<std::size_t>(1000, header.size())))
        if (const std::string words = lowerCase(wordsOf(row));
            !celsius && (words.starts_with("temp") || words.starts_with("test temp") || words.starts_with("t=")))
            if (const std::optional<double> stated = statedTemperature(row))
                settings.push_back(*stated);
    if (!settings.empty() && std::ranges::count(settings, settings.front()) == std::ssize(settings))
        celsius = settings.front();
    if (celsius)
        addConstantColumn(block.table, statedTemperatureHeading, "°C", *celsius);
}

/// `above` is the block before, whose names and units hold for a block that has none.
Headings headingsOfBlock(Table& table, const Headings& above) {
    Headings headings = findHeadings(table);
    if (takeSignalList(table, headings) || namedCount(headings.names) > 1)
        return headings;
    if (const std::optional<Headings> across = turnUpright(table))
        return *across;
    if (headings.row == table.header.size() && above.names.size() == table.columns) {
        headings.names = above.names;
        if (std::ranges::all_of(headings.units, &std::string::empty))
            headings.units = above.units;
        else // The new units replace those within the names.
            std::ranges::transform(headings.names, headings.names.begin(), nameWithoutUnit);
    } else if (namedCount(headings.names) == 0) {
        takeRepTateColumns(table, headings);
    }
    return headings;
}

/// A cell's own unit overrules the heading's. One in a label above the name serves where there is no other.
Headings withOtherUnits(Headings headings, const Table& table) {
    for (std::size_t k = 0; k < table.columns; ++k) {
        const MeasuredColumn column = describeColumn(headings.names[k], headings.units[k]);
        if (k < table.cellUnits.size() && table.cellUnits[k] != CellUnit::None) {
            headings.names[k] = trimmed(nameWithoutUnit(headings.names[k]));
            headings.units[k] = table.cellUnits[k] == CellUnit::Percent ? "%" : "s";
        } else if (const std::string above = describeColumn(table.labels[k], {}).unit;
                   column.unit.empty() && findUnit(column.quantity, above)) {
            headings.units[k] = above;
        }
    }
    return headings;
}

MeasuredBlock plainBlock(Table table, const Headings& written, const std::string& sheet, const std::string& title) {
    const std::vector<TextRow> header = table.header;
    table.labels = labelsAbove(table, written.row);
    const Headings headings = withOtherUnits(written, table);
    MeasuredBlock block{sheet, title, std::move(table)};
    Table& plain = block.table;
    setHeadings(plain, headings.names, headings.units);
    // Names that fit no columns are kept for the refusal to point at.
    if (namedCount(headings.names) == 0)
        std::copy_if(header.rbegin(), header.rbegin() + std::min<std::ptrdiff_t>(3, std::ssize(header)),
                     std::back_inserter(plain.header), [](const TextRow& row) { return namedCount(row.cells) > 1; });
    readWordCells(plain);
    applyHeadingMarks(plain);
    stackColumns(plain, header);

    const MeasurementLayout layout = guessLayout(plain);
    if (!layout.find(Measurand::Temperature))
        addStatedTemperature(block, header, headings.row);
    const bool hasStress = layout.find(Measurand::Stress).has_value();
    if (hasStress != layout.find(Measurand::Strain).has_value())
        if (const std::optional<double> held = settingAbove(header, hasStress ? "gamma" : "stress"))
            addConstantColumn(plain, hasStress ? "Stated strain" : "Stated stress", hasStress ? "1" : "Pa", *held);
    return block;
}

} // namespace

std::vector<MeasuredBlock> parseMeasuredBlocks(std::string_view text, const std::string& file, DecimalMark mark,
                                               const std::optional<std::string>& sheet) {
    std::vector<Table> tables = parseBlocks(text, file, mark, sheet ? '\t' : '\0', opensMeasuredBlock);
    std::vector<MeasuredBlock> blocks;
    Headings above;
    std::string keyed; // It holds for the intervals that follow.
    for (std::size_t k = 0; k < tables.size(); ++k) {
        Table& table = tables[k];
        const Headings headings = headingsOfBlock(table, above);
        // A stray row of numbers among the settings is no block.
        if (blocks.empty() && k + 1 < tables.size() && table.rows.size() < 3 && namedCount(headings.names) < 2) {
            tables[k + 1].header.insert(tables[k + 1].header.begin(), table.header.begin(), table.header.end());
            continue;
        }
        above = headings;
        std::string title = keyedTitle(table.header);
        keyed = title.empty() ? keyed : title;
        title = title.empty() ? titleAbove(table.header, headings.row) : title;
        std::vector<NamedStep> steps = stepsNamedInColumn(table, headings);
        if (steps.empty())
            steps.push_back({title.empty() ? keyed : title, std::move(table.rows)});
        table.rows.clear();
        for (NamedStep& step : steps) {
            Table part = table;
            part.rows = std::move(step.rows);
            blocks.push_back(plainBlock(std::move(part), headings, sheet.value_or(""), step.name));
        }
    }
    return blocks;
}

} // namespace fracvisco
