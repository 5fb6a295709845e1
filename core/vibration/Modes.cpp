#include "core/vibration/Modes.h"

#include "core/system/RigidMotions.h"
#include "core/system/WaveSpeeds.h"
#include "core/vibration/Reading.h"
#include "core/vibration/Roots.h"

#include <fmt/format.h>
#include <random>
#include <utility>

namespace fracvisco {
namespace {

// A few more are followed than are wanted, so that the last converges and none slips in late.
constexpr std::size_t guardRoots = 3;

Pencil freePencil(const BodySystem& system, ReducedBasis& basis, std::size_t size, std::size_t rigid,
                  const Progress& progress) {
    return Pencil(basis.projected(progress), system.equation, static_cast<Eigen::Index>(size))
        .withoutFirst(0, static_cast<Eigen::Index>(rigid));
}

// Turned so that it is as nearly real as it can be.
ComplexVector coordinatesOf(const Pencil& pencil, const Root& root) {
    const Eigen::VectorXcd whole = pencil.toWhole.cast<Complex>() * root.shape;
    ComplexVector coordinates(whole.begin(), whole.end());
    multiply(coordinates, std::polar(1.0, -std::arg(dot(coordinates, coordinates)) / 2));
    return coordinates;
}

Phasor<Vector> nodalOf(const BasisVectors& vectors, const ComplexVector& coordinates) {
    const Phasor<Vector> parts = partsOf(coordinates);
    State both = vectors.expand({parts.re, parts.im});
    return {std::move(both.displacement), std::move(both.velocity)};
}

Results modeResults(const Case& model, const BodySystem& system, ReducedBasis& basis, const Pencil& pencil,
                    const std::vector<Root>& roots, const Progress& progress) {
    const auto vectors = std::make_shared<const BasisVectors>(
        std::vector(basis.vectors().begin(), basis.vectors().begin() + pencil.toWhole.rows()));
    const OscillationReader reader(model, system, vectors, &basis.projected(progress));
    std::vector<Oscillation> entries;
    int overdamped = 0;
    for (auto root = roots.begin(); root != roots.end() && std::ssize(entries) < model.modeCount; ++root) {
        overdamped += root->oscillates ? 0 : 1;
        if (!root->oscillates)
            continue;
        ComplexVector coordinates = coordinatesOf(pencil, *root);
        const ComplexVector nodal = joinedParts(nodalOf(*vectors, coordinates));
        multiply(coordinates, 1.0 / std::ranges::max(nodal, {}, [](Complex value) { return std::norm(value); }));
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
    const std::size_t found = entries.size();
    Results results = reader.resultsOf(std::move(entries));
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

// Half a shear wave across the body, in its slowest material.
double typicalFrequency(const Case& model, const Body& body) {
    const BoundingBox box = boundingBox(body.mesh());
    return frequencyOfWavelength(2 * length(difference(box.high, box.low)), [&](double omega) {
        double slowest = std::numeric_limits<double>::infinity();
        for (const StressTerm& term : body.terms) {
            const Material& material = model.materials[term.material];
            const ElasticTensor tensor =
                makeTensor(material.tensorKind, material.tensorValues, body.mesh().dimension, model.plane);
            slowest = std::min(slowest, waveSpeeds(material, tensor, omega).shear);
        }
        return slowest;
    });
}

// Davidson's method: each root's residual, through one real factor, is the next vector of the basis.
class ModeSearch {
public:
    ModeSearch(const Case& model, const BodySystem& system, Factorisation& factorisation, double tolerance,
               const Progress& progress)
        : model_(model), system_(system), factorisation_(factorisation), tolerance_(tolerance), progress_(progress),
          level_(typicalFrequency(model, *system.body)), rigid_(motionsWithoutForce(model, system)),
          norm_(definiteSum(system.equation, level_, 0.01 * level_ * level_)), basis_(startedBasis()) {}

    Results run() {
        progress_.report("Factorising", 0);
        factorisation_.factor(norm_, progress_);
        widen(model_.modeCount + guardRoots);
        bool complete = false;
        for (int round = 0;; ++round) {
            progress_.report("Finding modes", std::clamp(std::log(worst_) / std::log(tolerance_), 0.0, 1.0));
            const Pencil pencil = freePencil(system_, basis_, basis_.size(), rigid_.size(), progress_);
            std::vector<Root> roots = findRoots(pencil, {wanted_}, progress_);
            // Once the count has shown a root that the elastic shapes do not lead to, it is made in every round.
            if (hunting_)
                complete = completeRoots(pencil, model_.modeCount, roots, progress_);
            const bool grown = round < 30 && improve(pencil, roots);
            if (grown)
                continue;
            if (const std::size_t known = roots.size(); !hunting_) {
                complete = completeRoots(pencil, model_.modeCount, roots, progress_);
                hunting_ = roots.size() > known;
                if (hunting_)
                    continue;
            }
            Results results = modeResults(model_, system_, basis_, pencil, roots, progress_);
            results.report.errorEstimate = worst_;
            if (!complete)
                results.warnings.push_back(
                    {model_.origin("modes"),
                     "the search is unsure: a count of the roots shows one that it could "
                     "not find, which is probably very heavily damped. Those listed are true modes."});
            if (worst_ > std::max(1e-5, 10 * tolerance_))
                results.warnings.push_back(
                    {model_.origin("modes"),
                     fmt::format("the search is unsure: the roots settled only to {:.1g} "
                                 "of their size. Ask for fewer modes, or lower an extreme ratio of moduli.",
                                 worst_)});
            return results;
        }
    }

private:
    ReducedBasis startedBasis() const {
        ReducedBasis basis(system_.equation, BasisSeeds(system_.excitation, false), norm_);
        for (const Vector& motion : rigid_)
            basis.add(motion);
        return basis;
    }

    // Random starts hold every mode, and a repeated one as often as it occurs.
    void widen(std::size_t count) {
        for (; wanted_ < count; ++wanted_) {
            progress_.throwIfCancelled();
            Vector field(system_.equation.size());
            for (double& value : field)
                value = std::ldexp(static_cast<double>(random_()), -31) - 1;
            for (int pass = 0; pass < 2; ++pass) {
                Vector momentum(field.size());
                addProduct(system_.equation.mass, field, momentum);
                std::ranges::fill(field, 0);
                factorisation_.solve(momentum, field);
                multiply(field, 1 / (largestMagnitude(field) + 1e-300));
            }
            basis_.add(std::move(field));
        }
    }

    void followLevel(const std::vector<Root>& roots) {
        const double middle = std::abs(roots[roots.size() / 2].s);
        if (std::abs(std::log(middle / level_)) < 1.2)
            return;
        level_ = middle;
        factorisation_.factor(definiteSum(system_.equation, level_, 0.01 * level_ * level_), progress_);
    }

    // The relative error of the root, and the parts of its correction that are worth a vector.
    std::pair<double, std::vector<Vector>> correct(const Root& root, const Phasor<Vector>& shape) const {
        ComplexVector factors = factorsAt(system_.equation, root.s);
        for (auto factor = factors.begin() + std::ssize(system_.equation.mass);
             factor != factors.end() && !root.oscillates; ++factor)
            *factor = std::abs(*factor);
        ComplexVector residual(shape.re.size());
        addProduct(system_.equation.matrices(), factors, shape, residual);
        const Phasor<Vector> parts = partsOf(residual);
        std::array<Vector, 2> corrections{Vector(residual.size()), Vector(residual.size())};
        std::array<double, 2> errors{};
        double inertia = 0;
        for (int i = 0; i < 2; ++i) {
            const Vector& part = i == 0 ? parts.re : parts.im;
            const Vector& own = i == 0 ? shape.re : shape.im;
            factorisation_.solve(part, corrections[i]);
            errors[i] = std::abs(dot(part, corrections[i]));
            Vector momentum(own.size());
            addProduct(system_.equation.mass, own, momentum);
            inertia += std::norm(root.s) * dot(own, momentum);
        }
        std::vector<Vector> worthwhile;
        for (int i = 0; i < 2; ++i)
            if (errors[i] > std::max(0.05 * errors[1 - i], 0.3 * tolerance_ * inertia))
                worthwhile.push_back(std::move(corrections[i]));
        return {(errors[0] + errors[1]) / inertia, std::move(worthwhile)};
    }

    // False if there is nothing left to gain.
    bool improve(const Pencil& pencil, const std::vector<Root>& roots) {
        if (roots.empty())
            return false;
        followLevel(roots);
        const BasisVectors vectors(basis_.vectors());
        std::vector<Vector> shapes;
        std::vector<Vector> corrections;
        const bool restarts = basis_.size() > 6 * wanted_ + 20;
        const double before = std::exchange(worst_, 0);
        int oscillating = 0;
        for (const Root& root : roots) {
            progress_.throwIfCancelled();
            Phasor<Vector> shape = nodalOf(vectors, coordinatesOf(pencil, root));
            auto [error, parts] = correct(root, shape);
            const bool listed = root.oscillates && oscillating++ < model_.modeCount;
            worst_ = std::max(worst_, listed ? error : error * tolerance_ / std::max(tolerance_, 1e-3));
            if (error > (listed ? tolerance_ : 1e-3))
                std::ranges::move(parts, std::back_inserter(corrections));
            if (restarts && dot(shape.im, shape.im) > 1e-16 * dot(shape.re, shape.re))
                shapes.push_back(std::move(shape.im));
            if (restarts)
                shapes.push_back(std::move(shape.re));
        }
        stalls_ = worst_ > 0.7 * before && worst_ < 1e-4 ? stalls_ + 1 : 0;
        if (corrections.empty() || stalls_ > 2)
            return widenPastOverdamped(oscillating);
        if (restarts) {
            basis_ = startedBasis();
            for (Vector& shape : shapes)
                basis_.add(std::move(shape));
        }
        const std::size_t size = basis_.size();
        for (Vector& correction : corrections)
            basis_.add(std::move(correction));
        return restarts || basis_.size() > size;
    }

    bool widenPastOverdamped(int oscillating) {
        const std::size_t size = basis_.size();
        const std::size_t most = 3 * static_cast<std::size_t>(model_.modeCount) + 20;
        if (oscillating <= model_.modeCount && wanted_ < most) {
            const std::size_t before = wanted_;
            widen(std::min(most, 2 * wanted_));
            stalls_ = 0;
            return basis_.size() > size || size > before + rigid_.size();
        }
        return false;
    }

    const Case& model_;
    const BodySystem& system_;
    Factorisation& factorisation_;
    double tolerance_;
    const Progress& progress_;
    double level_; ///< The frequency at which the factor has its moduli.
    std::vector<Vector> rigid_;
    MatrixSum norm_;
    ReducedBasis basis_;
    std::mt19937 random_{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
    std::size_t wanted_ = 0;
    double worst_ = 1;
    int stalls_ = 0;
    bool hunting_ = false;
};

} // namespace

std::vector<Vector> motionsWithoutForce(const Case& model, const BodySystem& system) {
    return model.absorbs() ? std::vector<Vector>() : rigidMotions(*system.body->space, system.excitation.held);
}

Results solveModes(const Case& model, const BodySystem& system, Factorisation& factorisation, double tolerance,
                   const Progress& progress) {
    if (std::ssize(system.excitation.held) == system.equation.size())
        throw RunError("The body has no modes, since all of it is held. Use a finer mesh.");
    return ModeSearch(model, system, factorisation, tolerance, progress).run();
}

Results modesIn(const Case& model, const BodySystem& system, ReducedBasis& basis, std::size_t size, std::size_t rigid,
                const Progress& progress) {
    const Pencil pencil = freePencil(system, basis, size, rigid, progress);
    std::vector<Root> roots = findRoots(pencil, {model.modeCount + std::size_t{1}}, progress);
    if (std::ranges::count(roots, true, &Root::oscillates) < model.modeCount)
        roots = findRoots(pencil, {size}, progress);
    return modeResults(model, system, basis, pencil, roots, progress);
}

} // namespace fracvisco
