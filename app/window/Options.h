#pragma once

#include "ui/widgets/Theme.h"

#include <QSize>
#include <QStringList>

#include <optional>

namespace fracvisco::ui {

struct Options {
    QString file;
    QString lesson; ///< A number or a file.
    std::optional<int> step;
    QString screenshot;
    QString thumbnail;
    QString movie;
    std::optional<QSize> size;
    std::optional<Theme> theme;
    bool allowScripts = false;
    bool help = false;
    bool version = false;

    bool isBatch() const { return !screenshot.isEmpty() || !thumbnail.isEmpty() || !movie.isEmpty(); }
};

/// Needs no display. Throws InputError.
Options parseOptions(const QStringList& arguments);

std::string usage();

} // namespace fracvisco::ui
