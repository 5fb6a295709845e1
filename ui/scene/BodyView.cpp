#include "ui/scene/BodyView.h"

#include "core/mesh/PointMath.h"
#include "ui/charts/AxisScale.h"
#include "ui/scene/Annotations.h"
#include "ui/scene/Picking.h"

#include <QMouseEvent>
#include <QPainter>
#include <QWheelEvent>

namespace fracvisco::ui {
namespace {

QString placeText(const Point& position, int dimension) {
    QStringList parts;
    for (int axis = 0; axis < dimension; ++axis)
        parts << numberText(position[axis]);
    return dimension == 1 ? "x = " + parts[0] : u'(' + parts.join(", ") + u')';
}

void keepStage(const std::optional<Stage>& held, Scene& scene) {
    if (held && held->dimension == scene.stage.dimension)
        scene.stage = *held;
}

} // namespace

BodyView::BodyView(std::function<Scene(Detail)> source, QWidget* parent) : QWidget(parent), source_(std::move(source)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setAccessibleName(tr("The body"));
    settling_.setSingleShot(true);
    settling_.setInterval(350);
    connect(&settling_, &QTimer::timeout, this, &BodyView::refine);
}

void BodyView::dropScene() {
    if (author_ != Author::Deputy)
        scene_.reset();
}

void BodyView::invalidate() {
    dropScene();
    hurry();
}

void BodyView::hurry() {
    if (std::exchange(detail_, Detail::Moving) == Detail::Still)
        dropScene();
    stale_ = true;
    update();
    if (!animated_)
        settling_.start();
}

void BodyView::refine() {
    settling_.stop();
    detail_ = Detail::Still;
    dropScene();
    stale_ = true;
    update();
}

void BodyView::settle() {
    author_ = Author::ItselfAtOnce;
    refine();
}

void BodyView::renew() {
    stale_ = false;
    const Paint paint =
        [camera = camera_, held = heldStage_,
         style = PictureStyle{size(), devicePixelRatio(), detail_ == Detail::Still, font(), palette()}](Scene& shown) {
            keepStage(held, shown);
            return paintScene(shown, camera, style);
        };
    const bool accepted = author_ != Author::ItselfAtOnce && deputy_ && deputy_(detail_, paint);
    if (std::exchange(author_, accepted ? Author::Deputy : Author::Itself) == Author::Deputy && !accepted)
        scene_.reset();
    if (!scene_)
        scene_ = accepted ? Scene() : source_(detail_);
    if (accepted)
        return;
    image_ = paint(*scene_);
    emit drawn();
}

void BodyView::present(Scene shown, QImage image) {
    if (author_ != Author::Deputy)
        return;
    scene_ = std::move(shown);
    image_ = std::move(image);
    update();
    emit drawn();
}

void BodyView::setAnimated(bool animated) {
    if (std::exchange(animated_, animated) == animated)
        return;
    settling_.stop();
    hurry();
}

const Scene& BodyView::scene() {
    Scene& shown = scene_ ? *scene_ : scene_.emplace(source_(detail_));
    keepStage(heldStage_, shown);
    return shown;
}

SceneLayout BodyView::sceneLayout() {
    return layOutScene(scene(), camera_, size(), font());
}

void BodyView::setCamera(const Camera& camera) {
    camera_ = camera;
    hurry();
}

void BodyView::lookFrom(const Orientation& orientation) {
    setCamera({orientation, orientation});
}

void BodyView::setPicking(bool picking) {
    picking_ = picking;
    setCursor(picking ? Qt::CrossCursor : Qt::ArrowCursor);
}

QPointF BodyView::positionOf(const Point& point) {
    return sceneLayout().places.back().projection.toScreen(point);
}

QString BodyView::readoutAt(QPointF position) {
    const SceneLayout places = sceneLayout();
    const Scene& shown = scene();
    for (std::size_t index = 0; index < shown.panes.size(); ++index) {
        const Pane& pane = shown.panes[index];
        if (!places.places[index].area.contains(position.toPoint()))
            continue;
        const auto hit = hitAt(*pane.mesh, viewOf(pane, places.places[index].projection), position);
        if (!hit)
            break;
        QString place = placeText(hit->position, pane.mesh->mesh->dimension);
        if (!pane.valueAt)
            return place;
        return (numberText(pane.valueAt(hit->point), 4) + u' ' + shown.unit).trimmed() + u'\n' + tr("at %1").arg(place);
    }
    return shown.grid ? placeText(places.places[0].projection.toModel(position), 2) : QString();
}

QImage BodyView::picture(const Scene& shown, const Camera& camera, QSize pixels, bool smooth) {
    return picture(shown, camera, pixels, smooth, palette());
}

QImage BodyView::picture(const Scene& shown, const Camera& camera, QSize pixels, bool smooth, const QPalette& colours) {
    const double ratio = std::max(std::min(pixels.width() / 900.0, pixels.height() / 500.0),
                                  std::min({1.0, pixels.width() / 480.0, pixels.height() / 270.0}));
    const QSize room(qCeil(pixels.width() / ratio), qCeil(pixels.height() / ratio));
    QImage image = paintScene(shown, camera, {room, ratio, smooth, font(), colours}).copy(QRect({}, pixels));
    image.setDevicePixelRatio(1);
    return image;
}

bool BodyView::event(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        invalidate();
    if (event->type() == QEvent::Resize && detail_ == Detail::Still && isVisible())
        hurry();
    if (event->type() == QEvent::Leave) {
        mouse_.reset();
        update();
    }
    return QWidget::event(event);
}

void BodyView::paintEvent(QPaintEvent*) {
    const QSize pixels = size() * devicePixelRatio();
    if (std::exchange(pixels_, pixels) != pixels || stale_)
        renew();
    QPainter painter(this);
    if (image_.size() != pixels)
        painter.fillRect(rect(), palette().base());
    painter.drawImage(0, 0, image_);
    painter.setRenderHint(QPainter::Antialiasing);
    const Annotations notes(painter, palette(), size());
    if (const QString hint = gripHint(scene()); !picking_ && !hint.isEmpty()) {
        paintGrips(painter, scene(), sceneLayout().places.back().projection, palette());
        if (mouse_ && drag_ == Drag::None && scene().hint.isEmpty())
            notes.drawHint(hint);
    }
    if (mouse_ && drag_ != Drag::Pan && drag_ != Drag::Orbit)
        if (const QString text = readoutAt(*mouse_); !text.isEmpty())
            notes.drawReadout(text, *mouse_);
}

Pick BodyView::pickFor(const QMouseEvent& event) {
    const Projection projection = sceneLayout().places.back().projection;
    Pick pick = pickAt(scene(), projection, event.position());
    pick.buttons = event.buttons();
    pick.modifiers = event.modifiers();
    return pick;
}

bool BodyView::takeGrip(const QMouseEvent& event) {
    grip_ = gripAt(scene(), sceneLayout().places.back().projection, event.position());
    const auto line = scene().plotLine;
    if (line && event.modifiers().testFlag(Qt::ControlModifier)) {
        const std::optional<Point> start = pickFor(event).position;
        grip_ = start ? Grip::LineEnd : Grip::None;
        anchor_ = start.value_or(Point{});
    } else if (line) {
        anchor_ = grip_ == Grip::LineStart ? line->back() : line->front();
    }
    return grip_ != Grip::None;
}

void BodyView::moveGrip(const QMouseEvent& event) {
    if (grip_ == Grip::CutKnob) {
        if (const std::optional<CutPlane> cut = scene().cut)
            emit cutTilted(normalTowards(scene(), *cut, sceneLayout().places.back().projection, event.position()));
        return;
    }
    const Pick pick = pickFor(event);
    if (!pick.position || length(difference(*pick.position, anchor_)) < 4 * pick.pixelSize)
        return;
    // A line that is nearly along an axis is meant to be, and is then measured by that coordinate.
    Point end = *pick.position;
    for (int axis = 0; axis < 3; ++axis)
        if (std::abs(end[axis] - anchor_[axis]) < 2 * pick.pixelSize)
            end[axis] = anchor_[axis];
    emit lineDrawn(grip_ == Grip::LineStart ? end : anchor_, grip_ == Grip::LineStart ? anchor_ : end);
}

void BodyView::mousePressEvent(QMouseEvent* event) {
    if (drag_ != Drag::None && event->buttons() != event->button())
        return;
    mouse_ = event->position();
    const bool left = event->button() == Qt::LeftButton;
    if (picking_ && left)
        if (const Pick pick = pickFor(*event); pick.position || pick.handle >= 0 || pick.marker >= 0) {
            drag_ = Drag::Pick;
            heldStage_ = scene().stage;
            emit pickPressed(pick);
            return;
        }
    if (!picking_ && left && takeGrip(*event)) {
        drag_ = Drag::Grip;
        return;
    }
    const bool orbits = scene().stage.dimension == 3 && left && !event->modifiers().testFlag(Qt::ShiftModifier);
    drag_ = orbits ? Drag::Orbit : Drag::Pan;
}

void BodyView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - mouse_.value_or(event->position());
    mouse_ = event->position();
    // A dialog that opens on a press takes the release away.
    if (event->buttons() == Qt::NoButton && drag_ != Drag::None) {
        drag_ = Drag::None;
        heldStage_.reset();
    }
    Camera camera = camera_;
    if (drag_ == Drag::Orbit) {
        camera.orientation.azimuth -= 0.4 * moved.x();
        camera.orientation.elevation = std::clamp(camera.orientation.elevation + 0.4 * moved.y(), -90.0, 90.0);
        setCamera(camera);
    } else if (drag_ == Drag::Pan) {
        camera.pan += moved / sceneLayout().places[0].projection.diagonalPixels();
        setCamera(camera);
    } else if (drag_ == Drag::Grip) {
        moveGrip(*event);
    } else if (picking_) {
        emit pickMoved(pickFor(*event));
    }
    update();
}

void BodyView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->buttons() != Qt::NoButton || std::exchange(drag_, Drag::None) != Drag::Pick)
        return;
    const Pick pick = pickFor(*event);
    heldStage_.reset();
    invalidate();
    if (picking_)
        emit pickReleased(pick);
}

void BodyView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (picking_ && event->button() == Qt::LeftButton)
        emit pickDoubleClicked(pickFor(*event));
    else
        lookFrom(camera_.orientation);
}

void BodyView::wheelEvent(QWheelEvent* event) {
    const SceneLayout places = sceneLayout();
    const Projection& projection =
        (places.places[0].area.contains(event->position().toPoint()) ? places.places[0] : places.places.back())
            .projection;
    Camera camera = camera_;
    camera.zoom = std::clamp(camera.zoom * std::pow(1.0015, event->angleDelta().y()), 0.1, 500.0);
    // The point under the mouse stays there.
    const QPointF middle = projection.toScreen(between(scene().stage.box.low, scene().stage.box.high, 0.5));
    const QPointF fromCentre = (event->position() - middle) / projection.diagonalPixels() + camera.pan;
    camera.pan += fromCentre * (camera_.zoom / camera.zoom - 1);
    setCamera(camera);
}

} // namespace fracvisco::ui
