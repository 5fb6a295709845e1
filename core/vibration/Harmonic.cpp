#include "core/vibration/Harmonic.h"

#include "core/model/Capacity.h"
#include "core/vibration/Reading.h"
#include "core/vibration/SmallResponse.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::size_t largestHarmonicBasis = 700;

struct TooLarge {};

Complex laplaceAt(double frequency) {
    return {0, 2 * std::numbers::pi * frequency};
}

// The whole body's equation, with a factor at one frequency.
class WholeBody {
public:
    WholeBody(const BodySystem& system, Factorisation& factorisation, const Progress& progress)
        : system_(system), matrices_(system.equation.matrices()), factorisation_(factorisation), progress_(progress),
          force_(steadyValue(system.excitation.force, system.equation.size())) {}

    double frequency() const { return frequency_; }
    void factorAt(double frequency) {
        factorisation_.factor(matrices_, factorsAt(system_.equation, laplaceAt(frequency)), progress_);
        frequency_ = frequency;
    }

    ComplexVector solve(const Vector& force, const ComplexVector& held) const {
        ComplexVector field(force_.size());
        for (std::size_t i = 0; i < held.size(); ++i)
            field[system_.excitation.held[i]] = held[i];
        factorisation_.solve(ComplexVector(force.begin(), force.end()), field);
        return field;
    }

    ComplexVector solve() const {
        const Excitation& excitation = system_.excitation;
        const Vector motion = steadyValue(excitation.motion, excitation.held.size());
        ComplexVector held(motion.begin(), motion.end());
        for (std::size_t i = 0; i < held.size(); ++i)
            held[i] /= excitation.prescribed[i] == Prescribed::Velocity ? laplaceAt(frequency_) : 1;
        return solve(force_, held);
    }

    // What a field lacks at a frequency: exactly at that of the factor, and roughly near it.
    ComplexVector errorOf(const Phasor<Vector>& field, double frequency) const {
        ComplexVector residual(force_.begin(), force_.end());
        ComplexVector factors = factorsAt(system_.equation, laplaceAt(frequency));
        multiply(factors, -1);
        addProduct(matrices_, factors, field, residual);
        ComplexVector error(residual.size());
        factorisation_.solve(residual, error);
        return error;
    }

private:
    const BodySystem& system_;
    MatrixSum matrices_;
    Factorisation& factorisation_;
    const Progress& progress_;
    Vector force_;
    double frequency_ = 0;
};

Results solveEach(const Case& model, const BodySystem& system, WholeBody& body, const Progress& progress) {
    const Vector& frequencies = model.frequency.values;
    if (const double bytes = 16.0 * system.equation.size() * static_cast<double>(frequencies.size());
        bytes > 0.5 * machineMemory())
        throw InputError(model.origin("frequency"),
                         fmt::format("the fields at so many frequencies would take {}. Use fewer, or a narrower band.",
                                     describeBytes(bytes)));
    const OscillationReader reader(model, system, nullptr, nullptr);
    std::vector<Oscillation> entries;
    for (const double frequency : frequencies) {
        progress.report("Solving each frequency",
                        static_cast<double>(entries.size()) / static_cast<double>(frequencies.size()));
        body.factorAt(frequency);
        ComplexVector field = body.solve();
        // The factor has no pivoting, which one correction makes up for.
        addScaled(1, body.errorOf(partsOf(field), frequency), field);
        if (!std::isfinite(asColumn(field).squaredNorm()))
            throw RunError("The response is not finite. Check the sizes and units of the loads, density and moduli.");
        entries.emplace_back(reader.read(laplaceAt(frequency), field)).given = frequency;
    }
    return reader.resultsOf(std::move(entries));
}

// Tests the basis at one frequency after another, and adds what it lacks there. A stretch of the band is trusted once
// its middle needs nothing.
class BandSearch {
public:
    BandSearch(const Case& model, const BodySystem& system, WholeBody& body, double factorCost, double tolerance,
               const Progress& progress)
        : model_(model), system_(system), body_(body), progress_(progress), band_(merged(model.frequency.values, {})),
          basis_(system.equation, BasisSeeds(system.excitation, false), normOver(system, band_)), tolerance_(tolerance),
          patience_(std::clamp(static_cast<int>(factorCost), 2, 20)) {}

    Results run() {
        start();
        // A factor gives a fair estimate within an octave of its own frequency.
        for (std::size_t high = band_.size() - 1; high > 0;) {
            const auto low =
                std::min<std::size_t>(std::ranges::lower_bound(band_, band_[high] / 3) - band_.begin(), high - 1);
            progress_.report("Building a basis", 1 - static_cast<double>(high) / static_cast<double>(band_.size()));
            cover(low, high);
            high = low;
        }
        satisfy(band_.front());
        SmallResponse::Peaks peaks;
        for (int round = 0; round < 3 && model_.frequency.isBand; ++round) {
            peaks = small().peaksAmong(band_, 1, progress_);
            const std::size_t size = basis_.size();
            for (const double resonance : peaks.resonances)
                if (const auto near = std::ranges::min_element(peaks.frequencies, {},
                                                               [=](double f) { return std::abs(f - resonance); });
                    near != peaks.frequencies.end() && std::abs(*near / resonance - 1) < 1e-3)
                    satisfy(*near, 100);
            if (basis_.size() == size)
                break;
        }
        Results results = small().results(
            model_, model_.frequency.isBand ? merged(band_, peaks.frequencies) : model_.frequency.values,
            peaks.resonances, progress_);
        results.report.errorEstimate = estimate_;
        return results;
    }

private:
    static MatrixSum normOver(const BodySystem& system, const Vector& band) {
        const double omega = laplaceAt(band[band.size() / 2]).imag();
        return definiteSum(system.equation, omega, omega * omega);
    }

    const SmallResponse& small() {
        if (!small_ || small_->vectors()->size() != basis_.size())
            small_ = std::make_unique<SmallResponse>(system_, basis_, basis_.size(), progress_);
        return *small_;
    }

    void add(const ComplexVector& field, double negligible) {
        Phasor<Vector> parts = partsOf(field);
        for (Vector* part : {&parts.re, &parts.im}) {
            for (const int unknown : system_.excitation.held)
                (*part)[unknown] = 0;
            if (std::sqrt(dot(*part, *part)) > negligible)
                basis_.add(std::move(*part));
        }
        if (basis_.size() > largestHarmonicBasis ||
            8.0 * system_.equation.size() * static_cast<double>(basis_.size()) > 0.3 * machineMemory())
            throw TooLarge();
    }

    void start() {
        body_.factorAt(band_.back());
        const Vector none(system_.equation.size());
        for (const HeldShape& shape : basis_.seeds().heldShapes)
            basis_.addHeld(partsOf(body_.solve(none, ComplexVector(shape.values.begin(), shape.values.end()))).re);
        if (basis_.size() == 0)
            add(body_.solve(), 0);
    }

    void cover(std::size_t low, std::size_t high) {
        satisfy(band_[high]);
        if (high - low > 1 && !split(low, high))
            satisfy(band_[low + (high - low) / 5]);
    }

    bool split(std::size_t low, std::size_t high) {
        const std::size_t middle = (low + high) / 2;
        if (high - low < 2 || !satisfy(band_[middle]))
            return false;
        split(middle, high);
        split(low, middle);
        return true;
    }

    // True if the basis had to grow. At a sharp peak every error is magnified, so there is some `slack`.
    bool satisfy(double frequency, double slack = 1) {
        const std::size_t size = basis_.size();
        double before = std::numeric_limits<double>::infinity();
        for (int round = 0;; ++round) {
            progress_.throwIfCancelled();
            if (std::abs(std::log(frequency / body_.frequency())) > 0.8)
                body_.factorAt(frequency);
            const Phasor<Vector> coordinates = partsOf(small().coordinatesAt(frequency));
            State both = small().vectors()->expand({coordinates.re, coordinates.im});
            const Phasor<Vector> field{std::move(both.displacement), std::move(both.velocity)};
            const double whole = std::sqrt(dot(field.re, field.re) + dot(field.im, field.im));
            ComplexVector lacking = body_.errorOf(field, frequency);
            double error = asColumn(lacking).norm() / whole;
            const double allowed = std::max(slack * tolerance_, floor_);
            const bool exact = body_.frequency() == frequency;
            if (error <= allowed || (exact && error < 1e-3 && error > before / 2)) {
                // What an exact correction does not mend is rounding.
                floor_ = error <= allowed || slack > 1 ? floor_ : 3 * error;
                estimate_ = std::max(estimate_, error / slack);
                return basis_.size() > size;
            }
            if (round > 2 * patience_ + 8)
                throw TooLarge();
            // A new factor pays if, at this rate, the corrections would cost more.
            const double needed = round == 0       ? 0
                                  : error < before ? std::log(error / allowed) / std::log(before / error)
                                                   : 1e9;
            if (!exact && (round + needed > patience_)) {
                body_.factorAt(frequency);
                lacking = body_.errorOf(field, frequency);
                error = asColumn(lacking).norm() / whole;
            }
            before = error;
            add(lacking, 0.3 * allowed * whole);
        }
    }

    const Case& model_;
    const BodySystem& system_;
    WholeBody& body_;
    const Progress& progress_;
    Vector band_;
    ReducedBasis basis_;
    std::unique_ptr<SmallResponse> small_;
    double tolerance_;
    int patience_; ///< The corrections that cost as much as a factor.
    double floor_ = 0;
    double estimate_ = 0;
};

bool isDriven(const BodySystem& system) {
    Vector force = steadyValue(system.excitation.force, system.equation.size());
    for (const int unknown : system.excitation.held)
        force[unknown] = 0;
    return largestMagnitude(force) > 0 ||
           largestMagnitude(steadyValue(system.excitation.motion, system.excitation.held.size())) > 0;
}

} // namespace

Results solveHarmonic(const Case& model, const BodySystem& system, Factorisation& factorisation, double tolerance,
                      const Progress& progress) {
    if (!isDriven(system))
        throw InputError(model.origin("frequency"), "nothing shakes the body. Add a load or a prescribed motion.");
    WholeBody body(system, factorisation, progress);
    const bool few = model.frequency.values.size() <= 6 && !model.frequency.isBand && model.solver.basis == Basis::Auto;
    if (few || model.solver.basis == Basis::Full)
        return solveEach(model, system, body, progress);
    try {
        const double factorCost = 2 + 0.015 * factorisation.operationCount() / (factorisation.entryCount() + 1);
        return BandSearch(model, system, body, factorCost, tolerance, progress).run();
    } catch (const TooLarge&) {
        Results results = solveEach(model, system, body, progress);
        results.report.fallbackReason = "the band holds too many waves for a basis";
        if (model.frequency.isBand)
            results.warnings.push_back({model.origin("frequency"),
                                        "the band is too wide for its peaks to be found, so a "
                                        "sharp one may fall between two points. Narrow it."});
        return results;
    }
}

Results harmonicIn(const Case& model, const BodySystem& system, ReducedBasis& basis, std::size_t size,
                   const Progress& progress) {
    const SmallResponse small(system, basis, size, progress);
    const Vector& all = model.frequency.values;
    if (!model.frequency.isBand)
        return small.results(model, all, {}, progress);
    Vector band{all.back()};
    for (std::size_t i = 0; i < all.size(); i += (all.size() + 99) / 100)
        band.push_back(all[i]);
    return small.resultsWithPeaks(model, merged(band, {}), 0.05, progress);
}

} // namespace fracvisco
