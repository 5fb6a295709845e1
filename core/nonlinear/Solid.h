#pragma once

#include "core/nonlinear/Memory.h"
#include "core/results/Problem.h"

namespace fracvisco {

/// A body's resistance within one stage, as Newton's method sees it. Its unknowns are the displacements, followed by
/// any of its own.
class Solid {
public:
    virtual ~Solid() = default;

    /// At t = 0, where it is then evaluated.
    virtual Vector firstUnknowns() = 0;
    /// Fills the forces, and after them what its own equations leave over. Returns a cell that folds, if one does.
    virtual std::optional<int> evaluate(const Vector& unknowns, Vector& residual) = 0;

    // These refer to the last evaluation.
    virtual MatrixSum tangent() = 0;
    /// The shear modulus that a cell has within the stage.
    virtual double modulusIn(int cell) const = 0;
    /// The stretch across a plate or a bar.
    virtual double thinningIn(int /*cell*/) const { return 1; }
    /// The cell with the point that has the least share of its volume left, and that share.
    virtual std::pair<int, double> flattestCell() const { return {0, 1}; }
    /// Suits its element to that state, which must be a solution.
    virtual void stabilise() {}
    virtual void closeStage(int stage) = 0;
    /// Fills what tells the stress.
    virtual void describe(State& state) const = 0;
    /// At the end of a step.
    virtual double storedEnergy() const = 0;
    /// Makes a vibration's equation and body those about this state. `omega` is typical of it.
    virtual void linearise(double /*omega*/, Equation& /*equation*/, Body& /*body*/) const {}

    // These refer to the last tangent.
    /// Turns a residual into the one that the tangent answers.
    virtual void condense(Vector& /*residual*/) const {}
    /// Fills the change of its own unknowns. Returns the largest change of stress that it brings, as a share.
    virtual double complete(const Vector& /*residual*/, Vector& /*change*/) const { return 0; }

    std::vector<Memory> memories;
};

/// At small strain: the problem's own terms. It must outlive the solid.
std::unique_ptr<Solid> makeLinearSolid(const Problem& problem);
std::unique_ptr<Solid> makeFiniteSolid(const Problem& problem);

} // namespace fracvisco
