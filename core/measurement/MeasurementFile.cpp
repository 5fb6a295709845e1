#include "core/measurement/MeasurementFile.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/Workbook.h"
#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/PlainTable.h"
#include "core/measurement/Steps.h"
#include "core/measurement/Sweeps.h"
#include "core/measurement/UniversalFile.h"
#include "core/measurement/Vocabulary.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

constexpr std::size_t mostBlocksListed = 30;
constexpr std::size_t mostSheets = 1000;

/// If naming a mark mends it, that was the doubt. Otherwise the second try throws the same error again.
std::vector<MeasuredBlock> blocksOfText(std::string_view text, const std::string& file, DecimalMark mark,
                                        const std::optional<std::string>& sheet = {}) {
    try {
        return parseMeasuredBlocks(text, file, mark, sheet);
    } catch (const InputError& error) {
        parseMeasuredBlocks(text, file, mark == DecimalMark::Detect ? DecimalMark::Dot : mark, sheet);
        throw InputError(error.origin().child("decimal"), error.message());
    }
}

std::vector<MeasuredBlock> blocksOfSheets(const std::vector<Sheet>& sheets, const std::string& file, DecimalMark mark) {
    std::vector<MeasuredBlock> blocks;
    for (const Sheet& sheet : sheets) {
        std::vector<MeasuredBlock> found = blocksOfText(sheet.text, file, mark, sheet.name);
        if (found.empty())
            found.push_back({sheet.name});
        for (MeasuredBlock& block : found) {
            block.hidden = sheet.hidden;
            if (sheet.hiddenRows > 0)
                block.table.notes.push_back(
                    fmt::format("The hidden rows of the sheet ({}) are not read.", sheet.hiddenRows));
        }
        std::ranges::move(found, std::back_inserter(blocks));
        if (blocks.size() > mostSheets)
            throw InputError({file}, fmt::format("there are more than {} sheets and blocks, which is the limit. Save "
                                                 "those that you need in a workbook of their own.",
                                                 mostSheets));
    }
    if (std::ranges::all_of(blocks, [](const MeasuredBlock& block) { return block.table.rows.empty(); }))
        throw InputError({file}, "no sheet has columns of numbers. Formulas count only if their values were saved: "
                                 "open the workbook in a spreadsheet, and save it again.");
    return blocks;
}

std::string keyOf(std::vector<std::size_t> indices) {
    for (std::size_t& index : indices)
        ++index;
    return fmt::format("{}", fmt::join(indices, ","));
}

/// "2 to 9", or "2, 4, 5".
std::string spokenList(const std::vector<std::size_t>& indices) {
    if (indices.size() > 2 && indices.back() - indices.front() + 1 == indices.size())
        return fmt::format("{} to {}", indices.front() + 1, indices.back() + 1);
    std::string list = keyOf(indices);
    replaceEvery(list, ",", ", ");
    return list;
}

/// Where a block lies, in SI units and °C.
struct BlockExtent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
    double celsius = 0;
};

BlockExtent extentOf(const Table& table, const MeasurementLayout& layout, double celsiusAbove) {
    BlockExtent extent{.celsius = celsiusAbove};
    const std::size_t along = layout.abscissa().value_or(0);
    const std::optional<MeasuredUnit> unit = findUnit(layout.columns[along].quantity, layout.columns[along].unit);
    const std::optional<std::size_t> heat = layout.find(Measurand::Temperature);
    double sum = 0;
    double count = 0;
    for (const NumberRow& row : table.rows) {
        const double value = row.values[along] * (unit ? unit->factor : 1);
        extent.low = std::min(extent.low, value);
        extent.high = std::max(extent.high, value);
        if (heat && std::isfinite(row.values[*heat])) {
            sum += row.values[*heat];
            ++count;
        }
    }
    if (heat && count > 0)
        extent.celsius = inCelsius(sum / count, layout.columns[*heat].unit);
    return extent;
}

/// It is sheared beyond a strain of ten almost from its start, and is no creep test.
bool isSteadyFlow(const Table& table, const MeasurementLayout& layout) {
    const std::optional<std::size_t> strain = layout.find(Measurand::Strain);
    const std::optional<MeasuredUnit> unit =
        strain ? findUnit(Measurand::Strain, layout.columns[*strain].unit) : std::nullopt;
    return strain && unit && !layout.find(Measurand::Frequency) && !layout.find(Measurand::Compliance) &&
           std::abs(table.rows[table.rows.size() / 10].values[*strain]) * unit->factor > 10;
}

} // namespace

MeasurementFile MeasurementFile::read(const std::filesystem::path& path, DecimalMark mark) {
    std::error_code code;
    if (const std::uintmax_t size = std::filesystem::file_size(path, code); !code && size > largestTableMegabytes << 20)
        throw InputError({},
                         fmt::format("'{}' has {} MB, and the limit for such a file is {} MB. Is it the right file?",
                                     path.string(), (size >> 20) + 1, largestTableMegabytes));
    return parse(readBytes(path), path.string(), mark);
}

MeasurementFile MeasurementFile::parse(std::string_view bytes, const std::string& file, DecimalMark mark) {
    if (isXlsx(bytes) || isXls(bytes))
        return {blocksOfSheets(isXls(bytes) ? parseXls(bytes, file) : parseXlsx(bytes, file), file, mark), file};
    if (isUniversalFile(bytes))
        return {parseUniversalFile(bytes, file), file};
    const std::string text = decodeText(bytes);
    if (const std::string start = lowerCase(trimmed(text).substr(0, 9));
        start.starts_with("<?xml") || start.starts_with("<html") || start == "<!doctype" || start.starts_with("<table"))
        throw InputError({file},
                         "this is XML or HTML, whatever its name says. Open it in a spreadsheet, and save it as "
                         ".xlsx or CSV.");
    std::vector<MeasuredBlock> blocks = blocksOfText(text, file, mark);
    if (blocks.empty())
        throw InputError({file},
                         "there are no rows of numbers. Put each quantity in a column of plain numbers, without "
                         "units, and separate the columns by commas, semicolons or tabs.");
    return {std::move(blocks), file};
}

MeasurementFile::MeasurementFile(std::vector<MeasuredBlock> blocks, std::string file) : file_(std::move(file)) {
    for (MeasuredBlock& block : blocks) {
        Entry& entry = entries_.emplace_back(Entry{std::move(block)});
        entry.layout = guessLayout(entry.block.table);
        if (blocks.size() > 1)
            assess(entry);
    }
}

void MeasurementFile::assess(Entry& entry) {
    const auto dismiss = [&](Promise promise, const std::string& problem) {
        entry.promise = promise;
        entry.problem = problem;
    };
    if (entry.block.hidden)
        return dismiss(Promise::Hidden, "it is hidden.");
    if (entry.block.table.rows.size() < 3)
        return dismiss(Promise::None, "it has too few rows of numbers.");
    // Instruments list a modulus and a compliance even for steady flow.
    if (hasWordOf(WordList::Flow, entry.block.sheet + ' ' + entry.block.title) ||
        isSteadyFlow(entry.block.table, entry.layout))
        return dismiss(Promise::None, "it is a test of steady flow.");
    try {
        readSweeps(entry.block.table, entry.layout);
    } catch (const InputError& error) {
        const std::string cause = error.message().substr(0, error.message().find(". ") + 1);
        if (error.origin().key.empty())
            dismiss(Promise::None, cause.empty() ? error.message() : cause);
        else if (error.origin().key == "columns" && cause.find("could each be") == std::string::npos)
            dismiss(Promise::Unnamed, cause);
    }
}

std::string MeasurementFile::label(std::size_t index) const {
    const auto& [sheet, title, table, hidden] = entries_[index].block;
    std::string name =
        sheet.empty() || title.empty() || sheet == title ? (sheet.empty() ? title : sheet) : sheet + ", " + title;
    if (name.empty() && !table.rows.empty())
        name = fmt::format("from line {}", table.rows.front().line);
    return fmt::format("{}: {} ({} row{})", index + 1, name, table.rows.size(), table.rows.size() == 1 ? "" : "s");
}

MeasurementFile::Indices MeasurementFile::candidates() const {
    const Promise best = std::ranges::max_element(entries_, {}, &Entry::promise)->promise;
    Indices indices;
    for (std::size_t k = 0; k < entries_.size(); ++k)
        if (entries_[k].promise == best && !entries_[k].block.table.rows.empty())
            indices.push_back(k);
    return indices;
}

bool MeasurementFile::areAllAlike(const Indices& indices) const {
    const Entry& first = entries_[indices.front()];
    return std::ranges::all_of(indices, [&](std::size_t k) {
        return !entries_[k].block.table.rows.empty() &&
               areAlike(first.block.table, first.layout, entries_[k].block.table, entries_[k].layout);
    });
}

bool MeasurementFile::overlap(const Indices& indices) const {
    std::vector<BlockExtent> extents;
    for (const std::size_t k : indices) {
        const BlockExtent next =
            extentOf(entries_[k].block.table, entries_[k].layout, extents.empty() ? 0 : extents.back().celsius);
        // They may share an end.
        const auto meets = [&](const BlockExtent& other) {
            return std::abs(next.celsius - other.celsius) <= temperatureGap &&
                   next.low + 1e-3 * std::abs(next.low) < other.high &&
                   other.low + 1e-3 * std::abs(other.low) < next.high;
        };
        if (std::ranges::any_of(extents, meets))
            return true;
        extents.push_back(next);
    }
    return false;
}

Table MeasurementFile::stacked(const Indices& indices, Indices& starts) const {
    const Entry& first = entries_[indices.front()];
    Table table = first.block.table;
    starts = {0};
    for (const std::size_t k : std::span(indices).subspan(1)) {
        starts.push_back(table.rows.size());
        appendRows(table, first.layout, entries_[k].block.table, entries_[k].layout);
    }
    return table;
}

bool MeasurementFile::areSteps(const Indices& indices) const {
    if (!areAllAlike(indices))
        return false;
    const MeasurementLayout& layout = entries_[indices.front()].layout;
    Indices starts;
    const Table table = stacked(indices, starts);
    return temperatureGroups(table, layout).size() < 2 && areStepsOfOneTest(table, layout, starts);
}

MeasurementFile::Indices MeasurementFile::stepsAround(std::size_t index) const {
    const auto joins = [&](std::size_t k) {
        return !entries_[k].block.hidden && !entries_[k + 1].block.hidden && areSteps({k, k + 1});
    };
    while (index > 0 && joins(index - 1))
        --index;
    Indices steps{index};
    while (steps.back() + 1 < entries_.size() && joins(steps.back()))
        steps.push_back(steps.back() + 1);
    return steps;
}

std::vector<BlockChoice> MeasurementFile::choices() const {
    std::vector<BlockChoice> list;
    list.reserve(entries_.size());
    for (std::size_t k = 0; k < entries_.size(); ++k)
        list.push_back({keyOf({k}), label(k), entries_[k].problem});
    std::vector<Indices> sets;
    const auto hasTemperature = [&](std::size_t k) {
        return entries_[k].layout.find(Measurand::Temperature).has_value();
    };
    for (const std::size_t k : candidates()) {
        const auto set = std::ranges::find_if(sets, [&](const Indices& others) {
            return hasTemperature(others.front()) == hasTemperature(k) && areAllAlike({others.front(), k});
        });
        (set == sets.end() ? sets.emplace_back() : *set).push_back(k);
    }
    if (const std::string evident = evidentChoice(); !evident.empty())
        sets = {named(evident)};
    for (const Indices& set : sets)
        if (set.size() > 1)
            list.push_back({keyOf(set), spokenList(set) + " together"});
    return list;
}

std::string MeasurementFile::evidentChoice(bool repeats) const {
    const Indices best = candidates();
    if (const Indices steps = stepsAround(best.front()); steps.size() > 1 && std::ranges::includes(steps, best))
        return keyOf(steps);
    // Blocks that are too short alone may still continue the curve.
    Indices wider;
    for (std::size_t k = 0; k < entries_.size(); ++k)
        if (std::ranges::binary_search(best, k) ||
            (entries_[k].block.table.rows.size() < 3 && !entries_[k].block.hidden && areAllAlike({best.front(), k})))
            wider.push_back(k);
    for (const Indices& indices : {wider, best})
        if (indices.size() == 1 || (areAllAlike(indices) && (repeats || !overlap(indices))))
            return keyOf(indices);
    return {};
}

MeasurementFile::Indices MeasurementFile::named(const std::string& choice) const {
    Indices indices;
    const std::vector<std::string_view> parts = splitAt(choice, ',');
    for (const std::string_view part : parts)
        if (const double number = parseNumber(trimmed(part)).value_or(0);
            number >= 1 && number <= static_cast<double>(entries_.size()) && number == std::floor(number) &&
            std::ranges::count(indices, static_cast<std::size_t>(number) - 1) == 0)
            indices.push_back(static_cast<std::size_t>(number) - 1);
    if (indices.size() == parts.size())
        return indices;
    indices.clear();
    const std::string wanted = lowerCase(trimmed(choice));
    for (const bool whole : {true, false}) {
        const auto matches = [&](const std::string& name) {
            return whole ? lowerCase(name) == wanted
                         : !parseNumber(wanted) && lowerCase(name).find(wanted) != std::string::npos;
        };
        for (std::size_t k = 0; k < entries_.size(); ++k)
            if (matches(entries_[k].block.sheet) || matches(entries_[k].block.title))
                indices.push_back(k);
        const auto isCurve = [&](std::size_t k) { return entries_[k].promise == Promise::Curve; };
        if (indices.size() > 1 && std::ranges::any_of(indices, isCurve) && !areSteps(indices))
            std::erase_if(indices,
                          [&](std::size_t k) { return !isCurve(k) && entries_[k].block.table.rows.size() > 2; });
        if (indices.size() > 1 && (!areAllAlike(indices) || (overlap(indices) && !areSteps(indices))))
            ask(fmt::format("blocks {} are all called '{}'", spokenList(indices), choice));
        if (!indices.empty())
            return indices;
    }
    ask(fmt::format("there is no block '{}'", choice));
}

void MeasurementFile::ask(const std::string& why) const {
    std::string list;
    for (std::size_t k = 0; k < std::min(entries_.size(), mostBlocksListed); ++k)
        list += fmt::format("\n  {}{}{}", label(k), entries_[k].problem.empty() ? "" : ": ", entries_[k].problem);
    if (entries_.size() > mostBlocksListed)
        list += fmt::format("\n  and {} more", entries_.size() - mostBlocksListed);
    throw InputError({file_, 0, "block"}, fmt::format("{}. The file holds:{}\nChoose one.", why, list));
}

Table MeasurementFile::table(const std::string& choice) const {
    const std::string key = choice.empty() ? evidentChoice() : choice;
    if (key.empty())
        ask(entries_[candidates().front()].promise == Promise::Curve
                ? fmt::format("blocks {} could each be fitted, and are not one curve", spokenList(candidates()))
                : "no block can be fitted as it stands");
    const Indices indices = named(key);
    const Entry& first = entries_[indices.front()];
    if (first.block.table.rows.empty())
        ask(fmt::format("block {} has no columns of numbers", indices.front() + 1));
    if (!areAllAlike(indices))
        ask(fmt::format("blocks {} hold different quantities", spokenList(indices)));
    Indices starts;
    if (const std::size_t k = indices.front(); k > 0 && areSteps({k - 1, k})) {
        const Table both = stacked({k - 1, k}, starts);
        if (restartsUnderLoad(both, entries_[k - 1].layout, starts))
            ask(fmt::format("block {} goes on from block {} under load, but counts its strain from zero, so it cannot "
                            "be fitted without that",
                            k + 1, k));
    }
    Table table = stacked(indices, starts);
    if (indices.size() > 1 && areSteps(indices))
        joinSteps(table, first.layout, starts);
    if (entries_.size() > 1)
        table.notes.insert(
            table.notes.begin(),
            indices.size() == 1
                ? fmt::format("Of {} blocks, this is number {}.", entries_.size(), label(indices.front()))
                : fmt::format("Of {} blocks, {} are read together.", entries_.size(), spokenList(indices)));
    return table;
}

} // namespace fracvisco
