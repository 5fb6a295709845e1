#include "core/model/Schema.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <stdexcept>

namespace fracvisco {

const TableSpec& tableSpec(std::string_view name) {
    const auto found = std::ranges::find(tableSpecs(), name, &TableSpec::name);
    if (found == tableSpecs().end())
        throw std::out_of_range(fmt::format("a case has no table '{}'", name));
    return *found;
}

const ParameterSpec& parameterSpec(std::string_view table, std::string_view key) {
    if (const ParameterSpec* spec = findParameter(tableSpec(table), key))
        return *spec;
    throw std::out_of_range(fmt::format("the table '{}' has no key '{}'", table, key));
}

const ParameterSpec* findParameter(const KindSpec& kind, std::string_view key) {
    const auto found = std::ranges::find(kind.parameters, key, &ParameterSpec::key);
    return found == kind.parameters.end() ? nullptr : &*found;
}

std::vector<std::string> rivalKeys(const KindSpec& kind, std::string_view key) {
    const auto holdsKey = [&](const std::vector<std::string>& group) { return std::ranges::count(group, key) > 0; };
    std::vector<std::string> rivals;
    if (std::ranges::any_of(kind.alternatives, holdsKey))
        for (const auto& group : kind.alternatives)
            if (!holdsKey(group))
                rivals.insert(rivals.end(), group.begin(), group.end());
    return rivals;
}

std::string describeRange(const Range& range) {
    const std::string low = fmt::format("{} {:.10g}", range.lowOpen ? "more than" : "at least", range.low);
    const std::string high = fmt::format("{} {:.10g}", range.highOpen ? "less than" : "at most", range.high);
    if (std::isfinite(range.low) && std::isfinite(range.high))
        return fmt::format("be {} and {}", low, high);
    if (std::isfinite(range.low))
        return "be " + low;
    return std::isfinite(range.high) ? "be " + high : "";
}

} // namespace fracvisco
