#include "core/stepping/Convolution.h"
#include "core/stepping/EnergyLedger.h"
#include "core/stepping/ImplicitStage.h"
#include "core/stepping/Stepper.h"

namespace fracvisco {
namespace {

// M (w[n+1] - w[n]) / dt + K (q[n+1] + q[n]) / 2 = (F[n+1] + F[n]) / 2
class CrankNicolson final : public Stepper {
public:
    CrankNicolson(System& system, const Excitation& excitation, const Dynamics& dynamics, const StepObserver& observer)
        : system_(system), excitation_(excitation), dynamics_(dynamics), step_(dynamics.time.step()),
          strained_(largestMagnitude(excitation.displacement) > 0),
          stage_(excitation.velocity.size(), dynamics.terms.size(), observer.energy != nullptr),
          velocity_(excitation.velocity), momentum_(velocity_.size()), force_(velocity_.size()), known_(stage_.memory),
          convolved_(stage_.memory), stiffened_(stage_.stiffened) {
        system.addMass(velocity_, momentum_);
        const double kinetic = dot(momentum_, velocity_) / 2;
        prescribe(0, velocity_);
        excitation.force.evaluate(0, force_);
        for (std::size_t term = 0; term < dynamics.terms.size(); ++term) {
            convolutions_.push_back(makeConvolution(system, dynamics, term, velocity_.size()));
            leads_.push_back(convolutions_.back()->lead() / 2);
            addScaled(dynamics.terms[term].law->viscosity(), velocity_, convolved_[term]);
        }
        system.prepare(1 / step_, leads_);
        if (observer.energy == nullptr)
            return;
        for (std::size_t term = 0; term < dynamics.terms.size(); ++term) {
            system.addStiffness(term, 1, velocity_, stiffened_[term]);
            variables_.emplace_back(&system, term, exactRecurrences(dynamics.terms[term].spectrum, step_),
                                    excitation.displacement);
        }
        ledger_.emplace(*observer.energy, dynamics, kinetic, variables_);
    }

    void advance(int n, State& state) override {
        const double end = dynamics_.time.at(n + 1);
        std::swap(stage_.force, force_);
        excitation_.force.evaluate(end, force_);
        setSum(0.5, stage_.force, 0.5, force_, stage_.force);
        for (std::size_t term = 0; term < convolutions_.size(); ++term) {
            convolutions_[term]->known(velocity_, known_[term]);
            setSum(0.5, known_[term], 0.5, convolved_[term], stage_.memory[term]);
            if (strained_)
                addScaled(meanRelaxation(term, n), excitation_.displacement, stage_.memory[term]);
        }
        prescribe(n + 1, stage_.velocity);
        stage_.solve(system_, excitation_.held, step_, leads_, momentum_);

        if (ledger_)
            account(state.displacement);
        addScaled(step_ / 2, velocity_, state.displacement);
        addScaled(step_ / 2, stage_.velocity, state.displacement);
        for (std::size_t term = 0; term < convolutions_.size(); ++term) {
            convolutions_[term]->record(velocity_, stage_.velocity);
            setSum(1, known_[term], 2 * leads_[term], stage_.velocity, convolved_[term]);
            setSum(1, convolved_[term], strained_ ? dynamics_.terms[term].law->relaxation(end) : 0,
                   excitation_.displacement, state.memory[term]);
        }
        state.velocity = stage_.velocity;
        std::swap(velocity_, stage_.velocity);
        std::swap(momentum_, stage_.momentum);
    }

private:
    // The stress of an initial displacement may be infinite at t = 0, so it enters by its exact mean over a step.
    double meanRelaxation(std::size_t term, int n) const {
        const RelaxationLaw& law = *dynamics_.terms[term].law;
        const double before = n == 0 ? 0 : law.convolvePower(0, dynamics_.time.at(n));
        return (law.convolvePower(0, dynamics_.time.at(n + 1)) - before) / step_;
    }

    Vector motionAt(int n) const {
        Vector values(excitation_.held.size());
        if (n <= dynamics_.time.steps) {
            excitation_.motion.evaluate(dynamics_.time.at(n), values);
            return values;
        }
        // An amplitude need not be defined after the end.
        if (n == 2) {
            setSum(2, motionAt(1), -1, motionAt(0), values);
            return values;
        }
        setSum(3, motionAt(n - 1), -3, motionAt(n - 2), values);
        addScaled(1, motionAt(n - 3), values);
        return values;
    }

    // Inverting the trapezoid sum for a prescribed displacement would leave the velocity alternating for ever after
    // a kink. Central differences do not, and their sum stays within O(dt^2) of the displacement without drifting.
    void prescribe(int n, Vector& velocity) const {
        const Vector now = motionAt(n);
        const Vector after = motionAt(n + 1);
        const Vector other = motionAt(n == 0 ? 2 : n - 1);
        for (std::size_t i = 0; i < now.size(); ++i) {
            const int unknown = excitation_.held[i];
            double& w = velocity[unknown];
            if (excitation_.prescribed[i] == Prescribed::Velocity)
                w = now[i];
            else if (n == 0) // One-sided, with any jump from the initial displacement.
                w = (4 * after[i] + now[i] - other[i] - 4 * excitation_.displacement[unknown]) / (2 * step_);
            else if (n == 1) // Makes up for what the one-sided start left out of the sum.
                w = (3 * after[i] - 2 * now[i] - other[i]) / (4 * step_);
            else
                w = (after[i] - other[i]) / (2 * step_);
        }
    }

    void account(const Vector& displacement) {
        Vector meanVelocity(velocity_.size());
        setSum(0.5, velocity_, 0.5, stage_.velocity, meanVelocity);
        Vector meanDisplacement(velocity_.size());
        setSum(1, displacement, step_ / 2, meanVelocity, meanDisplacement);
        for (std::size_t term = 0; term < variables_.size(); ++term) {
            variables_[term].advance({&velocity_, &stage_.velocity}, {&stiffened_[term], &stage_.stiffened[term]});
            setSum(0.5, stiffened_[term], 0.5, stage_.stiffened[term], stiffened_[term]);
        }
        ledger_->addStage(step_, stage_.force, meanDisplacement, meanVelocity, stage_.memory, stiffened_);
        ledger_->closeStep(dot(stage_.momentum, stage_.velocity) / 2, variables_);
        std::swap(stiffened_, stage_.stiffened);
    }

    System& system_;
    const Excitation& excitation_;
    const Dynamics& dynamics_;
    double step_;
    bool strained_;
    std::vector<std::unique_ptr<Convolution>> convolutions_;
    Vector leads_;
    ImplicitStage stage_;

    Vector velocity_;
    Vector momentum_;
    Vector force_;
    std::vector<Vector> known_;
    std::vector<Vector> convolved_;

    // For the energy only.
    std::vector<Vector> stiffened_;
    std::vector<InternalVariables> variables_;
    std::optional<EnergyLedger> ledger_;
};

} // namespace

std::unique_ptr<Stepper> startCrankNicolson(System& system, const Excitation& excitation, const Dynamics& dynamics,
                                            const StepObserver& observer) {
    return std::make_unique<CrankNicolson>(system, excitation, dynamics, observer);
}

} // namespace fracvisco
