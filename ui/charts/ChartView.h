#pragma once

#include "ui/charts/ChartLens.h"

#include <QWidget>

#include <array>
#include <filesystem>
#include <memory>

namespace fracvisco::ui {

class ChartNavigator;
class ChartPainter;

/// Shows a Chart in the colours and font of the widget. The user can look into it, and export it.
class ChartView : public QWidget {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);
    ~ChartView() override;

    /// Cheap: the drawing waits until the widget is painted.
    void setChart(Chart chart);
    const Chart& chart() const { return chart_; }

    /// The user's ranges and logarithmic axes. A range lasts until its axis gets another title.
    const ChartLens& lens() const { return lens_; }
    void setLens(const ChartLens& lens);
    /// For a chart of something else: back to its own axes, with no ruler.
    void resetLens();
    /// The chart as it is drawn, through the lens.
    const Chart& shown() const { return shown_ ? *shown_ : chart_; }
    const ChartPainter& laidOut() const;
    const ChartNavigator& navigator() const { return *navigator_; }
    /// Whether the left button means something to the owner. Otherwise it pans.
    bool wantsPresses() const;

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
    ChartPainter painterFor(QSize pixels) const;
    QPointF clampedData(QPointF position) const;

    Chart chart_;
    ChartLens lens_;
    std::optional<Chart> shown_;    ///< Empty while the lens changes nothing.
    std::array<QString, 2> titles_; ///< Of the axes that the lens was set for.
    std::optional<double> timeCursor_;
    std::vector<QPointF> cursorPoints_;
    bool dragging_ = false;
    mutable std::unique_ptr<ChartPainter> painter_; ///< Null when out of date.
    mutable QImage drawn_;                          ///< Likewise.
    ChartNavigator* navigator_;
};

} // namespace fracvisco::ui
