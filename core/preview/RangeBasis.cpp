#include "core/preview/RangeBasis.h"
#include "core/analysis/FullRun.h"
#include "core/analysis/Transient.h"
#include "core/base/Parallel.h"
#include "core/model/Capacity.h"
#include "core/model/LoadHistory.h"
#include "core/preview/Supremizers.h"
#include "core/reduction/Resolvent.h"
#include "core/reduction/Trial.h"
#include "core/results/Difference.h"
#include "core/results/Playback.h"
#include "core/vibration/Harmonic.h"
#include "core/vibration/Modes.h"
#include "core/vibration/Pencil.h"

#include <algorithm>
#include <numbers>
#include <set>

namespace fracvisco {
namespace {

// A move costs the square of this, and should take no more than a few frames of the screen.
constexpr int mostVectors = 300;
// The snapshots, their products and the basis each hold that many, in this share of the memory.
constexpr double copiesOfTheVectors = 4;
constexpr double shareOfMemory = 0.25;
// Training: a few snapshots to each period of the waves, in about as long as six true runs take.
constexpr int framesOfARun = 40;
constexpr std::size_t frequenciesOfARun = 12;
constexpr int runsOfARound = 17;
constexpr int mostRounds = 2;
constexpr int longStep = 3;
// Long steps slow the waves, which must still get as far as they do in a true run.
constexpr double overrun = 1.25;
// Uneven, so that nothing periodic along the range vanishes at all of them.
constexpr std::array trialPositions{0.0, 0.17, 0.36, 0.5, 0.71, 0.87, 1.0};
// Only the leading shapes carry enough stress to need supremizers.
constexpr int supremizedShapes = 48;

// Shares of the tolerance. A snapshot's part below the first is let go. A preview errs by a few times what the run
// beside it added to the snapshots, and by about as much as the vectors that are left out weigh.
constexpr double negligibleWeight = 0.03;
constexpr double settledNovelty = 0.2;
constexpr double firstCut = 0.6;
// Each further try takes the vectors down to this share of the last one's weight, and must gain at least so much.
constexpr double nextCut = 0.4;
constexpr double worthwhileGain = 0.7;
// The tests are at three places only, and errors between them are larger: most of all those of a pressure.
constexpr double motionMargin = 2;
constexpr double stressMargin = 3;
constexpr double pressureMargin = 6;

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
using SnapshotSeries = std::vector<std::vector<Vector>>;

SnapshotSeries seriesOf(const TimeHistory& history) {
    SnapshotSeries series(2);
    for (const Frame& frame : history.frames) {
        series[0].push_back(frame.state->displacement);
        series[1].push_back(frame.state->velocity);
    }
    return series;
}

SnapshotSeries seriesOf(const Vibration& vibration, std::size_t stride = 1, std::set<std::size_t> chosen = {}) {
    for (std::size_t entry = 0; entry < vibration.entries.size(); entry += stride)
        chosen.insert(entry);
    SnapshotSeries series;
    for (const std::size_t entry : chosen) {
        Phasor<Vector> shape = vibration.nodalShape(entry);
        series.push_back({std::move(shape.re), std::move(shape.im)});
    }
    return series;
}

SnapshotSeries seriesOf(const FrequencyResponse& response) {
    std::set<std::size_t> chosen{response.entries.size() - 1};
    for (const double resonance : response.resonances)
        chosen.insert(response.entryNear(resonance));
    // Without a list of its resonances, any frequency may be the only one that shows a mode.
    return seriesOf(response, 1 + response.entries.size() / (response.resonances.empty() ? mostVectors : framesOfARun),
                    chosen);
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
    builder_.dropSolver();
}

void RangeBasis::start(const Progress& progress) {
    std::vector<Case> cases;
    std::ranges::transform(trialPositions, std::back_inserter(cases), caseAt_);
    if (!std::ranges::all_of(cases, [&](const Case& model) { return sharesMesh(model, cases.front()); }))
        throw Unsuited();
    builder_.keepTo(std::make_shared<const TermSpan>(cases, *mesh_));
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

RangeBasis::Run RangeBasis::solveAt(double position, int stepDivisor, const Progress& progress) {
    Case model = caseAt_(position);
    // At an end the peaks of a response are at their sharpest, and all of them must be seen.
    if (stepDivisor > 1 && (model.analysis == Analysis::Time || (position > 0 && position < 1)))
        model = coarsened(std::move(model), stepDivisor);
    model.solver.history = History::Compressed;
    model.frequency.psd.clear();
    BodySystem system = builder_.build(model, mesh_, progress);
    if (stepDivisor > 1 && isGentle(model) && !wouldRing(system.equation, expansionFrequency(model.time)))
        model.time.scheme = Scheme::CrankNicolson;
    if (changesShape(system.excitation) ||
        8 * copiesOfTheVectors * mostVectors * system.equation.size() > shareOfMemory * machineMemory())
        throw Unsuited();
    if (model.analysis == Analysis::Time)
        training_->initialValues.fill(model, system, progress);
    if (!training_->seeds.coversHeld(seedsOf(system)) ||
        (training_->held && !training_->held->equation().sharesMatrices(system.equation)))
        throw Unsuited();
    const Progress quiet{progress.stop};
    // A hundredth of a preview's usual tolerance in the shapes, which for a root is squared.
    Run results;
    if (model.analysis == Analysis::Frequency)
        results = std::make_shared<FrequencyResponse>(solveHarmonic(model, system, 1e-4, quiet));
    else if (model.analysis == Analysis::Modes)
        results = std::make_shared<DampedModes>(solveModes(model, system, 1e-6, quiet));
    else
        results = std::make_shared<TimeHistory>(
            solveFull(problemOf(model, system, spectrumToleranceFor(model)),
                      {.frames = longStep * framesOfARun / stepDivisor, .frameBudget = std::size_t{256} << 20}, quiet));
    if (!training_->held)
        startSnapshots(system, results, progress);
    return results;
}

void RangeBasis::startSnapshots(const BodySystem& system, const Run& results, const Progress& progress) {
    Training& training = *training_;
    const std::shared_ptr<const TimeHistory> sample = playbackOf(results);
    const auto* played = sample->as<Playback>();
    const double rate = played != nullptr ? std::abs(played->oscillation().s) : expansionFrequency(sample->model.time);
    const MatrixSum definite = system.equation.definiteSum(rate, rate * rate);
    training.factor = [definite, solver = system.solver](const Progress& own) {
        return solver->factorise(definite, own);
    };
    training.held =
        std::make_unique<ReducedBasis>(system.equation, training.seeds, played != nullptr ? definite : MatrixSum());
    ReducedBasis& held = *training.held;
    if (!held.seeds().heldShapes.empty())
        training.extensions = held.addHeldShapes(*training.factor(progress));
    for (const Vector& extension : training.extensions)
        held.add(extension);
    // A root hardly depends on the stress in stiff terms.
    if (results->as<DampedModes>() == nullptr)
        training.stiff = stiffTerms(system.equation, rate);
    else
        for (Vector& motion : motionsWithoutForce(results->model, system))
            held.add(std::move(motion));
    rigid_ = held.size();
    training.snapshots =
        std::make_unique<Snapshots>(balancedNorm(system.equation, *sample), mostVectors, tolerance_ * negligibleWeight);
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
    SnapshotSeries series = visitKind(*training_->unread->results, [](const auto& kind) { return seriesOf(kind); });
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
RangeBasis::Run RangeBasis::solveNext(double position, int stepDivisor, const Progress& progress) {
    progress.report("Preparing a slider", std::min(1.0, training_->runs / (runsOfARound + 2.0)));
    Run results;
    sideBySide([&] { results = solveAt(position, stepDivisor, progress); }, [this] { takeInUnread(); });
    return results;
}

std::optional<RangeBasis::Gap> RangeBasis::worstGap() const {
    if (training_->gaps.empty())
        return std::nullopt;
    return std::ranges::max(training_->gaps, {}, [](const Gap& gap) { return gap.novelty * (gap.high - gap.low); });
}

void RangeBasis::noteMiddle(const Gap& gap, Run middle) {
    std::erase_if(training_->gaps, [&](const Gap& other) { return other.low == gap.low; });
    training_->unread = {std::move(middle), gap};
    ++training_->runs;
}

void RangeBasis::narrowGaps(const Progress& progress) {
    Training& training = *training_;
    while (true) {
        if (const std::optional<Gap> gap = worstGap();
            gap && gap->novelty > tolerance_ * settledNovelty && training.runs < runsOfARound * (training.rounds + 1))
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
        tooWide_ = exhausted && estimate_.largest() > tolerance_;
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
        const Results& test = *training_->tests[order[i]];
        const Run preview = run(test.model, {.frames = test.model.time.steps}, progress);
        if (!preview)
            throw Unsuited();
        const RunDifference found = differenceBetween(*preview, test);
        if (motionMargin * found.motion > worst.motion)
            std::swap(order[0], order[i]);
        worst = {std::max(worst.motion, motionMargin * found.motion), std::max(worst.stress, found.stress)};
    }
    worst.stress *= training_->held->equation().hasPressure() ? pressureMargin : stressMargin;
    return worst;
}

// Takes as few vectors as meet the tolerance. If the stress never does, the best size stays. True if
// there were more to be had than a basis may hold.
bool RangeBasis::compress(const Progress& progress) {
    Snapshots& snapshots = *training_->snapshots;
    const Eigen::VectorXd weights = snapshots.sort();
    ReducedBasis& basis = basis_.emplace(*training_->held);
    const auto supremize = [&](const Vector& shape) {
        if (!training_->stiff.empty())
            addSupremizers(shape, training_->stiff, *training_->factor(progress), basis);
    };
    std::ranges::for_each(training_->extensions, supremize);
    // A root errs by the square of what its shape does.
    const double first =
        training_->tests[0]->as<DampedModes>() != nullptr ? std::sqrt(tolerance_) : tolerance_ * firstCut;
    std::array<std::size_t, 3> order{2, 0, 1};
    std::optional<std::pair<ReducedSpace, RunDifference>> best;
    for (Eigen::Index taken = 0; !best || (best->second.stress > tolerance_ && taken < weights.size());) {
        const double least = taken > 0 ? weights[taken - 1] * nextCut : first;
        for (const Eigen::Index size = std::min(weights.size(), std::max(taken + 4, (weights.array() > least).count()));
             taken < size;) {
            progress.throwIfCancelled();
            const Vector shape = snapshots[taken];
            basis.add(shape);
            if (taken++ < supremizedShapes)
                supremize(shape);
        }
        if (basis.size() == 0)
            throw Unsuited();
        const ReducedSpace& space = space_.emplace(basis, progress);
        const bool last = taken == weights.size();
        const RunDifference found = tryTests(order, last, progress);
        if (best ? found.motion <= tolerance_ &&
                       found.stress < std::max(worthwhileGain * best->second.stress, tolerance_)
                 : found.motion <= tolerance_ || last)
            best.emplace(space, found);
    }
    std::tie(space_, estimate_) = *best;
    if (const Case model = caseAt_(trialPositions[4]); model.analysis == Analysis::Time)
        space_->turnToModes(basis, systemOf(model, progress).equation);
    return weights.size() == mostVectors;
}

std::shared_ptr<Results> RangeBasis::run(const Case& model, const RunOptions& options, const Progress& progress) {
    if (!basis_ || !space_)
        return nullptr;
    BodySystem system = systemOf(model, progress);
    if (changesShape(system.excitation) || !basis_->equation().sharesMatrices(system.equation) ||
        !basis_->seeds().coversHeld(seedsOf(system)))
        return nullptr;
    std::shared_ptr<Results> results;
    if (model.analysis == Analysis::Frequency)
        results = std::make_shared<FrequencyResponse>(harmonicIn(model, system, *basis_, space_->size(), progress));
    else if (model.analysis == Analysis::Modes)
        results = std::make_shared<DampedModes>(modesIn(model, system, *basis_, space_->size(), rigid_, progress));
    else
        results =
            std::make_shared<TimeHistory>(runTrial(problemOf(model, std::move(system), spectrumToleranceFor(model)),
                                                   *basis_, *space_, options, progress)
                                              .results);
    results->report.reduced = true;
    results->report.basisSize = static_cast<int>(space_->size());
    results->report.errorEstimate = estimate_.motion;
    results->report.stressEstimate = estimate_.stress;
    return results;
}

double RangeBasis::bytes() const {
    return basis_ ? 8.0 * static_cast<double>(basis_->size()) * basis_->equation().size() : 0;
}

} // namespace fracvisco
