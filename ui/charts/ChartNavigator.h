#pragma once

#include "ui/charts/AxisScale.h"
#include "ui/charts/ChartLens.h"

#include <QLineF>
#include <QObject>

class QAction;
class QMouseEvent;
class QPainter;
class QWheelEvent;

namespace fracvisco::ui {

class ChartView;

/// The ways to look into a ChartView: zoom, pan, ranges, logarithmic axes, the readout and the slope ruler.
/// It takes the mouse events that are meant for these, and leaves the view the rest.
class ChartNavigator : public QObject {
    Q_OBJECT

public:
    explicit ChartNavigator(ChartView& view);

    /// Says that the view has another chart or lens.
    void follow();
    void dropRuler();
    /// Draws the ruler, the box being dragged and the readout.
    void paint(QPainter& painter) const;
    QString readout() const;
    QString slope() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Drag { None, Pan, Box, Ruler };

    QAction* addAction(const char* name, const QString& text, const QString& brief, const QString& help);
    void showButtons();
    void setLogarithmic(AxisChoice ChartLens::*axis, bool on);
    void askForRanges();
    void fit();
    bool press(const QMouseEvent& event);
    bool move(const QMouseEvent& event);
    bool release();
    bool zoom(const QWheelEvent& event);
    /// Shows this part of the widget, as it was when `x_` and `y_` were taken.
    void showPart(const QRectF& part, Qt::Orientations axes);
    void holdScales();
    /// Over an axis only that one is moved.
    Qt::Orientations axesAt(QPointF position) const;

    ChartView& view_;
    QWidget* buttons_;
    QAction* logX_;
    QAction* logY_;
    QAction* measure_;
    QAction* fit_ = nullptr;
    Drag drag_ = Drag::None;
    QPointF start_;
    Qt::Orientations moved_;
    std::optional<QPointF> mouse_;
    std::optional<QLineF> ruler_; ///< In data coordinates.
    AxisScale x_;
    AxisScale y_;
    QRectF area_;
};

} // namespace fracvisco::ui
