#pragma once

#include "core/system/System.h"

#include <array>
#include <vector>

namespace fracvisco {

/// How a step changes one internal variable, z = decay z + gain[0] x[0] + gain[1] x[1], and its share in two sums.
struct Recurrence {
    double decay = 1;
    std::array<double, 2> gain{};
    std::array<double, 2> share{};
};

using VectorPair = std::array<const Vector*, 2>;

/// The compressed history of one stress term: a vector z for each exponential of its spectrum, kept only where the
/// term acts, and laid out so that a step reads and writes all of them in one pass.
class InternalVariables {
public:
    /// Every z starts as `start`. Without a system they are any numbers, and have no squares().
    InternalVariables(const System* system, std::size_t term, std::vector<Recurrence> recurrences, const Vector& start);

    /// Takes a step. `stiffened`, which is K x, may be left out if squares() is never wanted.
    void advance(VectorPair x, VectorPair stiffened = {});

    /// For another length of step.
    void retune(std::vector<Recurrence> recurrences);

    /// The sum of share[k] z over the variables, where the term acts.
    const Vector& sum(int k) const { return sums_[k]; }
    /// z . K z for each variable. It follows from the recurrence, so that K never has to meet z itself.
    const Vector& squares() const { return squares_; }
    /// For each entry, the sum over the variables of their weights times z squared.
    Vector weightedSquares(const Vector& weights) const;

private:
    std::vector<Recurrence> recurrences_;
    std::vector<std::size_t> blockStarts_;
    std::size_t blockSize_;
    Vector z_; ///< By block, then by variable.
    std::array<Vector, 2> sums_;
    Vector squares_;
};

} // namespace fracvisco
