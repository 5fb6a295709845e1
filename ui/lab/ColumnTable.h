#pragma once

#include "core/measurement/MeasurementColumns.h"

#include "ui/widgets/ChoiceTable.h"

namespace fracvisco::ui {

void showColumns(ChoiceTable& view, const Table& table, const std::vector<MeasuredColumn>& columns);
/// For the same table. Where a unit is missing, `assumed` says whether the usual one is being taken.
void showColumnChoices(ChoiceTable& view, const std::vector<MeasuredColumn>& columns, bool assumed);

/// What the user last chose for the columns of a file with these very headings and units.
std::optional<std::vector<MeasuredColumn>> rememberedColumns(const std::vector<MeasuredColumn>& guessed);
/// Nothing is kept for a file without headings, or if the choice is the guess.
void rememberColumns(const std::vector<MeasuredColumn>& guessed, const std::vector<MeasuredColumn>& chosen);

} // namespace fracvisco::ui
