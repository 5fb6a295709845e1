#pragma once

#include "core/display/DisplayMesh.h"

#include <QColor>
#include <QImage>

#include <memory>
#include <span>

namespace fracvisco::ui {

/// One body, ready to be filled in.
struct Drawing {
    std::shared_ptr<const DisplayMesh> mesh;
    std::vector<Point> view;    ///< Of each vertex: from the picture's upper left, and towards the viewer.
    std::vector<double> shades; ///< Of each vertex: 0 and 1 are the first and last colour.
    std::vector<double> hatch;  ///< If given, of each vertex: from 0 to 1 across the stripes, or negative for none.
    std::span<const QRgb> colours;
    bool lit = false;
    QColor background; ///< Opaque, or wholly transparent.
    QColor edges;      ///< Lines without a valid colour are left out.
    QColor outline;
};

/// Draws with VTK into an image, through an OpenGL context of its own. Keeping OpenGL out of the window spares it from
/// being composited in software, and lets a picture be of any size. For the GUI thread.
class Renderer {
public:
    Renderer();
    ~Renderer();

    /// `size` is in the units of the drawing, each of which takes `ratio` pixels. Null if OpenGL cannot do it.
    QImage render(const Drawing& drawing, QSize size, double ratio);
    /// Frees the context and the last body, until the next picture.
    void release();

private:
    class Pipeline;
    std::unique_ptr<Pipeline> pipeline_; ///< Made on first use.
};

/// Empty if OpenGL is good enough to draw bodies; otherwise what is wrong and how to mend it.
QString openGlProblem();

} // namespace fracvisco::ui
