#include "core/nonlinear/Newton.h"

#include "core/mesh/PointMath.h"

#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace fracvisco {
namespace {

constexpr int mostIterations = 60;
constexpr int mostFactors = 25;
// With a new factor and a good start, a stage takes no more.
constexpr int briskIterations = 3;
constexpr double leastIncrement = 1e-4;
constexpr double leastDrag = 1e-3;
// A correction that no longer shrinks has met the rounding of the equations, if it is below this.
constexpr double roundingOfAStage = 1e-6;
// A cell with less of its volume left is the cause of a failure.
constexpr double flatCell = 0.2;

} // namespace

Newton::Newton(const Problem& problem, Balance& balance, double tolerance, const Progress& progress)
    : problem_(problem), balance_(balance), tolerance_(tolerance), progress_(progress),
      extent_(diagonalOf(boundingBox(problem.body->mesh()))), loading_(balance.loading), solved_(balance.unknowns),
      checked_(solved_) {
    // To assemble costs some five iterations, and a factorisation does some 70 operations while an iteration reads one
    // entry.
    const FactorSize size = problem.solver->size(progress);
    patience_ = 5 + static_cast<int>(size.operations / (size.entries + 1) / 70);
}

bool Newton::factorise(bool downhill) try {
    wasted_ = 0;
    const double first = std::max(drag_ / 2, leastDrag);
    for (drag_ = 0;; drag_ = std::max(2 * drag_, first)) {
        factor_.reset();
        factor_ = problem_.solver->factoriseIndefinite(balance_.tangent(drag_), progress_);
        if (!downhill || factor_->unstableShapes() == 0 || drag_ > 1)
            return true;
    }
} catch (const RunError&) {
    return false;
}

Newton::Correction Newton::correct(const Loading& loading, const Vector& offset) const {
    const std::size_t count = problem_.equation.size();
    Vector residual = balance_.residual;
    if (!offset.empty())
        addScaled(-1, offset, residual);
    Vector force = residual;
    balance_.solid->condense(force);
    multiply(force, -1);
    Correction correction{Vector(residual.size())};
    const std::span<double> motion = std::span(correction.change).first(count);
    for (std::size_t i = 0; const int unknown : problem_.excitation.held)
        motion[unknown] = loading.held[i++] - balance_.unknowns[unknown];
    factor_->solve(std::span(force).first(count), motion);
    const double stress = balance_.solid->complete(residual, correction.change);
    correction.motion = std::isfinite(dot(motion, motion)) ? largestMagnitude(motion) : INFINITY;
    const double scale = std::max(peak_, largestMagnitude(std::span(balance_.unknowns).first(count)));
    // A pressure is a derivative, and errs by more than a displacement as the cells are smaller than the body.
    correction.size = std::max(correction.motion / std::clamp(scale, 1e-8 * extent_, extent_), stress / 30);
    return correction;
}

// A body that nothing holds yet moves until it meets an obstacle. Infinite if it never will.
double Newton::shareToTake(const Correction& correction) const {
    double stride = extent_;
    double touch = INFINITY;
    for (const Contact& contact : balance_.contacts)
        stride = std::min(stride, contact.stride());
    if (balance_.freeMotions == 0 || correction.motion < stride / 4)
        return 1;
    for (const Contact& contact : balance_.contacts)
        touch = std::min(touch, contact.firstTouch(correction.change));
    return std::isinf(touch) && correction.motion > 10 * extent_ ? touch : std::min(touch, 1.0);
}

bool Newton::iterate(const Loading& loading, const Vector& offset) {
    double before = INFINITY;
    double share = 1;
    int factors = 0;
    int setbacks = 0;
    bool rocks = false;
    for (iterations_ = 0; iterations_ < mostIterations; ++iterations_) {
        progress_.throwIfCancelled();
        if (balance_.evaluate(loading)) {
            if (iterations_ == 0 || ++setbacks > 3)
                return false;
            addScaled(-(share /= 2), lastChange_, balance_.unknowns);
            factor_.reset();
            continue;
        }
        const bool moved = balance_.touchesOtherwise();
        bool fresh = !factor_ || moved || (iterations_ == 0 && wasted_ > patience_);
        // A round body rocks on the points of its facets. Newton's method would climb back to where it tipped over.
        rocks |= moved && factors > 2 * briskIterations;
        const auto renew = [&] { return (drag_ > 0 || ++factors <= mostFactors) && factorise(rocks); };
        if (fresh && !renew())
            return false;
        Correction correction = correct(loading, offset);
        const double rate = correction.size > 0 ? correction.size / before : 0;
        const bool isSmall = correction.size <= tolerance_ * std::max(1 - rate, 0.01);
        if (!fresh && !isSmall && (patience_ * std::log(rate) > std::log(tolerance_ / correction.size) || rate > 0.5)) {
            if (!renew())
                return false;
            fresh = true;
            correction = correct(loading, offset);
        }
        const bool isPlain = fresh && !moved && drag_ == 0;
        const bool stalled = isPlain && correction.size > before / 2 && correction.size < roundingOfAStage;
        if (iterations_ > 0 && share == 1 && (isSmall || stalled)) {
            if (std::ranges::count_if(balance_.contacts,
                                      [&](Contact& own) { return own.tighten(balance_.unknowns); }) == 0)
                return true;
            factor_.reset();
            before = INFINITY;
            iterations_ = factors = 0;
            continue;
        }
        wasted_ += !fresh && iterations_ + 1 >= briskIterations ? 1 : 0;
        setbacks += isPlain && share == 1 && correction.size > before ? 1 : 0;
        before = correction.size;
        share = shareToTake(correction);
        lastChange_ = std::move(correction.change);
        if (setbacks > 3 || std::isinf(share) || std::isinf(correction.motion))
            return false;
        addScaled(share, lastChange_, balance_.unknowns);
    }
    return false;
}

// So that a ball cannot pass through the surface.
double Newton::longestIncrement(const Loading& next) const {
    double longest = 1;
    for (std::size_t i = 0; i < next.places.size(); ++i)
        longest = std::min(longest, balance_.contacts[i].stride() / (next.places[i] - loading_.places[i]).norm());
    return longest;
}

// What the last solution leaves over in this stage, from memory and inertia, is let go along with the loads. So a
// sudden load can be cut too, which shorter time steps could not do.
void Newton::continueTo(const Loading& next, double time, double increment) {
    const double longest = longestIncrement(next);
    for (double left = 1; left > 0;) {
        balance_.unknowns = solved_;
        balance_.evaluate(loading_);
        Vector offset = balance_.residual;
        increment = std::min({increment, longest, left});
        const double share = increment > left * (1 - 1e-9) ? 1 : increment / left;
        multiply(offset, 1 - share);
        factor_.reset();
        const Loading between = loading_.towards(next, share);
        if (iterate(between, offset)) {
            left *= 1 - share;
            loading_ = between;
            solved_ = balance_.unknowns;
            increment *= 2;
            if (left > 0)
                balance_.solid->stabilise();
        } else if ((increment /= 4) < leastIncrement * std::min(longest, std::max(1 - left, 0.01))) {
            giveUp(time, 1 - left);
        }
    }
}

void Newton::solve(const Loading& next, double time) {
    const Vector last = solved_;
    balance_.solid->stabilise();
    bool direct = longestIncrement(next) == 1;
    if (direct) {
        if (!trend_.empty())
            addScaled(time - time_, trend_, balance_.unknowns);
        direct = iterate(next, {});
    }
    if (!direct)
        continueTo(next, time, trend_.empty() ? 0.25 : 1);
    solved_ = balance_.unknowns;
    peak_ = std::max(peak_, largestMagnitude(std::span(solved_).first(problem_.equation.size())));
    // The first stage may hold a jump.
    trend_.resize(time_ > 0 && time > time_ ? last.size() : 0);
    if (!trend_.empty())
        setSum(1 / (time - time_), solved_, -1 / (time - time_), last, trend_);
    loading_ = next;
    time_ = time;
}

void Newton::checkStability(bool always) {
    if (!problem_.body->isLarge || problem_.equation.hasInertia || unstableAt)
        return;
    Vector moved = checked_;
    addScaled(-1, solved_, moved);
    if (!always && largestMagnitude(std::span(moved).first(problem_.equation.size())) <= peak_ / 2)
        return;
    checked_ = solved_;
    // A ball that may roll between plates is not unstable, whatever its cells make of it.
    if (factorise() && std::cmp_greater(factor_->unstableShapes(), balance_.freeMotions))
        unstableAt = time_;
}

void Newton::giveUp(double time, double share) {
    const Space& space = *problem_.body->space;
    const int d = space.dimension();
    balance_.unknowns = solved_;
    balance_.evaluate(loading_);
    const auto [cell, volume] = balance_.solid->flattestCell();
    const auto moving = std::span(lastChange_).first(lastChange_.empty() ? 0 : space.unknownCount());
    const auto most = std::ranges::max_element(moving, {}, [](double value) { return std::abs(value); });
    const std::string place = describePoint(space.positions()[(most - moving.begin()) / d], d);
    std::string cause;
    if (balance_.freeMotions > 0 && largestMagnitude(balance_.surface) == 0)
        cause =
            "nothing holds the body against its loads, and it meets no obstacle. Add a support, or keep the inertia.";
    else if (volume < flatCell)
        cause = fmt::format("a cell folds near {}. A bonded corner does so where the rubber rolls over it, and sooner "
                            "in finer cells. Round that corner, use larger cells there, or lower the load.",
                            describePoint(space.positions()[space.cellNodes(cell)[0]], d));
    else if (const Signal& force = problem_.excitation.force; force.sources.empty() && force.changing.empty())
        cause = fmt::format("the body creases, folds or snaps near {}. Move it less far, use larger cells there, or "
                            "keep the inertia.",
                            place);
    else
        cause = fmt::format("the load is beyond what the body can carry: it buckles, snaps or gives way, most of all "
                            "near {}. Lower the load, prescribe a displacement in its place, or keep the inertia.",
                            place);
    throw RunError(fmt::format("The run stops on its way from t = {:.6g} to {:.6g}, with {:.0f}% of that step's change "
                               "of load applied: {}",
                               time_, time, 100 * share, cause));
}

} // namespace fracvisco
