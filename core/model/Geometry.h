#pragma once

#include "core/base/Error.h"
#include "core/base/ParameterSpec.h"
#include "core/model/Outline.h"

#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fracvisco {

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

// The figures that the mesher can build. A shape is one of them, made from the shape's own keys.
struct BlockFigure {
    std::vector<double> size;
};
struct DiskFigure {
    double radius = 0;
    Point centre{};
};
struct TubeFigure {
    double radius = 0;
    double bore = 0;
    double height = 0;
};
struct EllipsoidFigure {
    std::vector<double> radii;
};
using ShapeFigure = std::variant<BlockFigure, DiskFigure, TubeFigure, EllipsoidFigure, Outline, std::filesystem::path>;

struct ShapeKind : KindSpec {
    int dimension = 0; ///< 0 where a file decides.
    /// Throws InputError, with a bare key, for values that make no body.
    ShapeFigure (*figure)(const Geometry&) = nullptr;
    bool structured = false; ///< Whether it takes `divisions`.
};

const std::vector<ShapeKind>& shapeKinds();

// These throw InputError with a bare key.
const ShapeKind& kindOfShape(const Geometry& geometry);
ShapeFigure figureOf(const Geometry& geometry);
void requireOneForEachAxis(const std::string& key, std::ptrdiff_t count, const ShapeKind& kind);

} // namespace fracvisco
