#include "core/model/Geometry.h"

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
             .help = "A Gmsh mesh (.msh 2.2 or 4.1), a Gmsh script (.geo), or a STEP or BREP model.",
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

} // namespace

const std::vector<ShapeKind>& shapeKinds() {
    static const ParameterSpec widthAndHeight = lengthSpec("size", "Size", "The lengths along x and y.", "[2, 1]");
    static const std::vector<ShapeKind> kinds{
        {{"interval",
          "Interval",
          "A bar from x = 0. Its ends are left and right.",
          {lengthSpec("size", "Length", "The length along x.", "[1]")}},
         1,
         true},
        {{"rectangle",
          "Rectangle",
          "A rectangle with a corner at the origin. Its sides are left, right, bottom and top.",
          {widthAndHeight}},
         2,
         true},
        {{"box",
          "Box",
          "A box with a corner at the origin. Its faces are left, right, bottom, top, back (z = 0) and front.",
          {lengthSpec("size", "Size", "The lengths along x, y and z.", "[1, 1, 1]")}},
         3,
         true},
        {{"disk",
          "Disk",
          "A disk centred on the origin. Its boundary is rim.",
          {lengthSpec("radius", "Radius", "The radius of the disk.", "1")}},
         2},
        {{"l-shape",
          "L-shape",
          "A rectangle with its upper right corner cut away. Its sides are left, right, bottom, top and notch.",
          {widthAndHeight,
           lengthSpec("notch", "Notch", "The width and height of the corner that is cut away.", "[1, 0.5]")}},
         2},
        {{"plate-with-hole",
          "Plate with a hole",
          "A rectangle with a round hole at its centre. Its boundaries are left, right, bottom, top and hole.",
          {widthAndHeight, lengthSpec("radius", "Hole radius", "The radius of the hole.", "0.2")}},
         2},
        {{"cylinder",
          "Cylinder",
          "A cylinder or tube round the z axis, from z = 0. Its faces are bottom, top, side and, in a tube, bore.",
          {lengthSpec("radius", "Radius", "The outer radius.", "0.5"),
           lengthSpec("height", "Height", "The length along z.", "1"), boreSpec()}},
         3},
        {{"polygon",
          "Polygon",
          "A polygon, which may have round holes. Its boundaries are edge1 (corner 1 to 2), edge2, ... and hole1, ...",
          {cornersSpec()}},
         2},
        {{"file", "From a file",
          "A mesh or a CAD model. Boundaries and regions have the file's physical names; an unnamed group goes by its "
          "number.",
          fileSpecs()},
         0},
    };
    return kinds;
}

} // namespace fracvisco
