#include "core/formats/TableNumber.h"

#include "core/base/Text.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <string>

namespace fracvisco {
namespace {

/// Word processors and spreadsheets have their own minus and spaces, and Fortran its own exponent.
std::string inAscii(std::string_view cell) {
    std::string text(cell);
    for (const auto& [from, to] : {std::pair<std::string_view, const char*>{"\u2212", "-"},
                                   {"\u2013", "-"},
                                   {"\u00A0", " "},
                                   {"\u202F", " "},
                                   {"\u2009", " "},
                                   {"\u2019", "'"}})
        for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
            text.replace(at, from.size(), to);
    // East Asian keyboards have digits and signs of their own, in the order of ASCII's.
    for (std::size_t at = text.find("\xEF\xBC"); at != std::string::npos && at + 2 < text.size();
         at = text.find("\xEF\xBC", at))
        text.replace(at, 3, 1, static_cast<char>(static_cast<unsigned char>(text[at + 2]) - 0x60));
    std::ranges::replace_if(
        text, [](char c) { return c == 'D' || c == 'd'; }, 'e');
    return std::string(trimmed(text));
}

std::optional<double> numberWithMark(std::string text, char mark) {
    const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    const std::size_t whole = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
    const std::size_t gap = text.find_first_of(std::string{mark == '.' ? ',' : '.', ' ', '\''});
    if (gap != std::string::npos) {
        if (gap > whole || text.find_first_of("eE") != std::string::npos || text[first] == '0')
            return std::nullopt;
        const auto groups = splitAt(std::string_view(text).substr(first, whole - first), text[gap]);
        if (groups.front().empty() || groups.front().size() > 3 ||
            std::any_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() != 3; }))
            return std::nullopt;
        text = fmt::format("{}{}{}", text.substr(0, first), fmt::join(groups, ""), text.substr(whole));
    }
    std::ranges::replace(text, mark, '.');
    return parseNumber(text);
}

/// "1:02:03", perhaps with decimals, or "02:03.5". A bare "2:03" may be hours or minutes.
std::optional<double> secondsOnClock(std::string_view cell) {
    const bool negative = cell.starts_with('-');
    std::string text(cell.substr(negative ? 1 : 0));
    std::ranges::replace(text, ',', '.');
    const std::vector<std::string_view> parts = splitAt(text, ':');
    const std::size_t point = text.find('.');
    if (text.find_first_not_of("0123456789:.") != std::string::npos || point < text.rfind(':') ||
        parts.size() < (point == std::string::npos ? 3 : 2) || parts.size() > 3)
        return std::nullopt;
    double seconds = 0;
    for (const std::string_view part : parts) {
        const std::optional<double> number = parseNumber(part);
        if (!number)
            return std::nullopt;
        seconds = 60 * seconds + *number;
    }
    return negative ? -seconds : seconds;
}

} // namespace

TableNumber TableNumber::withUnit(std::string_view cell) {
    const bool percent = cell.ends_with('%');
    TableNumber number(cell.substr(0, cell.size() - (percent ? 1 : 0)));
    if (percent && number.isNumber())
        number.unit = CellUnit::Percent;
    if (const auto seconds = number.isNumber() || cell.size() > 40 ? std::nullopt : secondsOnClock(cell)) {
        number.withPoint = number.withComma = seconds;
        number.unit = CellUnit::Seconds;
    }
    return number;
}

TableNumber::TableNumber(std::string_view cell) {
    if (cell.size() > 400)
        return;
    withPoint = parseNumber(cell);
    const std::size_t point = cell.find('.');
    if (withPoint && (point == std::string_view::npos || cell.size() - point != 4)) {
        withComma = point == std::string_view::npos ? withPoint : std::nullopt;
        return;
    }
    const std::string text = inAscii(cell);
    withPoint = numberWithMark(text, '.');
    withComma = numberWithMark(text, ',');
}

} // namespace fracvisco
