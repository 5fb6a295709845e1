#include "core/casefile/Variation.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/formats/Toml.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fmt/format.h>
#include <regex>
#include <set>

namespace fracvisco {

namespace {

std::vector<std::string> splitAtCommas(std::string_view list) {
    std::vector<std::string> values;
    int depth = 0;
    for (std::size_t begin = 0, i = 0; i <= list.size();) {
        const char c = i < list.size() ? list[i] : ',';
        depth += (c == '[' || c == '{' || c == '(' ? 1 : 0) - (c == ']' || c == '}' || c == ')' ? 1 : 0);
        if (c == ',' && (depth <= 0 || i == list.size())) {
            values.emplace_back(trimmed(list.substr(begin, i - begin)));
            if (values.back().empty())
                throw InputError({},
                                 fmt::format("value {} of '{}' is empty. Put one comma between values, as in 0.1,0.3.",
                                             values.size(), list));
            begin = i + 1;
        }
        i = c == '"' || c == '\'' ? endOfString(list, i) : i + 1;
    }
    return values;
}

// The values of FROM:STEP:TO or FROM:*FACTOR:TO. Anything else stands for itself.
std::vector<std::string> expandRange(const std::string& text) {
    static const std::regex form(R"(([-+.\deE]+) *: *([*x]?) *([-+.\deE]+)(?: *: *([-+.\deE]+))?)");
    std::smatch parts;
    if (text.size() > 100 || !std::regex_match(text, parts, form))
        return {text};
    const auto number = [&](int part) {
        const std::string digits = parts[part].str().substr(parts[part].str().starts_with('+') ? 1 : 0);
        double value = 0;
        const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        return fault == std::errc() && end == digits.data() + digits.size() ? value : std::nan("");
    };
    const double from = number(1);
    const double step = number(3);
    const bool ratios = parts[2].length() > 0;
    const double count = (ratios ? std::log(number(4) / from) / std::log(step) : (number(4) - from) / step) + 1e-6;
    if (!(count >= 0 && count < 1e5))
        throw InputError(
            {}, fmt::format("the range {} does not lead from its start to its end in under 100,000 values. Write "
                            "FROM:STEP:TO, as in 0:0.1:0.5, or FROM:*FACTOR:TO, as in 1e3:*10:1e6.",
                            text));
    std::vector<std::string> values;
    for (int i = 0; i <= static_cast<int>(count); ++i) {
        const double value = ratios ? from * std::pow(step, i) : from + i * step;
        values.push_back(fmt::format("{:.12g}", !ratios && std::abs(value) < 1e-9 * std::abs(step) ? 0 : value));
    }
    return values;
}

} // namespace

std::vector<std::string> splitValues(std::string_view list) {
    std::vector<std::string> values;
    for (const std::string& item : splitAtCommas(list))
        std::ranges::move(expandRange(item), std::back_inserter(values));
    return values;
}

Variation parseVariation(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos)
        throw InputError({}, fmt::format("'{}' has no values. Write KEY=V1,V2,..., as in time.steps=100,200.", text));
    return {std::string(trimmed(text.substr(0, sign))), splitValues(text.substr(sign + 1))};
}

std::vector<std::vector<std::string>> combinationsOf(std::span<const Variation> variations) {
    constexpr std::size_t mostRuns = 10000;
    if (variations.empty())
        throw InputError({}, "a sweep needs a key to vary, as in --vary material.0.relaxation.alpha=0.1,0.3.");
    std::set<KeyPath> keys;
    std::vector<std::vector<std::string>> combinations(1);
    for (const Variation& variation : variations) {
        if (!keys.insert(splitKey(variation.key)).second)
            throw InputError({}, fmt::format("'{}' is varied twice. Give all its values in one list.", variation.key));
        if (combinations.size() * variation.values.size() > mostRuns)
            throw InputError({},
                             fmt::format("the sweep would have more than {} runs. Split it into several.", mostRuns));
        std::vector<std::vector<std::string>> longer;
        for (const auto& combination : combinations) {
            for (const std::string& value : variation.values) {
                longer.push_back(combination);
                longer.back().push_back(value);
            }
        }
        combinations = std::move(longer);
    }
    return combinations;
}

std::vector<double> numbersOf(const Variation& variation) {
    std::vector<double> numbers;
    for (const std::string& value : variation.values) {
        const std::optional<double> number = parseNumber(trimmed(value));
        if (!number)
            return {};
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace fracvisco
