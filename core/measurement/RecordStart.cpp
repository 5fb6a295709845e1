#include "core/measurement/RecordStart.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

/// Times that are evenly spaced in the logarithm tell their own origin.
std::optional<double> originOfLogarithmicTimes(const std::vector<double>& times) {
    const std::size_t half = (times.size() - 1) / 2;
    const double early = times[half] - times.front();
    const double late = times[2 * half] - times[half];
    if (late < 2 * early || early <= 0)
        return std::nullopt;
    const double first = early * early / (late - early);
    for (std::size_t i = 0; i < times.size(); ++i) {
        const double expected = first * std::pow(late / early, static_cast<double>(i) / static_cast<double>(half));
        if (std::abs(times[i] - times.front() + first - expected) > 0.1 * expected)
            return std::nullopt;
    }
    return times.front() - first;
}

double peakOf(const std::vector<double>& values) {
    double peak = 0;
    for (const double value : values)
        peak = std::max(peak, std::abs(value));
    return peak;
}

} // namespace

void settleClock(MeasuredRows& rows, const std::vector<double>& values) {
    if (const std::optional<double> start = rows.chosenStart())
        return rows.setClockStart(*start);
    const std::vector<double> all = rows.column(Measurand::Time);
    std::vector<double> times;
    std::vector<double> logs;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (std::isfinite(all[i] + values[i]) && values[i] > 0 && (times.empty() || all[i] > times.back())) {
            times.push_back(all[i]);
            logs.push_back(std::log(values[i]));
        }
    }
    if (times.size() < 6 || times[0] < 5 * (times[1] - times[0]))
        return;
    const auto slope = [&](std::size_t a, std::size_t b) {
        return std::abs(logs[b] - logs[a]) / std::log(times[b] / times[a]);
    };
    // On a late clock, the curve starts with a cliff in logarithmic axes.
    const double opening = std::min(slope(0, 2), slope(0, std::max<std::size_t>(2, times.size() / 20)));
    const double closing = slope(times.size() / 2, times.size() - 1);
    const std::optional<double> origin = originOfLogarithmicTimes(times);
    if (origin && *origin > times[0] / 2) {
        rows.setClockStart(*origin);
        rows.note(fmt::format(
            "The clock was running before the test. From their spacing, times are counted from {:.6g} s.", *origin));
    } else if (opening > 1.5 && opening > 3 * closing) {
        const double start = 2 * times[0] - times[1];
        rows.setClockStart(start);
        rows.note(
            fmt::format("The clock was running before the test. Times are counted from {:.6g} s, one interval before "
                        "the first row. Give the start if you know it.",
                        start));
    } else if (times.back() < 3 * times[0] ||
               (opening > 3 * closing && times[0] > 20 * (times[1] - times[0]) && times[0] >= 1)) {
        rows.setClockStart(0);
        rows.note(
            fmt::format("The first row is late, at {:.6g} s. If the clock was running before the load was applied, "
                        "give the start.",
                        times[0]));
    }
}

std::vector<double> withoutPreload(MeasuredRows& rows, Measurand imposed, Measurand response) {
    const std::vector<double> times = rows.column(Measurand::Time);
    const std::vector<double> input = rows.column(imposed);
    std::vector<double> values = rows.column(response);
    const double still = 1e-3 * peakOf(input);
    std::vector<double> resting;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (std::isnan(times[i] + input[i] + values[i]))
            continue;
        // Just after the start, a viscous material answers a tiny strain with a large stress.
        if (input[i] != 0 && (std::abs(input[i]) > still || times[i] > 0))
            break;
        resting.push_back(values[i]);
    }
    if (resting.empty() || still == 0)
        return values;
    std::ranges::sort(resting);
    const double preload = resting[resting.size() / 2];
    const double scatter = resting[3 * resting.size() / 4] - resting[resting.size() / 4];
    if (std::abs(preload) <= std::max(0.005 * peakOf(values), scatter))
        return values;
    for (double& value : values)
        value -= preload;
    rows.note(fmt::format("The {} is {:.4g}{} while the {} is still zero. That is taken as a preload, and subtracted.",
                          measurandSpec(response).name, preload, response == Measurand::Stress ? " Pa" : "",
                          measurandSpec(imposed).name));
    return values;
}

} // namespace fracvisco
