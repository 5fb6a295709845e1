#pragma once

#include "core/figures/ConvergenceFigure.h"

class QTableWidget;

namespace fracvisco::ui {

/// A row for each h and a column for each dt. One more of each holds the observed orders.
void fillErrorTable(QTableWidget& table, const ConvergenceStudy& study, Motion motion, Norm norm);

} // namespace fracvisco::ui
