#include "core/reduction/ReducedRun.h"

#include "core/reduction/CostModel.h"
#include "core/reduction/Trial.h"
#include "core/results/ErrorNorms.h"
#include "core/results/Recorder.h"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace fracvisco {
namespace {

// Beyond it, dense products in the basis cost more than any sparse step.
constexpr std::size_t largestBasis = 1200;
// A round of growth must be large enough for the change that it brings to show the error.
constexpr std::size_t leastGrowth = 8;
constexpr std::size_t growthForEachSequence = 3;
constexpr double relativeGrowth = 1.0 / 6;
// The share of a full solve that `auto` risks on a basis for each run to come, and the most in all.
constexpr double riskedShare = 0.25;
constexpr double mostRisked = 4;
// The rounds of growth after which the trend of the estimates can be told from their scatter.
constexpr std::size_t roundsOfATrend = 5;
// Against an exact solution, the basis may add this share to the scheme's own error, or else only rounding.
constexpr double shareOfSchemeError = 1e-3;
constexpr double roundingOfAField = 1e-12;
// A run that is further off is not worth showing while the basis grows.
constexpr double worstPreview = 0.1;
constexpr double never = std::numeric_limits<double>::infinity();

struct GaveUp {
    std::string reason;
};

// No step is known to be right before a basis has converged, so this is all that a stopped search can give.
std::shared_ptr<const TimeHistory> startOf(const Problem& problem) {
    const RunOptions options{.frames = 1};
    Recorder recorder(problem, options, nullptr);
    recorder.record(0, initialState(problem.excitation, problem.dynamics));
    return std::make_shared<const TimeHistory>(recorder.finish());
}

// One run's search for a large enough basis.
class BasisSearch {
public:
    BasisSearch(ReducedSolver::Kept& kept, const Problem& problem, const RunOptions& options, const Progress& progress)
        : kept_(kept), problem_(problem), model_(problem.blank.model), options_(options), progress_(progress),
          costs_(problem, problem.solver->size(progress), kept.basis.seeds().heldShapes.empty()),
          tolerance_(options.toleranceFor(model_)) {}

    /// Throws GaveUp.
    TimeHistory run() {
        kept_.hasConverged = false;
        if (kept_.spaces.empty())
            start();
        requireQuickerThanFull(kept_.basis.size());
        Trial fine = trialIn(kept_.spaces.back(), options_);
        bool accepted = kept_.spaces.size() > 1 && accepts(trialIn(kept_.spaces.front(), {}), fine);
        while (!accepted) {
            if (!grow()) {
                estimate_ = 0;
                break;
            }
            const Trial coarse = std::exchange(fine, trialIn(kept_.spaces.back(), options_));
            accepted = accepts(coarse, fine);
            if (!accepted)
                offerPreview(fine.results);
        }
        kept_.hasConverged = true;
        SolveReport& report = fine.results.report;
        report.reduced = true;
        report.basisSize = static_cast<int>(fine.results.basis->size());
        report.errorEstimate = estimate_;
        return std::move(fine.results);
    }

private:
    Trial trialIn(const ReducedSpace& space, const RunOptions& options) {
        return runTrial(problem_, kept_.basis, space, options, progress_);
    }

    void offerPreview(const TimeHistory& results) {
        if (!options_.onPartial || options_.onFrame || estimate_ > worstPreview || std::exchange(previewed_, true))
            return;
        auto preview = std::make_shared<TimeHistory>(results);
        preview->report.preview = true;
        preview->report.errorEstimate = estimate_;
        options_.onPartial(preview);
    }

    void start() {
        const BasisSeeds& seeds = kept_.basis.seeds();
        const std::size_t sequences = seeds.forces.size() + seeds.heldShapes.size() + seeds.initialValues.size();
        const std::size_t size = std::max(leastGrowth, (1 + growthForEachSequence) * sequences);
        kept_.spent = costs_.factorisation() + roundCost(0, size);
        if (size > largestBasis || (isAutomatic() && kept_.spent + roundCost(size, 2 * size) > allowance()))
            throw GaveUp{"a reduced basis would be no quicker"};
        progress_.report("Factorising", 0);
        kept_.sequences.start(kept_.basis, *factor());
        if (kept_.basis.size() == 0)
            throw GaveUp{"nothing sets the body moving"};
        advanceSequences(size - sequences);
        kept_.spaces.emplace_back(kept_.basis, progress_);
    }

    RealFactor factor() const { return problem_.solver->factorise(kept_.sequences.matrix(), progress_); }

    void advanceSequences(std::size_t solves) {
        for (std::size_t i = 0; i < solves && kept_.sequences.count() > 0; ++i) {
            progress_.throwIfCancelled();
            kept_.sequences.advance(kept_.basis, *factor());
        }
    }

    // False if there is no new direction to be found, so that the basis holds the solution exactly.
    bool grow() {
        // A cancelled run may have left vectors beyond the last space.
        const std::size_t size = kept_.spaces.back().size();
        if (kept_.sequences.count() > 0) {
            const std::size_t solves =
                std::max({leastGrowth, static_cast<std::size_t>(relativeGrowth * static_cast<double>(size)),
                          growthForEachSequence * kept_.sequences.count()});
            requireWorthGrowing(size, size + solves);
            progress_.report("Building a basis", fractionDone());
            advanceSequences(solves);
            kept_.spent += roundCost(size, size + solves);
        }
        if (kept_.basis.size() == size)
            return false;
        kept_.spaces = {kept_.spaces.back(), ReducedSpace(kept_.basis, progress_)};
        return true;
    }

    bool accepts(const Trial& coarse, Trial& fine) {
        const TrialDifference difference = compareTrials(problem_, kept_.basis.projected(progress_), coarse, fine);
        estimate_ = difference.overall;
        double excess = std::max(estimate_ / tolerance_, excessOverSchemeError(difference));
        const bool measured = model_.hasExactSolution() && !options_.preview;
        // Measuring costs as much as a dozen vectors, so it waits until it is likely to be the last time.
        if (excess <= 1 && measured && !schemeErrors_.displacement && !schemeErrors_.velocity) {
            schemeErrors_ = roughFinalErrors(fine.results, progress_);
            excess = std::max(excess, excessOverSchemeError(difference));
        }
        if (excess <= 1 && measured) {
            measureFinalErrors(fine.results, progress_);
            schemeErrors_ = fine.results.errors;
            excess = std::max(excess, excessOverSchemeError(difference));
        }
        excesses_.emplace_back(static_cast<double>(coarse.results.basis->size()), std::log(excess));
        if (excess > 1)
            fine.results.errors = {};
        return excess <= 1;
    }

    // An error against an exact solution may lie far below the tolerance, and must still be the scheme's alone.
    double excessOverSchemeError(const TrialDifference& difference) const {
        const auto excess = [&](const std::optional<ErrorNorms>& error, double FieldSquares::*field) {
            const double change = std::sqrt(difference.lastChange.*field);
            const double rounding = roundingOfAField * std::sqrt(difference.largest.*field);
            return error && change > 0 ? change / std::max(shareOfSchemeError * error->l2, rounding) : 0;
        };
        return std::max(excess(schemeErrors_.displacement, &FieldSquares::displacement),
                        excess(schemeErrors_.velocity, &FieldSquares::velocity));
    }

    double fractionDone() const {
        return excesses_.empty() ? 0 : std::clamp(1 + excesses_.back().second / std::log(tolerance_), 0.0, 1.0);
    }

    // The size at which the estimate would meet the tolerance, on the line that fits the later half of the rounds.
    double predictedSize() const {
        if (excesses_.size() < 3)
            return never;
        const auto recent = std::span(excesses_).last(
            std::clamp(excesses_.size() / 2, std::min(roundsOfATrend, excesses_.size()), excesses_.size()));
        double size = 0;
        double excess = 0;
        for (const auto& [x, y] : recent) {
            size += x / static_cast<double>(recent.size());
            excess += y / static_cast<double>(recent.size());
        }
        double fall = 0;
        double spread = 0;
        for (const auto& [x, y] : recent) {
            fall -= (x - size) * (y - excess);
            spread += (x - size) * (x - size);
        }
        constexpr double slowingDown = 1.2;
        return fall > 0 ? slowingDown * (size + excess * spread / fall) : never;
    }

    bool isAutomatic() const { return model_.solver.basis == Basis::Auto; }

    double roundCost(double from, double to) const { return costs_.growth(from, to) + costs_.trial(to); }

    // What may be spent on the chance that the basis converges. If it then fails, the run is that much slower.
    double allowance() const {
        const bool reusable = problem_.dynamics.terms.size() == 1 || options_.basisUse == BasisUse::ToKeep;
        const double full = costs_.fullRun();
        const double usual =
            full * (reusable ? std::clamp(options_.expectedRuns * riskedShare, riskedShare, mostRisked) : riskedShare);
        // In 3D the factorisation alone may take that. Then a fair look is worth as much as not looking would lose.
        const double look = costs_.factorisation() + roundCost(0, (roundsOfATrend + 1) * leastGrowth);
        const double loss = full / (costs_.factorisation() + roundCost(0, costs_.typicalSize(tolerance_))) - 1;
        return std::max(usual, std::min(look, loss * full));
    }

    void requireQuickerThanFull(double size) const {
        if (isAutomatic() && 2 * costs_.trial(size) > costs_.fullRun())
            throw GaveUp{"a reduced basis would be no quicker"};
    }

    void requireWorthGrowing(std::size_t size, std::size_t target) const {
        kept_.basis.requireRoom(target, largestBasis);
        const double spent = kept_.spent + roundCost(size, target);
        if (!isAutomatic() || spent <= allowance())
            return;
        // What is spent is gone either way: go on if the end is nearer than that of a full solve. Convergence tends to
        // slow down and giving up late costs both, so while little is spent the end must be much nearer.
        const bool committed = spent > allowance() + riskedShare * costs_.fullRun();
        const double more = std::max<double>(predictedSize(), target) - size;
        const double needed = size + (committed ? 1 : 2) * more;
        const double remaining = costs_.growth(size, needed) + 3 * costs_.trial(needed);
        if (!(remaining < (committed ? 1 : 0.7) * costs_.fullRun()))
            throw GaveUp{"a reduced basis would be no quicker"};
    }

    ReducedSolver::Kept& kept_;
    const Problem& problem_;
    const Case& model_;
    const RunOptions& options_;
    const Progress& progress_;
    CostModel costs_;
    double tolerance_;
    double estimate_ = 0;
    bool previewed_ = false;
    Errors schemeErrors_;
    std::vector<std::pair<double, double>> excesses_; ///< A size, and the log of its estimate over the tolerance.
};

} // namespace

std::string ReducedSolver::obstacleTo(const Problem& problem) {
    if (problem.blank.model.isNonlinear())
        return "the case is not linear";
    if (!problem.excitation.force.changing.empty() || !problem.excitation.motion.changing.empty())
        return "a load or motion changes its shape in time";
    // The basis that several laws share is built for one time scale.
    if (problem.dynamics.time.grows() && problem.dynamics.terms.size() > 1)
        return "steps that grow span too many time scales for the basis of a body with several laws";
    return {};
}

std::variant<TimeHistory, std::string> ReducedSolver::solve(const Problem& problem, const RunOptions& options,
                                                            const Progress& progress) {
    if (std::string obstacle = obstacleTo(problem); !obstacle.empty())
        return obstacle;
    const BasisSeeds seeds(problem.excitation, problem.dynamics.time.scheme == Scheme::CrankNicolson);
    const bool fits = kept_ && !kept_->spaces.empty() && kept_->basis.equation().sharesMatrices(problem.equation) &&
                      kept_->basis.seeds().covers(seeds);
    if (options.basisUse == BasisUse::Kept) {
        // A basis of its own would make the answer jump as the case changes.
        if (!fits || !kept_->hasConverged)
            return "no basis was kept that could serve";
        TimeHistory results = runTrial(problem, kept_->basis, kept_->spaces.back(), options, progress).results;
        results.report.reduced = true;
        return results;
    }
    if (!fits || !kept_->sequences.serve(problem.equation, problem.dynamics))
        kept_.reset();
    if (!kept_) {
        KrylovSequences sequences(problem.equation, problem.dynamics);
        // Orthonormal in M, vectors would mix what keeps its volume with what does not, and the bulk modulus would
        // magnify their rounding.
        const bool mixes = problem.equation.terms.size() > 1 && problem.equation.hasPressure();
        kept_ = std::make_unique<Kept>(Kept{
            ReducedBasis(problem.equation, seeds, mixes ? sequences.matrix() : MatrixSum()), std::move(sequences)});
    }
    try {
        return BasisSearch(*kept_, problem, options, progress).run();
    } catch (const GaveUp& failure) {
        // The next material may be easier, and the full solve can use the memory if there is none.
        if (options.expectedRuns <= 1)
            kept_.reset();
        return failure.reason;
    } catch (const ReducedBasis::TooLarge&) {
        const std::size_t size = std::exchange(kept_, nullptr)->basis.size();
        return fmt::format("a basis of {} vectors did not meet the tolerance", size);
    } catch (const Cancelled&) {
        if (options.onPartial && options.onFrame)
            options.onPartial(startOf(problem));
        throw;
    } catch (const RunError&) {
        // If the fault is the case's own, the full solve meets it too, and explains it.
        kept_.reset();
        return "the reduced system broke down";
    }
}

} // namespace fracvisco
