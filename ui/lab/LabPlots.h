#pragma once

#include "core/materialfile/MaterialModuli.h"

#include <array>

namespace fracvisco::ui {

enum class Loading { Tension, Shear, Bulk, Sideways };

/// A material under one kind of loading. In tension it need not be isotropic, and only `point` is set.
struct Specimen {
    MaterialPoint point;
    IsotropicPoint isotropic;
};

/// Nothing for a loading that only an isotropic material has one answer to.
std::optional<Specimen> specimenOf(const Material& material, Loading loading);

using MaterialFunction = double (*)(const Specimen&, double);

struct LabPlot {
    const char* title = "";
    const char* unit = "";
    bool againstTime = false;         ///< Otherwise the function takes an angular frequency.
    MaterialFunction solid = nullptr; ///< Null leaves the place empty.
    MaterialFunction dashed = nullptr;
    bool logarithmic = true; ///< Of all but Poisson's ratio.
};

/// What the curves page shows at one time, in two rows of three.
struct LabView {
    const char* name;
    const char* note;
    Loading loading;
    std::array<LabPlot, 6> plots;
};

const std::vector<LabView>& labViews();

} // namespace fracvisco::ui
