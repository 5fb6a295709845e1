#include "ui/scene/Renderer.h"

#include "ui/charts/ColourMap.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkCommand.h>
#include <vtkFloatArray.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkImageData.h>
#include <vtkIntArray.h>
#include <vtkLight.h>
#include <vtkOpenGLState.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>

namespace fracvisco::ui {
namespace {

constexpr int textureRows = 384;

class OffscreenContext {
public:
    OffscreenContext() {
        QSurfaceFormat format;
        format.setRenderableType(QSurfaceFormat::OpenGL);
        format.setVersion(3, 2);
        format.setProfile(QSurfaceFormat::CoreProfile);
        context_.setFormat(format);
        // Debian's VTK finds its OpenGL functions through GLX, and draws nothing in a context from EGL.
        if (!context_.create() || context_.nativeInterface<QNativeInterface::QGLXContext>() == nullptr)
            return;
        surface_.setFormat(context_.format());
        surface_.create();
    }

    bool makeCurrent() {
        return surface_.isValid() && context_.format().version() >= std::pair(3, 2) &&
               (isCurrent() || context_.makeCurrent(&surface_));
    }

    bool isCurrent() const { return QOpenGLContext::currentContext() == &context_; }

    int largestSide() const {
        GLint side = 0;
        context_.functions()->glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
        return side;
    }

private:
    QOffscreenSurface surface_;
    QOpenGLContext context_;
};

template <std::size_t Corners>
vtkSmartPointer<vtkCellArray> cellArrayOf(const std::vector<std::array<int, Corners>>& cells) {
    const vtkNew<vtkIntArray> corners;
    int* next = corners->WritePointer(0, static_cast<vtkIdType>(cells.size()) * Corners);
    for (const auto& cell : cells)
        next = std::ranges::copy(cell, next).out;
    auto array = vtkSmartPointer<vtkCellArray>::New();
    array->SetData(Corners, corners);
    return array;
}

/// A part of the picture: cells over the shared vertices.
struct Layer {
    vtkNew<vtkPolyData> cells;
    vtkNew<vtkActor> actor;

    Layer(vtkRenderer& renderer, vtkPoints* points) {
        cells->SetPoints(points);
        const vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(cells);
        mapper->ScalarVisibilityOff();
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        renderer.AddActor(actor);
    }

    void showLines(const QColor& colour, double width) {
        actor->SetVisibility(colour.isValid() && cells->GetNumberOfLines() > 0);
        actor->GetProperty()->SetColor(colour.redF(), colour.greenF(), colour.blueF());
        actor->GetProperty()->SetOpacity(colour.alphaF());
        actor->GetProperty()->SetLineWidth(static_cast<float>(std::max(1.0, width)));
        // Plain blending is right for lines, and much cheaper than VTK's pass for translucent things.
        actor->ForceOpaqueOn();
        actor->SetPosition(0, 0, 2.5);
    }
};

} // namespace

class Renderer::Pipeline {
public:
    Pipeline() {
        window_->AddObserver(vtkCommand::WindowIsCurrentEvent, this, &Pipeline::answerIsCurrent);
        window_->AddObserver(vtkCommand::WindowMakeCurrentEvent, this, &Pipeline::makeCurrent);
        window_->SetMultiSamples(0);
        window_->SetFrameBlitModeToNoBlit();
        window_->SwapBuffersOff();
        window_->AddRenderer(renderer_);
        renderer_->GetActiveCamera()->ParallelProjectionOn();
        const vtkNew<vtkLight> light;
        light->SetLightTypeToCameraLight();
        light->SetPosition(-0.35, 0.6, 1);
        renderer_->AddLight(light);

        shades_->SetNumberOfComponents(2);
        surface_.cells->GetPointData()->SetTCoords(shades_);
        texture_->RepeatOff();
        texture_->EdgeClampOn();
        surface_.actor->SetTexture(texture_);
    }

    ~Pipeline() {
        if (context_.makeCurrent())
            window_->Finalize();
        window_->RemoveAllObservers();
    }

    QImage render(const Drawing& drawing, QSize size, double ratio) {
        const QSize pixels = size * ratio;
        if (pixels.isEmpty() || !context_.makeCurrent() ||
            std::max(pixels.width(), pixels.height()) > context_.largestSide())
            return {};
        if (!std::exchange(started_, true))
            window_->OpenGLInit();
        takeCells(drawing.mesh);
        takeColours(drawing.colours);
        aimCamera(size, takeVertices(drawing));
        vtkProperty* material = surface_.actor->GetProperty();
        material->SetLighting(drawing.lit);
        material->SetAmbient(drawing.lit ? 0.58 : 0);
        material->SetDiffuse(drawing.lit ? 0.46 : 1);
        edges_.showLines(drawing.edges, ratio / 2);
        outline_.showLines(drawing.outline, ratio);
        renderer_->SetBackground(drawing.background.redF(), drawing.background.greenF(), drawing.background.blueF());
        window_->SetSize(pixels.width(), pixels.height());
        window_->Render();
        window_->GetRGBACharPixelData(0, 0, pixels.width() - 1, pixels.height() - 1, 0, pixels_);
        QImage image =
            QImage(pixels_->GetPointer(0), pixels.width(), pixels.height(), QImage::Format_RGBA8888_Premultiplied)
                .mirrored();
        if (drawing.background.alpha() == 0)
            return image;
        image.reinterpretAsFormat(QImage::Format_RGBX8888);
        image.convertTo(QImage::Format_RGB32);
        return image;
    }

private:
    void makeCurrent() { context_.makeCurrent(); }
    void answerIsCurrent(vtkObject*, unsigned long, void* answer) {
        *static_cast<bool*>(answer) = context_.isCurrent();
    }

    void takeCells(const std::shared_ptr<const DisplayMesh>& mesh) {
        if (std::exchange(mesh_, mesh) == mesh)
            return;
        surface_.cells->SetPolys(cellArrayOf(mesh->triangles));
        edges_.cells->SetLines(cellArrayOf(mesh->edges));
        outline_.cells->SetLines(cellArrayOf(mesh->outline));
    }

    /// Values are interpolated across a triangle and only then looked up, in the first row. The second is for NaN,
    /// and the rest are striped.
    void takeColours(std::span<const QRgb> colours) {
        if (std::ranges::equal(colours, colours_))
            return;
        colours_.assign(colours.begin(), colours.end());
        const vtkNew<vtkImageData> table;
        table->SetDimensions(static_cast<int>(colours.size()), textureRows, 1);
        table->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
        auto* bytes = static_cast<unsigned char*>(table->GetScalarPointer());
        for (std::size_t i = 0; i < textureRows * colours.size(); ++i) {
            const std::size_t row = i / colours.size();
            QRgb colour = row == 1 ? undefinedColour : colours[i % colours.size()];
            if (row % 6 == 5)
                colour = qRgb(qRed(colour) / 3 + 100, qGreen(colour) / 3 + 100, qBlue(colour) / 3 + 100);
            bytes = std::ranges::copy(std::array{qRed(colour), qGreen(colour), qBlue(colour)}, bytes).out;
        }
        texture_->SetInputData(table);
    }

    /// Returns how far the body reaches towards or away from the viewer.
    double takeVertices(const Drawing& drawing) {
        const auto count = static_cast<vtkIdType>(drawing.view.size());
        points_->SetNumberOfPoints(count);
        shades_->SetNumberOfTuples(count);
        float* position = vtkFloatArray::SafeDownCast(points_->GetData())->GetPointer(0);
        float* shade = shades_->GetPointer(0);
        const double texels = static_cast<double>(colours_.size());
        double depth = 0;
        for (vtkIdType i = 0; i < count; ++i) {
            const Point& at = drawing.view[i];
            position = std::ranges::copy(std::array{at[0], -at[1], at[2]}, position).out;
            depth = std::max(depth, std::abs(at[2]));
            const bool known = std::isfinite(drawing.shades[i]);
            *shade++ = known ? (std::clamp(drawing.shades[i], -50.0, 50.0) * (texels - 1) + 0.5) / texels : 0.5;
            const bool hatched = !drawing.hatch.empty() && drawing.hatch[i] >= 0;
            *shade++ = (!known ? 1.5 : hatched ? 3 + drawing.hatch[i] * (textureRows - 4) : 0.5) / textureRows;
        }
        points_->GetData()->Modified();
        points_->Modified();
        shades_->Modified();
        return depth + 10;
    }

    void aimCamera(QSizeF size, double depth) {
        vtkCamera* camera = renderer_->GetActiveCamera();
        camera->SetFocalPoint(size.width() / 2, -size.height() / 2, 0);
        camera->SetPosition(size.width() / 2, -size.height() / 2, 2 * depth);
        camera->SetViewUp(0, 1, 0);
        camera->SetParallelScale(size.height() / 2);
        camera->SetClippingRange(depth, 3 * depth);
    }

    OffscreenContext context_;
    vtkNew<vtkGenericOpenGLRenderWindow> window_;
    vtkNew<vtkRenderer> renderer_;
    vtkNew<vtkPoints> points_;
    vtkNew<vtkFloatArray> shades_;
    vtkNew<vtkTexture> texture_;
    vtkNew<vtkUnsignedCharArray> pixels_;
    Layer surface_{*renderer_, points_};
    Layer edges_{*renderer_, points_};
    Layer outline_{*renderer_, points_};
    std::shared_ptr<const DisplayMesh> mesh_;
    std::vector<QRgb> colours_;
    bool started_ = false;
};

Renderer::Renderer() = default;
Renderer::~Renderer() = default;

QImage Renderer::render(const Drawing& drawing, QSize size, double ratio) {
    if (!pipeline_)
        pipeline_ = std::make_unique<Pipeline>();
    return pipeline_->render(drawing, size, ratio);
}

void Renderer::release() {
    pipeline_.reset();
}

QString openGlProblem() {
    if (OffscreenContext().makeCurrent())
        return {};
    return QObject::tr("The body cannot be drawn, because OpenGL 3.2 is not available through GLX. Use an X server "
                       "with GLX, or XWayland. Install your graphics driver or "
                       "Mesa (libgl1-mesa-dri), or start the program with LIBGL_ALWAYS_SOFTWARE=1.");
}

} // namespace fracvisco::ui
