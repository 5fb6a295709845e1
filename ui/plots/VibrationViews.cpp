#include "ui/plots/VibrationViews.h"

#include "core/results/Vibration.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/ViewActions.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace fracvisco::ui {

ModesView::ModesView(QWidget* parent) : QWidget(parent), table_(new QTableWidget), doubts_(new MessageLine) {
    nameControl(table_, "modeTable", tr("The modes. Click one to play it."));
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setCornerButtonEnabled(false);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->horizontalHeader()->setTextElideMode(Qt::ElideRight);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    doubts_->setContentsMargins(8, 2, 8, 2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(doubts_);
    column->addWidget(table_, 1);
    auto* definitions = new MessageLine;
    definitions->setMessage(toQt(lossDefinitions), Severity::Note);
    definitions->setContentsMargins(8, 2, 8, 2);
    column->addWidget(definitions);
    connect(table_, &QTableWidget::currentCellChanged, this, [this](int row) {
        if (row >= 0)
            emit picked(row);
    });
}

void ModesView::display(const DampedModes& results, std::size_t shown, const DampedModes* pinned) {
    const QList<QStringList> rows = toQt(modeRows(results));
    const QList<QStringList> before = pinned != nullptr ? toQt(modeRows(*pinned)) : QList<QStringList>();
    const QSignalBlocker quiet(table_);
    table_->setRowCount(static_cast<int>(rows.size()) - 1);
    table_->setColumnCount(static_cast<int>(rows[0].size()));
    table_->setHorizontalHeaderLabels(rows[0]);
    for (int row = 0; row < table_->rowCount(); ++row)
        for (int column = 0; column < table_->columnCount(); ++column) {
            const QString old = column < 4 ? before.value(row + 1).value(column) : QString();
            auto* item =
                new QTableWidgetItem(rows[row + 1][column] + (old.isEmpty() ? old : tr("  (pinned: %1)").arg(old)));
            item->setTextAlignment(Qt::AlignCenter);
            table_->setItem(row, column, item);
        }
    table_->setCurrentCell(static_cast<int>(shown), 0);
    QStringList doubts;
    for (const Warning& warning : results.warnings)
        if (warning.origin.key.starts_with("modes"))
            doubts << capitalised(toQt(warning.message));
    doubts_->setMessage(doubts.join(u' '), Severity::Warning);
}

} // namespace fracvisco::ui
