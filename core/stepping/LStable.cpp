#include "core/stepping/EnergyLedger.h"
#include "core/stepping/ImplicitStage.h"
#include "core/stepping/Stages.h"
#include "core/stepping/Stepper.h"

#include <utility>

namespace fracvisco {
namespace {

using sdirk::diagonal;
using sdirk::reach;

class LStable final : public FreeStepper {
public:
    LStable(System& system, const Excitation& excitation, const Dynamics& dynamics, const StepObserver& observer)
        : system_(system), excitation_(excitation), dynamics_(dynamics), step_(dynamics.time.step()),
          span_(diagonal * step_),
          first_(excitation.velocity.size(), dynamics.terms.size(), observer.energy != nullptr), second_(first_),
          momentum_(excitation.velocity.size()), targets_(excitation) {
        for (std::size_t term = 0; term < dynamics.terms.size(); ++term)
            variables_.emplace_back(&system_, term, tune(term), excitation_.displacement);
        system.prepare(1 / span_, leads_);
        system.addMass(excitation.velocity, second_.momentum);
        if (observer.energy != nullptr)
            ledger_.emplace(*observer.energy, dynamics, dot(second_.momentum, excitation.velocity) / 2, variables_);
    }

    void advance(int n, State& state) override { take(dynamics_.time.at(n), dynamics_.time.at(n + 1), state); }

    void setStep(double step) override {
        if (std::exchange(step_, step) == step)
            return;
        span_ = diagonal * step;
        leads_.clear();
        carries_.clear();
        for (std::size_t term = 0; term < variables_.size(); ++term)
            variables_[term].retune(tune(term));
        system_.prepare(1 / span_, leads_);
    }

    void take(double from, double to, State& state) override {
        starting_ = from == 0;
        targets_.find(from, to, span_);
        for (std::size_t term = 0; term < variables_.size(); ++term) {
            first_.memory[term] = variables_[term].sum(0);
            addImpulse(term, 1, first_.memory[term]);
        }
        runStage(first_, targets_.times[0], targets_.values[0], second_.momentum, (1 - diagonal) * step_,
                 state.displacement);

        addScaled((reach - 1) * span_, first_.velocity, state.displacement);
        setSum(1 - reach, second_.momentum, reach, first_.momentum, momentum_);
        for (std::size_t term = 0; term < variables_.size(); ++term) {
            setSum(1, variables_[term].sum(1), carries_[term], first_.velocity, second_.memory[term]);
            addImpulse(term, 1 - reach, second_.memory[term]);
        }
        runStage(second_, targets_.times[1], targets_.values[1], momentum_, span_, state.displacement);

        finishStep(state);
    }

private:
    std::vector<Recurrence> tune(std::size_t term) {
        sdirk::Weights weights(dynamics_.terms[term].spectrum, span_);
        leads_.push_back(weights.lead);
        carries_.push_back(weights.carry);
        return std::move(weights.recurrences);
    }

    // An initial displacement strikes the dashpot. As a force in the first step, that needs no inverse of M.
    void addImpulse(std::size_t term, double share, Vector& memory) const {
        if (starting_)
            addScaled(share * dynamics_.terms[term].spectrum.dashpot / span_, excitation_.displacement, memory);
    }

    void runStage(ImplicitStage& stage, double time, const Vector& targets, const Vector& momentum, double duration,
                  Vector& displacement) {
        excitation_.force.evaluate(time, stage.force);
        for (std::size_t i = 0; i < targets.size(); ++i) {
            const int unknown = excitation_.held[i];
            stage.velocity[unknown] = excitation_.prescribed[i] == Prescribed::Velocity
                                          ? targets[i]
                                          : (targets[i] - displacement[unknown]) / span_;
        }
        stage.solve(system_, excitation_.held, span_, leads_, momentum);
        addScaled(span_, stage.velocity, displacement);
        if (ledger_)
            ledger_->addStage(duration, stage.force, displacement, stage.velocity, stage.memory, stage.stiffened);
    }

    void finishStep(State& state) {
        state.velocity = second_.velocity;
        std::swap(state.memory, second_.memory);
        for (std::size_t term = 0; term < variables_.size(); ++term) {
            addImpulse(term, reach - 1, state.memory[term]);
            variables_[term].advance({&first_.velocity, &second_.velocity},
                                     ledger_ ? VectorPair{&first_.stiffened[term], &second_.stiffened[term]}
                                             : VectorPair{});
        }
        if (ledger_)
            ledger_->closeStep(dot(second_.momentum, second_.velocity) / 2, variables_);
    }

    System& system_;
    const Excitation& excitation_;
    const Dynamics& dynamics_;
    double step_;
    double span_;
    bool starting_ = true;
    Vector leads_;   ///< What a stage's own velocity adds to each term's memory.
    Vector carries_; ///< What the first stage's velocity adds to the second's.
    std::vector<InternalVariables> variables_;
    ImplicitStage first_;
    ImplicitStage second_;
    Vector momentum_;
    sdirk::Targets targets_;
    std::optional<EnergyLedger> ledger_;
};

} // namespace

std::unique_ptr<FreeStepper> startLStable(System& system, const Excitation& excitation, const Dynamics& dynamics,
                                          const StepObserver& observer) {
    return std::make_unique<LStable>(system, excitation, dynamics, observer);
}

} // namespace fracvisco
