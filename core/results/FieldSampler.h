#pragma once

#include "core/base/Parallel.h"
#include "core/fem/CellField.h"
#include "core/results/Results.h"

#include <array>
#include <memory>
#include <vector>

namespace fracvisco {

/// For each stress term with a pressure of its own, the projected volume strain of its memory.
using VolumeStrains = std::vector<Vector>;

VolumeStrains volumeStrainsOf(const Body& body, const State& state);
/// The same of one field, such as the displacement, in place of each memory.
VolumeStrains volumeStrainsOf(const Body& body, const Vector& field);

/// compute(i) for each of so many points, on all cores.
template <class Value, class Compute>
std::vector<Value> forEachPoint(std::size_t count, Compute compute) {
    std::vector<Value> result(count);
    parallelFor(count, 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            result[i] = compute(i);
    });
    return result;
}

/// Evaluates fields at a fixed set of points, quickly enough for every frame of an animation.
/// It depends on the space alone, so it outlives changes of material.
class FieldSampler {
public:
    FieldSampler(std::shared_ptr<const Space> space, std::vector<CellPoint> points);

    const std::vector<CellPoint>& points() const { return points_; }

    /// `field` holds nodal values, such as State::displacement.
    std::vector<Point> values(const Vector& field) const;
    std::vector<Gradient> gradients(const Vector& field) const;
    /// Their symmetric parts are the strains: logarithmic at large strain, and along the deformed body about a preload.
    std::vector<Gradient> strains(const Body& body, const Vector& field) const;
    /// The tensor's modulus times the factor on it. Only for a body that has such a factor.
    std::vector<double> moduli(const Body& body) const;
    /// Of values at the vertices. 0 if there are none.
    std::vector<double> fromVertices(const Vector& values) const;
    /// Always xx yy zz yz xz xy, so that plane strain has its zz: NaN if its tensor leaves that out.
    std::vector<Voigt> stresses(const Body& body, const State& state, const VolumeStrains& projected) const;
    /// The sum over the stress terms of weight times strain . D strain, with the volume strain that each one feels.
    std::vector<double> strainSquares(const Body& body, const Vector& field, const VolumeStrains& projected,
                                      const Vector& weights) const;
    /// The volume strain that the body feels: the projected one, where it has a pressure of its own.
    std::vector<double> divergences(const Body& body, const Vector& field) const;

private:
    Gradient gradientAt(std::size_t point, const Vector& field) const;
    Gradient strainAt(std::size_t point, const Body& body, const Vector& field) const;

    std::shared_ptr<const Space> space_;
    CellPolynomials polynomials_;
    std::vector<CellPoint> points_;
    std::vector<double> weights_;
    std::vector<Point> slopes_; ///< In a ring, the last entry is the hoop strain.
};

} // namespace fracvisco
