#include "core/model/LoadChanges.h"
#include "core/base/Vectors.h"

#include <cmath>
#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

// Each start costs a few factorisations.
constexpr std::size_t mostChanges = 500;
constexpr std::size_t mostKnots = 300000;
// Over two steps a load may leave a straight line by this share of its size, or of a tenth of its peak if that is more.
constexpr double allowedBend = 5e-3;
// Times that differ by a smaller share leave no room for steps between them.
constexpr double closestTimes = 1e-9;

using TimeFunction = std::function<double(double)>;

// NaN where the formula has no value: a piece of it may be guarded by a condition, and the run reports the rest.
TimeFunction atPlace(const Formula& formula, const Point& place) {
    return [evaluate = std::make_shared<FormulaEvaluator>(formula), place](double t) {
        try {
            return (*evaluate)(place, t);
        } catch (const InputError&) {
            return std::nan("");
        }
    };
}

Vector sortedOnce(Vector times) {
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

// Whatever a formula does suddenly, it does where one of its pieces passes 0 or 1: the argument of a step or a ramp,
// the distance from the middle of a pulse, a condition. Inner pieces come first, and show the outer ones where to look.
Vector withEdges(const Formula& formula, const Point& place, Vector times) {
    for (const Formula& piece : formula.piecesInTime()) {
        const auto sideAt = [value = atPlace(piece, place)](double t) {
            const double g = value(t);
            return g < 0 ? 0 : (g < 1 ? 1 : 2);
        };
        const std::size_t count = times.size();
        for (std::size_t i = 1; i < count && times.size() < mostKnots; ++i)
            for (double from = times[i - 1]; sideAt(from) != sideAt(times[i]) && times.size() < mostKnots;) {
                const int side = sideAt(from);
                double to = times[i];
                while (to - from > 1e-15 * to && to > 1e-300)
                    (sideAt(std::midpoint(from, to)) == side ? from : to) = std::midpoint(from, to);
                times.insert(times.end(), {from, to});
                from = to;
            }
        times = sortedOnce(std::move(times));
    }
    return times;
}

// A history as a broken line, with a knot wherever it bends.
class Trace {
public:
    Trace(TimeFunction value, const Vector& seeds) : value_(std::move(value)) {
        for (const double t : seeds)
            peak_ = std::max(peak_, std::abs(value_(t)));
        for (std::size_t i = 1; i < seeds.size(); ++i)
            refine(knotAt(seeds[i - 1]), knotAt(seeds[i]));
    }

    bool isComplete() const { return knots_.size() < mostKnots; }

    // The time up to which the history is straight, if that comes before `to`.
    std::optional<double> firstBend(double from, double to) const {
        const Knot start = knotAt(from);
        Knot end = knotAt(to);
        const Knot* crest = worstBetween(start, end);
        if (crest == nullptr)
            return std::nullopt;
        const double bend = bendAt(*crest, start, end);
        for (const Knot* worst = crest; worst != nullptr; worst = worstBetween(start, end))
            end = *worst;
        // A long step that ends on the foot of a smooth pulse would count that foot all along, so such a pulse is
        // approached through shorter stretches.
        const double rise = crest->time - end.time;
        const double back = (end.time - from) / 16;
        const double foot = bendAt(knotAt(end.time - back), knotAt(end.time - 2 * back), end);
        return rise > closestTimes * end.time && back > rise && foot * back > 1e-5 * bend * rise ? end.time - back
                                                                                                 : end.time;
    }

private:
    struct Knot {
        double time;
        double value;
    };

    Knot knotAt(double time) const { return {time, value_(time)}; }

    double bendAt(const Knot& knot, const Knot& a, const Knot& b) const {
        return std::abs(knot.value - std::lerp(a.value, b.value, (knot.time - a.time) / (b.time - a.time))) /
               std::max({0.1 * peak_, std::abs(a.value), std::abs(b.value)});
    }

    // Off the middle, where an odd pulse or a tone could hide.
    void refine(const Knot& a, const Knot& b) {
        const Knot inner = knotAt(std::lerp(a.time, b.time, 0.437));
        if (isComplete() && b.time - a.time > closestTimes * b.time && bendAt(inner, a, b) > allowedBend / 10) {
            refine(a, inner);
            refine(inner, b);
        } else {
            knots_.push_back(b);
        }
    }

    const Knot* worstBetween(const Knot& a, const Knot& b) const {
        const Knot* worst = nullptr;
        double most = allowedBend;
        for (auto knot = std::ranges::upper_bound(knots_, a.time, {}, &Knot::time);
             knot != knots_.end() && knot->time < b.time; ++knot)
            if (const double bend = bendAt(*knot, a, b); bend > most)
                std::tie(worst, most) = std::pair(&*knot, bend);
        return worst;
    }

    TimeFunction value_;
    double peak_ = 0;
    std::vector<Knot> knots_;
};

class ChangeFinder {
public:
    ChangeFinder(const Case& model, const Mesh& mesh) : model_(model), time_(model.time), mesh_(mesh) {
        const double earliest = 1e-6 * time_.first;
        for (int i = 0; i <= 256; ++i)
            grid_.insert(grid_.end(), {earliest * std::pow(time_.end / earliest, i / 256.0),
                                       std::lerp(earliest, time_.end, i / 256.0)});
        grid_ = sortedOnce(grid_);
    }

    void include(const std::string& table, const char* key, const VectorField& field, const Amplitude& amplitude) {
        if (std::ranges::all_of(field, &Formula::isZero))
            return;
        Vector seeds = grid_;
        for (const double row : amplitude.times)
            if (row > grid_.front() && row < time_.end)
                seeds.insert(seeds.end(), {row * (1 - 1e-15), row});
        seeds = withEdges(amplitude.formula, {}, sortedOnce(seeds));
        if (!amplitude.times.empty() || amplitude.formula.usesTime())
            traces_.emplace_back(
                table + ".amplitude",
                Trace(amplitude.times.empty() ? atPlace(amplitude.formula, {}) : amplitude.function(), seeds));
        for (const Formula& formula : field)
            if (formula.usesTime()) {
                const Point place = loudestPlace(formula);
                traces_.emplace_back(table + key, Trace(atPlace(formula, place), withEdges(formula, place, grid_)));
            }
    }

    // Walks through the run in the longest steps that it might take.
    Vector changes() const {
        Vector found;
        auto restart = time_.restarts.begin();
        for (double start = 0, now = grid_.front(); now < time_.end && !traces_.empty();) {
            const double finish = restart == time_.restarts.end() ? time_.end : *restart;
            const double last = finish * (1 - closestTimes);
            double to = std::min(now + 6 * (now - start) / time_.equalSteps(), last);
            const std::string* cause = nullptr;
            for (const auto& [key, trace] : traces_) {
                if (const std::optional<double> bend = trace.firstBend(now, to))
                    std::tie(to, cause) = std::pair(*bend, &key);
                if (!trace.isComplete() || (cause != nullptr && found.size() == mostChanges))
                    throw InputError(model_.origin(key),
                                     fmt::format("changes too often for steps that grow, which would have to start "
                                                 "afresh more than {} times. Remove time.first to take equal steps, "
                                                 "smooth the history, or end the run sooner.",
                                                 mostChanges));
            }
            if (cause == nullptr && to < last) {
                now = std::max(std::midpoint(now, to), now * (1 + 1e-15));
                continue;
            }
            if (cause != nullptr)
                found.push_back(to);
            else if (restart != time_.restarts.end())
                ++restart;
            start = cause != nullptr ? to : finish;
            now = start * (1 + closestTimes);
        }
        return found;
    }

private:
    Point loudestPlace(const Formula& formula) const {
        const std::size_t count = formula.usesSpace() ? std::min<std::size_t>(mesh_.vertices.size(), 64) : 1;
        const Vector times = withEdges(formula, mesh_.vertices.front(), grid_);
        std::pair<double, Point> loudest{-1, {}};
        for (std::size_t i = 0; i < count; ++i) {
            const Point& place = mesh_.vertices[(i + 1) * mesh_.vertices.size() / count - 1];
            const TimeFunction value = atPlace(formula, place);
            for (std::size_t n = 0; n < times.size(); n += 1 + times.size() / 2000)
                loudest = std::max(loudest, {std::abs(value(times[n])), place});
        }
        return loudest.second;
    }

    const Case& model_;
    const TimeSettings& time_;
    const Mesh& mesh_;
    Vector grid_;
    std::vector<std::pair<std::string, Trace>> traces_; ///< Each with its key.
};

} // namespace

std::vector<double> suddenChanges(const Case& model, const Mesh& mesh) {
    ChangeFinder finder(model, mesh);
    for (std::size_t i = 0; i < model.boundaries.size(); ++i)
        finder.include(fmt::format("boundary.{}", i), ".value", model.boundaries[i].value,
                       model.boundaries[i].amplitude);
    for (std::size_t i = 0; i < model.loads.size(); ++i)
        finder.include(fmt::format("load.{}", i), ".force", model.loads[i].force, model.loads[i].amplitude);
    for (std::size_t i = 0; i < model.obstacles.size(); ++i)
        finder.include(fmt::format("obstacle.{}", i), ".value", uniformField(pointOf(model.obstacles[i].value), 3),
                       model.obstacles[i].amplitude);
    return finder.changes();
}

} // namespace fracvisco
