#pragma once

#include "core/results/Results.h"

#include <array>
#include <memory>
#include <vector>

namespace fracvisco {

/// Evaluates fields at a fixed set of points, quickly enough for every frame of an animation.
/// It depends on the space alone, so it outlives changes of material.
class FieldSampler {
public:
    FieldSampler(std::shared_ptr<const Space> space, std::vector<CellPoint> points);

    const std::vector<CellPoint>& points() const { return points_; }

    /// `field` holds nodal values, such as State::displacement.
    std::vector<Point> values(const Vector& field) const;
    std::vector<Gradient> gradients(const Vector& field) const;
    /// Always xx yy zz yz xz xy, so that plane strain has its zz.
    std::vector<Voigt> stresses(const Body& body, const State& state) const;

private:
    Gradient gradientAt(std::size_t point, const Vector& field) const;

    std::shared_ptr<const Space> space_;
    std::vector<CellPoint> points_;
    std::vector<double> weights_;
    std::vector<Point> slopes_;
};

} // namespace fracvisco
