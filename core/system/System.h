#pragma once

#include "core/base/Vectors.h"

#include <cstddef>

namespace fracvisco {

/// The space that a time scheme runs in: all the finite element unknowns, or a reduced basis.
/// Its equation is M dw/dt + sum over terms of K[term] memory[term] = force.
class System {
public:
    virtual ~System() = default;

    /// y += M x
    virtual void addMass(const Vector& x, Vector& y) const = 0;
    /// y += factor K[term] x
    virtual void addStiffness(std::size_t term, double factor, const Vector& x, Vector& y) const = 0;
    /// Whether a term involves any unknown in [begin, end). Where it does not, it needs no history.
    virtual bool touches(std::size_t /*term*/, std::size_t /*begin*/, std::size_t /*end*/) const { return true; }

    /// Chooses the matrix for solve(): massFactor M + sum of stiffnessFactors[term] K[term].
    virtual void prepare(double massFactor, const Vector& stiffnessFactors) = 0;
    /// Takes the held entries of `x` as given, and finds the others.
    virtual void solve(const Vector& rhs, Vector& x) = 0;
};

} // namespace fracvisco
