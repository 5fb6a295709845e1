#pragma once

#include "ui/scene/Grips.h"
#include "ui/scene/ScenePainter.h"

#include <QTimer>
#include <QWidget>

namespace fracvisco::ui {

enum class Detail { Moving, Still };

/// Shows a scene, moves the camera with the mouse, and reports picks. It draws only when something has changed:
/// quickly at first, and finely once it has been left alone for a moment.
class BodyView : public QWidget {
    Q_OBJECT

public:
    /// `source` gives the present scene. It is asked only when a picture or a pick needs it.
    explicit BodyView(std::function<Scene(Detail)> source, QWidget* parent = nullptr);

    /// Paints a scene as the view would have when it asked, on any thread.
    using Paint = std::function<QImage(Scene&)>;
    /// Is offered each picture first. If it accepts, the last one stays until it calls present().
    using Deputy = std::function<bool(Detail, Paint)>;
    void setDeputy(Deputy deputy) { deputy_ = std::move(deputy); }
    void present(Scene shown, QImage image);

    /// Says that the source would now give another scene.
    void invalidate();
    const Scene& scene();
    /// While animated it never spends time on a fine picture.
    void setAnimated(bool animated);
    /// Goes to the fine picture at once, and without the deputy.
    void settle();

    const Camera& camera() const { return camera_; }
    void setCamera(const Camera& camera);
    /// Fits the body, as seen from there.
    void lookFrom(const Orientation& orientation);

    /// While picking, the left button gives the pick signals and does not move the camera.
    void setPicking(bool picking);
    /// Where an undeformed point is drawn in the last pane.
    QPointF positionOf(const Point& point);
    /// The value and place under a position, or nothing off the body.
    QString readoutAt(QPointF position);
    /// Any scene in this view's colours, with type in proportion to the size.
    QImage picture(const Scene& shown, const Camera& camera, QSize pixels, bool smooth);
    /// The same, in other colours.
    QImage picture(const Scene& shown, const Camera& camera, QSize pixels, bool smooth, const QPalette& colours);

    QSize sizeHint() const override { return {640, 360}; }
    QSize minimumSizeHint() const override { return {280, 150}; }

signals:
    /// While picking. pickMoved also comes with no button held.
    void pickPressed(const fracvisco::ui::Pick& pick);
    void pickMoved(const fracvisco::ui::Pick& pick);
    void pickReleased(const fracvisco::ui::Pick& pick);
    void pickDoubleClicked(const fracvisco::ui::Pick& pick);
    /// While not picking, the user has moved the scene's plot line or drawn another, or turned its cutting plane.
    void lineDrawn(const fracvisco::Point& from, const fracvisco::Point& to);
    void cutTilted(const fracvisco::Point& normal);
    /// A new picture was drawn.
    void drawn();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    enum class Drag { None, Pick, Pan, Orbit, Grip };
    /// Of the picture. With a deputy, the scene is that of the picture on show, however old.
    enum class Author { Itself, ItselfAtOnce, Deputy };

    SceneLayout sceneLayout();
    Pick pickFor(const QMouseEvent& event);
    void hurry();
    void dropScene();
    void refine();
    void renew();
    bool takeGrip(const QMouseEvent& event);
    void moveGrip(const QMouseEvent& event);

    std::function<Scene(Detail)> source_;
    std::optional<Scene> scene_;
    Detail detail_ = Detail::Moving;
    Camera camera_;
    Deputy deputy_;
    Author author_ = Author::Itself;
    QImage image_;
    bool stale_ = true;
    QSize pixels_; ///< Of the picture that was last asked for.
    QTimer settling_;
    bool animated_ = false;
    bool picking_ = false;
    Drag drag_ = Drag::None;
    Grip grip_ = Grip::None;
    Point anchor_{};                 ///< The end of the line that stays.
    std::optional<Stage> heldStage_; ///< While a pick is dragged, so that an edit does not move the view under it.
    std::optional<QPointF> mouse_;
};

} // namespace fracvisco::ui
