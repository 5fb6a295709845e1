#pragma once

#include "core/linalg/Factorisation.h"
#include "core/reduction/ReducedBasis.h"
#include "core/stepping/Stepping.h"

namespace fracvisco {

/// Krylov sequences, one from each seed, that supply a basis with vectors at one solve each. Their span holds the
/// Taylor series of the body's response in the Laplace domain, about one real frequency.
class KrylovChains {
public:
    virtual ~KrylovChains() = default;

    /// The matrix that the factorisation must hold in start() and advance().
    virtual const MatrixSum& mixture() const = 0;
    /// Whether the sequences converge to the solution for these materials too.
    virtual bool serve(const Equation& equation, const Dynamics& dynamics) const = 0;
    /// How many have not yet run out of new directions.
    virtual std::size_t count() const = 0;

    /// Takes the seeds of an empty basis into it.
    virtual void start(ReducedBasis& basis, Factorisation& factorisation) = 0;
    /// Takes the next step of the next sequence.
    virtual void advance(ReducedBasis& basis, Factorisation& factorisation) = 0;
};

/// The frequency to expand about. Between the slowest and the fastest that a run can show suits waves and creep alike.
double expansionFrequency(const TimeSettings& time);

/// The field with the values of a held shape: in balance under the factorised matrix, or else zero elsewhere.
Vector extendHeldShape(const ReducedBasis& basis, std::size_t shape, Factorisation* factorisation);

/// For one stress term: powers of inverse(K + shift M) M, which serve every law, density and modulus.
std::unique_ptr<KrylovChains> makeModeChains(const Equation& equation, const Dynamics& dynamics);

/// For several terms, whose balance shifts with frequency: powers of the resolvent of the time scheme, acting on the
/// velocity and every internal variable. They serve only these laws and weights.
std::unique_ptr<KrylovChains> makeStateChains(const Equation& equation, const Dynamics& dynamics);

} // namespace fracvisco
