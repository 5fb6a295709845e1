#pragma once

#include "core/mesh/Mesh.h"

#include <span>

namespace fracvisco {

/// How some facets or cells lie in space. Round a ring only `measure` and the height of `centre` have a meaning.
struct Spread {
    double measure = 0;
    Point centre{};
    std::array<Point, 3> inertia{}; ///< About the centre, at a density of 1.
};

Spread spreadOf(const Mesh& mesh, std::span<const Facet> facets, bool ring);
Spread spreadOf(const Mesh& mesh, std::span<const int> cells, bool ring);

} // namespace fracvisco
