#pragma once

#include "ui/tools/Tool.h"

class QWidget;

namespace fracvisco::ui {

/// Shows the table, and asks which probe or force each column is. `entry` is the position of a measurement to change,
/// or their number to add one. The answer is one edit of the case, and `onDone` follows it.
void askForMeasured(QWidget* parent, const Workspace& workspace, const std::filesystem::path& path, int entry,
                    const std::function<void()>& onDone);

} // namespace fracvisco::ui
