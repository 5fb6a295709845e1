#include "core/model/SchemaParts.h"

namespace fracvisco {
namespace {

ParameterSpec oscillationKey(const char* unit) {
    return optionalKey(
        vectorKey("oscillation", "Oscillation", "", unit,
                  "Its value in a frequency response about a preload. Without it, it stays steady there."));
}

TableSpec obstacleTable() {
    const auto motion = [](const char* key, const char* label, const char* help) {
        ParameterSpec spec = optionalKey(pointKey(key, label, help));
        spec.example = "[0, 0]";
        return spec;
    };
    return {
        {"obstacle",
         "Obstacle",
         "A rigid, smooth plane or ball, which the body may touch and leave. It reports its force on the body.",
         {textKey("name", "Name", "Its name in the results. Without one it is obstacle1 and so on.", "\"plate\""),
          choiceKey("shape", "Shape", "In 2D a sphere is a circle. Round a ring, one that is off the axis is a torus.",
                    {"plane", "sphere"}, true),
          pointKey("at", "At", "A point of the plane, or the centre of the sphere."),
          {.key = "normal",
           .label = "Normal",
           .help = "Of a plane, towards the body.",
           .kind = ValueKind::Reals,
           .example = "[0, 1]"},
          lengthKey("radius", "Radius", "r", "Of a sphere.", "0.5"),
          motion("value", "Travel", "Its displacement, which the amplitude scales."),
          amplitudeKey(),
          optionalKey({.key = "on",
                       .label = "On",
                       .help = "The boundaries that may touch it. Without it, all.",
                       .kind = ValueKind::Names,
                       .example = "\"top\""}),
          motion("oscillation", "Oscillation", "Its displacement in a frequency response about a preload.")},
         {{"normal"}, {"radius"}}},
        true};
}

ParameterSpec turnKey(const char* key, const char* label, const char* unit, const char* help) {
    return optionalKey(
        {.key = key, .label = label, .unit = unit, .help = help, .kind = ValueKind::Reals, .example = "1"});
}

TableSpec rigidTable() {
    ParameterSpec name =
        textKey("name", "Name", "Supports, loads and probes may name it in their `on`.", "\"machine\"");
    name.required = true;
    return {{"rigid",
             "Rigid body",
             "A mass that does not deform, bonded to facets or made from a region. Mass and inertia are per metre in "
             "a plane, per area in a bar, and totals round a ring.",
             {name,
              optionalKey({.key = "on",
                           .label = "On",
                           .help = "The boundaries that are bonded to it.",
                           .kind = ValueKind::Names,
                           .example = "\"top\""}),
              whereKey("A condition in x, y and z, tested at the centre of each facet."),
              textKey("region", "Region", "In place of facets: a region that becomes rigid.", "\"weight\""),
              optionalKey(pointKey("at", "Centre", "Its centre of mass. Without it, that of the facets or region.")),
              optionalKey({.key = "mass",
                           .label = "Mass",
                           .symbol = "m",
                           .unit = "kg",
                           .help = "Without it, facets carry no mass, and a region keeps that of its materials.",
                           .range = Range::nonNegative(),
                           .example = "1",
                           .slider = SliderSpan{0.1, 1000, true}}),
              turnKey("inertia", "Inertia", "kg m²",
                      "About the centre: one number in 2D, and [xx, yy, zz] or a matrix in 3D. Without it, none on "
                      "facets, and that of a uniform solid for a region.")},
             {{"on", "where"}, {"region"}}},
            true};
}

TableSpec boundaryTable() {
    ParameterSpec type = choiceKey(
        "type", "Type",
        "What is prescribed. A positive pressure pushes inwards. A force is a total, spread evenly over the "
        "facets. An acceleration starts from rest. Waves leave through an absorbing boundary.",
        {"free", "fixed", "displacement", "velocity", "acceleration", "traction", "pressure", "force", "absorbing"},
        true);
    type.example = "\"fixed\"";
    return {
        {"boundary",
         "Boundary",
         "Supports and surface loads. Tractions and pressures add up; where prescribed motions meet, the later "
         "entry wins. Unlisted facets are free, and a free entry releases its facets from earlier entries.",
         {textKey("name", "Name", "A label for the entry. A named support reports its reaction.", "\"support\""),
          {.key = "on",
           .label = "On",
           .help = "A boundary's or a rigid body's name, a list of names, or \"all\". A prescribed motion may also "
                   "name a group of "
                   "points or lines, or where boundaries meet, as in \"left&bottom\".",
           .kind = ValueKind::Names,
           .required = false,
           .example = "\"left\""},
          whereKey("A condition in x, y and z, tested at the centre of each facet."),
          optionalKey(pointKey("at", "At",
                               "In place of on and where: a prescribed motion holds the node nearest to this point.")),
          type,
          optionalKey(vectorKey(
              "value", "Value", "", "m, m/s, m/s², Pa or N",
              "One formula for each dimension, or a single one for a pressure. Fixed, free and absorbing take none.")),
          turnKey("rotation", "Rotation", "°",
                  "A turn that adds to a displacement: one number in 2D, and a vector in 3D. It is finite only at "
                  "large strain."),
          optionalKey(pointKey("about", "About",
                               "The point that a support turns about, and that its moment is taken about. Without it, "
                               "the origin.")),
          turnKey("moment", "Moment", "N m", "A couple that adds to a force: one number in 2D, and a vector in 3D."),
          amplitudeKey(),
          oscillationKey("m, m/s, m/s², Pa or N"),
          {.key = "components",
           .label = "Components",
           .help = "Limits a support to these axes, as for a roller.",
           .kind = ValueKind::Names,
           .required = false,
           .example = "[\"x\"]",
           .choices = {"x", "y", "z"}},
          optionalKey(lengthKey("thickness", "Layer", "",
                                "For an absorbing boundary: a layer of the body this deep damps the waves first. "
                                "Make it one P wavelength.",
                                "0.2"))}},
        true};
}

TableSpec loadTable() {
    return {{"load",
             "Load",
             "Forces on the whole volume, or at a point. They add up.",
             {textKey("name", "Name", "A label for the entry.", "\"weight\""),
              optionalKey(
                  pointKey("at", "At", "The point at which the force acts. Without one it acts on the whole volume.")),
              carrierKey("A rigid body. The force is then a total, through `at` or else the centre of mass."),
              vectorKey("force", "Force", "f", "N/m³ or N",
                        "One formula for each dimension: per volume, or in N at a point. In a plane that is per metre "
                        "of thickness, and in axisymmetry the total round the ring."),
              amplitudeKey(), oscillationKey("N/m³ or N")}},
            true};
}

} // namespace

std::vector<TableSpec> loadTables() {
    return {rigidTable(), boundaryTable(), loadTable(), obstacleTable()};
}

} // namespace fracvisco
