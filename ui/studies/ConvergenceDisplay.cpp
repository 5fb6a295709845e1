#include "ui/studies/ConvergenceDisplay.h"

#include "core/study/ConvergenceTables.h"
#include "ui/widgets/Text.h"

#include <QTableWidget>

#include <QTableWidgetItem>

namespace fracvisco::ui {
namespace {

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
