#include "core/base/Text.h"
#include "core/fractional/RelaxationLaw.h"
#include "core/material/ElasticTensor.h"
#include "core/material/Hyperelastic.h"
#include "core/material/TemperatureShift.h"
#include "core/model/SchemaParts.h"

namespace fracvisco {
namespace {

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

} // namespace

std::vector<TableSpec> materialTables() {
    return {
        imageTable(),
        materialTable(),
        tensorTable(),
        lawTable("material.relaxation", "Relaxation",
                 "The relaxation function φ: a strain held since t = 0 gives the stress φ(t) D times that strain."),
        lawTable("material.bulk_relaxation", "Bulk relaxation",
                 "A second law, for an isotropic tensor. It scales the bulk modulus, and relaxation then scales only "
                 "the shear modulus. Rubber, gel and tissue have an elastic bulk."),
        shiftTable(),
        hyperelasticTable()};
}

} // namespace fracvisco
