#pragma once

#include "core/base/Vectors.h"

#include <cstddef>
#include <vector>

namespace fracvisco {

/// A small symmetric matrix, stored whole.
class DenseMatrix {
public:
    explicit DenseMatrix(std::size_t size = 0) : size_(size), values_(size * size) {}

    std::size_t size() const { return size_; }
    double& operator()(std::size_t i, std::size_t j) { return values_[i * size_ + j]; }
    double operator()(std::size_t i, std::size_t j) const { return values_[i * size_ + j]; }

    /// Rows and columns `begin` to `end`, with zeros beyond this matrix's own.
    DenseMatrix block(std::size_t begin, std::size_t end) const;
    /// Adds the leading block of a matrix at least as large.
    void add(double factor, const DenseMatrix& other);
    /// y += factor A x, with the leading block that matches x.
    void addProduct(double factor, std::span<const double> x, std::span<double> y) const;
    /// False, leaving rubbish, unless it is positive definite.
    [[nodiscard]] bool invert();

    struct Modes {
        Vector values;
        std::vector<Vector> vectors;
    };
    /// Solves A x = value x. Empty if that fails.
    Modes modes() const;

private:
    std::size_t size_;
    Vector values_;
};

} // namespace fracvisco
