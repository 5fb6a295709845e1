#include "core/analysis/RangeBasis.h"
#include "core/analysis/FullRun.h"
#include "core/analysis/Transient.h"
#include "core/analysis/Vibrating.h"
#include "core/base/Parallel.h"
#include "core/model/Capacity.h"
#include "core/model/LoadHistory.h"
#include "core/reduction/KrylovChains.h"
#include "core/reduction/Trial.h"
#include "core/reduction/Unyielding.h"
#include "core/results/Difference.h"
#include "core/results/Vibration.h"
#include "core/vibration/Pencil.h"

#include <algorithm>
#include <numbers>
#include <set>

namespace fracvisco {
namespace {

constexpr int mostVectors = 300;
constexpr int framesOfARun = 40;
constexpr int runsOfARound = 17;
constexpr int mostRounds = 2;
constexpr int yieldingVectors = 48;
constexpr std::size_t frequenciesOfARun = 12;
constexpr int longStep = 3;
// Long steps slow the waves, which must still get as far as they do in a true run.
constexpr double overrun = 1.25;

struct Unsuited {};

bool sharesMesh(const Case& a, const Case& b) {
    return a.geometry == b.geometry && a.mesh == b.mesh && a.degree == b.degree &&
           a.materials.size() == b.materials.size();
}

bool changesShape(const Excitation& excitation) {
    return !excitation.force.changing.empty() || !excitation.motion.changing.empty();
}

// Crank-nicolson then gives the same shapes as l-stable, with one solve a step in place of two.
bool isGentle(const Case& model) {
    const auto jumps = [&](const LoadHistory& load) { return firstJump(load, model.time).has_value(); };
    const std::vector<LoadHistory> loads = excitationsOf(model);
    return model.analysis == Analysis::Time && model.time.inertia && !model.time.grows() &&
           model.initialDisplacement.empty() && model.initialVelocity.empty() && bandOf(loads, model.time) &&
           std::ranges::none_of(loads, jumps);
}

// In creep the velocity comes from the slope of the law, which may be far less than its value.
double spectrumToleranceFor(const Case& model) {
    return model.time.inertia && !model.time.grows() ? 1e-5 : 1e-9;
}

// Longer steps, or fewer frequencies, give the same shapes for a share of the cost.
Case coarsened(Case model, int divisor) {
    if (Vector& all = model.frequency.values; model.analysis == Analysis::Frequency && all.size() > frequenciesOfARun) {
        std::ranges::sort(all);
        const std::size_t count = std::max(frequenciesOfARun, std::min<std::size_t>(all.size(), 100) / divisor);
        for (std::size_t i = 0; i < count; ++i)
            all[i] = all[i * (all.size() - 1) / (count - 1)];
        all.resize(count);
    }
    if (model.analysis == Analysis::Time && !model.time.grows()) {
        model.time.steps =
            static_cast<int>(overrun * std::max(std::min(model.time.steps, 60), model.time.steps / divisor));
        model.time.end *= overrun;
    }
    return model;
}

// Otherwise the ends of a slider, where waves are shortest and least damped, need true runs. Under crank-nicolson a
// step h slows a wave by the factor 1 + (pi f h)^2, and a pulse has some waves beyond its band.
bool longStepsShowAll(const Case& model) {
    if (model.analysis != Analysis::Time || !model.time.inertia)
        return true;
    const double phase = std::numbers::pi * excitedBand(model).high * coarsened(model, longStep).time.step();
    return isGentle(model) && 1 + 2 * phase * phase <= overrun;
}

// Nodal fields, in series that each count alike: all the moments of a run, or the two parts of one oscillation.
std::vector<std::vector<Vector>> seriesOf(const Results& results) {
    std::vector<std::vector<Vector>> series(results.vibration ? 0 : 2);
    if (results.vibration) {
        const Vibration& vibration = *results.vibration;
        // Without a list of its resonances, any frequency may be the only one that shows a mode.
        const std::size_t most = vibration.resonances.empty() ? 250 : framesOfARun;
        const std::size_t stride = results.model.analysis == Analysis::Modes ? 1 : 1 + vibration.entries.size() / most;
        std::set<std::size_t> chosen{vibration.entries.size() - 1};
        for (std::size_t entry = 0; entry < vibration.entries.size(); entry += stride)
            chosen.insert(entry);
        for (const double resonance : vibration.resonances)
            chosen.insert(vibration.entryNear(resonance));
        for (const std::size_t entry : chosen) {
            Phasor<Vector> shape = vibration.nodalShape(entry);
            series.push_back({std::move(shape.re), std::move(shape.im)});
        }
        return series;
    }
    for (const Frame& frame : results.frames) {
        series[0].push_back(frame.state->displacement);
        series[1].push_back(frame.state->velocity);
    }
    return series;
}

double typicalFrequencyOf(const Results& sample) {
    return sample.vibration ? std::abs(sample.vibration->entries[sample.shown].s)
                            : expansionFrequency(sample.model.time);
}

MatrixSum definiteNear(const Equation& equation, const Results& sample) {
    const double omega = typicalFrequencyOf(sample);
    return definiteSum(equation, omega, omega * omega);
}

} // namespace

BasisSeeds RangeBasis::seedsOf(const BodySystem& system) const {
    return {system.excitation, scheme_ == Scheme::CrankNicolson};
}

BodySystem RangeBasis::systemOf(const Case& model, const Progress& progress) {
    BodySystem system = builder_.build(model, mesh_, progress);
    if (model.analysis == Analysis::Time)
        InitialValues::interpolateInto(model, system);
    return system;
}

void RangeBasis::prepare(const Progress& progress) {
    try {
        if (!training_)
            start(progress);
        train(progress);
    } catch (const Unsuited&) {
        space_.reset();
    } catch (const InputError&) {
        failed_ = true;
    } catch (const RunError&) {
        failed_ = true;
    }
    if (failed_)
        space_.reset();
    if (!space_)
        basis_.reset();
    training_.reset();
    builder_.dropFactorisation();
}

void RangeBasis::start(const Progress& progress) {
    std::vector<Case> cases;
    for (const double position : {0.0, 0.17, 0.36, 0.5, 0.71, 0.87, 1.0})
        cases.push_back(caseAt_(position));
    if (!std::ranges::all_of(cases, [&](const Case& model) { return sharesMesh(model, cases.front()); }))
        throw Unsuited();
    builder_.keepTo(std::make_shared<const TermSpan>(cases, mesh_->dimension));
    scheme_ = cases.front().time.scheme;
    training_ = std::make_unique<Training>(Training{seedsAlong(cases, progress)});
}

// A prescribed motion may turn along the range, or vanish somewhere.
BasisSeeds RangeBasis::seedsAlong(std::span<const Case> cases, const Progress& progress) {
    BasisSeeds seeds = seedsOf(systemOf(cases.front(), progress));
    for (const Case& model : cases.subspan(1)) {
        const std::size_t known = seeds.heldShapes.size();
        if (!seeds.includeHeld(seedsOf(systemOf(model, progress))) ||
            (&model == &cases.back() && seeds.heldShapes.size() > known))
            throw Unsuited();
    }
    return seeds;
}

Results RangeBasis::solveAt(double position, int stepDivisor, const Progress& progress) {
    Case model = caseAt_(position);
    // At an end the peaks of a response are at their sharpest, and all of them must be seen.
    if (stepDivisor > 1 && (model.analysis == Analysis::Time || (position > 0 && position < 1)))
        model = coarsened(std::move(model), stepDivisor);
    model.solver.history = History::Compressed;
    BodySystem system = builder_.build(model, mesh_, progress);
    if (stepDivisor > 1 && isGentle(model) && !wouldRing(system.equation, expansionFrequency(model.time)))
        model.time.scheme = Scheme::CrankNicolson;
    if (changesShape(system.excitation) || 8.0 * 4 * mostVectors * system.equation.size() > 0.25 * machineMemory())
        throw Unsuited();
    Factorisation& factorisation = builder_.factorisation(progress);
    if (model.analysis == Analysis::Time)
        training_->initialValues.fill(model, system, factorisation, progress);
    if (!training_->seeds.coversHeld(seedsOf(system)) ||
        (training_->held && !training_->held->equation().sharesMatrices(system.equation)))
        throw Unsuited();
    Results results =
        model.analysis == Analysis::Time
            ? solveFull(problemOf(model, system, spectrumToleranceFor(model)), factorisation,
                        {.frames = longStep * framesOfARun / stepDivisor, .frameBudget = std::size_t{256} << 20},
                        {progress.stop})
            : solveVibration(model, system, factorisation, model.analysis == Analysis::Modes ? 1e-6 : 1e-4,
                             {progress.stop});
    if (!training_->held)
        startSnapshots(system, results, progress);
    return results;
}

void RangeBasis::startSnapshots(const BodySystem& system, const Results& results, const Progress& progress) {
    // After a run in time the factorisation is still that of its step.
    MatrixSum norm;
    if (results.vibration) {
        norm = definiteNear(system.equation, results);
        builder_.factorisation(progress).factor(norm, progress);
    }
    Training& training = *training_;
    training.held = std::make_unique<ReducedBasis>(system.equation, training.seeds, norm);
    ReducedBasis& held = *training.held;
    const BasisSeeds& seeds = held.seeds();
    for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i) {
        training.extensions.push_back(extendHeldShape(held, i, &builder_.factorisation(progress)));
        held.addHeld(seeds.bareHeldShapes ? extendHeldShape(held, i, nullptr) : training.extensions.back());
    }
    for (std::size_t i = 0; seeds.bareHeldShapes && i < training.extensions.size(); ++i)
        held.add(training.extensions[i]);
    if (results.model.analysis == Analysis::Modes)
        for (Vector& motion : motionsWithoutForce(results.model, system))
            held.add(std::move(motion));
    rigid_ = held.size();
    training.snapshots =
        std::make_unique<Snapshots>(balancedNorm(system.equation, results), mostVectors, tolerance_ * 0.03);
}

void RangeBasis::takeInUnread() {
    if (!training_->unread)
        return;
    const BasisSeeds& seeds = training_->held->seeds();
    const auto freePart = [&](Vector field) {
        const Vector shares = seeds.heldCoordinates(seeds.heldValuesOf(field));
        for (std::size_t i = 0; i < shares.size(); ++i)
            addScaled(-shares[i], training_->extensions[i], field);
        for (const int unknown : seeds.held)
            field[unknown] = 0;
        return field;
    };
    std::vector<std::vector<Vector>> series = seriesOf(training_->unread->results);
    for (std::vector<Vector>& fields : series)
        for (Vector& field : fields)
            field = freePart(std::move(field));
    const double novelty = training_->snapshots->add(series);
    if (const std::optional<Gap>& gap = training_->unread->halved) {
        training_->gaps.push_back({gap->low, gap->middle(), novelty});
        training_->gaps.push_back({gap->middle(), gap->high, novelty});
    }
    training_->unread.reset();
}

// A run keeps little more than one core busy, so the last is taken in beside it.
Results RangeBasis::solveNext(double position, int stepDivisor, const Progress& progress) {
    progress.report("Preparing a slider", std::min(1.0, training_->runs / (runsOfARound + 2.0)));
    Results results;
    sideBySide([&] { results = solveAt(position, stepDivisor, progress); }, [this] { takeInUnread(); });
    return results;
}

std::optional<RangeBasis::Gap> RangeBasis::worstGap() const {
    if (training_->gaps.empty())
        return std::nullopt;
    return std::ranges::max(training_->gaps, {}, [](const Gap& gap) { return gap.novelty * (gap.high - gap.low); });
}

void RangeBasis::noteMiddle(const Gap& gap, Results middle) {
    std::erase_if(training_->gaps, [&](const Gap& other) { return other.low == gap.low; });
    training_->unread = {std::move(middle), gap};
    ++training_->runs;
}

void RangeBasis::narrowGaps(const Progress& progress) {
    Training& training = *training_;
    while (true) {
        // Within a gap, a preview errs by up to three times what the run beside it added to the snapshots.
        if (const std::optional<Gap> gap = worstGap();
            gap && gap->novelty > tolerance_ * 0.2 && training.runs < runsOfARound * (training.rounds + 1))
            noteMiddle(*gap, solveNext(gap->middle(), longStep - training.rounds, progress));
        else if (training.unread)
            takeInUnread();
        else
            return;
    }
}

void RangeBasis::train(const Progress& progress) {
    Training& training = *training_;
    for (; training.runs < 2; ++training.runs) {
        training.tests.push_back(
            solveNext(training.runs, longStepsShowAll(caseAt_(training.runs)) ? longStep : 1, progress));
        training.unread = {training.tests.back()};
    }
    while (true) {
        narrowGaps(progress);
        const Gap gap = worstGap().value_or(Gap{0, 1, 1});
        if (training.tests.size() == 2)
            training.tests.push_back(solveAt(gap.middle(), 1, progress));
        const bool exhausted = compress(progress) || gap.novelty > tolerance_ ||
                               (training.rounds + 1 == mostRounds && estimate_.motion > tolerance_);
        tooWide_ = exhausted && std::max(estimate_.motion, estimate_.stress) > tolerance_;
        if (tooWide_ || estimate_.motion <= tolerance_)
            return;
        ++training.rounds;
        noteMiddle(gap, std::move(training.tests.back()));
        training.tests.pop_back();
    }
}

// A multiple of the largest difference in the tests, for the places that were not tried. It stops at one whose motion
// misses the tolerance, unless it must be thorough, and tries that one first the next time.
RunDifference RangeBasis::tryTests(std::array<std::size_t, 3>& order, bool thorough, const Progress& progress) {
    RunDifference worst;
    for (std::size_t i = 0; i < order.size() && (thorough || worst.motion <= tolerance_); ++i) {
        const Results& test = training_->tests[order[i]];
        const std::optional<Results> preview = run(test.model, {.frames = test.model.time.steps}, progress);
        if (!preview)
            throw Unsuited();
        const RunDifference found = differenceBetween(*preview, test);
        if (2 * found.motion > worst.motion)
            std::swap(order[0], order[i]);
        worst = {std::max(worst.motion, 2 * found.motion), std::max(worst.stress, found.stress)};
    }
    // A pressure varies more from place to place along the slider.
    worst.stress *= training_->held->equation().hasPressure() ? 6 : 3;
    return worst;
}

// Takes as few vectors as meet the tolerance. If the stress never does, the best size stays. True if
// there were more to be had than a basis may hold.
bool RangeBasis::compress(const Progress& progress) {
    Snapshots& snapshots = *training_->snapshots;
    const Eigen::VectorXd weights = snapshots.sort();
    ReducedBasis& basis = basis_.emplace(*training_->held);
    // A root hardly depends on their stress.
    const Results& first = training_->tests[0];
    const std::vector<MatrixSum> unyielding = first.model.analysis == Analysis::Modes
                                                  ? std::vector<MatrixSum>()
                                                  : unyieldingTerms(basis.equation(), typicalFrequencyOf(first));
    if (first.vibration && !unyielding.empty())
        builder_.factorisation(progress).factor(definiteNear(basis.equation(), first), progress);
    for (const Vector& extension : training_->extensions)
        addYielding(extension, unyielding, builder_.factorisation(progress), basis);
    std::array<std::size_t, 3> order{2, 0, 1};
    std::optional<std::pair<ReducedSpace, RunDifference>> best;
    for (Eigen::Index taken = 0; !best || (best->second.stress > tolerance_ && taken < weights.size());) {
        // A preview errs by about as much as the vectors that are left out weigh, and a root by its square.
        const double least = taken > 0                                 ? weights[taken - 1] / 2.5
                             : first.model.analysis == Analysis::Modes ? std::sqrt(tolerance_)
                                                                       : tolerance_ * 0.6;
        for (const Eigen::Index size = std::min(weights.size(), std::max(taken + 4, (weights.array() > least).count()));
             taken < size;) {
            progress.throwIfCancelled();
            const Vector shape = snapshots[taken];
            basis.add(shape);
            if (taken++ < yieldingVectors)
                addYielding(shape, unyielding, builder_.factorisation(progress), basis);
        }
        if (basis.size() == 0)
            throw Unsuited();
        const ReducedSpace& space = space_.emplace(basis, progress);
        const bool last = taken == weights.size();
        const RunDifference found = tryTests(order, last, progress);
        if (best ? found.motion <= tolerance_ && found.stress < std::max(0.7 * best->second.stress, tolerance_)
                 : found.motion <= tolerance_ || last)
            best.emplace(space, found);
    }
    std::tie(space_, estimate_) = *best;
    if (const Case model = caseAt_(0.71); model.analysis == Analysis::Time)
        space_->prepareForManyRuns(basis, problemOf(model, systemOf(model, progress), spectrumToleranceFor(model)));
    return weights.size() == mostVectors;
}

std::optional<Results> RangeBasis::run(const Case& model, const RunOptions& options, const Progress& progress) {
    if (!basis_ || !space_)
        return std::nullopt;
    BodySystem system = systemOf(model, progress);
    if (changesShape(system.excitation) || !basis_->equation().sharesMatrices(system.equation) ||
        !basis_->seeds().coversHeld(seedsOf(system)))
        return std::nullopt;
    Results results =
        model.analysis == Analysis::Time ? runTrial(problemOf(model, std::move(system), spectrumToleranceFor(model)),
                                                    *basis_, *space_, options, progress)
                                               .results
        : model.analysis == Analysis::Modes ? modesIn(model, system, *basis_, space_->size(), rigid_, progress)
                                            : harmonicIn(model, system, *basis_, space_->size(), progress);
    results.report.reduced = true;
    results.report.basisSize = static_cast<int>(space_->size());
    results.report.errorEstimate = estimate_.motion;
    results.report.stressEstimate = estimate_.stress;
    return results;
}

double RangeBasis::bytes() const {
    return basis_ ? 8.0 * static_cast<double>(basis_->size()) * basis_->equation().size() : 0;
}

} // namespace fracvisco
