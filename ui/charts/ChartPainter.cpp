#include "ui/charts/ChartPainter.h"

#include "ui/charts/Colours.h"
#include "ui/charts/Durations.h"
#include "ui/charts/PainterDevice.h"

#include <QPainter>

#include <vtkAxis.h>
#include <vtkChartXY.h>
#include <vtkContext2D.h>
#include <vtkContextDevice2D.h>
#include <vtkContextScene.h>
#include <vtkDoubleArray.h>
#include <vtkPen.h>
#include <vtkPlotPoints.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTextProperty.h>

#include <cmath>

namespace fracvisco::ui {
namespace {

constexpr int chartMargin = 6;
constexpr int legendSample = 22;

bool drawable(double value, const ChartAxis& axis) {
    return std::isfinite(value) && (!axis.logarithmic || value > 0);
}

std::optional<AxisLimits> dataLimits(const Chart& chart, bool vertical) {
    std::optional<AxisLimits> limits;
    for (const Series& series : chart.series)
        for (std::size_t i = 0; !series.guide && i < std::min(series.x.size(), series.y.size()); ++i) {
            if (!drawable(series.x[i], chart.x) || !drawable(series.y[i], chart.y))
                continue;
            const double value = vertical ? series.y[i] : series.x[i];
            const AxisLimits old = limits.value_or(AxisLimits{value, value});
            limits = AxisLimits{std::min(old.low, value), std::max(old.high, value)};
        }
    return limits;
}

AxisScale scaleOf(const ChartAxis& axis, const std::optional<AxisLimits>& data, double padding) {
    if (axis.limits && drawable(axis.limits->low, axis) && drawable(axis.limits->high, axis) &&
        axis.limits->low < axis.limits->high)
        return {*axis.limits, axis.logarithmic};
    AxisScale scale{data.value_or(AxisLimits{axis.logarithmic ? 1. : 0., axis.logarithmic ? 10. : 1.}),
                    axis.logarithmic};
    auto& [low, high] = scale.limits;
    // Rounding noise on a constant is not worth an axis of its own.
    if (const double size = std::max(std::abs(low), std::abs(high)); high - low <= 1e-9 * size) {
        const double reach = size > 0 ? size / 2 : 1;
        scale.limits = {low - reach, high + reach};
    }
    // Around data that span hundreds of decades there is no number left to pad with.
    if (const AxisLimits padded{scale.value(-padding), scale.value(1 + padding)};
        drawable(padded.low, axis) && drawable(padded.high, axis))
        scale.limits = padded;
    return scale;
}

int widestLabel(const std::vector<Tick>& ticks, const QFontMetrics& metrics) {
    int width = 0;
    for (const Tick& tick : ticks)
        width = std::max(width, metrics.horizontalAdvance(tick.label));
    return width;
}

void setPenColour(vtkPen& pen, const QColor& colour) {
    pen.SetColor(colour.red(), colour.green(), colour.blue(), colour.alpha());
}

/// VTK gets fractions of each axis: it works in single precision, and one zero would turn a log axis linear.
void setUpAxis(vtkAxis& axis, const AxisScale& scale, const std::vector<Tick>& ticks, const QPalette& palette) {
    const vtkNew<vtkDoubleArray> positions;
    const vtkNew<vtkStringArray> labels;
    for (const Tick& tick : ticks) {
        positions->InsertNextValue(std::clamp(scale.fraction(tick.value), 0.0, 1.0));
        labels->InsertNextValue(tick.label.toStdString());
    }
    axis.SetVisible(true);
    axis.SetBehavior(vtkAxis::FIXED);
    axis.SetRange(0, 1);
    axis.SetTitle("");
    axis.SetCustomTickPositions(positions, labels);
    axis.SetTickLength(3);
    axis.SetLabelOffset(5);
    setPenColour(*axis.GetPen(), inkColour(palette, 0.35));
    setPenColour(*axis.GetGridPen(), inkColour(palette, 0.09));
    const QColor text = inkColour(palette, 0.72);
    axis.GetLabelProperties()->SetColor(text.redF(), text.greenF(), text.blueF());
}

vtkSmartPointer<vtkTable> fractionTable(const Series& series, const AxisScale& x, const AxisScale& y) {
    auto table = vtkSmartPointer<vtkTable>::New();
    const std::size_t count = std::min(series.x.size(), series.y.size());
    const auto addColumn = [&](const char* name, const std::vector<double>& values, const AxisScale& scale) {
        const vtkNew<vtkDoubleArray> column;
        column->SetName(name);
        // VTK wants two rows, so a lone point is repeated.
        for (std::size_t i = 0; i < std::max<std::size_t>(count, 2); ++i)
            column->InsertNextValue(std::clamp(scale.fraction(values[std::min(i, count - 1)]), -1e4, 1e4));
        table->AddColumn(column);
    };
    addColumn("x", series.x, x);
    addColumn("y", series.y, y);
    return table;
}

AxisScale keyScale(const Chart& chart) {
    return {{chart.pictureScale.low, chart.pictureScale.high}};
}

double widthOf(const Series& series, const QFont& font) {
    return weightFor(font) * (series.guide ? std::min(series.width, 1.2) : series.width);
}

} // namespace

ChartPainter::ChartPainter(const Chart& chart, QSize size, const QFont& font, const QPalette& palette,
                           const Chart* whole)
    : chart_(chart), whole_(whole != nullptr ? *whole : chart), size_(size), font_(font), palette_(palette) {
    // A size in pixels measures the same on screen, in SVG and in PDF.
    font_.setPixelSize(std::max(9, qRound(QFontInfo(font).pixelSize() * 0.94)));
    const auto xData = dataLimits(chart, false);
    const bool marked = std::ranges::any_of(chart.series, [](const Series& series) {
        return series.marker != MarkerStyle::None || !std::ranges::is_sorted(series.x);
    });
    x_ = scaleOf(chart.x, xData, marked ? 0.04 : 0);
    y_ = scaleOf(chart.y, dataLimits(chart, true), 0.06);
    xTitle_ = x_.adoptPrefixInTitle(chart.x.title);
    yTitle_ = y_.adoptPrefixInTitle(chart.y.title);
    empty_ = !xData && chart.picture.isNull() && !(chart.x.limits && chart.y.limits && chart.placeholder.isEmpty());
    layOutAxes(layOutLegend(chartMargin + (chart.title.isEmpty() ? 0 : QFontMetrics(font_).height() + 2)));
}

int ChartPainter::layOutLegend(int top) {
    if (!chart_.picture.isNull())
        return top;
    const QFontMetrics metrics(font_);
    const int left = 2 * chartMargin;
    const int room = size_.width() - 2 * left;
    const int lastRow = top + std::max(metrics.height(), size_.height() / 4);
    QPoint at(left, top);
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
        if (chart_.series[i].name.isEmpty())
            continue;
        const QString text = metrics.elidedText(chart_.series[i].name, Qt::ElideRight, room - legendSample - 6);
        const int width = legendSample + 6 + metrics.horizontalAdvance(text);
        if (at.x() > left && at.x() + width > left + room) {
            if (at.y() + metrics.height() > lastRow) {
                legend_.back().text = QStringLiteral("…");
                break;
            }
            at = {left, at.y() + metrics.height()};
        }
        legend_.push_back({i, text, at});
        at.rx() += width + 14;
    }
    return legend_.empty() ? top : at.y() + metrics.height();
}

void ChartPainter::layOutAxes(int top) {
    const QFontMetrics metrics(font_);
    const int line = metrics.height();
    top += line / 2;
    const int height = std::max(10, size_.height() - top - line - 8 - (chart_.x.title.isEmpty() ? 0 : line + 2));
    yTicks_ = y_.ticks(std::min(9, height * 2 / (3 * line) + 1));
    const int left = chartMargin + (chart_.y.title.isEmpty() ? 0 : line + 4) + widestLabel(yTicks_, metrics) + 6;
    for (int most = 11; most >= 3; --most) {
        xTicks_ = chart_.x.clock ? durationTicks(x_, most) : std::vector<Tick>();
        if (xTicks_.empty()) {
            xTicks_ = x_.ticks(most);
            for (Tick& tick : xTicks_)
                tick.label += chart_.x.clock ? " s" : "";
        }
        if (static_cast<int>(xTicks_.size()) * (widestLabel(xTicks_, metrics) + 2 * line) < size_.width() - left)
            break;
    }
    const int overhang = xTicks_.empty() ? 0 : metrics.horizontalAdvance(xTicks_.back().label) / 2;
    area_ = QRect(left, top, std::max(10, size_.width() - left - std::max(12, overhang + 4)), height);
}

QPointF ChartPainter::toData(QPointF position) const {
    const QRectF area = area_;
    return {x_.value((position.x() - area.left()) / area.width()),
            y_.value((area.bottom() - position.y()) / area.height())};
}

QPointF ChartPainter::toPosition(QPointF data) const {
    const QRectF area = area_;
    return {area.left() + x_.fraction(data.x()) * area.width(), area.bottom() - y_.fraction(data.y()) * area.height()};
}

QColor ChartPainter::colourOf(std::size_t index) const {
    const Series& series = chart_.series[index];
    if (series.colour.isValid())
        return series.colour;
    if (series.colourIndex == inkColourIndex)
        return inkColour(palette_, 0.9);
    if (series.guide && series.colourIndex < 0)
        return inkColour(palette_, 0.5);
    return seriesColour(series.colourIndex < 0 ? static_cast<int>(index) : series.colourIndex, palette_);
}

void ChartPainter::paint(QPainter& painter) const {
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.setFont(font_);
    painter.fillRect(QRect({}, size_), palette_.color(QPalette::Base));
    if (empty_) {
        painter.setPen(inkColour(palette_, 0.6));
        painter.drawText(QRect({}, size_).adjusted(16, 8, -16, -8), Qt::AlignCenter | Qt::TextWordWrap,
                         chart_.placeholder);
    } else {
        paintBackdrop(painter);
        paintCurves(painter);
        paintTitles(painter);
        chart_.picture.isNull() ? paintLegend(painter) : paintPictureKey(painter);
    }
    painter.restore();
}

void ChartPainter::paintPicture(QPainter& painter) const {
    const AxisLimits x = whole_.x.limits.value_or(x_.limits);
    const AxisLimits y = whole_.y.limits.value_or(y_.limits);
    const QRectF full(toPosition({x.low, y.high}), toPosition({x.high, y.low}));
    const QRectF seen = full.intersected(area_);
    const QSizeF pixel(chart_.picture.width() / full.width(), chart_.picture.height() / full.height());
    if (!seen.isEmpty())
        painter.drawImage(seen, chart_.picture,
                          {(seen.left() - full.left()) * pixel.width(), (seen.top() - full.top()) * pixel.height(),
                           seen.width() * pixel.width(), seen.height() * pixel.height()});
}

void ChartPainter::paintBackdrop(QPainter& painter) const {
    const QRectF area = area_;
    if (!chart_.picture.isNull())
        paintPicture(painter);
    for (std::size_t i = 0; i < chart_.series.size(); ++i)
        paintSpread(painter, i);
    QColor tint = seriesColour(0, palette_);
    tint.setAlphaF(0.1F);
    painter.setPen(inkColour(palette_, 0.6));
    for (const Band& band : chart_.bands) {
        const auto edge = [&](double x) {
            const double fraction = x_.fraction(std::clamp(x, x_.limits.low, x_.limits.high));
            return area.left() + fraction * area.width();
        };
        if (!band.isInSight(x_.limits))
            continue;
        const QRectF strip(QPointF(edge(band.from), area.top()), QPointF(edge(band.to), area.bottom()));
        // A single tone has no width.
        const double margin = std::max(0.0, 3 - strip.width() / 2);
        painter.fillRect(strip.adjusted(-margin, 0, margin, 0), tint);
        if (painter.fontMetrics().horizontalAdvance(band.label) < strip.width())
            painter.drawText(strip.adjusted(0, 2, 0, -2), Qt::AlignHCenter | Qt::AlignBottom, band.label);
    }
}

void ChartPainter::paintSpread(QPainter& painter, std::size_t index) const {
    const Series& series = chart_.series[index];
    QPolygonF upper;
    QPolygonF lower;
    for (std::size_t i = 0; i < series.spread.size(); ++i) {
        if (!drawable(series.x[i], chart_.x) || !drawable(series.y[i], chart_.y))
            continue;
        const auto edge = [&](double y) {
            return toPosition({series.x[i], std::clamp(y, y_.limits.low, y_.limits.high)});
        };
        upper << edge(series.y[i] + series.spread[i]);
        lower << edge(series.y[i] - series.spread[i]);
    }
    std::reverse(lower.begin(), lower.end());
    QColor tint = colourOf(index);
    tint.setAlphaF(0.22F);
    painter.save();
    painter.setClipRect(area_);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tint);
    painter.drawPolygon(upper << lower);
    painter.restore();
}

void ChartPainter::paintCurves(QPainter& painter) const {
    const vtkNew<vtkChartXY> plot;
    plot->SetRenderEmpty(true);
    plot->SetAutoAxes(false);
    plot->SetLayoutStrategy(vtkChart::AXES_TO_RECT);
    plot->SetSize(vtkRectf(area_.x(), size_.height() - area_.y() - area_.height(), area_.width(), area_.height()));
    for (std::size_t i = 0; chart_.picture.isNull() && i < chart_.series.size(); ++i) {
        const Series& series = chart_.series[i];
        if (series.x.empty() || series.y.empty())
            continue;
        auto* curve = vtkPlotPoints::SafeDownCast(plot->AddPlot(vtkChart::LINE));
        curve->SetInputData(fractionTable(series, x_, y_), 0, 1);
        setPenColour(*curve->GetPen(), colourOf(i));
        curve->GetPen()->SetWidth(static_cast<float>(widthOf(series, font_)));
        curve->GetPen()->SetLineType(static_cast<int>(series.line));
        curve->SetMarkerStyle(static_cast<int>(series.marker));
    }
    setUpAxis(*plot->GetAxis(vtkAxis::BOTTOM), x_, xTicks_, palette_);
    setUpAxis(*plot->GetAxis(vtkAxis::LEFT), y_, yTicks_, palette_);
    for (const int side : {vtkAxis::BOTTOM, vtkAxis::LEFT})
        plot->GetAxis(side)->SetGridVisible(chart_.picture.isNull());
    for (const int side : {vtkAxis::TOP, vtkAxis::RIGHT})
        plot->GetAxis(side)->SetVisible(false);

    const vtkNew<vtkContextScene> scene;
    scene->SetGeometry(size_.width(), size_.height());
    scene->AddItem(plot);
    const auto device = vtkSmartPointer<vtkContextDevice2D>::Take(newPainterDevice(painter, size_.height()));
    const vtkNew<vtkContext2D> context;
    context->Begin(device);
    scene->Paint(context);
    context->End();
}

void ChartPainter::paintTitles(QPainter& painter) const {
    const int line = painter.fontMetrics().height();
    // Centred on the axes where it fits, and otherwise moved or shortened.
    const auto drawCentred = [&](const QString& title, double centre, int room, double top) {
        const QString text = painter.fontMetrics().elidedText(title, Qt::ElideMiddle, room - 4);
        const double width = painter.fontMetrics().horizontalAdvance(text);
        const double left = std::max(2.0, std::min(centre - width / 2, room - 2 - width));
        painter.drawText(QPointF(left, top + painter.fontMetrics().ascent()), text);
    };
    painter.save();
    painter.setPen(inkColour(palette_, 0.85));
    drawCentred(xTitle_, area_.center().x(), size_.width(), size_.height() - line - 4);
    painter.translate(0, size_.height());
    painter.rotate(-90);
    drawCentred(yTitle_, size_.height() - area_.center().y(), size_.height(), chartMargin);
    painter.restore();

    const QString title = chart_.picture.isNull() ? chart_.title : keyScale(chart_).adoptPrefixInTitle(chart_.title);
    QFont bold = font_;
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    painter.setPen(inkColour(palette_, 0.9));
    painter.drawText(QPointF(2 * chartMargin, chartMargin + painter.fontMetrics().ascent()),
                     painter.fontMetrics().elidedText(title, Qt::ElideRight, size_.width() - 4 * chartMargin));
    painter.setFont(font_);
}

void ChartPainter::paintLegend(QPainter& painter) const {
    for (const LegendEntry& entry : legend_) {
        const Series& series = chart_.series[entry.series];
        const QPointF start = entry.at + QPointF(0, painter.fontMetrics().height() / 2.0);
        painter.setPen(curvePen(colourOf(entry.series), widthOf(series, font_), series.line));
        painter.drawLine(start, start + QPointF(legendSample, 0));
        drawMarker(painter, start + QPointF(legendSample / 2.0, 0), series.marker, colourOf(entry.series));
        painter.setPen(inkColour(palette_, 0.85));
        painter.drawText(entry.at + QPointF(legendSample + 6, painter.fontMetrics().ascent()), entry.text);
    }
}

void ChartPainter::paintPictureKey(QPainter& painter) const {
    const QFontMetrics metrics = painter.fontMetrics();
    AxisScale key = keyScale(chart_);
    key.adoptPrefixInTitle(chart_.title);
    const QString low = key.label(key.limits.low);
    const QString high = key.label(key.limits.high);
    const QRectF bar(area_.right() - metrics.horizontalAdvance(high) - 106, chartMargin + metrics.height() / 2.0 - 4,
                     100, 9);
    painter.setPen(inkColour(palette_, 0.35));
    painter.setBrush(gradientOf(chart_.pictureScale.map, bar.topLeft(), bar.topRight()));
    painter.drawRect(bar);
    painter.setPen(inkColour(palette_, 0.8));
    painter.drawText(QPointF(bar.left() - metrics.horizontalAdvance(low) - 6, chartMargin + metrics.ascent()), low);
    painter.drawText(QPointF(bar.right() + 6, chartMargin + metrics.ascent()), high);
}

} // namespace fracvisco::ui
