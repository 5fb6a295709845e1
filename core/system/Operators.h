#pragma once

#include "core/fem/NodeMatrix.h"

#include <memory>
#include <vector>

namespace fracvisco {

/// One factor for each matrix of an Operators.
struct Weights {
    Vector mass;
    Vector stiffness;

    /// These weights with all masses times `massFactor` and each stiffness times its own factor.
    Weights times(double massFactor, const Vector& stiffnessFactors) const {
        Weights result = *this;
        multiply(result.mass, massFactor);
        for (std::size_t term = 0; term < stiffness.size(); ++term)
            result.stiffness[term] *= stiffnessFactors[term];
        return result;
    }
    bool operator==(const Weights&) const = default;
};

/// The matrices of a body without their densities and moduli, which are Weights: sliders leave these valid.
struct Operators {
    std::shared_ptr<const Space> space;
    std::shared_ptr<const NodePattern> pattern; ///< Of the whole body.
    std::vector<NodeMatrix> mass;               ///< For each material in use.
    std::vector<NodeMatrix> stiffness;          ///< For each stress term.

    /// y += the sum of weights[i] mass[i] x
    void addMassProduct(const Vector& weights, std::span<const double> x, std::span<double> y) const {
        for (std::size_t part = 0; part < mass.size(); ++part)
            mass[part].addProduct(weights[part], x, y);
    }
};

} // namespace fracvisco
