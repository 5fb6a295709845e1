#include "core/results/Loop.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

using Samples = std::vector<double>;

/// Linear between samples, and constant beyond them.
double signalAt(const Samples& times, const Samples& values, double time) {
    const auto after = std::clamp(std::ranges::upper_bound(times, time) - times.begin(), 1L, std::ssize(times) - 1);
    const double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return std::lerp(values[after - 1], values[after], std::clamp(share, 0.0, 1.0));
}

double spanOf(const Samples& values) {
    const auto [low, high] = std::ranges::minmax(values);
    return high - low;
}

/// The first sample from which a signal stays near a level, or its size.
std::size_t startOfRest(const Samples& values, double level, double tolerance) {
    std::size_t rest = values.size();
    while (rest > 0 && std::abs(values[rest - 1] - level) <= tolerance)
        --rest;
    return rest;
}

/// The values at which a signal turns back. A preload at the start may be far larger than the swings that follow.
Samples turningValues(const Samples& values) {
    const double least =
        std::max(spanOf({values.begin() + std::ssize(values) / 2, values.end()}) / 20, 1e-6 * spanOf(values));
    Samples turns;
    double extreme = values.front();
    double heading = 0;
    for (const double value : values) {
        if (heading * (value - extreme) > 0) {
            extreme = value;
        } else if (std::abs(value - extreme) > least) {
            if (heading != 0)
                turns.push_back(extreme);
            heading = value > extreme ? 1 : -1;
            extreme = value;
        }
    }
    return turns;
}

/// The times at which a signal passes the middle of its last swing. A cycle that starts there has an area that a steady
/// drift of the response does not change.
Samples middleCrossings(const Samples& times, const Samples& values) {
    const Samples turns = turningValues(values);
    if (turns.size() < 2)
        return {};
    const double level = (turns.back() + turns.end()[-2]) / 2;
    const double margin = std::abs(turns.back() - level) / 4;
    Samples crossings;
    double side = 0;
    std::optional<double> pending;
    for (std::size_t i = 1; i < values.size(); ++i) {
        const double before = values[i - 1] - level;
        const double now = values[i] - level;
        if (side * before > 0 && side * now <= 0)
            pending = std::lerp(times[i - 1], times[i], before / (before - now));
        // Only a passage that goes on counts, so that a ripple or a rest at the middle adds none.
        if (std::abs(now) > margin) {
            if (side * now < 0 && pending)
                crossings.push_back(*pending);
            side = now;
            pending.reset();
        }
    }
    // A sine often ends, or stops, at its middle.
    if (const std::size_t rest = startOfRest(values, level, margin / 20); !pending && rest < values.size())
        pending = times[rest];
    if (pending)
        crossings.push_back(*pending);
    return crossings;
}

void addSample(ForcePath& to, const ForcePath& from, double time) {
    to.times.push_back(time);
    to.displacement.push_back(signalAt(from.times, from.displacement, time));
    to.force.push_back(signalAt(from.times, from.force, time));
}

/// Whether the cycle's last stretch, from `since`, repeats what came a period before, or the rest before the start.
bool closes(const ForcePath& path, const ForcePath& cycle, double since) {
    const double period = cycle.times.back() - cycle.times.front();
    for (const auto signal : {&ForcePath::displacement, &ForcePath::force}) {
        const double allowed = loopTolerance * spanOf(cycle.*signal);
        for (std::size_t i = 0; i < cycle.times.size(); ++i)
            if (cycle.times[i] >= since &&
                !(std::abs((cycle.*signal)[i] - signalAt(path.times, path.*signal, cycle.times[i] - period)) < allowed))
                return false;
    }
    return true;
}

/// The top of the parabola through a sample and its neighbours. The force changes fastest where the motion turns, so
/// the nearest sample would not do.
double timeOfTurn(const ForcePath& cycle, Samples::const_iterator extreme) {
    const auto i = extreme - cycle.displacement.begin();
    const Samples& t = cycle.times;
    if (i == 0 || i + 1 == std::ssize(t))
        return t[i];
    const double rise = (extreme[0] - extreme[-1]) / (t[i] - t[i - 1]);
    const double fall = (extreme[1] - extreme[0]) / (t[i + 1] - t[i]);
    return rise * fall < 0 ? std::lerp(t[i - 1] + t[i], t[i] + t[i + 1], rise / (rise - fall)) / 2 : t[i];
}

Loop measureLoop(ForcePath cycle) {
    Loop loop;
    const Samples& u = cycle.displacement;
    const Samples& f = cycle.force;
    for (const auto extreme : {std::ranges::min_element(u), std::ranges::max_element(u)})
        addSample(loop.secant, cycle, timeOfTurn(cycle, extreme));
    loop.stiffness =
        (loop.secant.force[1] - loop.secant.force[0]) / (loop.secant.displacement[1] - loop.secant.displacement[0]);
    for (std::size_t i = 0, last = u.size() - 1; i < u.size(); last = i++)
        loop.lostEnergy += ((f[i] + f[last]) / 2 - f[0]) * (u[i] - u[last]);
    if (std::abs(loop.lostEnergy) < 1e-10 * spanOf(u) * spanOf(f))
        loop.lostEnergy = 0;
    loop.cycle = std::move(cycle);
    return loop;
}

} // namespace

std::optional<Loop> lastLoop(const ForcePath& path, Drive drive) {
    constexpr std::size_t leastSteps = 8;
    if (path.times.size() <= leastSteps)
        return std::nullopt;
    const Samples& driver = drive == Drive::Force ? path.force : path.displacement;
    const Samples crossings = middleCrossings(path.times, driver);
    const bool cyclic = crossings.size() >= 3;
    const double from = cyclic ? crossings.end()[-3] : path.times.front();
    const double to = cyclic ? crossings.back() : path.times.back();
    ForcePath cycle;
    addSample(cycle, path, from);
    for (const double time : path.times)
        if (time > from && time < to)
            addSample(cycle, path, time);
    addSample(cycle, path, to);

    // A body that rings passes its starting point by chance, so a stretch must agree: a quarter of a cycle, or the
    // later half of the rest that follows a pulse.
    const std::size_t rest = std::min(startOfRest(driver, driver.back(), spanOf(driver) / 200), driver.size() - 1);
    const double since = cyclic ? to - (to - from) / 4 : (path.times[rest] + to) / 2;
    if (cycle.times.size() <= leastSteps || !closes(path, cycle, since))
        return std::nullopt;
    return measureLoop(std::move(cycle));
}

} // namespace fracvisco
