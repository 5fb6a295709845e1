#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// The heading of a column that was made from a title, a setting or other headings.
constexpr std::string_view statedTemperatureHeading = "Stated temperature";

/// Gives a table a header of just these two rows, as the functions below need.
void setHeadings(Table& table, std::vector<std::string> names, std::vector<std::string> units);

void addConstantColumn(Table& table, std::string_view name, const std::string& unit, double value);

/// Undoes the logarithms and powers of ten that the headings announce, and notes that.
void applyHeadingMarks(Table& table);

/// Reads cells such as "25 Hz", and temperatures such as "(10)".
void readWordCells(Table& table);

/// Columns that stand side by side for several temperatures or frequencies go one below another. The levels come from
/// their headings, or from a row of `labels`.
void stackColumns(Table& table, const std::vector<TextRow>& labels);

/// Whether two tables hold the same quantities, in units that can be converted.
bool areAlike(const Table& first, const MeasurementLayout& firstLayout, const Table& second,
              const MeasurementLayout& secondLayout);

/// Adds the rows of a table that is alike, in the columns and units of the first.
void appendRows(Table& table, const MeasurementLayout& layout, const Table& more, const MeasurementLayout& moreLayout);

} // namespace fracvisco
