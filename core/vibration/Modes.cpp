#include "core/vibration/Modes.h"

#include "core/model/TimeScales.h"
#include "core/system/RigidMotions.h"
#include "core/vibration/LightModes.h"

#include <fmt/format.h>
#include <utility>

namespace fracvisco {
namespace {

// A few more are followed than are wanted, so that the last converges and none slips in late.
constexpr std::size_t guardRoots = 3;
// Roots that are followed but not listed need only be told apart from those that are.
constexpr double guardTolerance = 1e-3;
// Modes that the basis still lacks show themselves only while the others settle to about this.
constexpr double loosestModeTolerance = 1e-5;
// Below it, a round that gains little has met the rounding of the matrices.
constexpr double settledRoot = 1e-4;
constexpr int mostModeRounds = 30;
// The factor is renewed once the roots lie further than this ratio from the frequency of its moduli.
constexpr double reachOfALevel = 3.3;
// From this damping ratio on, a shape may hide a lightly damped mode from the real factor.
constexpr double heavyDamping = 0.5;

bool isHeavy(const Root& root) {
    return !root.oscillates || -root.s.real() > heavyDamping * std::abs(root.s);
}

// The share of a rigid motion's momentum that lies along each mode.
void addEffectiveMasses(const BodySystem& system, const Eigen::MatrixXd& mass, DampedModes& results) {
    const Space& space = *system.body->space;
    results.whole = massOf(system);
    const auto add = [&](const RigidMotion& motion, Point Oscillation::*kind, int axis) {
        Vector momentum(space.unknownCount());
        addProduct(system.equation.mass, fieldOf(motion, space), momentum);
        const Vector along = results.basis->project(std::array<const double*, 1>{momentum.data()}).front();
        for (Oscillation& mode : results.entries) {
            const ComplexVector shape = joinedParts(mode.shape);
            (mode.*kind)[axis] = std::norm(Complex(dot(along, mode.shape.re), dot(along, mode.shape.im))) /
                                 asColumn(shape).dot(times(mass, asColumn(shape))).real();
        }
    };
    for (int axis = space.isAxisymmetric() ? 1 : 0; axis < space.dimension(); ++axis)
        add({.translation = unitAlong(axis)}, &Oscillation::effectiveMass, axis);
    for (const int axis : turningAxes(space))
        add({results.whole.centre, {}, unitAlong(axis)}, &Oscillation::effectiveInertia, axis);
}

DampedModes modeResults(const Case& model, const BodySystem& system, ReducedBasis& basis, const Pencil& pencil,
                        const std::vector<Root>& roots, const Progress& progress) {
    const auto vectors = basis.first(pencil.toWhole.rows());
    const OscillationReader reader(model, system, vectors, &basis.projected(progress));
    DampedModes results;
    reader.describe(results);
    std::vector<Oscillation>& entries = results.entries;
    int overdamped = 0;
    for (auto root = roots.begin(); root != roots.end() && std::ssize(entries) < model.modeCount; ++root) {
        overdamped += root->oscillates ? 0 : 1;
        if (!root->oscillates)
            continue;
        ComplexVector coordinates = coordinatesOf(pencil, *root);
        const ComplexVector nodal = joinedParts(vectors->expandParts(partsOf(coordinates)));
        multiply(coordinates, 1.0 / std::ranges::max(nodal, {}, [](Complex value) { return std::norm(value); }));
        results.report.errorEstimate = std::max(results.report.errorEstimate, root->error);
        // Rounding may leave an undamped root a hair to either side of the axis.
        entries.push_back(
            reader.read({root->s.real() < -1e-13 * root->s.imag() ? root->s.real() : 0, root->s.imag()}, coordinates));
    }
    if (entries.empty())
        throw RunError(
            overdamped > 0
                ? fmt::format("The body does not vibrate: its {} slowest shapes are all overdamped, and creep "
                              "back to rest. Lower the damping, or study it in time.",
                              overdamped)
                : "The body has no modes, since all of it is held. Use a finer mesh.");
    addEffectiveMasses(system, basis.projected(progress).massOf(system.equation, pencil.toWhole.rows()), results);
    const std::size_t found = entries.size();
    if (overdamped > 0)
        results.warnings.push_back(
            {model.origin("modes"), fmt::format("{} of the slowest shapes {} overdamped: such a shape creeps "
                                                "back to rest without swinging, and is not listed.",
                                                overdamped, overdamped > 1 ? "are" : "is")});
    if (std::cmp_less(found, model.modeCount))
        results.warnings.push_back(
            {model.origin("modes.count"),
             fmt::format("only {} mode{} found. {}", found, found > 1 ? "s were" : " was",
                         overdamped > 0 ? "The others are overdamped." : "A finer mesh has more.")});
    return results;
}

// Corrects a basis at its own slowest roots, through one real factor.
class ModeFollower {
public:
    ModeFollower(const Case& model, const BodySystem& system, double tolerance, const Progress& progress)
        : model_(model), system_(system), tolerance_(tolerance), progress_(progress),
          level_(typicalFrequency(model, system.body->mesh())), norm_(definiteAtLevel()), basis_(model, system, norm_) {
    }

    DampedModes run() {
        progress_.report("Factorising", 0);
        factor_ = system_.solver->factorise(norm_, progress_);
        widen(model_.modeCount + guardRoots);
        std::vector<Root> roots = slowestRoots();
        factor_.reset();
        const double covered = roots.empty() ? 0 : std::abs(roots.back().s);
        if (std::ranges::any_of(roots, isHeavy))
            addLightModes(roots);

        DampedModes results = modeResults(model_, system_, basis_, basis_.freePencil(progress_), roots, progress_);
        const auto warn = [&](std::string message) {
            results.warnings.push_back({model_.origin("modes"), std::move(message)});
        };
        if (!complete_)
            warn("the search is unsure: a count of the roots shows one that it could not find, which is probably very "
                 "heavily damped. Those listed are true modes.");
        if (std::abs(results.entries.back().s) > 1.01 * covered)
            warn(fmt::format("overdamped shapes are so many that above {:.4g} Hz only modes with a damping ratio under "
                             "{} were looked for.",
                             covered / (2 * std::numbers::pi), lightDamping));
        if (results.report.errorEstimate > std::max(loosestModeTolerance, 10 * tolerance_))
            warn(fmt::format("the search is unsure: the roots settled only to {:.1g} of their size. Ask for fewer "
                             "modes, or lower an extreme ratio of moduli.",
                             results.report.errorEstimate));
        return results;
    }

private:
    // The little mass holds a body that is free.
    MatrixSum definiteAtLevel() const { return system_.equation.definiteSum(level_, 0.01 * level_ * level_); }

    std::vector<Root> slowestRoots() {
        bool hunting = false;
        for (int round = 0;; ++round) {
            progress_.report("Finding modes", std::clamp(std::log(worst_) / std::log(tolerance_), 0.0, 1.0));
            const Pencil pencil = basis_.freePencil(progress_);
            std::vector<Root> roots = findRoots(pencil, {wanted_}, progress_);
            // Once the count has shown a root that the elastic shapes do not lead to, it is made in every round.
            if (hunting)
                complete_ = completeRoots(pencil, model_.modeCount, roots, progress_);
            if (improve(pencil, roots, round < mostModeRounds))
                continue;
            const std::size_t known = roots.size();
            if (!hunting)
                complete_ = completeRoots(pencil, model_.modeCount, roots, progress_);
            if (roots.size() == known)
                return roots;
            hunting = true;
        }
    }

    // A mode's angle from the axis is about half that of its moduli.
    bool mayRingAt(double omega) const {
        return std::ranges::any_of(system_.equation.terms, [=](const Term& term) {
            return term.role == Term::Role::Body && std::arg(term.law->modulus({0, omega})) < 4 * lightDamping;
        });
    }

    // No root lies beyond it: a field that changes from each node to the next is near the quickest that the mesh has.
    bool isBeyondTheMesh(double omega) {
        const Vector field = basis_.randomField();
        Vector force(field.size());
        addProduct(system_.equation.definiteSum(omega, 0), field, force);
        return omega * omega * dot(field, basis_.momentumOf(field)) > 1e3 * dot(field, force);
    }

    // Octave by octave, until enough modes lie below the search.
    void addLightModes(std::vector<Root>& roots) {
        const auto missingBelow = [&](double omega) {
            return model_.modeCount - std::ranges::count_if(roots, [=](const Root& root) {
                       return root.oscillates && std::abs(root.s) < omega;
                   });
        };
        const auto extend = [&] {
            const auto size = static_cast<Eigen::Index>(basis_.size() - basis_.rigidCount());
            for (Root& root : roots)
                root.shape.conservativeResizeLike(Eigen::VectorXcd::Zero(size));
        };
        extend();
        for (double omega = std::abs(roots.front().s);
             missingBelow(omega / std::numbers::sqrt2) > 0 && !isBeyondTheMesh(omega); omega *= 2) {
            progress_.report("Finding lightly damped modes",
                             1 - static_cast<double>(missingBelow(omega)) / model_.modeCount);
            if (!mayRingAt(omega))
                continue;
            for (NodalMode& mode :
                 lightModesNear(omega, missingBelow(omega / 2), model_, system_, tolerance_, progress_)) {
                Phasor<Vector> parts{basis_.add(std::move(mode.shape.re)), basis_.add(std::move(mode.shape.im))};
                parts.re.resize(basis_.size());
                parts.im.resize(basis_.size());
                extend();
                const Root root{mode.s, asColumn(joinedParts(parts)).tail(roots.front().shape.size()).normalized(),
                                true, mode.error};
                // One that the real factor found may not have settled.
                std::erase_if(roots, [&](const Root& known) {
                    return known.error > root.error && known.error > tolerance_ && isAmong({root}, known);
                });
                if (!isAmong(roots, root))
                    roots.push_back(root);
            }
        }
        sortRoots(roots);
    }

    void widen(std::size_t count) {
        for (; wanted_ < count; ++wanted_) {
            progress_.throwIfCancelled();
            Vector field = basis_.randomField();
            for (int pass = 0; pass < 2; ++pass) {
                field = factor_->roughResponseTo(basis_.momentumOf(field));
                multiply(field, 1 / largestMagnitude(field));
            }
            basis_.add(std::move(field));
        }
    }

    void followLevel(const std::vector<Root>& roots) {
        const double middle = std::abs(roots[roots.size() / 2].s);
        if (std::abs(std::log(middle / level_)) < std::log(reachOfALevel))
            return;
        level_ = middle;
        factor_.reset();
        factor_ = system_.solver->factorise(definiteAtLevel(), progress_);
    }

    CorrectedBasis::Correction correct(const Pencil& pencil, const Root& root) {
        ComplexVector factors = factorsAt(system_.equation, root.s);
        for (auto factor = factors.begin() + std::ssize(system_.equation.mass);
             factor != factors.end() && !root.oscillates; ++factor)
            *factor = std::abs(*factor);
        const auto inverse = [this](const ComplexVector& residual) {
            const Phasor<Vector> parts = partsOf(residual);
            return joinedParts({factor_->roughResponseTo(parts.re), factor_->roughResponseTo(parts.im)});
        };
        return basis_.correct(root.s, factors, coordinatesOf(pencil, root), inverse, progress_);
    }

    // Notes the error of each root. False if there is nothing left to gain.
    bool improve(const Pencil& pencil, std::vector<Root>& roots, bool mayGrow) {
        if (roots.empty())
            return false;
        followLevel(roots);
        std::vector<Phasor<Vector>> shapes;
        std::vector<Phasor<Vector>> changes;
        const bool restarts = basis_.size() > 6 * wanted_ + 20;
        const double before = std::exchange(worst_, 0);
        int oscillating = 0;
        for (Root& root : roots) {
            CorrectedBasis::Correction correction = correct(pencil, root);
            root.error = correction.errorOfARoot();
            const bool listed = root.oscillates && oscillating++ < model_.modeCount;
            worst_ = std::max(worst_, listed ? root.error : correction.work * tolerance_ / guardTolerance);
            if (listed ? root.error > tolerance_ : correction.work > guardTolerance)
                changes.push_back(std::move(correction.change));
            if (restarts)
                shapes.push_back(std::move(correction.shape));
        }
        stalls_ = worst_ > 0.7 * before && worst_ < settledRoot ? stalls_ + 1 : 0;
        if (!mayGrow)
            return false;
        if (changes.empty() || stalls_ > 2)
            return widenPastOverdamped(oscillating);
        if (restarts) {
            basis_ = ModeBasis(model_, system_, norm_);
            for (Phasor<Vector>& shape : shapes)
                basis_.addParts(std::move(shape), 1e-8);
        }
        const std::size_t size = basis_.size();
        for (Phasor<Vector>& change : changes)
            basis_.addParts(std::move(change), 0.2);
        return restarts || basis_.size() > size;
    }

    bool widenPastOverdamped(int oscillating) {
        const std::size_t size = basis_.size();
        const std::size_t most = 3 * static_cast<std::size_t>(model_.modeCount) + 20;
        if (oscillating <= model_.modeCount && wanted_ < most) {
            const std::size_t before = wanted_;
            widen(std::min(most, 2 * wanted_));
            stalls_ = 0;
            return basis_.size() > size || size > before + basis_.rigidCount();
        }
        return false;
    }

    const Case& model_;
    const BodySystem& system_;
    double tolerance_;
    const Progress& progress_;
    double level_; ///< The frequency at which the factor has its moduli.
    MatrixSum norm_;
    ModeBasis basis_;
    RealFactor factor_;
    std::size_t wanted_ = 0;
    double worst_ = 1;
    int stalls_ = 0;
    bool complete_ = false;
};

} // namespace

DampedModes solveModes(const Case& model, const BodySystem& system, double tolerance, const Progress& progress) {
    if (std::ssize(system.solver->sparsity().held) == system.equation.size() &&
        (!system.equation.ties || system.equation.ties->shapes.empty()))
        throw RunError("The body has no modes, since all of it is held. Use a finer mesh.");
    return ModeFollower(model, system, std::min(tolerance, loosestModeTolerance), progress).run();
}

DampedModes modesIn(const Case& model, const BodySystem& system, ReducedBasis& basis, std::size_t size,
                    std::size_t rigid, const Progress& progress) {
    const Pencil pencil = freePencil(system, basis, size, rigid, progress);
    std::vector<Root> roots = findRoots(pencil, {model.modeCount + std::size_t{1}}, progress);
    if (std::ranges::count(roots, true, &Root::oscillates) < model.modeCount)
        roots = findRoots(pencil, {size}, progress);
    if (std::ranges::any_of(roots, isHeavy))
        completeRoots(pencil, model.modeCount, roots, progress);
    return modeResults(model, system, basis, pencil, roots, progress);
}

} // namespace fracvisco
