#pragma once

#include "core/base/Error.h"
#include "core/base/ParameterSpec.h"
#include "core/base/Point.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

struct Hole {
    Point centre{};
    double radius = 0;
    bool operator==(const Hole&) const = default;
};

/// [[geometry.region]]: a named part of the body that the mesh conforms to.
struct RegionShape {
    enum class Kind { Circle, Layer };
    std::string name;
    Kind kind = Kind::Circle;
    Point centre{}; ///< A circle is a ball in 3D.
    double radius = 0;
    int axis = 1; ///< A layer lies between `from` and `to` along this axis.
    double from = 0;
    double to = 0;
    bool operator==(const RegionShape&) const = default;
};

struct Geometry {
    std::string shape;
    ParameterValues values; ///< The shape's numeric keys: size, radius, points, scale, ...
    std::vector<Hole> holes;
    std::vector<RegionShape> regions;
    std::filesystem::path path; ///< For shape = "file"; already resolved against the case's folder.
    bool operator==(const Geometry&) const = default;
};

/// [[mesh.refine]]: cells of `size` on named boundaries, growing to the general size over `distance`.
struct Refinement {
    std::vector<std::string> on;
    double size = 0;
    std::optional<double> distance;
    bool operator==(const Refinement&) const = default;
};

/// With neither divisions nor size, a size is chosen from the extent of the body.
struct MeshSettings {
    std::vector<int> divisions;
    std::optional<double> size;
    std::vector<Refinement> refinements;
    int subdivisions = 0; ///< `subdivide`: how many times every edge is then halved.
    bool curved = true;   ///< Whether cells of degree 2 and 3 follow curves.
    bool operator==(const MeshSettings&) const = default;
};

struct ShapeKind : KindSpec {
    int dimension = 0;       ///< 0 where a file decides.
    bool structured = false; ///< Whether it takes `divisions`.
};

const std::vector<ShapeKind>& shapeKinds();

} // namespace fracvisco
