#include "core/reduction/ReducedRun.h"

#include "core/model/Capacity.h"
#include "core/reduction/CostModel.h"
#include "core/reduction/Trial.h"
#include "core/results/ErrorNorms.h"
#include "core/results/Recorder.h"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace fracvisco {
namespace {

constexpr double previewTolerance = 1e-3;
constexpr std::size_t largestBasis = 1200;
constexpr double never = std::numeric_limits<double>::infinity();

struct GaveUp {
    std::string reason;
};

// No step is known to be right before a basis has converged, so this is all that a stopped search can give.
std::shared_ptr<const Results> startOf(const Problem& problem) {
    const RunOptions options{.frames = 1};
    Recorder recorder(problem, options, nullptr);
    recorder.record(0, initialState(problem.excitation, problem.dynamics));
    return std::make_shared<const Results>(recorder.finish());
}

// One run's search for a large enough basis.
class BasisSearch {
public:
    BasisSearch(ReducedSolver::Kept& kept, const Problem& problem, Factorisation& factorisation,
                const RunOptions& options, const Progress& progress)
        : kept_(kept), problem_(problem), model_(problem.blank.model), factorisation_(factorisation), options_(options),
          progress_(progress), costs_(problem, factorisation, kept.basis.seeds().heldShapes.empty()),
          tolerance_(std::max(model_.solver.tolerance, options.preview ? previewTolerance : 0)) {}

    /// Throws GaveUp.
    Results run() {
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
        SolveReport& report = fine.results.report;
        report.reduced = true;
        report.basisSize = static_cast<int>(fine.results.basis->size());
        report.errorEstimate = estimate_;
        report.preview = options_.preview && estimate_ > model_.solver.tolerance;
        return std::move(fine.results);
    }

private:
    Trial trialIn(const ReducedSpace& space, const RunOptions& options) {
        return runTrial(problem_, kept_.basis, space, options, progress_);
    }

    void offerPreview(const Results& results) {
        if (!options_.onPartial || options_.onFrame || estimate_ > 0.1 || std::exchange(previewed_, true))
            return;
        auto preview = std::make_shared<Results>(results);
        preview->report.preview = true;
        preview->report.errorEstimate = estimate_;
        options_.onPartial(preview);
    }

    void start() {
        const BasisSeeds& seeds = kept_.basis.seeds();
        const std::size_t chains = seeds.forces.size() + seeds.heldShapes.size() + seeds.initialValues.size();
        const std::size_t size = std::max<std::size_t>(8, 4 * chains);
        kept_.spent = costs_.factorisation() + roundCost(0, size);
        if (size > largestBasis || (isAutomatic() && kept_.spent + roundCost(size, 2 * size) > allowance()))
            throw GaveUp{"a reduced basis would be no quicker"};
        progress_.report("Factorising", 0);
        factorisation_.factor(kept_.chains->mixture(), progress_);
        kept_.chains->start(kept_.basis, factorisation_);
        if (kept_.basis.size() == 0)
            throw GaveUp{"nothing sets the body moving"};
        advanceChains(size - chains);
        kept_.spaces.emplace_back(kept_.basis, progress_);
    }

    void advanceChains(std::size_t solves) {
        for (std::size_t i = 0; i < solves && kept_.chains->count() > 0; ++i) {
            progress_.throwIfCancelled();
            factorisation_.factor(kept_.chains->mixture(), progress_);
            kept_.chains->advance(kept_.basis, factorisation_);
        }
    }

    // False if there is no new direction to be found, so that the basis holds the solution exactly.
    bool grow() {
        // A cancelled run may have left vectors beyond the last space.
        const std::size_t size = kept_.spaces.back().size();
        if (kept_.chains->count() > 0) {
            // Every sequence must move on, and by enough that the change shows the error.
            const std::size_t solves = std::max({std::size_t{8}, size / 6, 3 * kept_.chains->count()});
            requireWorthGrowing(size, size + solves);
            progress_.report("Building a basis", fractionDone());
            advanceChains(solves);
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
        const auto excess = [](const std::optional<ErrorNorms>& error, const FinalDifference& change) {
            return error && change.l2 > 0 ? change.l2 / std::max(1e-3 * error->l2, 1e-12 * change.fieldL2) : 0;
        };
        return std::max(excess(schemeErrors_.displacement, difference.displacement),
                        excess(schemeErrors_.velocity, difference.velocity));
    }

    double fractionDone() const {
        return excesses_.empty() ? 0 : std::clamp(1 + excesses_.back().second / std::log(tolerance_), 0.0, 1.0);
    }

    // The size at which the estimate would meet the tolerance, if it went on falling as in the last rounds.
    double predictedSize() const {
        if (excesses_.size() < 3)
            return never;
        const auto [oldSize, oldExcess] = excesses_[excesses_.size() - 3];
        const auto [size, excess] = excesses_.back();
        const double slope = (oldExcess - excess) / (size - oldSize);
        return slope > 0 ? 1.2 * (size + excess / slope) : never;
    }

    bool isAutomatic() const { return model_.solver.basis == Basis::Auto; }

    double roundCost(double from, double to) const { return costs_.growth(from, to) + costs_.trial(to); }

    // What may be spent on the chance that the basis converges. If it then fails, the run is that much slower.
    double allowance() const {
        const bool reusable = problem_.dynamics.terms.size() == 1;
        return costs_.fullRun() * (reusable ? std::clamp(options_.expectedRuns * 0.3, 0.3, 4.0) : 0.3);
    }

    void requireQuickerThanFull(double size) const {
        if (isAutomatic() && 2 * costs_.trial(size) > costs_.fullRun())
            throw GaveUp{"a reduced basis would be no quicker"};
    }

    void requireWorthGrowing(std::size_t size, std::size_t target) const {
        const double bytes = 8.0 * static_cast<double>(target) * problem_.equation.size();
        if (target > largestBasis || bytes > 0.3 * machineMemory())
            throw GaveUp{fmt::format("a basis of {} vectors did not meet the tolerance", size)};
        const double spent = kept_.spent + roundCost(size, target);
        if (!isAutomatic() || spent <= allowance())
            return;
        // What is spent is gone either way: go on if the end is nearer than that of a full solve. Convergence tends to
        // slow down and giving up late costs both, so while little is spent the end must be much nearer.
        const bool committed = spent > allowance() + 0.3 * costs_.fullRun();
        const double more = std::max<double>(predictedSize(), target) - size;
        const double needed = size + (committed ? 1 : 2) * more;
        const double remaining = costs_.growth(size, needed) + 3 * costs_.trial(needed);
        if (!(remaining < (committed ? 1 : 0.6) * costs_.fullRun()))
            throw GaveUp{"a reduced basis would be no quicker"};
    }

    ReducedSolver::Kept& kept_;
    const Problem& problem_;
    const Case& model_;
    Factorisation& factorisation_;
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

std::variant<Results, std::string> ReducedSolver::solve(const Problem& problem, Factorisation& factorisation,
                                                        const RunOptions& options, const Progress& progress) {
    if (!problem.excitation.force.changing.empty() || !problem.excitation.motion.changing.empty())
        return "a load or motion changes its shape in time";

    const BasisSeeds seeds(problem.excitation, problem.dynamics.time.scheme == Scheme::CrankNicolson);
    if (kept_ && (kept_->spaces.empty() || !kept_->basis.equation().sharesMatrices(problem.equation) ||
                  !kept_->basis.seeds().covers(seeds) || !kept_->chains->serve(problem.equation, problem.dynamics)))
        kept_.reset();
    if (!kept_) {
        const bool oneTerm = problem.dynamics.terms.size() == 1;
        auto chains = (oneTerm ? makeModeChains : makeStateChains)(problem.equation, problem.dynamics);
        // Orthonormal in M, vectors would mix what keeps its volume with what does not, and the bulk modulus would
        // magnify their rounding.
        MatrixSum norm = !oneTerm && problem.equation.hasPressure() ? chains->mixture() : MatrixSum();
        kept_ = std::make_unique<Kept>(Kept{ReducedBasis(problem.equation, seeds, std::move(norm)), std::move(chains)});
    }
    try {
        return BasisSearch(*kept_, problem, factorisation, options, progress).run();
    } catch (const GaveUp& failure) {
        // The next material may be easier, and the full solve can use the memory if there is none.
        if (options.expectedRuns <= 1)
            kept_.reset();
        return failure.reason;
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
