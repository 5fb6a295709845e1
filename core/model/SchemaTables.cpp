#include "core/base/Text.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/material/Hyperelastic.h"
#include "core/material/TemperatureShift.h"
#include "core/model/Geometry.h"
#include "core/model/Schema.h"
#include "core/model/ViewSchema.h"

namespace fracvisco {
namespace {

ParameterSpec optionalKey(ParameterSpec spec) {
    spec.required = false;
    return spec;
}

ParameterSpec textKey(const char* key, const char* label, const char* help, const char* example) {
    return {.key = key, .label = label, .help = help, .kind = ValueKind::Text, .required = false, .example = example};
}

/// Its example is the first choice, which is also its default unless it is `required`.
ParameterSpec choiceKey(const char* key, const char* label, const char* help, std::vector<std::string> choices,
                        bool required) {
    const std::string first = '"' + choices.front() + '"';
    return {.key = key,
            .label = label,
            .help = help,
            .kind = ValueKind::Choice,
            .required = required,
            .fallback = required ? "" : first,
            .example = first,
            .choices = std::move(choices)};
}

ParameterSpec vectorKey(const char* key, const char* label, const char* symbol, const char* unit, const char* help) {
    return {.key = key,
            .label = label,
            .symbol = symbol,
            .unit = unit,
            .help = help,
            .kind = ValueKind::FieldVector,
            .example = "[0, 0]"};
}

ParameterSpec pointKey(const char* key, const char* label, const char* help) {
    return {.key = key, .label = label, .unit = "m", .help = help, .kind = ValueKind::Reals, .example = "[0.5, 0.5]"};
}

ParameterSpec lengthKey(const char* key, const char* label, const char* symbol, const char* help, const char* example) {
    return {.key = key,
            .label = label,
            .symbol = symbol,
            .unit = "m",
            .help = help,
            .range = Range::positive(),
            .example = example};
}

ParameterSpec whereKey(const char* help) {
    return {.key = "where",
            .label = "Where",
            .help = help,
            .kind = ValueKind::Field,
            .required = false,
            .example = "\"x < 0.5\""};
}

ParameterSpec amplitudeKey() {
    return {.key = "amplitude",
            .label = "Amplitude",
            .symbol = "a(t)",
            .help =
                "A factor in time: a formula in t, or a file with columns of time and value, which is interpolated "
                "linearly and held beyond its ends. With { file, column } it is a column of a measured record, in SI "
                "units, from the record's time `start`.",
            .kind = ValueKind::Amplitude,
            .required = false,
            .fallback = "1",
            .example = "\"ramp(t/0.1)\""};
}

ParameterSpec temperatureKey(const char* help) {
    return {.key = "temperature",
            .label = "Temperature",
            .symbol = "T",
            .unit = "°C",
            .help = help,
            .range = {.low = absoluteZero, .lowOpen = true},
            .required = false,
            .example = "20",
            .slider = SliderSpan{-20, 80}};
}

TableSpec topTable() {
    ParameterSpec analysis =
        choiceKey("analysis", "Analysis",
                  "What the window and sweep solve. Without it, the first of these tables that the "
                  "case has.",
                  {"time", "frequency", "modes", "static"}, false);
    ParameterSpec strain =
        choiceKey("strain", "Strain",
                  "\"large\" solves the finite deformation. Without the key the theory is linear, and "
                  "a run warns when strain or rotation passes 10%. \"small\" accepts that theory at any size.",
                  {"small", "large"}, false);
    analysis.fallback = strain.fallback = "";
    return {{"",
             "Case",
             "What the case is.",
             {{.key = "format",
               .label = "Format",
               .help = "The version of the case format.",
               .kind = ValueKind::Integer,
               .range = {.low = 1},
               .required = false,
               .fallback = "1",
               .example = "1"},
              textKey("title", "Title", "A short name for the case.", "\"A new case\""),
              textKey("description", "Description", "What the case shows.", "\"\""),
              analysis,
              strain,
              {.key = "gravity",
               .label = "Gravity",
               .unit = "m/s²",
               .help = "It acts on every density and mass from t = 0, also without inertia. It does not oscillate.",
               .kind = ValueKind::Reals,
               .required = false,
               .example = R"([0, "-1 g"])"},
              temperatureKey("The steady temperature of every material that has a shift. Without it, their laws hold "
                             "as they are written.")}},
            false,
            {"parameters",   "geometry", "mesh",     "image",     "material", "rigid",  "boundary", "load",
             "obstacle",     "initial",  "time",     "frequency", "modes",    "static", "solver",   "exact",
             "manufactured", "probe",    "measured", "unknown",   "view",     "slider"}};
}

TableSpec parametersTable() {
    return {{"parameters", "Parameters",
             "Numbers with names of your own, for use in any formula. One may have a unit, or be a formula over the "
             "others. A name has "
             "letters, digits and underscores, and is none of x, y, z, t and pi."}};
}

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

TableSpec imageTable() {
    ParameterSpec name = textKey("name", "Name", "Any field may call it, as in scan(x, y).", "\"scan\"");
    name.required = true;
    ParameterSpec from = pointKey("from", "From", "Its corner with the least coordinates: a picture's lower left.");
    ParameterSpec to = pointKey("to", "To", "The opposite corner.");
    from.example = "[0, 0]";
    to.example = "[1, 1]";
    return {{"image",
             "Image",
             "A picture or a volume as a function of space. It is linear between the pixels' centres, and constant "
             "beyond them.",
             {name,
              {.key = "file",
               .label = "File",
               .help = "A PNG picture, from 0 for black to 1 for white; a table of numbers, with its first row on top; "
                       "or a NIfTI volume.",
               .kind = ValueKind::Path,
               .example = "\"scan.png\""},
              from,
              to}},
            true};
}

ParameterSpec factorKey(const char* key, const char* label, const char* help) {
    return optionalKey({.key = key, .label = label, .help = help, .kind = ValueKind::Field, .example = "\"1 + x\""});
}

TableSpec materialTable() {
    return {
        {"material",
         "Material",
         "What the body is made of. With neither region nor where, a material fills the body. Later entries "
         "override earlier ones.",
         {textKey("name", "Name", "A label for the material.", "\"material\""),
          {.key = "density",
           .label = "Density",
           .symbol = "ρ",
           .unit = "kg/m³",
           .help = "Mass per volume.",
           .range = Range::positive(),
           .remedy = "To neglect inertia, set time.inertia = false.",
           .example = "1",
           .slider = SliderSpan{1e-2, 1e4, true}},
          textKey("region", "Region", "The name of the region that it fills.", "\"inclusion\""),
          whereKey("A condition in x, y and z, tested at the centre of each cell."),
          factorKey("stiffness_factor", "Stiffness factor",
                    "A positive field in x, y and z that multiplies the tensor."),
          factorKey("density_factor", "Density factor", "A positive field in x, y and z that multiplies the density."),
          temperatureKey("This material's own, in place of the case's."),
          {.key = "measured_times",
           .label = "Measured",
           .unit = "s",
           .help = "The shortest and the longest time that its law was fitted to; 1/ω of a frequency. A run that "
                   "depends on times ten times beyond them warns.",
           .kind = ValueKind::Reals,
           .range = Range::positive(),
           .required = false,
           .example = "[1e-3, 1e3]"}}},
        true,
        {"tensor", "relaxation", "bulk_relaxation", "shift", "hyperelastic"}};
}

TableSpec tensorTable() {
    ParameterSpec kind = choiceKey("kind", "Kind", "How the tensor is given. Its constants stand beside this key.",
                                   namesOf(tensorKinds()), true);
    return {{"material.tensor", "Stiffness", "The elasticity tensor D.", {kind}}};
}

TableSpec lawTable(const char* name, const char* label, const char* help) {
    ParameterSpec law = choiceKey("law", "Law", "The form of the function. Its parameters stand beside this key.",
                                  namesOf(lawKinds()), true);
    return {{name, label, help, {law}}};
}

TableSpec shiftTable() {
    ParameterSpec law = choiceKey("law", "Shift", "How a depends on temperature. Its constants stand beside this key.",
                                  namesOf(shiftKinds()), true);
    return {{"material.shift",
             "Temperature",
             "How temperature stretches time: both laws of the material become φ(t / a). The moduli do not change.",
             {law}}};
}

TableSpec hyperelasticTable() {
    ParameterSpec model = choiceKey("model", "Model", "The form of the energy. Its constants stand beside this key.",
                                    namesOf(hyperelasticKinds()), true);
    return {{"material.hyperelastic",
             "Large strain",
             "How the material stiffens at large strain; without it, as neo-Hooke. Each model has the tensor's shear "
             "modulus G at small strain.",
             {model}}};
}

ParameterSpec oscillationKey(const char* unit) {
    return optionalKey(
        vectorKey("oscillation", "Oscillation", "", unit,
                  "Its value in a frequency response about a preload. Without it, it stays steady there."));
}

ParameterSpec preloadKey() {
    return {.key = "preload",
            .label = "About a preload",
            .help = "Solves [time] first, or else [static], and vibrates about its final state.",
            .kind = ValueKind::Flag,
            .required = false,
            .fallback = "false",
            .example = "true"};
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

ParameterSpec carrierKey(const char* help) {
    return textKey("on", "On", help, "\"machine\"");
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

TableSpec motionTable(const char* name, const char* label, const char* help) {
    return {{name,
             label,
             help,
             {optionalKey(vectorKey("displacement", "Displacement", "u", "m", "One formula for each dimension.")),
              optionalKey(vectorKey("velocity", "Velocity", "w", "m/s", "One formula for each dimension."))}}};
}

TableSpec timeTable() {
    return {{"time",
             "Time",
             "Equal steps from t = 0, or steps that grow.",
             {{.key = "end",
               .label = "End",
               .symbol = "T",
               .unit = "s",
               .help = "The final time.",
               .range = Range::positive(),
               .example = "1"},
              {.key = "steps",
               .label = "Steps",
               .symbol = "N",
               .help = "The number of steps.",
               .kind = ValueKind::Integer,
               .range = {.low = 1, .high = 1e7},
               .example = "200"},
              choiceKey(
                  "scheme", "Scheme",
                  "The scheme of Jang and Shaw is crank-nicolson. It rings under a sudden load, and l-stable does not.",
                  {"l-stable", "crank-nicolson"}, false),
              {.key = "inertia",
               .label = "Inertia",
               .help = "Without it the run is quasi-static: the body must be held, and its density does not enter.",
               .kind = ValueKind::Flag,
               .required = false,
               .fallback = "true",
               .example = "false"},
              {.key = "first",
               .label = "First time",
               .unit = "s",
               .help = "If given, the reported times run from it to the end in equal ratios. It needs l-stable.",
               .range = Range::positive(),
               .required = false,
               .example = "1e-3"},
              {.key = "restarts",
               .label = "Restarts",
               .unit = "s",
               .help = "Times at which that spacing starts again, to show what follows a late change of a load. Each "
                       "stretch has the given number of steps.",
               .kind = ValueKind::Reals,
               .range = Range::positive(),
               .required = false,
               .example = "[0.5]"},
              {.key = "shock_damping",
               .label = "Shock damping",
               .help = "The damping ratio of the shock response spectrum, 0.05 without it. With this key, or a "
                       "prescribed acceleration, --out writes that spectrum.",
               .range = {.low = 0, .high = 1, .highOpen = true},
               .required = false,
               .example = "0.05"}}}};
}

TableSpec staticTable() {
    return {{"static",
             "Static",
             "Gravity, loads and displacements are held at their plain values, without inertia. A support with a "
             "velocity or an acceleration stands still.",
             {{.key = "after",
               .label = "After",
               .unit = "s",
               .help = "How long they have acted, since the body creeps.",
               .range = {.low = 1e-50, .high = 1e50},
               .required = false,
               .fallback = "60",
               .example = "60"}}}};
}

TableSpec frequencyTable() {
    const auto hertz = [](const char* key, const char* label, const char* help, const char* example) {
        return ParameterSpec{
            .key = key, .label = label, .unit = "Hz", .help = help, .range = Range::positive(), .example = example};
    };
    ParameterSpec values = hertz("values", "Frequencies", "A list, in place of the band.", "[1, 2]");
    values.kind = ValueKind::Reals;
    return {{"frequency",
             "Frequency response",
             "The steady motion when every load and prescribed motion oscillates, in place of following its amplitude.",
             {hertz("from", "From", "The lowest frequency.", "0.1"),
              hertz("to", "To", "The highest frequency.", "10"),
              {.key = "points",
               .label = "Points",
               .help = "How many frequencies. The window adds more at sharp peaks.",
               .kind = ValueKind::Integer,
               .range = {.low = 1, .high = 1e5},
               .required = false,
               .fallback = "200",
               .example = "200"},
              choiceKey("spacing", "Spacing", "Equal ratios or equal differences.", {"log", "linear"}, false),
              values,
              optionalKey({.key = "psd",
                           .label = "Spectral density",
                           .help = "Pairs of a frequency in Hz and a one-sided density per Hz, joined by straight "
                                   "lines on logarithmic axes. Every load is its value times one random signal.",
                           .kind = ValueKind::Matrix,
                           .range = Range::positive(),
                           .example = "[[10, 0.01], [200, 0.01]]"}),
              textKey("stiffness", "Stiffness of",
                      "A named support, which is also driven along and about each axis in turn, for its dynamic "
                      "stiffness.",
                      "\"support\""),
              preloadKey()},
             {{"from", "to", "points", "spacing"}, {"values"}}}};
}

TableSpec modesTable() {
    return {{"modes",
             "Modes",
             "The body's own damped vibrations. Loads do not enter, and what is prescribed is held still.",
             {{.key = "count",
               .label = "Modes",
               .help = "How many, from the slowest.",
               .kind = ValueKind::Integer,
               .range = {.low = 1, .high = 100},
               .example = "6"},
              preloadKey()}}};
}

TableSpec solverTable() {
    return {{"solver",
             "Solver",
             "How the equations are solved. The defaults suit nearly every case.",
             {choiceKey("history", "History",
                        "A direct history keeps every step, and needs crank-nicolson. The memory of a compressed one "
                        "grows only with the logarithm of the number of steps.",
                        {"auto", "direct", "compressed"}, false),
              choiceKey("basis", "Basis", "Whether to step every unknown or a reduced basis. Auto picks the quicker.",
                        {"auto", "full", "reduced"}, false),
              {.key = "tolerance",
               .label = "Tolerance",
               .help = "The relative error estimate that a reduced basis, or Newton's method, must meet.",
               .range = {.low = 0, .high = 1, .lowOpen = true, .highOpen = true},
               .remedy = "Try 1e-7.",
               .required = false,
               .fallback = "1e-7",
               .example = "1e-7",
               .slider = SliderSpan{1e-10, 1e-2, true}}}}};
}

TableSpec manufacturedTable() {
    return {{"manufactured",
             "Manufactured solution",
             "The exact velocity is the sum of t^power times shape over these entries. The loads and the initial "
             "velocity are derived from it.",
             {{.key = "power",
               .label = "Power",
               .symbol = "p",
               .help = "The power of t.",
               .range = {.low = 0, .high = 100},
               .example = "2",
               .slider = SliderSpan{0, 5}},
              vectorKey("shape", "Shape", "X", "", "One formula in x, y and z for each dimension.")}},
            true};
}

TableSpec probeTable() {
    return {
        {"probe",
         "Probe",
         "Points at which the motion, stress and strain are recorded at every step.",
         {textKey("name", "Name", "Its name in the results. Without one it is probe1, probe2 and so on.", "\"probe\""),
          optionalKey(pointKey("at", "Position", "A point of the body. On a rigid body it may lie outside the mesh.")),
          carrierKey("A rigid body that carries it. Without `at`, it is at the centre of mass.")}},
        true};
}

TableSpec measuredTable() {
    const auto mapping = [](const char* key, const char* label, const char* help, const char* example) {
        return optionalKey({.key = key, .label = label, .help = help, .kind = ValueKind::Mapping, .example = example});
    };
    const auto number = [](const char* key, const char* label, const char* unit, const char* help, const char* fallback,
                           Range range = {}) {
        return optionalKey({.key = key,
                            .label = label,
                            .unit = unit,
                            .help = help,
                            .range = range,
                            .fallback = fallback,
                            .example = *fallback != '\0' ? fallback : "1"});
    };
    ParameterSpec where =
        whereKey("The rows to use: a condition in x, y, z and t. For a response, t is the frequency.");
    where.example = "\"t < 0.5\"";
    return {
        {"measured",
         "Measurement",
         "A table of histories, of a response, of modes or of a field, which stands beside the model's.",
         {{.key = "file",
           .label = "File",
           .help = "A table, a workbook or a Universal File.",
           .kind = ValueKind::Path,
           .example = "\"traces.csv\""},
          textKey("block", "Block", "Which block or sheet of the file, by its name or its number from 1.", "1"),
          mapping("columns", "Columns", "For each of our headings, the file's heading or column number.",
                  R"({ t = 1, "tip.uy" = 2 })"),
          mapping("units", "Units", "For each of our headings, its unit, if the file does not give it.",
                  R"({ t = "ms" })"),
          number("t", "Time", "s", "Of a field that has no such column.", ""),
          number("frequency", "Frequency", "Hz", "Of a field that has no such column.", "", Range::positive()),
          where,
          number("scale", "Scale", "", "The measurement is this times the model, as with a gauge's gain or sign.", "1"),
          number("delay", "Delay", "s", "The measurement at t is the model's at t less this.", "0"),
          number("noise", "Noise", "",
                 "The standard deviation in SI units, or for .abs as a share. Without it, the residuals tell.", "",
                 Range::positive())}},
        true};
}

TableSpec unknownTable() {
    ParameterSpec key = textKey("key", "Key", "Any number that --set takes.", "\"material.0.density\"");
    key.required = true;
    return {{"unknown",
             "Unknown",
             "A number that calibration finds from the measurements. The case's own value is the start.",
             {key,
              {.key = "from", .label = "From", .help = "The least that it may be.", .example = "0.1"},
              {.key = "to", .label = "To", .help = "The most that it may be.", .example = "10"}}},
            true};
}

TableSpec sliderTable() {
    ParameterSpec parameter = textKey("parameter", "Parameter", "Its name under [parameters].", "\"blow\"");
    parameter.required = true;
    return {{"slider",
             "Slider",
             "How the window shows a parameter. The solver ignores it.",
             {parameter, textKey("label", "Label", "Words to show in place of the name.", "\"Peak of the blow\""),
              textKey("unit", "Unit", "Its SI unit, if neither its value nor the ends have one.", "\"Pa\""),
              optionalKey({.key = "from", .label = "From", .help = "The low end of the slider.", .example = "0"}),
              optionalKey({.key = "to", .label = "To", .help = "The high end of the slider.", .example = "1"}),
              choiceKey("spacing", "Spacing", "Equal differences or equal ratios.", {"linear", "log"}, false)}},
            true};
}

} // namespace

const std::vector<TableSpec>& tableSpecs() {
    static const std::vector<TableSpec> specs = [] {
        std::vector<TableSpec> tables{
            topTable(),
            parametersTable(),
            geometryTable(),
            holesTable(),
            regionTable(),
            meshTable(),
            refineTable(),
            imageTable(),
            materialTable(),
            tensorTable(),
            lawTable("material.relaxation", "Relaxation",
                     "The relaxation function φ: a strain held since t = 0 gives the stress φ(t) D times that strain."),
            lawTable(
                "material.bulk_relaxation", "Bulk relaxation",
                "A second law, for an isotropic tensor. It scales the bulk modulus, and relaxation then scales only "
                "the shear modulus. Rubber, gel and tissue have an elastic bulk."),
            shiftTable(),
            hyperelasticTable(),
            rigidTable(),
            boundaryTable(),
            loadTable(),
            obstacleTable(),
            motionTable("initial", "Initial state", "The state at t = 0. What is not given is zero."),
            timeTable(),
            frequencyTable(),
            modesTable(),
            staticTable(),
            solverTable(),
            motionTable("exact", "Exact solution",
                        "A known solution in x, y, z and t, against which errors are reported."),
            manufacturedTable(),
            probeTable(),
            measuredTable(),
            unknownTable()};
        std::ranges::move(viewTables(), std::back_inserter(tables));
        tables.push_back(sliderTable());
        return tables;
    }();
    return specs;
}

} // namespace fracvisco
