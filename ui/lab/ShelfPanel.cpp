#include "ui/lab/ShelfPanel.h"

#include "ui/charts/Colours.h"
#include "ui/lab/MaterialSliders.h"
#include "ui/lab/SaveMaterialDialog.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <QListWidget>
#include <QPainter>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

QIcon colourDot(const QColor& colour) {
    QPixmap picture(32, 32);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::white, 2));
    painter.setBrush(colour);
    painter.drawEllipse(5, 5, 22, 22);
    painter.end();
    QIcon dot(picture);
    dot.addPixmap(picture, QIcon::Selected);
    return dot;
}

QString listedName(const ShelvedMaterial& entry) {
    const std::array<QString, 4> tags{QObject::tr("open case"), {}, QObject::tr("yours"), QObject::tr("not saved")};
    const QString tag = entry.isEdited() ? QObject::tr("changed") : tags[static_cast<int>(entry.provenance)];
    return tag.isEmpty() ? entry.name() : entry.name() + " · " + tag;
}

} // namespace

ShelfPanel::ShelfPanel(MaterialShelf& shelf, QWidget* parent)
    : SideColumn(38, parent), shelf_(shelf), list_(new QListWidget),
      revert_(makeToolButton("undo", tr("Take back the changes to this material"))),
      remove_(makeToolButton("remove", tr("Remove this material of yours"))), sliders_(new MaterialSliders(shelf)),
      problem_(new MessageLine) {
    QToolButton* open = makeToolButton("open", tr("Add a material from a file"));
    QHBoxLayout* heading =
        makeRow({makeHeading(tr("Materials")), new MessageLine(tr("tick to overlay")), revert_, remove_, open}, 1);
    heading->setSpacing(4);
    body()->addLayout(heading);
    list_->setAccessibleName(tr("Materials"));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setFixedHeight(14 * fontMetrics().height());
    body()->addWidget(list_);
    body()->addWidget(sliders_);
    foot()->addWidget(problem_);
    addButtons();

    connect(list_, &QListWidget::currentRowChanged, &shelf, &MaterialShelf::select);
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        shelf_.setOverlaid(list_->row(item), item->checkState() == Qt::Checked);
    });
    connect(revert_, &QToolButton::clicked, &shelf, &MaterialShelf::revert);
    connect(remove_, &QToolButton::clicked, &shelf, &MaterialShelf::removeCurrent);
    connect(open, &QToolButton::clicked, this, [this] {
        if (const QString path =
                QFileDialog::getOpenFileName(this, tr("Add a material"), {}, tr("Materials and cases (*.toml)"));
            !path.isEmpty())
            shelf_.import(toPath(path));
    });
    connect(&shelf, &MaterialShelf::listChanged, this, &ShelfPanel::showList);
    connect(&shelf, &MaterialShelf::changed, this, &ShelfPanel::refresh);
    showList();
}

void ShelfPanel::addButtons() {
    QPushButton* use =
        makeButton("model", tr("Use this material…"), tr("Put it into the open case, or into a new cantilever"));
    QPushButton* save = makeButton("save", tr("Save…"), tr("Keep it among your own materials"));
    QPushButton* prony =
        makeButton("export", tr("Prony series…"), tr("Export it for other programs, as CSV or for Abaqus"));
    foot()->addWidget(use);
    foot()->addLayout(makeRow({save, prony}));
    connect(use, &QPushButton::clicked, this, &ShelfPanel::useRequested);
    connect(prony, &QPushButton::clicked, this, &ShelfPanel::pronyRequested);
    connect(save, &QPushButton::clicked, this, [this] { (new SaveMaterialDialog(shelf_, this))->open(); });
}

void ShelfPanel::showList() {
    const QSignalBlocker quiet(list_);
    const auto count = static_cast<int>(shelf_.entries().size());
    while (list_->count() > count)
        delete list_->takeItem(count);
    for (int index = 0; index < count; ++index) {
        const ShelvedMaterial& entry = shelf_.entries()[index];
        QListWidgetItem* item = index < list_->count() ? list_->item(index) : new QListWidgetItem(list_);
        item->setText(listedName(entry));
        item->setIcon(colourDot(seriesColour(shelf_.colourOf(index), palette())));
        item->setToolTip(plainTooltip(entry.name() + ". " + entry.source));
        item->setCheckState(entry.overlaid ? Qt::Checked : Qt::Unchecked);
    }
    list_->setCurrentRow(shelf_.currentIndex());
}

void ShelfPanel::refresh() {
    if (!isVisible())
        return;
    const ShelvedMaterial* current = shelf_.current();
    setEnabled(current != nullptr);
    if (list_->currentRow() != shelf_.currentIndex())
        showList();
    revert_->setEnabled(current != nullptr && current->isEdited());
    remove_->setEnabled(current != nullptr &&
                        (current->provenance == Provenance::Saved || current->provenance == Provenance::Unsaved));
    sliders_->refresh();
    problem_->setMessage(shelf_.problem());
}

void ShelfPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
    list_->scrollToItem(list_->currentItem());
}

void ShelfPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        showList();
}

} // namespace fracvisco::ui
