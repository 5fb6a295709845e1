#include "core/model/Geometry.h"

#include "core/meshfile/MeshFormats.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

ParameterSpec lengthSpec(std::string key, std::string label, std::string help, std::string example) {
    const bool list = example.starts_with('[');
    return {.key = std::move(key),
            .label = std::move(label),
            .unit = "m",
            .help = std::move(help),
            .kind = list ? ValueKind::Reals : ValueKind::Real,
            .range = Range::positive(),
            .example = std::move(example)};
}

ParameterSpec boreSpec() {
    ParameterSpec spec =
        lengthSpec("inner_radius", "Inner radius", "The radius of a bore along the axis; 0 for a solid cylinder.", "0");
    spec.range = Range::nonNegative();
    spec.required = false;
    spec.fallback = "0";
    return spec;
}

ParameterSpec cornersSpec() {
    return {.key = "points",
            .label = "Corners",
            .unit = "m",
            .help = "The corners [x, y] in order round the outline, in either direction. Edges must not cross.",
            .kind = ValueKind::Matrix,
            .example = "[[0, 0], [2, 0], [2, 0.6], [1, 1], [0, 1]]"};
}

std::vector<ParameterSpec> fileSpecs() {
    return {{.key = "path",
             .label = "File",
             .help = "The file: " + describeMeshFormats() + ".",
             .kind = ValueKind::Path,
             .example = "\"body.msh\""},
            {.key = "scale",
             .label = "Scale",
             .help = "Multiplies every coordinate of the file. For a file in millimetres, 0.001 gives metres.",
             .range = Range::positive(),
             .required = false,
             .fallback = "1",
             .example = "1"}};
}

ShapeFigure blockFigure(const Geometry& geometry) {
    return BlockFigure{geometry.values.list("size")};
}

ShapeFigure plateFigure(const Geometry& geometry) {
    const std::vector<double>& size = geometry.values.list("size");
    Outline outline = rectangleOutline(size);
    addHole(outline, {{size[0] / 2, size[1] / 2, 0}, geometry.values.number("radius")}, "hole", "geometry.radius");
    return outline;
}

ShapeFigure tubeFigure(const Geometry& geometry) {
    const ParameterValues& values = geometry.values;
    const TubeFigure tube{values.number("radius"), values.numberOr("inner_radius", 0), values.number("height")};
    if (tube.bore >= 0.99999 * tube.radius)
        throw InputError({.key = "geometry.inner_radius"},
                         fmt::format("must be less than the radius, {}.", tube.radius));
    return tube;
}

} // namespace

const std::vector<ShapeKind>& shapeKinds() {
    static const ParameterSpec widthAndHeight = lengthSpec("size", "Size", "The lengths along x and y.", "[2, 1]");
    static const std::vector<ShapeKind> kinds{
        {{"interval",
          "Interval",
          "A bar from x = 0. Its ends are left and right.",
          {lengthSpec("size", "Length", "The length along x.", "[1]")}},
         1,
         blockFigure,
         true},
        {{"rectangle",
          "Rectangle",
          "A rectangle with a corner at the origin. Its sides are left, right, bottom and top.",
          {widthAndHeight}},
         2,
         [](const Geometry& geometry) -> ShapeFigure { return rectangleOutline(geometry.values.list("size")); },
         true},
        {{"box",
          "Box",
          "A box with a corner at the origin. Its faces are left, right, bottom, top, back (z = 0) and front.",
          {lengthSpec("size", "Size", "The lengths along x, y and z.", "[1, 1, 1]")}},
         3,
         blockFigure,
         true},
        {{"disk",
          "Disk",
          "A disk, or round an axis a torus. Its boundary is rim.",
          {lengthSpec("radius", "Radius", "The radius of the disk.", "1"),
           {.key = "centre",
            .label = "Centre",
            .unit = "m",
            .help = "The centre of the disk.",
            .kind = ValueKind::Reals,
            .required = false,
            .fallback = "[0, 0]",
            .example = "[0, 0]"}}},
         2,
         [](const Geometry& geometry) -> ShapeFigure {
             const std::vector<double> centre =
                 geometry.values.has("centre") ? geometry.values.list("centre") : std::vector{0.0, 0.0};
             return DiskFigure{geometry.values.number("radius"), pointOf(centre)};
         }},
        {{"l-shape",
          "L-shape",
          "A rectangle with its upper right corner cut away. Its sides are left, right, bottom, top and notch.",
          {widthAndHeight,
           lengthSpec("notch", "Notch", "The width and height of the corner that is cut away.", "[1, 0.5]")}},
         2,
         [](const Geometry& geometry) -> ShapeFigure {
             return notchedOutline(geometry.values.list("size"), geometry.values.list("notch"));
         }},
        {{"plate-with-hole",
          "Plate with a hole",
          "A rectangle with a round hole at its centre. Its boundaries are left, right, bottom, top and hole.",
          {widthAndHeight, lengthSpec("radius", "Hole radius", "The radius of the hole.", "0.2")}},
         2,
         plateFigure},
        {{"cylinder",
          "Cylinder",
          "A cylinder or tube round the z axis, from z = 0. Its faces are bottom, top, side and, in a tube, bore.",
          {lengthSpec("radius", "Radius", "The outer radius.", "0.5"),
           lengthSpec("height", "Height", "The length along z.", "1"), boreSpec()}},
         3,
         tubeFigure},
        {{"ellipsoid",
          "Ellipsoid",
          "An ellipsoid or ball, centred on the origin. Its boundary is surface.",
          {lengthSpec("radii", "Radii", "The half lengths along x, y and z.", "[0.5, 0.5, 0.5]")}},
         3,
         [](const Geometry& geometry) -> ShapeFigure { return EllipsoidFigure{geometry.values.list("radii")}; }},
        {{"polygon",
          "Polygon",
          "A polygon, which may have round holes. Its boundaries are edge1 (corner 1 to 2), edge2, ... and hole1, ...",
          {cornersSpec()}},
         2,
         [](const Geometry& geometry) -> ShapeFigure { return polygonOutline(geometry.values.list("points")); }},
        {{"file", "From a file",
          "A mesh or a CAD model. Boundaries and regions have the file's physical names; an unnamed group goes by its "
          "number.",
          fileSpecs()},
         0,
         [](const Geometry& geometry) -> ShapeFigure { return geometry.path; }},
    };
    return kinds;
}

const ShapeKind& kindOfShape(const Geometry& geometry) {
    const auto kind = std::ranges::find(shapeKinds(), geometry.shape, &ShapeKind::name);
    if (kind == shapeKinds().end())
        throw InputError({.key = "geometry.shape"}, fmt::format("'{}' is not a shape.", geometry.shape));
    return *kind;
}

void requireOneForEachAxis(const std::string& key, std::ptrdiff_t count, const ShapeKind& kind) {
    if (count != kind.dimension)
        throw InputError({.key = key}, fmt::format("has {} {}, but shape '{}' needs {}, one for each axis.", count,
                                                   count == 1 ? "entry" : "entries", kind.name, kind.dimension));
}

ShapeFigure figureOf(const Geometry& geometry) {
    const ShapeKind& kind = kindOfShape(geometry);
    for (const ParameterSpec& spec : kind.parameters)
        if (spec.kind == ValueKind::Reals && geometry.values.has(spec.key))
            requireOneForEachAxis("geometry." + spec.key, std::ssize(geometry.values.list(spec.key)), kind);
    ShapeFigure figure = kind.figure(geometry);
    if (!std::holds_alternative<Outline>(figure) && !geometry.holes.empty())
        throw InputError({.key = "geometry.holes"},
                         fmt::format("shape '{}' cannot have holes. Use a polygon.", kind.name));
    for (std::size_t i = 0; i < geometry.holes.size(); ++i)
        addHole(std::get<Outline>(figure), geometry.holes[i], fmt::format("hole{}", i + 1),
                fmt::format("geometry.holes.{}", i));
    return figure;
}

} // namespace fracvisco
