#pragma once

#include "core/base/Progress.h"
#include "core/lesson/Lesson.h"

namespace fracvisco {

struct PageForecast {
    std::size_t runs = 0;
    double bytes = 0;
    double seconds = 0;

    /// Whether the user should hear of it first.
    bool isLong() const { return seconds > 5 || bytes > 1e7; }
    /// "21 runs: about 4 MB and 30 s".
    std::string describe() const;
};

/// From one run of each step. Throws as pageOf() does.
PageForecast forecastPages(std::span<const Lesson> lessons, const Progress& progress = {});

/// One HTML file that needs no other. It holds a run for each stop of the controls, and no solver. A lesson without a
/// title is a plain case. Throws InputError, RunError or Cancelled.
std::string pageOf(const Lesson& lesson, const Progress& progress = {});

/// A page for each lesson, and index.html.
void writeCourse(std::span<const Lesson> lessons, const std::filesystem::path& folder, const Progress& progress = {});

} // namespace fracvisco
