#include "core/vibration/Harmonic.h"

#include "core/mesh/PointMath.h"
#include "core/model/Capacity.h"
#include "core/vibration/CorrectedBasis.h"
#include "core/vibration/SmallResponse.h"

#include <fmt/ranges.h>
#include <utility>

namespace fracvisco {
namespace {

// Beyond it, a dense solve at each frequency costs as much as a sparse one.
constexpr std::size_t largestHarmonicBasis = 700;
// So many frequencies are solved sooner one by one.
constexpr std::size_t fewFrequencies = 6;
// A factor gives a fair correction within this ratio of its own frequency.
constexpr double reachOfAFactor = 2.2;
// The basis is tested at some frequencies only, and between them it may err a hundred times more.
constexpr double loosestBandTolerance = 1e-5;
// A peak counts as missed if the points beside it fall short by more than this share.
constexpr double missedShare = 0.1;
// At the top of a sharp peak every error is magnified, and no digits are read.
constexpr double slackAtAPeak = 100;
// Below it, a correction that mends nothing has met the rounding of the matrices.
constexpr double mostRounding = 1e-3;

// The whole body's equation, with a factor at one frequency.
class WholeBody {
public:
    WholeBody(const BodySystem& system, const Progress& progress)
        : system_(system), progress_(progress), force_(steadyValue(system.excitation.force, system.equation.size())) {}

    double frequency() const { return frequency_; }
    void factorAt(double frequency) {
        factor_.reset();
        factor_ = system_.solver->factorise(system_.equation.matrices(),
                                            factorsAt(system_.equation, laplaceAt(frequency)), progress_);
        frequency_ = frequency;
    }

    ComplexVector responseTo(const ComplexVector& force) const { return factor_->responseTo(force); }

    ComplexVector solve() const {
        const Excitation& excitation = system_.excitation;
        const Complex s = laplaceAt(frequency_);
        const Vector motion = steadyValue(excitation.motion, excitation.held.size());
        ComplexVector field(force_.size());
        for (std::size_t i = 0; i < motion.size(); ++i)
            field[excitation.held[i]] = motion[i] / rateOf(excitation.prescribed[i], s);
        factor_->solve(ComplexVector(force_.begin(), force_.end()), field);
        // The factor has no pivoting, which one correction makes up for.
        addScaled(1, responseTo(residualOf(system_.equation, factorsAt(system_.equation, s), partsOf(field), force_)),
                  field);
        return field;
    }

private:
    const BodySystem& system_;
    const Progress& progress_;
    Vector force_;
    ComplexFactor factor_;
    double frequency_ = 0;
};

FrequencyResponse solveEach(const Case& model, const BodySystem& system, const Progress& progress) {
    const Vector& frequencies = model.frequency.values;
    if (const double bytes = 16.0 * system.equation.size() * static_cast<double>(frequencies.size());
        bytes > 0.5 * machineMemory())
        throw InputError(model.origin("frequency"),
                         fmt::format("the fields at so many frequencies would take {}. Use fewer, or a narrower band.",
                                     describeBytes(bytes)));
    const OscillationReader reader(model, system, nullptr, nullptr);
    WholeBody body(system, progress);
    FrequencyResponse response;
    reader.describe(response);
    for (const double frequency : frequencies) {
        progress.report("Solving each frequency",
                        static_cast<double>(response.entries.size()) / static_cast<double>(frequencies.size()));
        body.factorAt(frequency);
        response.entries.emplace_back(reader.read(laplaceAt(frequency), body.solve())).given = frequency;
    }
    return response;
}

// What a table of the response shows: each probe's displacement, each force, and the body's own swing.
Vector amplitudesOf(const Oscillation& entry) {
    Vector sizes{std::sqrt(std::abs(entry.work))};
    for (const auto& [re, im] : entry.probes)
        sizes.push_back(std::hypot(length(re.displacement), length(im.displacement)));
    for (const auto& [re, im] : entry.forces)
        sizes.push_back(std::hypot(length(re.force), length(im.force)));
    return sizes;
}

void noteMissedPeaks(const FrequencyResponse& tops, FrequencyResponse& results) {
    Vector missed;
    for (const Oscillation& top : tops.entries) {
        const auto after = std::ranges::upper_bound(results.entries, top.frequency(), {}, &Oscillation::frequency);
        if (after == results.entries.begin() || after == results.entries.end())
            continue;
        const std::array sizes{amplitudesOf(top), amplitudesOf(*(after - 1)), amplitudesOf(*after)};
        for (std::size_t i = 0; i < sizes[0].size(); ++i)
            if (std::max(sizes[1][i], sizes[2][i]) < (1 - missedShare) * sizes[0][i]) {
                missed.push_back(top.frequency());
                break;
            }
    }
    if (!missed.empty())
        results.warnings.push_back(
            {results.model.origin("frequency.points"),
             fmt::format("the points miss {} at {:.4g} Hz{}. Add --peaks, or use more points.",
                         missed.size() > 1 ? fmt::format("{} peaks", missed.size()) : "a peak",
                         fmt::join(std::span(missed).first(std::min<std::size_t>(missed.size(), 5)), ", "),
                         missed.size() > 5 ? " and above" : "")});
}

// Where a basis is tested for a psd, however few points were asked for.
Vector frequenciesOfDensity(const FrequencySettings& settings) {
    constexpr int count = 100;
    Vector frequencies;
    for (int i = 0; i <= count && !settings.psd.empty(); ++i)
        frequencies.push_back(settings.psd.front()[0] *
                              std::pow(settings.psd.back()[0] / settings.psd.front()[0], 1.0 * i / count));
    return frequencies;
}

// Chooses where to correct a basis, from the top of a band down. A stretch is trusted once its middle needs nothing.
class BandCover {
public:
    BandCover(const Case& model, const BodySystem& system, double tolerance, const Progress& progress)
        : model_(model), system_(system), progress_(progress), body_(system, progress),
          band_(merged(model.frequency.values, frequenciesOfDensity(model.frequency))),
          basis_(model, system, definiteAt(band_[band_.size() / 2]), Discrepancy::Scale::Own), tolerance_(tolerance) {
        // A factorisation does some 70 operations in the time that a correction takes for each entry.
        const FactorSize size = system.solver->size(progress);
        patience_ = std::min(2 + static_cast<int>(size.operations / (size.entries + 1) / 70), 20);
    }

    FrequencyResponse run() {
        if (!basis_.seeds().heldShapes.empty())
            basis_.addHeldShapes(*system_.solver->factorise(definiteAt(band_.back()), progress_));
        body_.factorAt(band_.back());
        if (basis_.size() == 0)
            basis_.addParts(partsOf(body_.solve()), 0);
        for (std::size_t high = band_.size() - 1; high > 0;) {
            const auto low =
                std::min<std::size_t>(std::ranges::lower_bound(band_, band_[high] / 3) - band_.begin(), high - 1);
            progress_.report("Building a basis", 1 - static_cast<double>(high) / static_cast<double>(band_.size()));
            cover(low, high);
            high = low;
        }
        satisfy(band_.front());
        const FrequencySettings& asked = model_.frequency;
        const SmallResponse::Peaks peaks = asked.isBand || !asked.psd.empty() ? coverPeaks() : SmallResponse::Peaks();
        const auto shown = [&](Vector frequencies) {
            std::erase_if(frequencies, [&](double frequency) {
                return !asked.isBand || frequency < asked.values.front() || frequency > asked.values.back();
            });
            return frequencies;
        };
        const bool adds = asked.isBand && asked.addsPeaks;
        FrequencyResponse results =
            small().results(model_, adds ? merged(asked.values, shown(peaks.frequencies)) : asked.values,
                            shown(peaks.resonances), progress_);
        if (!asked.psd.empty())
            small().addRandom(peaks.resonances, results, progress_);
        results.report.errorEstimate = estimate_;
        if (!adds && !shown(peaks.tops).empty())
            noteMissedPeaks(small().results(model_, peaks.tops, {}, progress_), results);
        return results;
    }

private:
    MatrixSum definiteAt(double frequency) const {
        const double omega = laplaceAt(frequency).imag();
        return system_.equation.definiteSum(omega, omega * omega);
    }

    const SmallResponse& small() {
        if (!small_ || small_->vectors()->size() != basis_.size())
            small_ = std::make_unique<SmallResponse>(system_, basis_, basis_.size(), progress_);
        return *small_;
    }

    // A second look, off the middle, in case that was right by chance.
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

    // Peaks move a little as the basis grows, so they are looked for again.
    SmallResponse::Peaks coverPeaks() {
        SmallResponse::Peaks peaks;
        std::size_t size = 0;
        for (int round = 0; round < 3 && std::exchange(size, basis_.size()) != basis_.size(); ++round) {
            peaks = small().peaksAmong(band_, 1, progress_);
            for (const double top : peaks.tops)
                satisfy(top, slackAtAPeak);
        }
        return peaks;
    }

    // True if the basis had to grow.
    bool satisfy(double frequency, double slack = 1) {
        const Complex s = laplaceAt(frequency);
        const auto correct = [&] {
            return basis_.correct(
                s, factorsAt(system_.equation, s), small().coordinatesAt(frequency),
                [this](const ComplexVector& residual) { return body_.responseTo(residual); }, progress_);
        };
        if (std::abs(std::log(frequency / body_.frequency())) > std::log(reachOfAFactor))
            body_.factorAt(frequency);
        const double allowed = std::max(slack * tolerance_, rounding_);
        double before = std::numeric_limits<double>::infinity();
        for (int round = 0;; ++round) {
            CorrectedBasis::Correction correction = correct();
            const double error = correction.discrepancy;
            const bool exact = body_.frequency() == frequency;
            const bool stalled = exact && error < mostRounding && error > before / 2;
            if (error <= allowed || stalled) {
                rounding_ = error <= allowed || slack > 1 ? rounding_ : 3 * error;
                estimate_ = std::max(estimate_, error / slack);
                return round > 0;
            }
            if (round > 2 * patience_ + 8)
                throw ReducedBasis::TooLarge();
            // A new factor pays if, at this rate, the corrections would cost more.
            if (!exact && (patience_ - round) * std::log(before / error) < std::log(error / allowed)) {
                body_.factorAt(frequency);
                correction = correct();
            }
            before = correction.discrepancy;
            basis_.requireRoom(basis_.size() + 2, largestHarmonicBasis);
            basis_.addParts(std::move(correction.change), std::min(allowed / before, 1.0) / 3);
        }
    }

    const Case& model_;
    const BodySystem& system_;
    const Progress& progress_;
    WholeBody body_;
    Vector band_;
    CorrectedBasis basis_;
    std::unique_ptr<SmallResponse> small_;
    double tolerance_;
    int patience_; ///< The corrections that cost as much as a factor.
    double rounding_ = 0;
    double estimate_ = 0;
};

} // namespace

bool isDriven(const BodySystem& system) {
    Vector force = steadyValue(system.excitation.force, system.equation.size());
    for (const int unknown : system.excitation.held)
        force[unknown] = 0;
    return largestMagnitude(force) > 0 ||
           largestMagnitude(steadyValue(system.excitation.motion, system.excitation.held.size())) > 0;
}

bool solvesEachFrequency(const Case& model) {
    const FrequencySettings& asked = model.frequency;
    const bool few = asked.values.size() <= fewFrequencies && !asked.isBand && model.solver.basis == Basis::Auto;
    return asked.psd.empty() && (few || (model.solver.basis == Basis::Full && (asked.addsPeaks || !asked.isBand)));
}

FrequencyResponse solveHarmonic(const Case& model, const BodySystem& system, double tolerance,
                                const Progress& progress) {
    if (!isDriven(system))
        throw InputError(model.origin("frequency"),
                         model.preload
                             ? "nothing shakes the body. About a preload, only an entry with an 'oscillation' does."
                             : "nothing shakes the body. Add a load or a prescribed motion.");
    const bool full = model.solver.basis == Basis::Full;
    const bool random = !model.frequency.psd.empty();
    if (solvesEachFrequency(model))
        return solveEach(model, system, progress);
    try {
        FrequencyResponse covered = BandCover(model, system, std::min(tolerance, loosestBandTolerance), progress).run();
        if (!full)
            return covered;
        // Only a basis can tell what lies between the points.
        FrequencyResponse results = solveEach(model, system, progress);
        results.warnings = std::move(covered.warnings);
        results.random = std::move(covered.random);
        return results;
    } catch (const ReducedBasis::TooLarge&) {
        if (random)
            throw InputError(model.origin("frequency.psd"),
                             "holds too many waves for its rms values to be found. Lower its highest frequency.");
        FrequencyResponse results = solveEach(model, system, progress);
        results.report.fallbackReason = "the band holds too many waves for a basis";
        if (model.frequency.isBand)
            results.warnings.push_back({model.origin("frequency"),
                                        "the band is too wide for its peaks to be found, so a "
                                        "sharp one may fall between two points. Narrow it."});
        return results;
    }
}

FrequencyResponse harmonicIn(const Case& model, const BodySystem& system, ReducedBasis& basis, std::size_t size,
                             const Progress& progress) {
    const SmallResponse small(system, basis, size, progress);
    const Vector& all = model.frequency.values;
    Vector band{all.back()};
    for (std::size_t i = 0; i < all.size(); i += (all.size() + 99) / 100)
        band.push_back(all[i]);
    FrequencyResponse results = model.frequency.isBand ? small.resultsWithPeaks(model, merged(band, {}), 0.05, progress)
                                                       : small.results(model, all, {}, progress);
    // The basis was trained on the band alone.
    if (const auto& psd = model.frequency.psd;
        !psd.empty() && model.frequency.isBand && psd.front()[0] >= all.front() && psd.back()[0] <= all.back())
        small.addRandom(results.resonances, results, progress);
    return results;
}

} // namespace fracvisco
