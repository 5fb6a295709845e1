#include "ui/render/InsideActors.h"

#include "core/mesh/PointMath.h"

#include <vtkColorTransferFunction.h>
#include <vtkContour3DLinearGrid.h>
#include <vtkFixedPointVolumeRayCastMapper.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkImageData.h>
#include <vtkPiecewiseFunction.h>
#include <vtkPlane.h>
#include <vtkPointData.h>
#include <vtkVolumeProperty.h>

namespace fracvisco::ui {
namespace {

void clipBy(vtkAbstractMapper& mapper, const std::optional<CutPlane>& cut) {
    mapper.RemoveAllClippingPlanes();
    if (!cut)
        return;
    const vtkNew<vtkPlane> plane;
    plane->SetOrigin(shifted({}, cut->normal, cut->position).data());
    plane->SetNormal(shifted({}, cut->normal, -1).data());
    mapper.AddClippingPlane(plane);
}

/// The share of the colour bar at which the cloud is clear.
double clearShade(const ColourScale& scale) {
    return std::clamp(scale.fraction(0), 0.0, 1.0);
}

} // namespace

void IsoActors::show(const Pane& pane, const Look& look) {
    for (Layer& layer : layers_)
        layer.actor->VisibilityOff();
    if (pane.levels.empty() || !look.scale || pane.interior.mesh->tetrahedra.empty())
        return;
    if (std::exchange(mesh_, pane.interior.mesh).lock() != pane.interior.mesh)
        grid_->SetCells(VTK_TETRA, cellArrayOf(pane.interior.mesh->tetrahedra));
    grid_->SetPoints(pointsOf(pane.interior.drawnPositions()));
    // The filter rounds to single precision, which shares of the bar survive in any unit.
    const vtkNew<vtkDoubleArray> shades;
    shades->SetName("shade");
    std::ranges::transform(pane.interior.values, shades->WritePointer(0, std::ssize(pane.interior.values)),
                           [&](double value) { return look.scale->fraction(std::isfinite(value) ? value : 0); });
    grid_->GetPointData()->SetScalars(shades);
    for (std::size_t i = 0; i < pane.levels.size(); ++i) {
        const vtkNew<vtkContour3DLinearGrid> contour;
        contour->SetInputData(grid_);
        contour->SetValue(0, look.scale->fraction(pane.levels[i]));
        contour->SetMergePoints(1);
        contour->ComputeNormalsOn();
        contour->Update();
        Layer& layer = i < layers_.size() ? layers_[i] : layers_.emplace_back(stage_);
        layer.show(vtkPolyData::SafeDownCast(contour->GetOutput()));
        layer.setColour(look.scale->colourOf(pane.levels[i]));
        // Its one colour is marked on the bar, so the light is free to show its shape.
        layer.setLight(0.7);
        clipBy(*layer.mapper, pane.cut);
    }
}

VolumeActor::VolumeActor(vtkRenderer& stage, bool onCard) {
    if (onCard)
        mapper_ = vtkSmartPointer<vtkGPUVolumeRayCastMapper>::New();
    else
        mapper_ = vtkSmartPointer<vtkFixedPointVolumeRayCastMapper>::New();
    volume_->SetMapper(mapper_);
    volume_->GetProperty()->SetInterpolationTypeToLinear();
    volume_->VisibilityOff();
    stage.AddVolume(volume_);
}

void VolumeActor::setTransfer(const ColourScale& scale, double depth) {
    const vtkNew<vtkColorTransferFunction> colours;
    const vtkNew<vtkPiecewiseFunction> opacities;
    const double clear = clearShade(scale);
    for (int level = 0; level < 256; level += 3) {
        const QColor colour(coloursOf(scale.map)[level]);
        colours->AddRGBPoint(level, colour.redF(), colour.greenF(), colour.blueF());
        // What is faint would only fog the rest.
        const double size = std::abs(level / 255.0 - clear) / std::max(clear, 1 - clear);
        opacities->AddPoint(level, 0.98 * std::max(0.0, size - 0.1) / 0.9);
    }
    volume_->GetProperty()->SetColor(colours);
    volume_->GetProperty()->SetScalarOpacity(opacities);
    volume_->GetProperty()->SetScalarOpacityUnitDistance(depth);
}

void VolumeActor::show(const Pane& pane, const Look& look) {
    volume_->SetVisibility(pane.volume && look.scale);
    if (!pane.volume || !look.scale)
        return;
    const VoxelGrid& grid = *pane.volume;
    const vtkNew<vtkImageData> image;
    image->SetDimensions(grid.counts().data());
    image->SetOrigin(grid.origin().data());
    image->SetSpacing(grid.spacing().data());
    image->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
    std::ranges::transform(grid.resample(pane.interior.values), static_cast<unsigned char*>(image->GetScalarPointer()),
                           [&scale = *look.scale, clear = clearShade(*look.scale)](float value) {
                               const double shade = std::isfinite(value) ? scale.fraction(value) : clear;
                               return static_cast<unsigned char>(std::lround(255 * std::clamp(shade, 0.0, 1.0)));
                           });
    mapper_->SetInputData(image);
    clipBy(*mapper_, pane.cut);

    // A field at the end of the bar is all but opaque within a twentieth of the body's mean side.
    double voxels = 1;
    double voxel = 1;
    for (int axis = 0; axis < 3; ++axis) {
        voxels *= grid.counts()[axis];
        voxel *= grid.spacing()[axis];
    }
    setTransfer(*look.scale, 0.05 * std::cbrt(voxels * voxel));
    const auto setSteps = [&](auto* caster) {
        if (caster == nullptr)
            return;
        caster->AutoAdjustSampleDistancesOff();
        caster->SetSampleDistance(static_cast<float>(std::cbrt(voxel)));
        // A cloud has no sharp edges, so rays may be some pixels apart.
        caster->SetImageSampleDistance(static_cast<float>(look.ratio * (look.fine ? 1 : 2)));
    };
    setSteps(vtkFixedPointVolumeRayCastMapper::SafeDownCast(mapper_));
    setSteps(vtkGPUVolumeRayCastMapper::SafeDownCast(mapper_));
}

} // namespace fracvisco::ui
