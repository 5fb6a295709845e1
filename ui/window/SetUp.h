#pragma once

namespace fracvisco::ui {

/// Gives a new QApplication its names, number format and look.
void setUpApplication();

} // namespace fracvisco::ui
