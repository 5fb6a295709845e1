#include "core/model/SchemaParts.h"
#include "core/model/ViewSchema.h"

#include <algorithm>

namespace fracvisco {
namespace {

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
        std::vector<TableSpec> tables{topTable(), parametersTable()};
        for (const auto subject : {geometryTables, materialTables, loadTables, analysisTables, viewTables})
            std::ranges::move(subject(), std::back_inserter(tables));
        tables.push_back(sliderTable());
        return tables;
    }();
    return specs;
}

} // namespace fracvisco
