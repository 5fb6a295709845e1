#pragma once

// Tables that are laid out in other ways than one column for each quantity, and one block for each step.

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// If each row starts with the name of a quantity, turns the rows into columns and returns their headings. The
/// frequencies or times may stand above, as in "25 Hz".
std::optional<Headings> turnUpright(Table& table);

struct NamedStep {
    std::string name;
    std::vector<NumberRow> rows;
};

/// The runs of rows that a column of words names. None unless there are several.
std::vector<NamedStep> stepsNamedInColumn(const Table& table, const Headings& headings);

/// What the rows just above the names say of each column. A label holds until the next.
std::vector<std::string> labelsAbove(const Table& table, std::size_t namesRow);

} // namespace fracvisco
