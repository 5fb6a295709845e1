#pragma once

#include "core/base/Progress.h"
#include "core/reduction/BasisSeeds.h"
#include "core/reduction/ReducedSystems.h"

namespace fracvisco {

/// A growing set of vectors, with a body's matrices projected on them. First comes one vector for each held shape
/// of the seeds. The others vanish where the body is held, and are orthonormal.
class ReducedBasis {
public:
    /// `norm` is the matrix that they are orthonormal in; M if it is empty.
    ReducedBasis(Equation equation, BasisSeeds seeds, MatrixSum norm = {});

    /// Adds the vector of the next held shape.
    void addHeld(Vector field) { append(std::move(field)); }

    struct Added {
        Vector coordinates; ///< Of the field, in the basis as it now is.
        Vector weighted;    ///< The norm's matrix times the new vector; empty if the field lay in the basis already.
    };
    /// Adds what is new in a field, whose held values must be among the seeds. If nearly all of its overlap is with
    /// the `recent` newest vectors, saying so saves a pass over the others.
    Added add(Vector field, std::size_t recent = 0);
    /// Takes the held shapes out of a field, and returns their coordinates.
    Vector removeHeld(Vector& field) const;

    std::size_t size() const { return vectors_.size(); }
    const BasisSeeds& seeds() const { return seeds_; }
    /// As the basis was started for, but with a first density of 1.
    const Equation& equation() const { return equation_; }
    const std::vector<std::shared_ptr<const Vector>>& vectors() const { return vectors_; }
    /// The norm's matrix times x.
    Vector weigh(const Vector& x) const;
    /// Whether its one projected mass matrix is the identity.
    bool hasUnitMass() const { return norm_.size() == 1 && seeds_.heldShapes.empty(); }
    /// Brings the projections up to date with the vectors.
    const ProjectedOperators& projected(const Progress& progress);

private:
    void append(Vector vector);
    void project(const NodeMatrix& matrix, Eigen::MatrixXd& projection, const Progress& progress) const;

    Equation equation_;
    BasisSeeds seeds_;
    MatrixSum norm_;
    std::vector<std::shared_ptr<const Vector>> vectors_;
    std::vector<const double*> columns_;
    ProjectedOperators projected_;
};

} // namespace fracvisco
