#include "ui/studies/ConvergenceDisplay.h"

#include "core/study/ConvergenceTables.h"
#include "ui/widgets/Text.h"

#include <QTableWidget>

#include <QTableWidgetItem>
#include <cmath>

namespace fracvisco::ui {
namespace {

/// Runs a little below the finest point, so that it is seen beside the curve.
Series slopeGuide(const Series& errors, double order, LineStyle style) {
    Series guide{
        .name = QObject::tr("slope %1").arg(formatNumber(order, 3)), .x = errors.x, .line = style, .guide = true};
    for (const double size : guide.x)
        guide.y.push_back(0.75 * errors.y.back() * std::pow(size / errors.x.back(), order));
    return guide;
}

QString errorText(double error) {
    return QString::number(error, 'e', 3);
}

QString orderText(const ConvergencePoint& point) {
    return QString::number(point.order.value_or(0), 'f', 2) + (point.onFloor ? QObject::tr(", floor") : QString());
}

void setCell(QTableWidget& table, std::size_t row, std::size_t column, const QString& text, bool strong = false) {
    auto* item = new QTableWidgetItem(text);
    item->setTextAlignment(Qt::AlignCenter);
    QFont font = table.font();
    font.setBold(strong);
    item->setFont(font);
    table.setItem(static_cast<int>(row), static_cast<int>(column), item);
}

} // namespace

QString normLabel(Norm norm) {
    return QStringList{"L²", "H¹", QObject::tr("Energy"), QObject::tr("History")}.at(static_cast<int>(norm));
}

Chart convergenceChart(const ConvergenceStudy& study, Refining refining, Motion motion, Norm norm) {
    const QString along = refining == Refining::Space  ? QObject::tr("h (m), at the finest Δt")
                          : refining == Refining::Time ? QObject::tr("Δt (s), on the finest mesh")
                                                       : QObject::tr("h (m), with Δt in proportion");
    const QString measure = study.exact ? QObject::tr("%1 error of %2") : QObject::tr("%1 difference in %2");
    Chart chart{
        .x = {along, true},
        .y = {measure.arg(norm == Norm::History ? QObject::tr("Relative") : normLabel(norm), toQt(nameOf(motion))),
              true},
        .placeholder = QObject::tr("No run along this way through the table has finished.")};
    Series errors{.name = QObject::tr("computed"), .marker = MarkerStyle::Circle, .colourIndex = 0};
    Series published{.name = "Jang and Shaw", .line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = 1};
    Series floor{
        .name = QObject::tr("on a floor"), .line = LineStyle::None, .marker = MarkerStyle::Cross, .colourIndex = 3};
    for (const ConvergencePoint& point : study.series(refining, motion, norm)) {
        errors.x.push_back(point.size);
        errors.y.push_back(point.error);
        if (point.onFloor) {
            floor.x.push_back(point.size);
            floor.y.push_back(point.error);
        }
        if (point.order && !point.onFloor)
            errors.name = QObject::tr("computed, order %1").arg(*point.order, 0, 'f', 2);
        if (point.published) {
            published.x.push_back(point.size);
            published.y.push_back(*point.published);
        }
    }
    if (errors.x.empty())
        return chart;
    chart.series = {errors};
    if (!published.x.empty())
        chart.series.push_back(published);
    if (!floor.x.empty())
        chart.series.push_back(floor);
    const ExpectedOrder expected = study.expectedOrder(refining, norm);
    chart.series.push_back(slopeGuide(errors, expected.smooth, LineStyle::Dashed));
    if (expected.rough != expected.smooth)
        chart.series.push_back(slopeGuide(errors, expected.rough, LineStyle::Dotted));
    return chart;
}

void fillErrorTable(QTableWidget& table, const ConvergenceStudy& study, Motion motion, Norm norm) {
    QStringList rows;
    QStringList columns;
    for (const MeshLevel& mesh : study.meshes)
        rows << "h = " + toQt(mesh.label);
    for (const TimeLevel& time : study.times)
        columns << "Δt = " + toQt(time.label);
    table.clear();
    table.setRowCount(static_cast<int>(rows.size()) + 1);
    table.setColumnCount(static_cast<int>(columns.size()) + 1);
    table.setVerticalHeaderLabels(rows << QObject::tr("Order in Δt"));
    table.setHorizontalHeaderLabels(columns << QObject::tr("Order in h"));
    for (const ConvergenceRun& run : study.runs) {
        const auto error = study.error(run.mesh, run.time, motion, norm);
        const auto published = study.published(run.mesh, run.time, motion, norm);
        if (error)
            setCell(table, run.mesh, run.time,
                    errorText(*error) + (published ? "\n(" + errorText(*published) + ")" : ""));
    }
    for (const ConvergencePoint& point : study.series(Refining::Space, motion, norm))
        if (point.order)
            setCell(table, point.mesh, study.times.size(), orderText(point), !point.onFloor);
    for (const ConvergencePoint& point : study.series(Refining::Time, motion, norm))
        if (point.order)
            setCell(table, study.meshes.size(), point.time, orderText(point), !point.onFloor);
    const QString advice = QObject::tr("Measured along the last row or column. An order falls short once the error "
                                       "from the other step size takes over.");
    table.verticalHeaderItem(table.rowCount() - 1)->setToolTip(plainTooltip(advice));
    table.horizontalHeaderItem(table.columnCount() - 1)->setToolTip(plainTooltip(advice));
    const QFontMetrics metrics = table.fontMetrics();
    for (int column = 0; column < table.columnCount(); ++column)
        table.horizontalHeaderItem(column)->setSizeHint(
            {metrics.horizontalAdvance("(8.888e-88)") + 14, metrics.height() + 12});
    for (int row = 0; row < table.rowCount(); ++row)
        table.setRowHeight(row,
                           metrics.height() * (study.hasPublished() && row < std::ssize(study.meshes) ? 2 : 1) + 10);
}

} // namespace fracvisco::ui
