#include "core/analysis/RangeBasis.h"
#include "core/analysis/FullRun.h"
#include "core/analysis/Transient.h"
#include "core/model/Capacity.h"
#include "core/reduction/KrylovChains.h"
#include "core/reduction/Trial.h"
#include "core/results/Difference.h"

#include <Eigen/QR>
#include <algorithm>

namespace fracvisco {
namespace {

constexpr int mostVectors = 300;
constexpr int framesOfARun = 40;
constexpr int runsOfARound = 12;
constexpr int mostRounds = 2;
constexpr double spectrumTolerance = 1e-5;

struct Unsuited {};

bool sharesMesh(const Case& a, const Case& b) {
    return a.geometry == b.geometry && a.mesh == b.mesh && a.degree == b.degree &&
           a.materials.size() == b.materials.size();
}

bool changesShape(const Excitation& excitation) {
    return !excitation.force.changing.empty() || !excitation.motion.changing.empty();
}

BasisSeeds seedsOf(const Problem& problem) {
    return {problem.excitation, problem.dynamics.time.scheme == Scheme::CrankNicolson};
}

double squareIn(const MatrixSum& norm, const std::vector<Frame>& frames) {
    double sum = 0;
    for (std::size_t i = frames.size() / 8; i < frames.size(); i += 1 + frames.size() / 4) {
        const Vector& field = frames[i].state->displacement;
        Vector product(field.size());
        addProduct(norm, field, product);
        sum += dot(field, product);
    }
    return sum;
}

// Motion, stress and pressure weigh alike. In the energy, a pressure would count for next to nothing.
MatrixSum balancedNorm(const Problem& problem, const Results& sample) {
    const double frequency = expansionFrequency(problem.dynamics.time);
    MatrixSum norm;
    MatrixSum pressures;
    double shear = 0;
    for (const Term& term : problem.equation.terms) {
        const double modulus = term.weight * term.law->modulus(frequency).real();
        (term.matrix->projection ? pressures : norm).push_back({term.matrix, modulus});
        shear = std::max(shear, term.matrix->projection ? 0 : modulus);
    }
    const double quotient = squareIn(norm, sample.frames) / squareIn(problem.equation.mass, sample.frames);
    for (const auto& [matrix, density] : problem.equation.mass)
        norm.push_back({matrix, density * (quotient > 0 ? quotient : frequency * frequency)});
    for (const auto& [matrix, bulk] : pressures)
        norm.push_back({matrix, bulk * bulk / shear});
    return norm;
}

} // namespace

void RangeBasis::prepare(const Progress& progress) {
    try {
        if (!training_)
            start();
        train(progress);
    } catch (const Unsuited&) {
        space_.reset();
    } catch (const InputError&) { // Somewhere in the range the case cannot run. An exact solve there says why.
        space_.reset();
    } catch (const RunError&) {
        space_.reset();
    }
    if (!space_)
        basis_.reset();
    training_.reset();
    builder_.dropFactorisation();
}

void RangeBasis::start() {
    std::vector<Case> cases;
    for (const double position : {0.0, 0.17, 0.36, 0.5, 0.71, 0.87, 1.0})
        cases.push_back(caseAt_(position));
    if (!std::ranges::all_of(cases, [&](const Case& model) { return sharesMesh(model, cases.front()); }))
        throw Unsuited();
    builder_.keepTo(std::make_shared<const TermSpan>(cases, mesh_->dimension));
    training_ = std::make_unique<Training>();
}

Results RangeBasis::solveAt(double position, int stepDivisor, const Progress& progress) {
    Case model = caseAt_(position);
    model.time.steps = std::max(std::min(model.time.steps, 60), model.time.steps / stepDivisor);
    model.solver.history = History::Compressed;
    BodySystem system = builder_.build(model, mesh_, progress);
    if (changesShape(system.excitation) || 8.0 * 4 * mostVectors * system.equation.size() > 0.25 * machineMemory())
        throw Unsuited();
    Factorisation& factorisation = builder_.factorisation(progress);
    training_->initialValues.fill(model, system, factorisation, progress);
    const Problem problem = problemOf(model, std::move(system), spectrumTolerance);
    if (const ReducedBasis* held = training_->held.get();
        held && !(held->equation().sharesMatrices(problem.equation) && held->seeds().coversHeld(seedsOf(problem))))
        throw Unsuited();
    Results results = solveFull(problem, factorisation, {.frames = framesOfARun, .frameBudget = std::size_t{256} << 20},
                                {progress.stop});
    if (!training_->held)
        startSnapshots(problem, results, progress);
    return results;
}

// The factorisation is still that of the run.
void RangeBasis::startSnapshots(const Problem& problem, const Results& results, const Progress& progress) {
    Training& training = *training_;
    training.held = std::make_unique<ReducedBasis>(problem.equation, seedsOf(problem));
    ReducedBasis& held = *training.held;
    const BasisSeeds& seeds = held.seeds();
    for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i) {
        training.extensions.push_back(extendHeldShape(held, i, &builder_.factorisation(progress)));
        held.addHeld(seeds.bareHeldShapes ? extendHeldShape(held, i, nullptr) : training.extensions.back());
    }
    for (std::size_t i = 0; seeds.bareHeldShapes && i < training.extensions.size(); ++i)
        held.add(training.extensions[i]);
    training.snapshots = std::make_unique<Snapshots>(balancedNorm(problem, results), mostVectors, tolerance_ * 0.03);
}

double RangeBasis::takeIn(const Results& results) {
    const BasisSeeds& seeds = training_->held->seeds();
    Eigen::MatrixXd shapes(seeds.held.size(), seeds.heldShapes.size());
    for (Eigen::Index i = 0; i < shapes.cols(); ++i)
        shapes.col(i) = asColumn(seeds.heldShapes[i].values);
    const auto freePart = [&](Vector field) {
        const Eigen::VectorXd shares =
            shapes.cols() == 0 ? Eigen::VectorXd()
                               : shapes.colPivHouseholderQr().solve(asColumn(seeds.heldValuesOf(field))).eval();
        for (Eigen::Index i = 0; i < shares.size(); ++i)
            addScaled(-shares[i], training_->extensions[i], field);
        for (const int unknown : seeds.held)
            field[unknown] = 0;
        return field;
    };
    std::vector<std::vector<Vector>> series(2);
    for (const Frame& frame : results.frames) {
        series[0].push_back(freePart(frame.state->displacement));
        series[1].push_back(freePart(frame.state->velocity));
    }
    ++training_->runs;
    return training_->snapshots->add(series);
}

RangeBasis::Gap RangeBasis::worstGap() const {
    return std::ranges::max(training_->gaps, {}, [](const Gap& gap) { return gap.novelty * (gap.high - gap.low); });
}

void RangeBasis::split(const Gap& gap, const Results& middle) {
    const double novelty = takeIn(middle);
    std::erase_if(training_->gaps, [&](const Gap& other) { return other.low == gap.low; });
    training_->gaps.push_back({gap.low, (gap.low + gap.high) / 2, novelty});
    training_->gaps.push_back({(gap.low + gap.high) / 2, gap.high, novelty});
}

void RangeBasis::train(const Progress& progress) {
    Training& training = *training_;
    const auto report = [&] {
        progress.report("Preparing a slider", std::min(1.0, training.runs / (runsOfARound + 2.0)));
    };
    while (training.tests.size() < 2) {
        report();
        Results end = solveAt(static_cast<double>(training.tests.size()), 3, progress);
        takeIn(end);
        training.tests.push_back(std::move(end));
        training.gaps = {{0, 1, 1}};
    }
    while (true) {
        // A preview errs by several times what its run would add to the snapshots.
        while (training.runs < runsOfARound * (training.rounds + 1) && worstGap().novelty > tolerance_ * 0.1) {
            report();
            const Gap gap = worstGap();
            split(gap, solveAt((gap.low + gap.high) / 2, 3 - training.rounds, progress));
        }
        const Gap gap = worstGap();
        if (training.tests.size() == 2)
            training.tests.push_back(solveAt((gap.low + gap.high) / 2, 1, progress));
        if (compress(progress) || ++training.rounds == mostRounds)
            return;
        split(gap, training.tests.back());
        training.tests.pop_back();
    }
}

// Twice the largest difference in the tests, for the places that were not tried. It stops at one whose motion misses
// the tolerance, unless it must be thorough, and tries that one first the next time.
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
        worst = {std::max(worst.motion, 2 * found.motion), std::max(worst.stress, 2 * found.stress)};
    }
    return worst;
}

// Takes as few vectors as meet the tolerance. The pressure of a gel may never do so; then the best size stays.
bool RangeBasis::compress(const Progress& progress) {
    const Snapshots& snapshots = *training_->snapshots;
    ReducedBasis& basis = basis_.emplace(*training_->held);
    std::array<std::size_t, 3> order{2, 0, 1};
    std::optional<std::pair<ReducedSpace, RunDifference>> best;
    for (Eigen::Index taken = 0; !best || (best->second.stress > tolerance_ && taken < snapshots.size());) {
        for (const Eigen::Index size = std::min(snapshots.size(), std::max<Eigen::Index>(12, 4 * taken / 3));
             taken < size;) {
            progress.throwIfCancelled();
            basis.add(snapshots[taken++]);
        }
        if (basis.size() == 0)
            throw Unsuited();
        const ReducedSpace& space = space_.emplace(basis, progress);
        const bool last = taken == snapshots.size();
        const RunDifference found = tryTests(order, last, progress);
        if (best ? found.motion <= tolerance_ && found.stress < 0.7 * best->second.stress
                 : found.motion <= tolerance_ || last)
            best.emplace(space, found);
    }
    std::tie(space_, estimate_) = *best;
    return estimate_.motion <= tolerance_;
}

std::optional<Results> RangeBasis::run(const Case& model, const RunOptions& options, const Progress& progress) {
    if (!basis_ || !space_)
        return std::nullopt;
    BodySystem system = builder_.build(model, mesh_, progress);
    InitialValues::interpolateInto(model, system);
    const Problem problem = problemOf(model, std::move(system), spectrumTolerance);
    if (changesShape(problem.excitation) || !basis_->equation().sharesMatrices(problem.equation) ||
        !basis_->seeds().coversHeld(seedsOf(problem)))
        return std::nullopt;
    Results results = runTrial(problem, *basis_, *space_, options, progress).results;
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
