#pragma once

#include "ui/charts/Chart.h"

#include <QWidget>

#include <filesystem>
#include <memory>

namespace fracvisco::ui {

class ChartPainter;

/// Shows a Chart in the colours and font of the widget. Its context menu exports it.
class ChartView : public QWidget {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);
    ~ChartView() override;

    /// Cheap: the drawing waits until the widget is painted.
    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }

    /// An upright line at this x. Moving it does not redraw the curves.
    void setTimeCursor(std::optional<double> x);
    /// Dots at these data points, such as the present moment on a loop. Moving them does not redraw the curves.
    void setCursorPoints(std::vector<QPointF> points);

    /// Between widget positions and data coordinates.
    QPointF toData(QPointF position) const;
    QPointF toWidget(QPointF point) const;

    QImage image(QSize pixels) const;
    /// The suffix picks .png, .svg, .pdf or .csv. An empty size takes the widget's. Throws RunError.
    void save(const std::filesystem::path& path, QSize pixels = {}) const;
    /// Asks for a file with this suffix, saves, and reports any failure.
    void askAndSave(const QString& suffix);

    QSize sizeHint() const override { return {420, 240}; }
    QSize minimumSizeHint() const override { return {180, 110}; }

signals:
    /// The left button, in data coordinates. A press counts inside the axes; a drag is clamped to them.
    void pressed(QPointF data);
    void dragged(QPointF data);
    void released(QPointF data);

protected:
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    const ChartPainter& laidOut() const;
    QPointF clampedData(QPointF position) const;

    Chart chart_;
    std::optional<double> timeCursor_;
    std::vector<QPointF> cursorPoints_;
    bool dragging_ = false;
    mutable std::unique_ptr<ChartPainter> painter_; ///< Null when out of date.
    mutable QImage drawn_;                          ///< Likewise.
};

} // namespace fracvisco::ui
