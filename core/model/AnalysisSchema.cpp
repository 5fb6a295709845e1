#include "core/base/Text.h"
#include "core/model/SchemaParts.h"

namespace fracvisco {
namespace {

ParameterSpec preloadKey() {
    return {.key = "preload",
            .label = "About a preload",
            .help = "Solves [time] first, or else [static], and vibrates about its final state.",
            .kind = ValueKind::Flag,
            .required = false,
            .fallback = "false",
            .example = "true"};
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
               .slider = SliderSpan{1e-10, 1e-2, true}},
              choiceKey("precision", "Precision",
                        "A factor in single precision takes half the memory, and its solutions are refined to double. "
                        "Auto keeps a large one so. Where refinement fails, the factor is made in double.",
                        {"auto", "single", "double"}, false)}}};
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

} // namespace

std::vector<TableSpec> analysisTables() {
    return {
        motionTable("initial", "Initial state", "The state at t = 0. What is not given is zero."),
        timeTable(),
        frequencyTable(),
        modesTable(),
        staticTable(),
        solverTable(),
        motionTable("exact", "Exact solution", "A known solution in x, y, z and t, against which errors are reported."),
        manufacturedTable(),
        probeTable(),
        measuredTable(),
        unknownTable()};
}

} // namespace fracvisco
