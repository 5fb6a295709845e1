#pragma once

#include "core/material/TemperatureShift.h"
#include "ui/document/CaseText.h"

namespace fracvisco::ui {

/// Which of the kind's alternatives the table at `table` uses.
int alternativeInUse(const CaseFile& file, const std::string& table, const KindSpec& kind);

/// The kind's parameters without those of its other alternatives.
std::vector<ParameterSpec> parametersOf(const KindSpec& kind, int alternative);

/// Restates a material's stiffness as another kind, or in other constants, as nearly as that kind allows. A bulk law
/// goes unless the kind is isotropic.
void restateTensor(CaseFile& file, int material, const TensorKind& kind, int alternative, int dimension);

/// Gives a material another law, keeping the values that both laws share. `key` may also be "bulk_relaxation".
void restateLaw(CaseFile& file, int material, const LawKind& kind, int alternative,
                std::string_view key = "relaxation");

/// Gives a material another kind of shift, as near to its former one as that kind allows.
void restateShift(CaseFile& file, int material, const ShiftKind& kind);

/// Sets the formula of the law at `table`, and adds the parameters that it names and the case lacks.
void typeLaw(CaseFile& file, const std::string& table, const std::string& formula);

/// Lays an image over the body, as a factor on the first material's stiffness. Throws InputError.
void useImage(CaseFile& file, const std::filesystem::path& path, const BoundingBox& box, int dimension);

/// Gives the material at `table` another hyperelastic model, with usual constants.
void restateHyperelastic(CaseFile& file, const std::string& table, const HyperelasticKind& kind);

/// The key that sets a material's temperature: its own if it has one, and otherwise the case's.
std::string temperatureKeyOf(const CaseFile& file, int material);

/// For a slider of that key, with the span and the default that the material's shift suggests.
ParameterSpec temperatureSpecOf(const CaseFile& file, int material);

/// Adds a copy of the last material. It takes a region that has no material of its own, or else fills nothing yet.
int addMaterial(CaseFile& file, const Words& regions);

/// Makes this material the one that a region is made of.
void assignRegion(CaseFile& file, int material, const std::string& region);

/// The first material then fills the body, and any other fills nothing.
void unassignMaterial(CaseFile& file, int material);

} // namespace fracvisco::ui
