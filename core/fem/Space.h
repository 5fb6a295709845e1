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
    Space(std::shared_ptr<const Mesh> mesh, int degree);

    const Mesh& mesh() const { return *mesh_; }
    const std::shared_ptr<const Mesh>& sharedMesh() const { return mesh_; }
    const LagrangeElement& element() const { return element_; }
    int dimension() const { return mesh_->dimension; }
    int cellCount() const { return static_cast<int>(mesh_->cells.size()); }
    int nodeCount() const { return static_cast<int>(positions_.size()); }
    int unknownCount() const { return nodeCount() * dimension(); }
    /// By how much a rule must exceed the degree that straight cells need.
    int extraDegree() const { return mesh_->curves.first.empty() ? 0 : 2; }
    const std::vector<Point>& positions() const { return positions_; }

    /// In the order of element().nodes().
    std::span<const int> cellNodes(int cell) const {
        return {cellNodes_.data() + static_cast<std::size_t>(cell) * element_.size(), element_.nodes().size()};
    }

private:
    std::shared_ptr<const Mesh> mesh_;
    LagrangeElement element_;
    std::vector<int> cellNodes_;
    std::vector<Point> positions_;
};

} // namespace fracvisco
