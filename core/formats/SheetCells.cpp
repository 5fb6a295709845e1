#include "core/formats/SheetCells.h"

#include "core/base/Text.h"
#include "core/formats/Table.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <stdexcept>

namespace fracvisco {
namespace {

/// The first section of a format's code, without its literal text, colours and conditions.
std::string placeholdersOf(std::string_view code) {
    std::string kept;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            if (code[i] == '[' && code.substr(i + 1, end - i - 1).find_first_not_of("hmsHMS") == std::string_view::npos)
                kept += 'h'; // An elapsed time.
            i = end;
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        } else {
            kept += code[i];
        }
    }
    kept = lowerCase(kept);
    for (const char* word : {"general", "standard"})
        replaceEvery(kept, word, "0");
    return kept;
}

std::string unambiguous(double number) {
    std::string text = fmt::format("{}", number);
    // In 1.234 the point might be taken to mark thousands.
    if (text.size() > 4 && text[text.size() - 4] == '.')
        text += '0';
    return text;
}

} // namespace

NumberFormat NumberFormat::builtIn(unsigned number) {
    const auto within = [=](unsigned low, unsigned high) { return number >= low && number <= high; };
    if (within(9, 10))
        return {Kind::Percent};
    if (within(18, 22) || within(32, 35) || within(45, 47))
        return {Kind::Clock};
    return {within(14, 17) || within(27, 36) || within(50, 58) ? Kind::Date : Kind::Plain};
}

NumberFormat NumberFormat::coded(std::string_view code) {
    const std::string marks = placeholdersOf(code);
    const auto has = [&](const char* letters) { return marks.find_first_of(letters) != std::string::npos; };
    if (has("hsydm"))
        return {has("hs") ? Kind::Clock : Kind::Date};
    NumberFormat format{has("%") ? Kind::Percent : Kind::Plain};
    for (std::size_t i = marks.find_last_of("0#?"); i != std::string::npos && marks[i + 1] == ','; ++i)
        ++format.thousands;
    return format;
}

void CellFont::append(std::string& text, std::string_view run) const {
    if (raised && text.ends_with("10"))
        text += '^';
    constexpr std::string_view capitals = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
    constexpr std::string_view small = "αβχδεφγηιϕκλµνοπθρστυϖωξψζ";
    std::string letters(run);
    // Word processors paste that font's micro sign from a private range.
    replaceEvery(letters, "\uF06D", "µ");
    for (const char letter : letters)
        if (symbol && letter >= 'a' && letter <= 'z')
            text += small.substr(2 * (letter - 'a'), 2);
        else if (symbol && letter >= 'A' && letter <= 'Z')
            text += capitals.substr(2 * (letter - 'A'), 2);
        else
            text += letter;
}

void SheetCells::addWords(CellPlace place, std::string_view words, NumberFormat format) {
    // A number that was stored as text is still meant as its format says.
    if (const TableNumber number(trimmed(words)); number.isNumber() && format.kind == NumberFormat::Kind::Percent)
        return addNumber(place,
                         number.withComma && words.find(',') != std::string_view::npos ? *number.withComma
                                                                                       : number.withPoint.value_or(0),
                         format);
    std::string cell(words.substr(0, 1000));
    std::ranges::replace_if(
        cell, [](unsigned char c) { return c < ' '; }, ' ');
    replaceEvery(cell, "\"", "\"\"");
    if (!trimmed(cell).empty())
        add(place, '"' + cell + '"');
}

void SheetCells::addNumber(CellPlace place, double number, NumberFormat format) {
    using enum NumberFormat::Kind;
    if (format.kind == Date)
        return addWords(place, "a date", {});
    if (format.kind == Clock) {
        const double seconds = std::round(std::abs(number) * 86400e6) / 1e6;
        return add(place, fmt::format("{}{:.0f}:{:02.0f}:{:09.6f}", number < 0 ? "-" : "", std::floor(seconds / 3600),
                                      std::floor(std::fmod(seconds, 3600) / 60), std::fmod(seconds, 60)));
    }
    number /= std::pow(1000.0, format.thousands);
    add(place, format.kind == Percent ? unambiguous(100 * number) + '%' : unambiguous(number));
}

void SheetCells::add(CellPlace place, std::string text) {
    bytes_ += text.size() + 1;
    if (place.row >= 1 << 20 || place.column >= 1 << 14 || bytes_ > largestTableMegabytes << 20)
        throw std::length_error("a cell is out of bounds");
    cells_.push_back({place, std::move(text)});
}

void SheetCells::sort() {
    std::ranges::stable_sort(cells_, {}, &Cell::place);
    cells_.erase(
        std::unique(cells_.begin(), cells_.end(), [](const Cell& a, const Cell& b) { return a.place == b.place; }),
        cells_.end());
}

/// A merged cell holds for each row and column that it covers. A title, which is alone in its row, stays one cell.
void SheetCells::fillMerged() {
    const auto own = std::ssize(cells_);
    const std::size_t lastRow = cells_.back().place.row;
    const auto [left, right] = std::ranges::minmax(cells_, {}, [](const Cell& cell) { return cell.place.column; });
    for (const auto& [first, last] : merged_) {
        const auto at = std::ranges::lower_bound(cells_.begin(), cells_.begin() + own, first, {}, &Cell::place);
        if (at == cells_.begin() + own || at->place != first)
            continue;
        const bool endsRow = at + 1 == cells_.begin() + own || at[1].place.row != first.row;
        if (endsRow && first.column == left.place.column && last.column > first.column)
            continue;
        const std::string text = at->text;
        for (std::size_t row = first.row; row <= std::min(last.row, lastRow); ++row)
            for (std::size_t column = first.column; column <= std::min(last.column, right.place.column); ++column)
                add({row, column}, text);
        if (std::ssize(cells_) > 2 * own + 100000)
            throw std::length_error("too many cells are merged");
    }
}

Sheet SheetCells::sheet(std::string name, bool hidden) && {
    Sheet sheet{std::move(name), {}, hidden};
    sort();
    if (!cells_.empty() && !merged_.empty()) {
        fillMerged();
        sort();
    }
    // A hidden row of words may still give the units.
    std::set<std::size_t> dropped;
    for (const auto& [place, text] : cells_)
        if (text.front() != '"' && hiddenRows_.contains(place.row))
            dropped.insert(place.row);
    sheet.hiddenRows = static_cast<int>(dropped.size());
    CellPlace at;
    for (const auto& [place, text] : cells_) {
        if (dropped.contains(place.row))
            continue;
        sheet.text.append(place.row - at.row, '\n').append(place.column - (place.row > at.row ? 0 : at.column), '\t');
        sheet.text += text;
        at = place;
        if (sheet.text.size() > largestTableMegabytes << 20)
            throw std::length_error("the sheet is too large");
    }
    return sheet;
}

} // namespace fracvisco
