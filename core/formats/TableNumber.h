#pragma once

#include <optional>
#include <string_view>

namespace fracvisco {

/// A cell read by each convention, with the other sign, a space or an apostrophe between its thousands.
struct TableNumber {
    std::optional<double> withPoint;
    std::optional<double> withComma;

    explicit TableNumber(std::string_view cell);

    bool isNumber() const { return withPoint || withComma; }
    /// As 1,234 and 1.234 are.
    bool isAmbiguous() const { return withPoint && withComma && (*withPoint < *withComma || *withPoint > *withComma); }
};

} // namespace fracvisco
