#include "core/fem/Space.h"

#include <algorithm>

namespace fracvisco {

Space::Space(std::shared_ptr<const Mesh> mesh, int degree, bool axisymmetric)
    : mesh_(std::move(mesh)), element_(mesh_->dimension, degree), axisymmetric_(axisymmetric) {
    // A node is the mean of `degree` vertices, repeats allowed. Sorted, they name it the same from every cell.
    using Name = std::array<int, 4>;
    std::vector<Name> names;
    std::vector<int> nextAtVertex;
    std::vector<int> firstAtVertex(mesh_->vertices.size(), -1);

    cellNodes_.reserve(mesh_->cells.size() * element_.size());
    for (int cell = 0; cell < cellCount(); ++cell) {
        for (int local = 0; local < element_.size(); ++local) {
            Name name{-1, -1, -1, -1};
            int filled = 0;
            for (int corner = 0; corner <= dimension(); ++corner)
                for (int repeat = 0; repeat < element_.nodes()[local][corner]; ++repeat)
                    name.at(filled++) = mesh_->cells[cell][corner];
            std::ranges::sort(name);

            int node = firstAtVertex[name.back()];
            while (node >= 0 && names[node] != name)
                node = nextAtVertex[node];
            if (node < 0) {
                node = nodeCount();
                names.push_back(name);
                nextAtVertex.push_back(firstAtVertex[name.back()]);
                firstAtVertex[name.back()] = node;
                positions_.push_back(positionOf(*mesh_, {cell, element_.nodeWeights(local)}));
            }
            cellNodes_.push_back(node);
        }
    }
}

std::vector<int> Space::nodesOn(std::span<const Facet> facets) const {
    std::vector<int> found;
    for (const Facet facet : facets)
        for (int i = 0; i < element_.size(); ++i)
            if (element_.nodes()[i][facet.opposite] == 0)
                found.push_back(cellNodes(facet.cell)[i]);
    return found;
}

} // namespace fracvisco
