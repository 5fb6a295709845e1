#include "ui/panels/Pages.h"

#include "ui/document/MaterialEdits.h"
#include "ui/widgets/Text.h"

namespace fracvisco::ui {

const std::vector<Page>& editorPages() {
    static const std::vector<Page> pages{
        {"Tune", "sliders", buildTunePage, {"title", "description", "parameters", "temperature", "slider"}},
        {"Geometry", "geometry", buildGeometryPage, {"geometry"}, true},
        {"Mesh", "mesh", buildMeshPage, {"mesh"}, true},
        {"Materials", "material", buildMaterialsPage, {"material", "image"}},
        {"Boundaries", "boundary", buildBoundariesPage, {"boundary", "rigid", "obstacle"}},
        {"Loads", "load", buildLoadsPage, {"load", "gravity", "initial"}},
        {"Time", "time", buildTimePage, {"analysis", "strain", "time", "frequency", "modes", "static", "solver"}},
        {"Probes", "probe", buildProbesPage, {"probe", "exact", "manufactured"}},
        {"Calibrate", "convergence", buildCalibratePage, {"measured", "unknown"}, false, true},
        {"Text", "text", buildTextPage, {}},
    };
    return pages;
}

std::vector<ParameterSpec> parametersInUse(Form& form, const std::string& table, const KindSpec& kind) {
    return parametersOf(kind, form.watch([&form, table, &kind] { return alternativeInUse(form.file(), table, kind); }));
}

QString describeSize(const BoundingBox& box, int dimension) {
    QStringList lengths;
    for (int axis = 0; axis < dimension; ++axis)
        lengths << formatNumber(box.high[axis] - box.low[axis], 4);
    return lengths.join(" × ") + " m";
}

} // namespace fracvisco::ui
