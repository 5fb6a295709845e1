#pragma once

#include <QIcon>

#include <string_view>

namespace fracvisco::ui {

/// A line icon that follows the theme and is sharp at any size. Icons.cpp lists the names; another throws.
QIcon icon(std::string_view name);

} // namespace fracvisco::ui
