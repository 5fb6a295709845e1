#include "core/nonlinear/NonlinearRun.h"

#include "core/mesh/PointMath.h"
#include "core/model/TimeScales.h"
#include "core/nonlinear/Newton.h"
#include "core/nonlinear/Reactions.h"
#include "core/stepping/Stepper.h"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace fracvisco {
namespace {

// A rigid body moves by a small rotation, which at this angle stretches it by 0.14%.
constexpr double widestRigidTurn = 3;
// The errors of the stages add up, and an acceleration magnifies them.
constexpr double loosestNewton = 1e-5;

void requireSmallTurns(const Problem& problem, const Vector& displacement, double time) {
    for (std::size_t i = 0; i < problem.rigid.size() && problem.body->isLarge; ++i)
        if (length(problem.rigid[i]->fit.of(displacement).rotation) * 180 / std::numbers::pi > widestRigidTurn)
            throw RunError(fmt::format("The run stops at t = {:.6g}: the rigid body '{}' turns by more than {:g}°, and "
                                       "rigid bodies cannot turn through finite angles. Make it a stiff material, or "
                                       "turn its faces with a support's 'rotation'.",
                                       time, problem.blank.model.rigid[i].name, widestRigidTurn));
}

// The faces of a plate put shear and bulk in series, but about a preload they move as at the middle frequency.
void noteFreeFaces(const Case& model, double slowest, double quickest, std::vector<Warning>& warnings) {
    for (std::size_t i = 0; i < model.materials.size(); ++i) {
        const Material& material = model.materials[i];
        if (!material.bulkLaw)
            continue;
        const BulkAndShear moduli = bulkAndShear(material.tensorValues);
        const auto ratioAt = [&](double omega) {
            return 4 * moduli.shear * material.law->modulus({0, omega}) /
                   (3 * moduli.bulk * material.bulkLaw->modulus({0, omega}));
        };
        const double middle = std::abs(ratioAt(std::sqrt(slowest * quickest)));
        double worst = 0;
        for (const double omega : {slowest, std::sqrt(slowest * quickest), quickest})
            worst = std::max(worst,
                             std::norm(ratioAt(omega) - middle) / std::abs(ratioAt(omega)) / std::pow(1 + middle, 2));
        if (worst > 5e-3)
            warnings.push_back(
                {model.origin(fmt::format("material.{}.bulk_relaxation", i)),
                 fmt::format("about a preload, a plate or a bar with two laws thins alike at all frequencies, "
                             "so its stiffness may err by {:.2g}%. Use a 3D body.",
                             100 * worst)});
    }
}

} // namespace

struct NonlinearRun::Parts {
    Parts(Problem& given, double tolerance, const Progress& progress)
        : problem(given), reactions(given), balance(given), newton(given, balance, tolerance, progress) {}

    void describe(double time, State& state) const {
        balance.solid->describe(state);
        state.readings = reactions.read(balance, time);
        state.contact.assign(balance.contacts.empty() ? 0 : problem.body->mesh().vertices.size(), 0);
        for (const Contact& contact : balance.contacts)
            contact.addPressures(balance.unknowns, *balance.solid, state.contact);
    }

    const Problem& problem;
    Reactions reactions;
    Balance balance;
    Newton newton;
};

class NonlinearRun::Scheme final : public FreeStepper {
public:
    Scheme(Parts& parts, std::vector<Energy>* energies)
        : parts_(parts), problem_(parts.problem), balance_(parts.balance), step_(problem_.dynamics.time.step()),
          targets_(problem_.excitation), energies_(energies) {
        if (energies == nullptr)
            return;
        given_ = balance_.solid->storedEnergy();
        energies->clear();
        closeAccount(problem_.excitation.velocity);
    }

    void advance(int n, State& state) override {
        take(problem_.dynamics.time.at(n), problem_.dynamics.time.at(n + 1), state);
    }

    void setStep(double step) override {
        if (std::exchange(step_, step) == step)
            return;
        for (Memory& memory : balance_.solid->memories)
            memory.setStep(step);
        parts_.newton.dropFactor();
    }

    void take(double from, double to, State& state) override {
        const double span = sdirk::diagonal * step_;
        targets_.find(from, to, span);
        Vector start = state.displacement;
        Vector coasting = state.velocity;
        runStage(0, start, coasting, state);
        addScaled(sdirk::reach * span, state.velocity, start);
        setSum(1 - sdirk::reach, coasting, sdirk::reach, state.velocity, coasting);
        runStage(1, start, coasting, state);
        requireSmallTurns(problem_, state.displacement, to);
        if (energies_ != nullptr)
            closeAccount(state.velocity);
        // The stress is reported without the blow that a first displacement gives the dashpot.
        if (from == 0)
            balance_.evaluate(Loading(balance_.loading));
        parts_.describe(targets_.times[1], state);
        parts_.newton.checkStability(to == problem_.dynamics.time.end);
    }

private:
    void runStage(int stage, const Vector& start, const Vector& startVelocity, State& state) {
        const double span = sdirk::diagonal * step_;
        const Excitation& excitation = problem_.excitation;
        Vector coasting = start;
        addScaled(span, startVelocity, coasting);
        balance_.openStage(stage, span, std::move(coasting));
        Loading loading = balance_.loadingAt(targets_.times[stage]);
        loading.held = targets_.values[stage];
        for (std::size_t i = 0; i < loading.held.size(); ++i)
            if (excitation.prescribed[i] == Prescribed::Velocity)
                loading.held[i] = start[excitation.held[i]] + span * loading.held[i];
        parts_.newton.solve(loading, targets_.times[stage]);
        balance_.solid->closeStage(stage);
        std::copy_n(balance_.unknowns.begin(), start.size(), state.displacement.begin());
        setSum(1, state.displacement, -1, start, state.velocity);
        multiply(state.velocity, 1 / span);

        const double duration = stage == 0 ? step_ - span : span;
        double power = dot(loading.force, state.velocity) - dot(balance_.surface, state.velocity);
        for (const int unknown : excitation.held)
            power += balance_.residual[unknown] * state.velocity[unknown];
        work_ += duration * power;
        given_ += duration * dot(std::span(balance_.internal).first(start.size()), state.velocity);
    }

    void closeAccount(const Vector& velocity) {
        Vector momentum(velocity.size());
        addProduct(problem_.equation.inertia(), velocity, momentum);
        const double stored = balance_.solid->storedEnergy();
        const bool elastic = std::ranges::all_of(balance_.solid->memories, &Memory::isElastic);
        energies_->push_back({dot(momentum, velocity) / 2, stored, elastic ? 0 : given_ - stored, work_});
    }

    Parts& parts_;
    const Problem& problem_;
    Balance& balance_;
    double step_;
    sdirk::Targets targets_;
    std::vector<Energy>* energies_;
    double work_ = 0;
    double given_ = 0; ///< The energy that the material had at first, and the work of its stress since.
};

NonlinearRun::NonlinearRun(Problem& problem, const RunOptions& options, const Progress& progress)
    : parts_(std::make_unique<Parts>(problem, std::min(options.toleranceFor(problem.blank.model), loosestNewton),
                                     progress)) {}

NonlinearRun::~NonlinearRun() = default;

void NonlinearRun::integrate(const StepObserver& observer) {
    const Problem& problem = parts_->problem;
    State first{problem.excitation.displacement, problem.excitation.velocity};
    parts_->describe(0, first);
    fracvisco::integrate([this](const StepObserver& own) { return std::make_unique<Scheme>(*parts_, own.energy); },
                         std::move(first), problem.dynamics.time, observer);
}

std::vector<Warning> NonlinearRun::warnings() const {
    const std::optional<double>& time = parts_->newton.unstableAt;
    if (!time)
        return {};
    return {{parts_->problem.blank.model.origin("time.inertia"),
             fmt::format("by t = {:.4g} the body is in balance but not stable: the least disturbance would make it "
                         "buckle or wrinkle. To follow that, add a small load across it, or keep the inertia.",
                         *time)}};
}

void NonlinearRun::linearise(const Case& vibration, BodySystem& system) {
    Balance& balance = parts_->balance;
    const Problem& problem = parts_->problem;
    const Space& space = *problem.body->space;
    Body body = *system.body;
    const auto [slowest, quickest] = ratesOf(vibration, space.mesh());
    balance.solid->linearise(std::sqrt(slowest * quickest), system.equation, body);
    if (problem.body->isLarge && hasFreeFaces(space.dimension(), vibration.plane))
        noteFreeFaces(vibration, slowest, quickest, system.warnings);
    const auto addTerm = [&](std::shared_ptr<const NodeMatrix> matrix) {
        system.equation.terms.push_back({{std::move(matrix)}, elasticLaw(), Term::Role::Surface});
    };
    Vector force(space.unknownCount());
    if (!balance.follower.isAbsent()) {
        addTerm(balance.follower.tangent(balance.unknowns, balance.loading.pressures, *balance.solid));
        FollowerPressure shaking(vibration, system);
        shaking.evaluate(balance.unknowns, shaking.pressuresAt(0), *balance.solid, force);
        multiply(force, vibration.analysis == Analysis::Modes ? 0 : -1);
    }
    for (std::size_t i = 0; i < balance.contacts.size(); ++i) {
        addTerm(balance.contacts[i].tangent(true));
        const RigidMotion motion{.translation = pointOf(vibration.obstacles[i].oscillation)};
        if (vibration.analysis == Analysis::Modes || length(motion.translation) == 0)
            continue;
        system.equation.terms.back().matrix->addProduct(1, fieldOf(motion, space), force);
        body.drives.push_back({vibration.obstacles[i].name, Prescribed::Displacement, motion});
    }
    if (largestMagnitude(force) > 0)
        system.excitation.force.sources.push_back({std::make_shared<const Vector>(force), [](double) { return 1.0; }});
    body.preload =
        std::make_shared<const Vector>(balance.unknowns.begin(), balance.unknowns.begin() + std::ssize(force));
    body.isLarge = problem.body->isLarge;
    for (const Contact& contact : balance.contacts)
        body.obstacleShifts.push_back(contact.shift());
    system.body = std::make_shared<const Body>(std::move(body));
    parts_->reactions.gauge(balance, problem.dynamics.time.end * (1 - 1e-14), system);
    std::ranges::move(warnings(), std::back_inserter(system.warnings));
}

} // namespace fracvisco
