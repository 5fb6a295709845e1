#include "core/analysis/RangeBasis.h"
#include "core/analysis/FullRun.h"
#include "core/analysis/Transient.h"
#include "core/analysis/Vibrating.h"
#include "core/model/Capacity.h"
#include "core/model/LoadHistory.h"
#include "core/reduction/KrylovChains.h"
#include "core/reduction/Trial.h"
#include "core/results/Difference.h"
#include "core/results/Vibration.h"
#include "core/vibration/Pencil.h"

#include <Eigen/QR>
#include <algorithm>
#include <map>
#include <set>

namespace fracvisco {
namespace {

constexpr int mostVectors = 300;
constexpr int framesOfARun = 50;
constexpr int runsOfARound = 17;
constexpr int mostRounds = 2;
constexpr int yieldingVectors = 48;
constexpr double spectrumTolerance = 1e-5;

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

// Nodal fields, in series that each count alike: all the moments of a run, or the two parts of one oscillation.
std::vector<std::vector<Vector>> seriesOf(const Results& results) {
    std::vector<std::vector<Vector>> series(results.vibration ? 0 : 2);
    if (results.vibration) {
        const Vibration& vibration = *results.vibration;
        const std::size_t stride =
            results.model.analysis == Analysis::Modes ? 1 : 1 + vibration.entries.size() / framesOfARun;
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

double squareIn(const MatrixSum& norm, const Results& sample) {
    double sum = 0;
    for (std::size_t i = sample.frames.size() / 8; i < sample.frames.size(); i += 1 + sample.frames.size() / 4) {
        const Vector field = sample.stateAt(i)->displacement;
        Vector product(field.size());
        addProduct(norm, field, product);
        sum += dot(field, product);
    }
    return sum;
}

double typicalFrequencyOf(const Results& sample) {
    return sample.vibration ? std::abs(sample.vibration->entries[sample.shown].s)
                            : expansionFrequency(sample.model.time);
}

MatrixSum definiteNear(const Equation& equation, const Results& sample) {
    const double omega = typicalFrequencyOf(sample);
    return definiteSum(equation, omega, omega * omega);
}

// A gel's bulk, or steel on rubber: their stress comes from a strain that is next to nothing.
MatrixSum unyieldingTerms(const Equation& equation, double frequency) {
    const auto modulusOf = [=](const Term& term) { return term.weight * std::abs(term.law->modulus({0, frequency})); };
    std::map<const RelaxationLaw*, double> stiffest;
    for (const Term& term : equation.terms)
        if (term.role == Term::Role::Body && !term.matrix->projection)
            stiffest[term.law.get()] = std::max(stiffest[term.law.get()], modulusOf(term));
    double softest = std::numeric_limits<double>::infinity();
    for (const auto& [law, modulus] : stiffest)
        softest = std::min(softest, modulus);
    MatrixSum terms;
    for (const Term& term : equation.terms)
        if (term.matrix->projection || (term.role == Term::Role::Body && modulusOf(term) > 1e3 * softest))
            terms.push_back({term.matrix, modulusOf(term)});
    return terms;
}

// The motion that strains the unyielding terms as a shape does, and the rest as little as it can. Beside the shape in a
// basis, it lets their stress follow the balance of forces.
Vector yieldingOf(const Vector& shape, const MatrixSum& unyielding, Factorisation& factorisation) {
    Vector force(shape.size());
    addProduct(unyielding, shape, force);
    Vector motion(shape.size());
    factorisation.solve(force, motion);
    return motion;
}

// Motion, stress and pressure weigh alike. In the energy, a pressure would count for next to nothing.
MatrixSum balancedNorm(const Equation& equation, const Results& sample) {
    const double frequency = expansionFrequency(sample.model.time);
    MatrixSum norm;
    MatrixSum pressures;
    double shear = 0;
    for (const Term& term : equation.terms) {
        const double modulus = term.weight * term.law->modulus(frequency).real();
        (term.matrix->projection ? pressures : norm).push_back({term.matrix, modulus});
        shear = std::max(shear, term.matrix->projection || term.role != Term::Role::Body ? 0 : modulus);
    }
    const double quotient = squareIn(norm, sample) / squareIn(equation.mass, sample);
    for (const auto& [matrix, density] : equation.mass)
        norm.push_back({matrix, density * (quotient > 0 ? quotient : frequency * frequency)});
    for (const auto& [matrix, bulk] : pressures)
        norm.push_back({matrix, bulk * bulk / shear});
    return norm;
}

} // namespace

BasisSeeds RangeBasis::seedsOf(const BodySystem& system) const {
    return {system.excitation, scheme_ == Scheme::CrankNicolson};
}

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
    scheme_ = cases.front().time.scheme;
}

Results RangeBasis::solveAt(double position, int stepDivisor, const Progress& progress) {
    Case model = caseAt_(position);
    if (model.analysis == Analysis::Time && !model.time.grows() && stepDivisor > 1) {
        // Long steps slow the waves, which must still get as far as they do in a true run.
        constexpr double overrun = 1.25;
        model.time.steps =
            static_cast<int>(overrun * std::max(std::min(model.time.steps, 60), model.time.steps / stepDivisor));
        model.time.end *= overrun;
    }
    model.solver.history = History::Compressed;
    BodySystem system = builder_.build(model, mesh_, progress);
    // The stress in an unyielding term would ring.
    if (stepDivisor > 1 && isGentle(model) && unyieldingTerms(system.equation, expansionFrequency(model.time)).empty())
        model.time.scheme = Scheme::CrankNicolson;
    if (changesShape(system.excitation) || 8.0 * 4 * mostVectors * system.equation.size() > 0.25 * machineMemory())
        throw Unsuited();
    Factorisation& factorisation = builder_.factorisation(progress);
    if (model.analysis == Analysis::Time)
        training_->initialValues.fill(model, system, factorisation, progress);
    if (const ReducedBasis* held = training_->held.get();
        held && !(held->equation().sharesMatrices(system.equation) && held->seeds().coversHeld(seedsOf(system))))
        throw Unsuited();
    Results results = model.analysis == Analysis::Time
                          ? solveFull(problemOf(model, system, spectrumTolerance), factorisation,
                                      {.frames = framesOfARun, .frameBudget = std::size_t{256} << 20}, {progress.stop})
                          : solveVibration(model, system, factorisation,
                                           model.analysis == Analysis::Modes ? 1e-6 : 1e-4, {progress.stop});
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
    training.held = std::make_unique<ReducedBasis>(system.equation, seedsOf(system), norm);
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
    std::vector<std::vector<Vector>> series = seriesOf(results);
    for (std::vector<Vector>& fields : series)
        for (Vector& field : fields)
            field = freePart(std::move(field));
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
        worst = {std::max(worst.motion, 2 * found.motion), std::max(worst.stress, 3 * found.stress)};
    }
    return worst;
}

// Takes as few vectors as meet the tolerance. If the stress never does, the best size stays.
bool RangeBasis::compress(const Progress& progress) {
    const Snapshots& snapshots = *training_->snapshots;
    ReducedBasis& basis = basis_.emplace(*training_->held);
    // A root hardly depends on their stress.
    const Results& first = training_->tests[0];
    const MatrixSum unyielding = first.model.analysis == Analysis::Modes
                                     ? MatrixSum()
                                     : unyieldingTerms(basis.equation(), typicalFrequencyOf(first));
    if (first.vibration && !unyielding.empty())
        builder_.factorisation(progress).factor(definiteNear(basis.equation(), first), progress);
    std::array<std::size_t, 3> order{2, 0, 1};
    std::optional<std::pair<ReducedSpace, RunDifference>> best;
    for (Eigen::Index taken = 0; !best || (best->second.stress > tolerance_ && taken < snapshots.size());) {
        for (const Eigen::Index size = std::min(snapshots.size(), std::max<Eigen::Index>(12, 4 * taken / 3));
             taken < size;) {
            progress.throwIfCancelled();
            const Vector shape = snapshots[taken];
            basis.add(shape);
            if (taken++ < yieldingVectors && !unyielding.empty())
                basis.add(yieldingOf(shape, unyielding, builder_.factorisation(progress)));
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
    if (model.analysis == Analysis::Time)
        InitialValues::interpolateInto(model, system);
    if (changesShape(system.excitation) || !basis_->equation().sharesMatrices(system.equation) ||
        !basis_->seeds().coversHeld(seedsOf(system)))
        return std::nullopt;
    Results results =
        model.analysis == Analysis::Time
            ? runTrial(problemOf(model, std::move(system), spectrumTolerance), *basis_, *space_, options, progress)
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
