#include "core/casefile/Variation.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/formats/Toml.h"

#include <fmt/format.h>
#include <set>

namespace fracvisco {

std::vector<std::string> splitValues(std::string_view list) {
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
