#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// Without the white space at either end.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change, whatever the locale.
std::string lowerCase(std::string_view text);

/// The `name` of each item.
template <class Items>
std::vector<std::string> namesOf(const Items& items) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items)
        names.emplace_back(item.name);
    return names;
}

/// The position of `given` among `names`, or else of the only name that differs from it just in letter case.
std::optional<std::size_t> findName(std::string_view given, std::span<const std::string> names);

void replaceEvery(std::string& text, std::string_view from, std::string_view to);

/// There is always one more part than there are separators.
std::vector<std::string_view> splitAt(std::string_view text, char separator);

/// The number that the whole text spells, with a decimal point, whatever the locale. It may be NaN or infinite.
std::optional<double> parseNumber(std::string_view text);

} // namespace fracvisco
