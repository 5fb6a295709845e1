#include "ui/charts/ChartView.h"

#include "core/base/Files.h"
#include "ui/charts/ChartNavigator.h"
#include "ui/charts/ChartPainter.h"
#include "ui/charts/Colours.h"
#include "ui/charts/Saving.h"

#include <QBuffer>
#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <QAction>
#include <QContextMenuEvent>
#include <QMetaMethod>
#include <QSizePolicy>
#include <cmath>

namespace fracvisco::ui {
namespace {

std::string svgOf(const ChartPainter& chart) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(96);
    svg.setSize(chart.size());
    svg.setViewBox(QRect({}, chart.size()));
    QPainter painter(&svg);
    chart.paint(painter);
    painter.end();
    return buffer.data().toStdString();
}

std::string pdfOf(const ChartPainter& chart) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setResolution(96);
    pdf.setPageSize(QPageSize(QSizeF(chart.size()) / 96, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    QPainter painter(&pdf);
    chart.paint(painter);
    painter.end();
    return buffer.data().toStdString();
}

} // namespace

ChartView::ChartView(QWidget* parent) : QWidget(parent), navigator_(new ChartNavigator(*this)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

ChartView::~ChartView() {
    delete navigator_; // It would hear of the widget being hidden, once the chart is gone.
}

void ChartView::setChart(Chart chart) {
    painter_.reset();
    chart_ = std::move(chart);
    ChartLens lens = lens_;
    // A placeholder between two runs has no axes, and changes nothing.
    if (!chart_.series.empty() || !chart_.picture.isNull()) {
        if (std::exchange(titles_[0], chart_.x.title) != chart_.x.title)
            lens.x = {};
        if (std::exchange(titles_[1], chart_.y.title) != chart_.y.title)
            lens.y.limits.reset();
    }
    if (!chart_.picture.isNull())
        lens.x.logarithmic = lens.y.logarithmic = std::nullopt;
    setLens(lens);
}

void ChartView::setLens(const ChartLens& lens) {
    painter_.reset();
    lens_ = lens;
    shown_ = lens_ == ChartLens() ? std::nullopt : std::optional(lens_.applied(chart_));
    navigator_->follow();
    update();
}

void ChartView::resetLens() {
    navigator_->dropRuler();
    setLens({});
}

bool ChartView::wantsPresses() const {
    return std::ranges::any_of(std::array{&ChartView::pressed, &ChartView::dragged, &ChartView::released},
                               [this](auto signal) { return isSignalConnected(QMetaMethod::fromSignal(signal)); });
}

ChartPainter ChartView::painterFor(QSize pixels) const {
    return {shown(), pixels, font(), palette(), &chart_};
}

void ChartView::setTimeCursor(std::optional<double> x) {
    if (std::exchange(timeCursor_, x) != x)
        update();
}

void ChartView::setCursorPoints(std::vector<QPointF> points) {
    if (points != cursorPoints_)
        update();
    cursorPoints_ = std::move(points);
}

const ChartPainter& ChartView::laidOut() const {
    if (!painter_ || painter_->size() != size()) {
        painter_ = std::make_unique<ChartPainter>(painterFor(size()));
        drawn_ = {};
    }
    return *painter_;
}

QPointF ChartView::toData(QPointF position) const {
    return laidOut().toData(position);
}

QPointF ChartView::toWidget(QPointF point) const {
    return laidOut().toPosition(point);
}

QPointF ChartView::clampedData(QPointF position) const {
    const QRectF area = laidOut().plotArea();
    return toData(
        {std::clamp(position.x(), area.left(), area.right()), std::clamp(position.y(), area.top(), area.bottom())});
}

QImage ChartView::image(QSize pixels) const {
    // More pixels give a sharper chart, not smaller type.
    const double zoom = std::max(1.0, std::min(pixels.width() / 640.0, pixels.height() / 360.0));
    QImage picture(pixels, QImage::Format_RGB32);
    picture.fill(palette().color(QPalette::Base));
    QPainter painter(&picture);
    painter.scale(zoom, zoom);
    painterFor(pixels / zoom).paint(painter);
    return picture;
}

void ChartView::save(const std::filesystem::path& path, QSize pixels) const {
    if (pixels.isEmpty())
        pixels = size();
    const QString suffix = pathText(path.extension()).toLower();
    if (suffix == ".png")
        writePng(path, image(pixels));
    else if (suffix == ".svg")
        writeAtomically(path, svgOf(painterFor(pixels)));
    else if (suffix == ".pdf")
        writeAtomically(path, pdfOf(painterFor(pixels)));
    else if (suffix == ".csv")
        writeAtomically(path, chartCsv(chart_));
    else
        throw RunError(path.string() + ": a plot is saved as .png, .svg, .pdf or .csv. Use one of these endings.");
}

void ChartView::askAndSave(const QString& suffix) {
    const auto pixels = suffix == "png" ? askForSize(this, tr("Save the plot"), {1600, 1000}) : QSize(640, 400);
    if (pixels)
        askAndWrite(this, fileStem(chart_.title.isEmpty() ? chart_.y.title : chart_.title, "plot"), suffix,
                    [&](const std::filesystem::path& path) { save(path, *pixels); });
}

void ChartView::paintEvent(QPaintEvent*) {
    const ChartPainter& chart = laidOut();
    if (drawn_.isNull() || drawn_.devicePixelRatio() != devicePixelRatio()) {
        drawn_ = QImage(size() * devicePixelRatio(), QImage::Format_RGB32);
        drawn_.setDevicePixelRatio(devicePixelRatio());
        drawn_.fill(palette().color(QPalette::Base));
        QPainter painter(&drawn_);
        chart.paint(painter);
    }
    QPainter painter(this);
    painter.drawImage(0, 0, drawn_);
    if (chart.isEmpty())
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF area = chart.plotArea();
    if (const double x = timeCursor_ ? chart.toPosition({*timeCursor_, 1}).x() : -1;
        x >= area.left() - 0.5 && x <= area.right() + 0.5) {
        painter.setPen(QPen(chart_.picture.isNull() ? inkColour(palette(), 0.6) : QColor(128, 128, 128), 1.2));
        painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()));
    }
    painter.setPen(QPen(palette().color(QPalette::Base), 1.5));
    painter.setBrush(inkColour(palette(), 0.85));
    for (const QPointF& point : cursorPoints_)
        if (const QPointF at = chart.toPosition(lens_.applied(point, chart_));
            std::isfinite(at.x() + at.y()) && area.adjusted(-1, -1, 1, 1).contains(at))
            painter.drawEllipse(at, 4, 4);
    navigator_->paint(painter);
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        painter_.reset();
    QWidget::changeEvent(event);
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || laidOut().isEmpty() ||
        !laidOut().plotArea().adjusted(-3, -3, 3, 3).contains(event->position()))
        return;
    dragging_ = true;
    emit pressed(clampedData(event->position()));
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    if (dragging_)
        emit dragged(clampedData(event->position()));
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(dragging_, false))
        emit released(clampedData(event->position()));
}

void ChartView::contextMenuEvent(QContextMenuEvent* event) {
    if (laidOut().isEmpty())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions(actions());
    menu->addSeparator();
    menu->addAction(tr("Copy picture"), this, [this] { QGuiApplication::clipboard()->setImage(image({1280, 800})); });
    menu->addSeparator();
    for (const QString suffix : {"png", "svg", "pdf", "csv"})
        connect(
            menu->addAction(tr("Save as %1…").arg(suffix.toUpper())), &QAction::triggered, this,
            [this, suffix] { askAndSave(suffix); }, Qt::QueuedConnection);
    menu->popup(event->globalPos());
}

} // namespace fracvisco::ui
