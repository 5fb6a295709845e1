#include "core/measurement/HeadingMarks.h"

#include "core/base/Text.h"
#include "core/measurement/MeasurementColumns.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <regex>

namespace fracvisco {
namespace {

const std::string decimalPattern = R"(([-+]?\d+(?:[.,]\d+)?))";
const std::string degreesPattern = R"((°\s?[CF]|deg\s?[CF]|[CK])(?![A-Za-z0-9/]))";

std::string withUsualSigns(std::string_view written) {
    std::string text(trimmed(written));
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; }))
        return text;
    for (const auto& [from, to] : {std::pair{"−", "-"},
                                   {"–", "-"},
                                   {"×", "x"},
                                   {"℃", "°C"},
                                   {"°С", "°C"},
                                   {"º", "°"},
                                   {"\u00A0", " "},
                                   {"₁₀", "10"},
                                   {"（", "("},
                                   {"）", ")"}})
        replaceEvery(text, from, to);
    for (const auto& [from, to] : {std::pair{"10⁻", "10^-"},
                                   {"10¹⁰", "10^10"},
                                   {"10¹¹", "10^11"},
                                   {"10¹²", "10^12"},
                                   {"^-¹⁰", "^-10"},
                                   {"^-¹¹", "^-11"},
                                   {"^-¹²", "^-12"}})
        replaceEvery(text, from, to);
    int digit = 1;
    for (const std::string raised : {"¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}) {
        replaceEvery(text, "10" + raised, "10^" + std::to_string(digit));
        replaceEvery(text, "^-" + raised, "^-" + std::to_string(digit++));
    }
    return text;
}

double decimalOf(std::string text) {
    std::ranges::replace(text, ',', '.');
    return parseNumber(text).value_or(std::nan(""));
}

/// A bare K is as often a thousand.
std::optional<double> celsiusOf(const std::string& number, const std::string& unit) {
    const double celsius = inCelsius(decimalOf(number), unit);
    return celsius > (unit == "K" ? -180 : -273.15) && celsius < 2000 ? std::optional(celsius) : std::nullopt;
}

void cutOut(std::string& text, const std::smatch& match) {
    std::string rest = match.prefix().str() + ' ' + match.suffix().str();
    static const std::regex emptied(R"(\(\s*\)|\[\s*\])");
    text = trimmed(std::regex_replace(rest, emptied, ""));
}

void takeLogarithm(HeadingMarks& marks) {
    static const std::regex logarithm(R"((^|[(\[ ])(log[_ ]?10|log|lg|ln)(?:[_ ]+|(?=[^a-z]|(?:t|w|f|omega)\b)))");
    std::string text = marks.bare;
    for (const char* capitals : {"Log", "LOG", "Ln", "LN", "Lg"})
        replaceEvery(text, capitals, lowerCase(capitals));
    std::smatch match;
    if (!std::regex_search(text, match, logarithm) || match.suffix().length() == 0)
        return;
    marks.logBase = match[2] == "ln" ? std::numbers::e : 10;
    std::string argument = match.suffix();
    // Only the bracket that closes the logarithm's own goes: "log(G') (Pa)", "log(G' (Pa))".
    if (argument.front() == '(' || argument.front() == '[') {
        int depth = 0;
        const auto close = std::ranges::find_if(argument, [&](char c) {
            depth += static_cast<int>(c == '(' || c == '[') - static_cast<int>(c == ')' || c == ']');
            return depth == 0;
        });
        if (close != argument.end()) {
            argument.erase(close);
            argument.erase(0, 1);
        }
    }
    marks.bare = match.prefix().str() + match[1].str() + argument;
}

void takePower(HeadingMarks& marks, bool isUnit) {
    static const std::regex power(
        R"(([x*/]|·)?\s*(?:10\s*(?:\^|\*\*)\s*\{?([-+]?\d\d?)\}?|10\^\(([-+]?\d\d?)\)|(?:10(?=-)|1(?:\.0*)?[eE])([-+]?\d\d?)|1(0{2,9}))(?![\d.]))");
    std::smatch match;
    if (!std::regex_search(marks.bare, match, power))
        return;
    const std::string before = match.prefix();
    const std::string after(trimmed(match.suffix().str()));
    const bool opensUnit = before.empty() ? isUnit : before.back() == '(' || before.back() == '[';
    // With no sign before it, a plain 100 or 10-2 is part of a name, as in "1000/T" or "Sample 10-2".
    const bool isPlain = match[5].matched || (match[4].matched && match.str().find_first_of("eE") == std::string::npos);
    const bool endsNumber =
        !before.empty() && before.back() >= '0' && before.back() <= '9' && match.str().front() == '1';
    if (endsNumber || (isPlain && !match[1].matched && !opensUnit))
        return;
    const int exponent = match[5].matched ? static_cast<int>(match[5].length())
                                          : std::stoi(match[2].str() + match[3].str() + match[4].str());
    const bool bracketed = std::ranges::count(before, '(') + std::ranges::count(before, '[') >
                           std::ranges::count(before, ')') + std::ranges::count(before, ']');
    const bool leadsUnit = !before.empty() && !after.empty() && after.find_first_of("([/,") != 0;
    (isUnit || bracketed || leadsUnit || match[1] == "/" ? marks.unitPower : marks.namePower) = exponent;
    cutOut(marks.bare, match);
}

void takeLevels(HeadingMarks& marks) {
    static const std::regex degrees(R"((?:^|[ _,@]+|(?=[(\[]))([(\[]?)(?:at |T ?= ?)?)" + decimalPattern + R"(\s?)" +
                                    degreesPattern);
    static const std::regex frequency(R"((?:^|[ _,@]+|(?=[(\[]))([(\[]?)(?:at |f ?= ?)?)" + decimalPattern +
                                      R"(\s?(Hz|rad/s))");
    std::smatch match;
    const auto remove = [&] {
        std::string rest = match.suffix();
        const bool closed = match[1].length() > 0 && rest.find_first_of(")]") == 0;
        marks.bare = trimmed(match.prefix().str() + (closed ? rest.substr(1) : match[1].str() + rest));
    };
    if (std::regex_search(marks.bare, match, degrees) && celsiusOf(match[2], match[3])) {
        marks.celsius = celsiusOf(match[2], match[3]);
        remove();
    }
    if (std::regex_search(marks.bare, match, frequency)) {
        marks.hertz = decimalOf(match[2]) / (match[3] == "Hz" ? 1 : 2 * std::numbers::pi);
        remove();
    }
}

HeadingMarks marksOf(std::string_view text, bool isUnit) {
    if (text.size() > longestHeading)
        return {std::string(text)};
    HeadingMarks marks{withUsualSigns(text)};
    if (marks.bare.find_first_of("lL") != std::string::npos)
        takeLogarithm(marks);
    if (marks.bare.find_first_of("0123456789") != std::string::npos) {
        takeLevels(marks);
        takePower(marks, isUnit);
    }
    return marks;
}

} // namespace

HeadingMarks headingMarks(std::string_view heading) {
    return marksOf(heading, false);
}

HeadingMarks unitMarks(std::string_view unit) {
    return marksOf(unit, true);
}

std::optional<double> statedTemperature(std::string_view written) {
    static const std::regex setting(
        R"((?:^|[;,(] ?)(?:T|(?:(?:[Tt]est|[Ss]et|[Ss]ample|[Ss]tep) )?(?:[Tt]emp|TEMP)(?:\.|erature?|ERATURE)?)\s*(?:[(\[/] ?(°?[CFK])[)\]]?)?\s*[=: ]\s*)" +
        decimalPattern + R"(\s*(?:)" + degreesPattern + R"(|$|[;,)]))");
    static const std::regex title(R"((?:^|[ _(\[=@:,;T]|[A-Za-z]-))" + decimalPattern + R"(\s?)" + degreesPattern);
    static const std::regex otherSense(
        R"(toler|offset|\bref|\bt_?ref|\bt_?g\b|glass|melting|limit|\bmax|\bmin\b|ramp|cur(ed|ing)|anneal|\baged|dried|ambient)",
        std::regex::icase);
    if (written.find_first_of("0123456789") == std::string_view::npos)
        return std::nullopt;
    const std::string text = withUsualSigns(written.substr(0, 2 * longestHeading));
    if (std::smatch match; std::regex_search(text, match, setting))
        return celsiusOf(match[2], match[1].matched ? match[1] : match[3]);
    const std::vector<std::smatch> found(std::sregex_iterator(text.begin(), text.end(), title), {});
    if (found.size() != 1 || std::regex_search(text, otherSense))
        return std::nullopt;
    return celsiusOf(found.front()[1], found.front()[2]);
}

std::optional<double> statedTemperature(const TextRow& row) {
    return statedTemperature(wordsOf(row));
}

std::string wordsOf(const TextRow& row) {
    // Semicolons between settings may have been taken for separators.
    std::string words;
    bool afterSetting = false;
    for (const std::string& cell : row.cells) {
        if (cell.empty() || (&cell != row.cells.data() && cell == (&cell)[-1] && !row.spaced))
            continue;
        const bool isPair = cell.find('=') > 0 && cell.find('=') < cell.size() - 1;
        words.append(words.empty() ? "" : (afterSetting && isPair ? ";" : " ")).append(cell);
        afterSetting = isPair;
    }
    return words;
}

std::optional<double> settingIn(const TextRow& row, std::string_view key) {
    const std::string words = wordsOf(row);
    for (const std::string_view setting : splitAt(words, ';'))
        if (const auto sides = splitAt(setting, '='); sides.size() == 2 && trimmed(sides[0]) == key)
            return parseNumber(trimmed(sides[1]));
    return std::nullopt;
}

} // namespace fracvisco
