#pragma once

#include "app/window/Options.h"

namespace fracvisco::ui {

class MainWindow;

/// Waits for the window's case to be solved, and saves what the options ask for. Throws InputError or RunError.
void runBatch(MainWindow& window, const Options& options);

} // namespace fracvisco::ui
