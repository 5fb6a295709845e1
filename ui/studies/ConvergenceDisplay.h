#pragma once

#include "core/study/Convergence.h"
#include "ui/charts/Chart.h"

class QTableWidget;

namespace fracvisco::ui {

QString normLabel(Norm norm);

/// A log-log plot of the errors, with the slopes of the theory and any published values.
Chart convergenceChart(const ConvergenceStudy& study, Refining refining, Motion motion, Norm norm);

/// A row for each h and a column for each dt. One more of each holds the observed orders.
void fillErrorTable(QTableWidget& table, const ConvergenceStudy& study, Motion motion, Norm norm);

} // namespace fracvisco::ui
