#pragma once

#include "ui/scene/Renderer.h"
#include "ui/scene/Scene.h"

#include <QFont>
#include <QPalette>

namespace fracvisco::ui {

/// Where the parts of a scene go in a picture.
struct SceneLayout {
    struct Place {
        QRect area;
        Projection projection;
    };
    std::vector<Place> places; ///< One for each pane, and one even with no pane.
    QRect colourBar;
    QRect curve; ///< Empty unless the body is a bar.
};

SceneLayout layOutScene(const Scene& scene, const Camera& camera, QSize size, const QFont& font);

/// The vertices of a pane as Projection::toView gives them.
std::vector<Point> viewOf(const Pane& pane, const Projection& projection);

struct PictureStyle {
    QSize size;
    double ratio = 1;    ///< Pixels for each unit of the size.
    bool smooth = false; ///< Whether to spend time on softening jagged edges.
    QFont font;
    QPalette palette;
};

/// Draws bodies with VTK, and everything around them with QPainter.
class ScenePainter {
public:
    QImage paint(const Scene& scene, const Camera& camera, const PictureStyle& style);

    /// The last pane alone, as large as fits, on a transparent ground.
    QImage thumbnail(const Scene& scene, const Orientation& orientation, QSize pixels);
    void releaseSecondPane() { renderers_[1].release(); }

private:
    void paintPane(QPainter& painter, const Scene& scene, std::size_t index, const SceneLayout::Place& place,
                   const PictureStyle& style);

    std::array<Renderer, 2> renderers_; ///< One for each pane, so that each keeps its buffers.
};

} // namespace fracvisco::ui
