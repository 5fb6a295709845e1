#include "core/base/Error.h"

#include <algorithm>
#include <cctype>
#include <fmt/ranges.h>
#include <numeric>
#include <vector>

namespace fracvisco {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(b[j - 1]));
            const std::size_t replaced = diagonal + (same ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

Origin Origin::child(std::string_view name) const {
    return {file, line, key.empty() ? std::string(name) : fmt::format("{}.{}", key, name)};
}

std::string Origin::describe(std::string_view message) const {
    std::string text;
    if (!file.empty())
        text = line > 0 ? fmt::format("{}:{}: ", file, line) : file + ": ";
    else if (line > 0)
        text = fmt::format("line {}: ", line);
    if (!key.empty())
        text += key + ": ";
    text += message;
    // Messages quote damaged files, and a zero byte would end what() before the remedy.
    std::ranges::replace(text, '\0', '?');
    return text;
}

InputError::InputError(Origin origin, std::string message)
    : std::runtime_error(origin.describe(message)), origin_(std::move(origin)), message_(std::move(message)) {}

std::string suggestName(std::string_view given, std::span<const std::string> known) {
    if (known.empty())
        return "There are none to choose from.";
    const std::string& nearest =
        *std::ranges::min_element(known, {}, [&](const std::string& name) { return editDistance(given, name); });
    if (editDistance(given, nearest) <= std::max<std::size_t>(2, given.size() / 3))
        return fmt::format("Did you mean '{}'?", nearest);
    constexpr std::size_t longestList = 20;
    return fmt::format("The nearest is '{}'; the choices are {}{}.", nearest,
                       fmt::join(known.first(std::min(known.size(), longestList)), ", "),
                       known.size() > longestList ? " and more" : "");
}

} // namespace fracvisco
