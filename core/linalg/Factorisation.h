#pragma once

#include "core/system/Operators.h"

#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

/// Solves with a weighted sum of a body's matrices, some unknowns being held at given values.
/// The ordering and the structure of the factor are found once, and serve every set of matrices on the pattern.
class Factorisation {
public:
    /// `held` is sorted.
    Factorisation(const Operators& operators, std::vector<int> held);
    ~Factorisation();

    bool suits(const Operators& operators, const std::vector<int>& held) const;
    double entryCount() const;
    double operationCount() const;

    /// Does nothing if the factor already is that of these matrices, or of a multiple. Throws RunError.
    void factor(const std::shared_ptr<const Operators>& operators, const Weights& weights);
    /// Takes the held entries of `x` as given, and finds the others.
    void solve(std::span<const double> rhs, std::span<double> x);

private:
    struct Implementation;
    std::unique_ptr<Implementation> self_;
};

} // namespace fracvisco
