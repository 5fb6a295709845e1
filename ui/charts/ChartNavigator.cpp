#include "ui/charts/ChartNavigator.h"

#include "ui/charts/ChartPainter.h"
#include "ui/charts/ChartReading.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Colours.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QAction>
#include <QBoxLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>

#include <cmath>

namespace fracvisco::ui {
namespace {

/// Whether an axis can still be drawn and labelled.
bool isUsableRange(const AxisLimits& limits, bool logarithmic) {
    const double size = std::max(std::abs(limits.low), std::abs(limits.high));
    return size < 1e200 && size > 1e-200 && limits.high - limits.low > 1e-9 * size &&
           (!logarithmic || limits.low > 1e-200);
}

void paintChartLabel(QPainter& painter, const QString& text, QPointF at, bool above, const QWidget& view) {
    QRectF box({}, painter.fontMetrics().size(0, text) + QSize(12, 4));
    box.moveTopLeft(at + QPointF(10, above ? -8 - box.height() : 10));
    if (box.right() > view.width() - 2)
        box.moveLeft(std::max(2.0, at.x() - 10 - box.width()));
    box.moveTop(std::max(2.0, std::min(box.top(), view.height() - 2 - box.height())));
    painter.setPen(inkColour(view.palette(), 0.3));
    painter.setBrush(view.palette().color(QPalette::Base));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(inkColour(view.palette(), 0.9));
    painter.drawText(box, Qt::AlignCenter, text);
}

} // namespace

ChartNavigator::ChartNavigator(ChartView& view) : QObject(&view), view_(view), buttons_(new QWidget(&view)) {
    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins({});
    row->setSpacing(0);
    QFont small = buttons_->font();
    small.setPointSizeF(0.85 * small.pointSizeF());
    buttons_->setFont(small);
    buttons_->setBackgroundRole(QPalette::Base);
    buttons_->setAutoFillBackground(true);
    buttons_->hide();

    logX_ = addAction("log x", tr("Logarithmic x axis"), tr("log x"), tr("A logarithmic x axis"));
    logY_ = addAction("log y", tr("Logarithmic y axis"), tr("log y"),
                      tr("A logarithmic y axis. With both, a power law is a straight line."));
    measure_ =
        addAction("slope", tr("Slope ruler"), tr("slope"), tr("Drag from one point to another to measure a slope"));
    QAction* ranges = addAction("ranges", tr("Axis ranges…"), tr("range…"),
                                tr("Type the ranges. The wheel zooms, Ctrl+drag zooms to a box, and Shift+drag pans."));
    fit_ = addAction("whole plot", tr("Show all"), tr("all"), tr("Show the whole plot again (double-click)"));
    for (QAction* action : {logX_, logY_, measure_})
        action->setCheckable(true);
    connect(logX_, &QAction::triggered, this, [this](bool on) { setLogarithmic(&ChartLens::x, on); });
    connect(logY_, &QAction::triggered, this, [this](bool on) { setLogarithmic(&ChartLens::y, on); });
    connect(measure_, &QAction::toggled, this, [this](bool on) {
        on ? view_.setCursor(Qt::CrossCursor) : view_.unsetCursor();
        ruler_.reset();
        view_.update();
    });
    connect(ranges, &QAction::triggered, this, &ChartNavigator::askForRanges, Qt::QueuedConnection);
    connect(fit_, &QAction::triggered, this, &ChartNavigator::fit);
    view.setMouseTracking(true);
    view.installEventFilter(this);
}

QAction* ChartNavigator::addAction(const char* name, const QString& text, const QString& brief, const QString& help) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setIconText(brief);
    action->setToolTip(plainTooltip(help));
    view_.addAction(action);
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus);
    button->setFixedSize(buttons_->fontMetrics().size(0, brief) + QSize(14, 4));
    buttons_->layout()->addWidget(button);
    return action;
}

void ChartNavigator::follow() {
    const Chart& shown = view_.shown();
    logX_->setChecked(shown.x.logarithmic);
    logY_->setChecked(shown.y.logarithmic);
    // A picture is sampled for its own axes.
    for (QAction* action : {logX_, logY_})
        action->setEnabled(shown.picture.isNull());
    fit_->setEnabled(view_.lens().x.limits || view_.lens().y.limits);
    showButtons();
}

void ChartNavigator::dropRuler() {
    measure_->setChecked(false);
}

void ChartNavigator::showButtons() {
    // They stay while zoomed, so that a part is not taken for the whole.
    buttons_->setVisible((mouse_ || fit_->isEnabled() || measure_->isChecked()) && !view_.laidOut().isEmpty());
    buttons_->adjustSize();
    const bool besideTitle = !view_.shown().x.title.isEmpty();
    buttons_->move(view_.width() - buttons_->width() - 4, besideTitle ? view_.height() - buttons_->height() - 1 : 1);
}

void ChartNavigator::setLogarithmic(AxisChoice ChartLens::*axis, bool on) {
    ChartLens lens = view_.lens();
    lens.*axis = {on};
    ruler_.reset();
    view_.setLens(lens);
}

void ChartNavigator::fit() {
    view_.setLens({{view_.lens().x.logarithmic}, {view_.lens().y.logarithmic}});
}

void ChartNavigator::askForRanges() {
    holdScales();
    const auto titleOr = [](const QString& title, const char* letter) { return title.isEmpty() ? letter : title; };
    NumberQuestion question{tr("Axis ranges"),
                            {titleOr(view_.shown().x.title, "x"), titleOr(view_.shown().y.title, "y")},
                            {tr("From"), tr("To")},
                            {x_.limits.low, x_.limits.high, y_.limits.low, y_.limits.high}};
    question.objection = [this](const std::vector<double>& ends) {
        if ((x_.logarithmic && ends[0] <= 0) || (y_.logarithmic && ends[2] <= 0))
            return tr("A logarithmic axis must start above zero.");
        return isUsableRange({ends[0], ends[1]}, x_.logarithmic) && isUsableRange({ends[2], ends[3]}, y_.logarithmic)
                   ? QString()
                   : tr("Each range must rise.");
    };
    if (const auto ends = askForNumbers(&view_, question))
        view_.setLens({{view_.lens().x.logarithmic, AxisLimits{(*ends)[0], (*ends)[1]}},
                       {view_.lens().y.logarithmic, AxisLimits{(*ends)[2], (*ends)[3]}}});
}

void ChartNavigator::holdScales() {
    x_ = view_.laidOut().xScale();
    y_ = view_.laidOut().yScale();
    area_ = view_.laidOut().plotArea();
}

Qt::Orientations ChartNavigator::axesAt(QPointF position) const {
    if (position.y() > area_.bottom() + 3)
        return Qt::Horizontal;
    return position.x() < area_.left() - 3 ? Qt::Vertical : Qt::Horizontal | Qt::Vertical;
}

void ChartNavigator::showPart(const QRectF& part, Qt::Orientations axes) {
    const auto across = [this](double x) { return x_.value((x - area_.left()) / area_.width()); };
    const auto up = [this](double y) { return y_.value((area_.bottom() - y) / area_.height()); };
    ChartLens lens = view_.lens();
    if (const AxisLimits x{across(part.left()), across(part.right())};
        axes.testFlag(Qt::Horizontal) && isUsableRange(x, x_.logarithmic))
        lens.x.limits = x;
    if (const AxisLimits y{up(part.bottom()), up(part.top())};
        axes.testFlag(Qt::Vertical) && isUsableRange(y, y_.logarithmic))
        lens.y.limits = y;
    view_.setLens(lens);
}

bool ChartNavigator::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        return press(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseMove:
        return move(*static_cast<QMouseEvent*>(event));
    case QEvent::MouseButtonRelease:
        return release();
    case QEvent::Wheel:
        return zoom(*static_cast<QWheelEvent*>(event));
    case QEvent::MouseButtonDblClick:
        if (!fit_->isEnabled())
            return press(*static_cast<QMouseEvent*>(event));
        fit();
        return true;
    case QEvent::Leave:
    case QEvent::Hide:
        mouse_.reset();
        view_.update();
        showButtons();
        return false;
    case QEvent::Resize:
        showButtons();
        return false;
    default:
        return false;
    }
}

bool ChartNavigator::press(const QMouseEvent& event) {
    if (event.button() == Qt::RightButton || view_.laidOut().isEmpty())
        return false;
    holdScales();
    mouse_ = start_ = event.position();
    moved_ = axesAt(start_);
    const bool inside = area_.adjusted(-3, -3, 3, 3).contains(start_);
    if (event.button() != Qt::LeftButton || event.modifiers().testFlag(Qt::ShiftModifier) || !inside)
        drag_ = Drag::Pan;
    else if (event.modifiers().testFlag(Qt::ControlModifier))
        drag_ = Drag::Box;
    else if (measure_->isChecked())
        drag_ = Drag::Ruler;
    else
        drag_ = view_.wantsPresses() ? Drag::None : Drag::Pan;
    if (drag_ == Drag::Ruler) {
        const QPointF point = readChart(view_.shown(), view_.laidOut(), start_).point;
        ruler_ = QLineF(point, point);
    }
    return drag_ != Drag::None;
}

bool ChartNavigator::move(const QMouseEvent& event) {
    mouse_ = event.position();
    if (event.buttons() == Qt::NoButton)
        drag_ = Drag::None;
    if (drag_ == Drag::Pan && *mouse_ != start_)
        showPart(area_.translated(start_ - *mouse_), moved_);
    if (drag_ == Drag::Ruler && ruler_)
        ruler_->setP2(readChart(view_.shown(), view_.laidOut(), *mouse_).point);
    showButtons();
    view_.update();
    return drag_ != Drag::None;
}

bool ChartNavigator::release() {
    const Drag ended = std::exchange(drag_, Drag::None);
    if (const QRectF box = QRectF(start_, mouse_.value_or(start_)).normalized(); ended == Drag::Box)
        showPart(box,
                 Qt::Orientations().setFlag(Qt::Horizontal, box.width() > 6).setFlag(Qt::Vertical, box.height() > 6));
    view_.update();
    return ended != Drag::None;
}

bool ChartNavigator::zoom(const QWheelEvent& event) {
    if (view_.laidOut().isEmpty() || drag_ != Drag::None || event.angleDelta().y() == 0)
        return false;
    holdScales();
    // The point under the mouse stays there.
    const double factor = std::pow(1.0015, -event.angleDelta().y());
    const QPointF at = event.position();
    showPart({at + factor * (area_.topLeft() - at), factor * area_.size()}, axesAt(at));
    return true;
}

QString ChartNavigator::readout() const {
    const bool inside = mouse_ && !view_.laidOut().isEmpty() && view_.laidOut().plotArea().contains(*mouse_);
    return inside && drag_ == Drag::None ? readChart(view_.shown(), view_.laidOut(), *mouse_).text : QString();
}

QString ChartNavigator::slope() const {
    return ruler_ && ruler_->x1() != ruler_->x2() ? describeSlope(view_.shown(), *ruler_) : QString();
}

void ChartNavigator::paint(QPainter& painter) const {
    const ChartPainter& layout = view_.laidOut();
    const QColor ink = inkColour(view_.palette(), 0.85);
    painter.setPen(QPen(ink, 1.2, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    if (drag_ == Drag::Box && mouse_)
        painter.drawRect(QRectF(start_, *mouse_));
    if (const QString text = slope(); ruler_ && !text.isEmpty()) {
        const QLineF line(layout.toPosition(ruler_->p1()), layout.toPosition(ruler_->p2()));
        if (std::isfinite(line.length())) {
            painter.setClipRect(layout.plotArea().adjusted(-4, -4, 4, 4));
            painter.drawLine(line);
            painter.setPen(QPen(ink, 7, Qt::SolidLine, Qt::RoundCap));
            painter.drawPoints(QPolygonF({line.p1(), line.p2()}));
            painter.setClipping(false);
            if (layout.plotArea().contains(line.center()))
                paintChartLabel(painter, text, line.center(), line.dx() * line.dy() > 0, view_);
        }
    }
    if (const QString text = readout(); mouse_ && !text.isEmpty()) {
        if (const ChartReading reading = readChart(view_.shown(), layout, *mouse_); reading.onCurve) {
            painter.setPen(QPen(ink, 1.5));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(layout.toPosition(reading.point), 4.5, 4.5);
        }
        paintChartLabel(painter, text, *mouse_, true, view_);
    }
}

} // namespace fracvisco::ui
