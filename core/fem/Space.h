#pragma once

#include "core/mesh/LagrangeElement.h"
#include "core/mesh/Mesh.h"

#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

/// Continuous vector Lagrange elements on a mesh. Unknown number node * dimension + axis is a nodal value.
class Space {
public:
    Space(std::shared_ptr<const Mesh> mesh, int degree, bool axisymmetric = false);

    const Mesh& mesh() const { return *mesh_; }
    const std::shared_ptr<const Mesh>& sharedMesh() const { return mesh_; }
    const LagrangeElement& element() const { return element_; }
    int dimension() const { return mesh_->dimension; }
    /// Whether the mesh is the section of a ring about the y axis. Integrals then go round the ring.
    bool isAxisymmetric() const { return axisymmetric_; }
    int cellCount() const { return static_cast<int>(mesh_->cells.size()); }
    int nodeCount() const { return static_cast<int>(positions_.size()); }
    int unknownCount() const { return nodeCount() * dimension(); }
    /// By how much a rule must exceed the degree that straight cells need.
    int extraDegree() const { return (mesh_->curves.first.empty() ? 0 : 2) + (axisymmetric_ ? 2 : 0); }
    const std::vector<Point>& positions() const { return positions_; }

    /// In the order of element().nodes().
    std::span<const int> cellNodes(int cell) const {
        return {cellNodes_.data() + static_cast<std::size_t>(cell) * element_.size(), element_.nodes().size()};
    }

    /// With repeats.
    std::vector<int> nodesOn(std::span<const Facet> facets) const;

private:
    std::shared_ptr<const Mesh> mesh_;
    LagrangeElement element_;
    bool axisymmetric_;
    std::vector<int> cellNodes_;
    std::vector<Point> positions_;
};

} // namespace fracvisco
