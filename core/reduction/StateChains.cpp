#include "core/reduction/KrylovChains.h"
#include "core/reduction/Resolvent.h"
#include "core/system/BasisVectors.h"

#include <deque>
#include <utility>

namespace fracvisco {
namespace {

// These sequences serve one set of laws, so they can afford a frequency nearer to that of the step itself.
Resolvent resolventOf(const Dynamics& dynamics) {
    return {dynamics, 1.5 * expansionFrequency(dynamics.time)};
}

// Arnoldi's method on states. The velocity and all internal variables of every state lie in the basis, so a state is
// kept as coordinates: for each basis vector one run of slots, the velocity first. This is the idea of compact
// rational Krylov methods.
class StateChains final : public KrylovChains {
public:
    StateChains(const Equation& equation, const Dynamics& dynamics)
        : equation_(equation), resolvent_(resolventOf(dynamics)), scales_{1} {
        Vector leads;
        for (const Resolvent::Term& term : resolvent_.terms) {
            leads.push_back(term.lead);
            // Scaled so, the sum of the squares of a state is roughly its energy.
            for (const Resolvent::Variable& variable : term.variables)
                scales_.push_back(std::sqrt(variable.weight * resolvent_.newMass / term.lead));
        }
        mixture_ = equation.sum(resolvent_.newMass, leads);
    }

    const MatrixSum& mixture() const override { return mixture_; }
    std::size_t count() const override { return tips_.size(); }

    bool serve(const Equation& equation, const Dynamics& dynamics) const override {
        return equation.matrices() == equation_.matrices() && resolventOf(dynamics) == resolvent_;
    }

    void start(ReducedBasis& basis, Factorisation& factorisation) override {
        const BasisSeeds& seeds = basis.seeds();
        for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i)
            basis.addHeld(extendHeldShape(basis, i, seeds.bareHeldShapes ? nullptr : &factorisation));
        for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i) {
            addState(basis.add(extendHeldShape(basis, i, &factorisation)).coordinates, {});
            if (seeds.bareHeldShapes)
                addForcesOf(*basis.vectors()[i], basis, factorisation);
        }
        for (const Vector& initial : seeds.initialValues) {
            basis.add(initial);
            addForcesOf(initial, basis, factorisation);
        }
        for (const auto& force : seeds.forces)
            addResponse(*force, {}, basis, factorisation);
    }

    void advance(ReducedBasis& basis, Factorisation& factorisation) override {
        Vector before = states_[tips_.front()];
        tips_.pop_front();
        for (std::size_t i = 0; i < before.size(); ++i)
            before[i] /= scales_[i % scales_.size()];

        const Vector zero(basis.size());
        State loads{zero, zero, std::vector(resolvent_.terms.size(), zero)};
        for (std::size_t i = 0; i < before.size() / scales_.size(); ++i) {
            const double* slot = &before[i * scales_.size()];
            const double velocity = *slot++;
            loads.velocity[i] = resolvent_.oldMass * velocity;
            for (std::size_t term = 0; term < resolvent_.terms.size(); ++term) {
                loads.memory[term][i] = resolvent_.terms[term].velocityLoad * velocity;
                for (const Resolvent::Variable& variable : resolvent_.terms[term].variables)
                    loads.memory[term][i] += variable.load * *slot++;
            }
        }
        const State nodal = BasisVectors(basis.vectors()).expand(loads);
        Vector force(nodal.velocity.size());
        addProduct(equation_.mass, nodal.velocity, force);
        for (std::size_t term = 0; term < nodal.memory.size(); ++term)
            equation_.terms[term].matrix->addProduct(equation_.terms[term].weight, nodal.memory[term], force);
        addResponse(force, std::move(before), basis, factorisation);
    }

private:
    // A field that is given, not solved for, drives the body through each matrix with a history of its own.
    void addForcesOf(const Vector& field, ReducedBasis& basis, Factorisation& factorisation) {
        Vector momentum(field.size());
        addProduct(equation_.mass, field, momentum);
        addResponse(momentum, {}, basis, factorisation);
        for (const Term& term : equation_.terms) {
            Vector force(field.size());
            term.matrix->addProduct(1, field, force);
            addResponse(force, {}, basis, factorisation);
        }
    }

    void addResponse(const Vector& force, Vector before, ReducedBasis& basis, Factorisation& factorisation) {
        Vector velocity(force.size());
        factorisation.solve(force, velocity);
        addState(basis.add(std::move(velocity)).coordinates, std::move(before));
    }

    void addState(const Vector& velocity, Vector state) {
        state.resize(velocity.size() * scales_.size());
        for (std::size_t i = 0; i < velocity.size(); ++i) {
            double* slot = &state[i * scales_.size()];
            const double old = std::exchange(*slot++, velocity[i]);
            for (const Resolvent::Term& term : resolvent_.terms) {
                for (const Resolvent::Variable& variable : term.variables) {
                    *slot = variable.keep * *slot + variable.fromOld * old + variable.fromNew * velocity[i];
                    ++slot;
                }
            }
        }
        for (std::size_t i = 0; i < state.size(); ++i)
            state[i] *= scales_[i % scales_.size()];

        const double original = dot(state, state);
        for (const Vector& known : states_) {
            const std::span<double> shared = std::span(state).first(known.size());
            addScaled(-dot(known, shared), known, shared);
        }
        const double square = dot(state, state);
        if (!(square > 1e-25 * original))
            return;
        multiply(state, 1 / std::sqrt(square));
        tips_.push_back(states_.size());
        states_.push_back(std::move(state));
    }

    Equation equation_;
    Resolvent resolvent_;
    MatrixSum mixture_;
    Vector scales_; ///< For each slot.
    std::vector<Vector> states_;
    std::deque<std::size_t> tips_;
};

} // namespace

std::unique_ptr<KrylovChains> makeStateChains(const Equation& equation, const Dynamics& dynamics) {
    return std::make_unique<StateChains>(equation, dynamics);
}

} // namespace fracvisco
