#pragma once

#include <optional>
#include <span>
#include <vector>

namespace fracvisco {

using Vector = std::vector<double>;

double dot(std::span<const double> x, std::span<const double> y);
double largestMagnitude(std::span<const double> x);
/// y += factor x
void addScaled(double factor, std::span<const double> x, std::span<double> y);
/// out = a x + b y; `out` may be either input.
void setSum(double a, std::span<const double> x, double b, std::span<const double> y, std::span<double> out);
void multiply(std::span<double> x, double factor);
/// The factor that turns `known` into `given`, if one does but for rounding.
std::optional<double> multipleOf(std::span<const double> given, std::span<const double> known);

/// The columns of a tall matrix, each as long as the vectors it meets.
using Columns = std::span<const double* const>;

/// result[k][j] is column j times vector k. One pass over the columns serves all the vectors.
std::vector<Vector> dotColumns(Columns columns, Columns vectors, std::size_t length);
/// Adds the sum of coefficients[k][j] times column j to vector k, again in one pass.
void addColumns(Columns columns, std::span<const Vector> coefficients, std::span<double* const> vectors,
                std::size_t length);

} // namespace fracvisco
