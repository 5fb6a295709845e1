#pragma once

#include "core/fractional/RelaxationLaw.h"
#include "core/linalg/Ties.h"

#include <algorithm>

namespace fracvisco {

/// A force that remembers: its matrix, of cells or of facets, times its weight and the law's memory of the motion.
struct Term : ScaledMatrix {
    /// An absorbing layer takes over a share of the body's stiffness, and adds dashpots. A preload leaves a stiffness
    /// on the surface, where it touches an obstacle or carries a pressure.
    enum class Role { Body, Layer, Dashpot, Surface };

    /// Laws with the same values are one object, so terms that share a law can be told by comparing pointers.
    std::shared_ptr<const RelaxationLaw> law;
    Role role = Role::Body;
};

/// A body's side of its equation. In the Laplace domain it is s^2 M + the sum over the terms of G(s) K.
struct Equation {
    std::shared_ptr<const NodePattern> pattern; ///< Holds those of all the matrices.
    int dimension = 0;
    MatrixSum mass;          ///< Of the materials, then of rigid bodies. Without inertia it still serves as a norm.
    std::vector<Term> terms; ///< Those of the body come first, as in Body::terms.
    bool hasInertia = true;
    std::shared_ptr<const Ties> ties; ///< Of rigid bodies, or null.

    int size() const { return pattern->rowCount() * dimension; }
    /// The mass as it acts: none in a quasi-static run.
    MatrixSum inertia() const { return hasInertia ? mass : MatrixSum(); }

    /// massFactor M + the sum of termFactors[term] K[term], in that order.
    MatrixSum sum(double massFactor, const Vector& termFactors) const {
        MatrixSum all;
        for (const ScaledMatrix& part : mass)
            all.push_back({part.matrix, hasInertia ? massFactor * part.weight : 0});
        for (std::size_t term = 0; term < terms.size(); ++term)
            all.push_back({terms[term].matrix, termFactors[term] * terms[term].weight});
        return all;
    }
    /// A positive definite sum that resembles the equation: the moduli by their sizes at `omega`, and `shift` times M.
    MatrixSum definiteSum(double omega, double shift) const {
        Vector moduli;
        for (const Term& term : terms)
            moduli.push_back(std::abs(term.law->modulus({0, omega})));
        return sum(shift, moduli);
    }
    MatrixSum matrices() const { return sum(1, Vector(terms.size(), 1)); }

    /// Whether any material has the mixed element.
    bool hasPressure() const {
        return std::ranges::any_of(terms, [](const Term& term) { return term.matrix->projection != nullptr; });
    }
    /// Whether only weights and laws differ.
    bool sharesMatrices(const Equation& other) const {
        return std::ranges::equal(matrices(), other.matrices(), {}, &ScaledMatrix::matrix, &ScaledMatrix::matrix) &&
               (ties && other.ties ? *ties == *other.ties : ties == other.ties);
    }
};

} // namespace fracvisco
