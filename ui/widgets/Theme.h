#pragma once

#include <QPalette>

namespace fracvisco::ui {

enum class Theme { Light, Dark };

/// Sets the application's style and palette. Widgets hear of it as QEvent::PaletteChange.
/// Window is for panels, Base for fields, views and plots, Mid for lines, PlaceholderText for quiet text, and
/// Highlight is the accent.
void applyTheme(Theme theme);

QPalette paletteOf(Theme theme);

} // namespace fracvisco::ui
