#pragma once

#include "core/stepping/Stages.h"

namespace fracvisco {

/// What a law makes of the history of a list of numbers x, in the stages of the l-stable scheme. Within a stage its
/// response is known() + slope() x, so the stage may be tried again and again.
class Memory {
public:
    /// For nodal values, `system` and `term` give the stiffness that weighs their energy. Otherwise it is null.
    Memory(const TermLaw& law, const Vector& start, double step, const System* system = nullptr, std::size_t term = 0);

    const Vector& known() const { return known_; }
    double slope() const { return slope_; }
    double spring() const { return law_.spectrum.spring; }
    bool isElastic() const { return law_.spectrum.weights.empty() && law_.spectrum.dashpot == 0; }

    /// In place of the constructor's, before the first step.
    void startFrom(const Vector& start);
    void setStep(double step);
    void openStage(int stage);
    /// Takes the x that solves the stage.
    void closeStage(int stage, const Vector& x);

    /// For each number, the sum of the exponentials' weights times the squares of their variables.
    Vector fadingSquares() const;
    /// Of nodal values, with the spring's.
    double storedEnergy() const;

private:
    const TermLaw& law_;
    const System* system_;
    std::size_t term_;
    double span_;
    sdirk::Weights weights_;
    InternalVariables variables_;
    Vector start_; ///< Of the stage.
    std::array<Vector, 2> rates_;
    Vector impulse_; ///< Of a first displacement on the dashpot. Empty after the first step.
    Vector known_;
    double slope_;
};

} // namespace fracvisco
