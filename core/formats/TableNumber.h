#pragma once

#include <optional>
#include <string_view>

namespace fracvisco {

/// What a cell says of its own number: "5%" holds 5 per cent, and "0:01:30" holds 90 seconds.
enum class CellUnit { None, Percent, Seconds };

/// A cell read by each convention, with the other sign, a space or an apostrophe between its thousands.
struct TableNumber {
    std::optional<double> withPoint;
    std::optional<double> withComma;
    CellUnit unit = CellUnit::None;

    explicit TableNumber(std::string_view cell);
    /// The same, but it also takes a cell with a unit.
    static TableNumber withUnit(std::string_view cell);

    bool isNumber() const { return withPoint || withComma; }
    /// As 1,234 and 1.234 are.
    bool isAmbiguous() const { return withPoint && withComma && (*withPoint < *withComma || *withPoint > *withComma); }
};

} // namespace fracvisco
