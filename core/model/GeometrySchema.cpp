#include "core/base/Text.h"
#include "core/model/Geometry.h"
#include "core/model/SchemaParts.h"

namespace fracvisco {
namespace {

TableSpec geometryTable() {
    ParameterSpec shape = choiceKey("shape", "Shape", "The kind of body. Its dimensions stand beside this key.",
                                    namesOf(shapeKinds()), true);
    shape.example = "\"rectangle\"";
    return {{"geometry",
             "Geometry",
             "The body.",
             {shape, choiceKey("plane", "Plane",
                               "In 2D: strain for a slice of a long body, stress for a thin plate. An axisymmetric "
                               "body is the section turned about the y axis, with x as the radius.",
                               {"strain", "stress", "axisymmetric"}, false)}},
            false,
            {"holes", "region"}};
}

TableSpec holesTable() {
    return {{"geometry.holes",
             "Hole",
             "Round holes in a polygon, whose rims are named hole1, hole2 and so on.",
             {pointKey("centre", "Centre", "The centre of the hole."),
              lengthKey("radius", "Radius", "r", "The radius of the hole.", "0.1")}},
            true};
}

TableSpec regionTable() {
    ParameterSpec name = textKey("name", "Name", "The name by which a material picks this region.", "\"inclusion\"");
    name.required = true;
    ParameterSpec axis = choiceKey("axis", "Axis", "The axis that crosses a layer.", {"x", "y", "z"}, false);
    axis.fallback = axis.example = "\"y\"";
    return {
        {"geometry.region",
         "Region",
         "Named parts of the body that the mesh conforms to.",
         {name,
          choiceKey("kind", "Kind", "A circle, which is a ball in 3D, or a layer.", {"circle", "layer"}, true),
          pointKey("centre", "Centre", "The centre of a circle."),
          lengthKey("radius", "Radius", "r", "The radius of a circle.", "0.2"),
          axis,
          {.key = "from", .label = "From", .unit = "m", .help = "Where a layer begins along its axis.", .example = "0"},
          {.key = "to", .label = "To", .unit = "m", .help = "Where a layer ends along its axis.", .example = "0.5"}},
         {{"centre", "radius"}, {"axis", "from", "to"}}},
        true};
}

TableSpec meshTable() {
    return {{"mesh",
             "Mesh",
             "The cells. With neither divisions nor size, a size is chosen from the extent of the body.",
             {{.key = "degree",
               .label = "Degree",
               .symbol = "k",
               .help = "The degree of the Lagrange elements.",
               .kind = ValueKind::Integer,
               .range = {.low = 1, .high = 3},
               .required = false,
               .fallback = "2",
               .example = "2"},
              {.key = "divisions",
               .label = "Divisions",
               .help = "The cells along each axis of a structured mesh.",
               .kind = ValueKind::Integers,
               .range = {.low = 1, .high = 1e8},
               .required = false,
               .example = "[16, 16]"},
              optionalKey(
                  lengthKey("size", "Cell size", "h", "The length of a cell's edge in an unstructured mesh.", "0.1")),
              {.key = "subdivide",
               .label = "Subdivide",
               .help = "How many times every edge is then halved. It refines any mesh, even one from a file.",
               .kind = ValueKind::Integer,
               .range = {.low = 0, .high = 20},
               .required = false,
               .fallback = "0",
               .example = "0"},
              {.key = "curved",
               .label = "Curved cells",
               .help = "Whether cells of degree 2 and 3 follow curved boundaries and interfaces, and the mid-side "
                       "nodes of a file.",
               .kind = ValueKind::Flag,
               .required = false,
               .fallback = "true",
               .example = "true"},
              choiceKey("element", "Element",
                        "The mixed element has a pressure of its own, and so does not lock in a nearly incompressible "
                        "material. Auto uses it where the bulk modulus is over 10 times the shear modulus.",
                        {"auto", "lagrange", "mixed"}, false)},
             {{"divisions"}, {"size"}}},
            false,
            {"refine"}};
}

TableSpec refineTable() {
    return {{"mesh.refine",
             "Refinement",
             "Smaller cells near named boundaries.",
             {{.key = "on",
               .label = "Near",
               .help = "A boundary's name, or a list of names.",
               .kind = ValueKind::Names,
               .example = "\"left\""},
              lengthKey("size", "Cell size", "h", "The size of the cells on those boundaries.", "0.02"),
              optionalKey(lengthKey("distance", "Distance", "",
                                    "The distance over which cells grow to the general size.", "0.2"))}},
            true};
}

} // namespace

std::vector<TableSpec> geometryTables() {
    return {geometryTable(), holesTable(), regionTable(), meshTable(), refineTable()};
}

} // namespace fracvisco
