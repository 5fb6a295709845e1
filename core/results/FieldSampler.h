#pragma once

#include "core/results/Results.h"

#include <array>
#include <memory>
#include <vector>

namespace fracvisco {

/// For each stress term with a pressure of its own, the projected volume strain of its memory.
using VolumeStrains = std::vector<Vector>;

VolumeStrains volumeStrainsOf(const Body& body, const State& state);

/// Evaluates fields at a fixed set of points, quickly enough for every frame of an animation.
/// It depends on the space alone, so it outlives changes of material.
class FieldSampler {
public:
    FieldSampler(std::shared_ptr<const Space> space, std::vector<CellPoint> points);

    const std::vector<CellPoint>& points() const { return points_; }

    /// `field` holds nodal values, such as State::displacement.
    std::vector<Point> values(const Vector& field) const;
    std::vector<Gradient> gradients(const Vector& field) const;
    /// Always xx yy zz yz xz xy, so that plane strain has its zz: NaN if its tensor leaves that out.
    std::vector<Voigt> stresses(const Body& body, const State& state, const VolumeStrains& projected) const;
    /// The volume strain that the body feels: the projected one, where it has a pressure of its own.
    std::vector<double> divergences(const Body& body, const Vector& field) const;

private:
    Gradient gradientAt(std::size_t point, const Vector& field) const;

    std::shared_ptr<const Space> space_;
    std::vector<CellPoint> points_;
    std::vector<double> weights_;
    std::vector<Point> slopes_; ///< In a ring, the last entry is the hoop strain.
};

} // namespace fracvisco
