#pragma once

#include <QImage>
#include <QString>

#include <filesystem>
#include <functional>
#include <optional>

class QWidget;

namespace fracvisco::ui {

QString pathText(const std::filesystem::path& path);

/// A file name made from a title: "A tap on a block" gives "a-tap-on-a-block".
QString fileStem(const QString& title, const QString& fallback);

/// Asks where to save a file with this suffix.
std::optional<std::filesystem::path> askForFile(QWidget* parent, const QString& stem, const QString& suffix);

/// Asks for a width and height in pixels.
std::optional<QSize> askForSize(QWidget* parent, const QString& title, QSize suggested);

void reportSaveFailure(QWidget* parent, const QString& reason);

/// Asks for a file, calls `write`, and reports what that throws. Returns the file if it was written.
std::optional<std::filesystem::path> askAndWrite(QWidget* parent, const QString& stem, const QString& suffix,
                                                 const std::function<void(const std::filesystem::path&)>& write);

/// Writes atomically. Throws RunError.
void writePng(const std::filesystem::path& path, const QImage& image);

} // namespace fracvisco::ui
