#pragma once

#include "core/results/Vibration.h"

#include <string>
#include <vector>

namespace fracvisco {

/// A body as a VTK unstructured grid, with cells of the elements' own degree. Each material has its own copy of the
/// nodes that it touches, so stress and strain are averaged over the cells round a node but never across materials.
class VtuGrid {
public:
    explicit VtuGrid(const Body& body);

    /// The text of a .vtu file. `state` holds nodal values.
    std::string file(const Body& body, const State& state) const;
    /// Of one entry of a vibration. The real parts have the plain names.
    std::string file(const Vibration& results, std::size_t entry) const;

    /// Three numbers for each.
    std::vector<double> points(const Body& body) const;
    /// The points of each cell in turn, in VTK's order.
    const std::vector<int>& cellPoints() const { return cellPoints_; }
    /// `field` holds nodal values. Three numbers for each point.
    std::vector<double> atPoints(const Vector& field, int dimension) const;
    /// Six numbers for each point of the stress and of the strain, and three of the curl.
    std::array<std::vector<double>, 3> derivedAtPoints(const Body& body, const State& state) const;

private:
    std::string fileWith(const Body& body, const std::string& arrays) const;
    std::string arraysOf(const Body& body, const State& state, const std::string& suffix) const;
    /// `evaluate(sampler)` gives an array of Size numbers at each of its points.
    template <std::size_t Size, class Evaluate>
    std::vector<double> meansAtPoints(const Body& body, Evaluate evaluate) const;

    std::vector<int> order_;      ///< For each node of a VTK cell, the element's node.
    std::vector<int> pointNodes_; ///< For each point, the space's node.
    std::vector<int> cellPoints_;
    std::string geometry_; ///< The XML that is the same in every frame.
    std::string moduli_;   ///< Empty unless they vary.
};

} // namespace fracvisco
