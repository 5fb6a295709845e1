#pragma once

#include "core/formats/Table.h"

#include <optional>

namespace fracvisco {

/// Longer cells are prose.
constexpr std::size_t longestHeading = 200;

/// What a heading or a unit says of its numbers, beyond their quantity and unit.
struct HeadingMarks {
    std::string bare;              ///< The text without these marks.
    double logBase = 0;            ///< 10 for "log G'", e for "ln G'".
    int unitPower = 0;             ///< 5 for "G' (10^5 Pa)" and "G' / 10^5".
    int namePower = 0;             ///< -5 for "G' x 10^-5 (Pa)".
    std::optional<double> celsius; ///< "G' at 25 °C".
    std::optional<double> hertz;   ///< "E'(1 Hz)".
};

HeadingMarks headingMarks(std::string_view heading);
HeadingMarks unitMarks(std::string_view unit);

/// In °C, from a setting such as "T=-35;" or "Temperature: 298 K", or a title such as "Sweep (20 °C)". Nothing if the
/// text has several temperatures, or speaks of a limit or a reference.
std::optional<double> statedTemperature(std::string_view text);
std::optional<double> statedTemperature(const TextRow& row);

/// The filled cells, with spaces between. A merged cell counts once.
std::string wordsOf(const TextRow& row);

/// The number in a line of settings such as "label=melt;stress=10;".
std::optional<double> settingIn(const TextRow& row, std::string_view key);

} // namespace fracvisco
