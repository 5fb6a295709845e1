#pragma once

#include "ui/widgets/Theme.h"

namespace fracvisco::ui {

class MainWindow;

/// The menus and the toolbar. Each action has its first text, without marks, as its object name.
void addMenus(MainWindow& window);

/// The theme last chosen in the View menu.
Theme savedTheme();

} // namespace fracvisco::ui
