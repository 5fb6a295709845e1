#pragma once

#include "core/base/Text.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {

/// A word from a file, fit to show in a message.
inline std::string excerpt(std::string_view word) {
    std::string shown(word.substr(0, 30));
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' ' || letter > '~'; }, '?');
    return shown;
}

/// A number that can be a coordinate, perhaps with Fortran's exponent, as in 1.5D-3.
inline std::optional<double> parseCoordinate(std::string_view word) {
    std::optional<double> number = parseNumber(word);
    if (const std::size_t letter = number ? std::string_view::npos : word.find_first_of("dD");
        letter != std::string_view::npos)
        number = parseNumber(std::string(word).replace(letter, 1, "e"));
    return number && std::abs(*number) < 1e50 ? number : std::nullopt;
}

} // namespace fracvisco
