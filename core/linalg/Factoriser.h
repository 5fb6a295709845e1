#pragma once

#include "core/base/Precision.h"
#include "core/linalg/ExtendedMatrix.h"

namespace fracvisco {

/// The triangular factors of an ExtendedMatrix, good to the precision that they are kept in. For any thread.
template <class Number>
class Triangles {
public:
    virtual ~Triangles() = default;
    /// Turns a right-hand side into its solution.
    virtual void substitute(std::vector<Number>& x) const = 0;
    virtual int negativePivots() const = 0;
};

/// Who does the elimination: this process, or the ranks of a cluster.
class Factoriser {
public:
    virtual ~Factoriser() = default;
    /// In Single or Double. Null if the matrix is singular to that precision. May throw RunError or Cancelled.
    virtual std::unique_ptr<const Triangles<double>> factorise(const ExtendedMatrix<double>& matrix,
                                                               Precision precision, const Progress& progress) const = 0;
    virtual std::unique_ptr<const Triangles<Complex>>
    factorise(const ExtendedMatrix<Complex>& matrix, Precision precision, const Progress& progress) const = 0;
};

} // namespace fracvisco
