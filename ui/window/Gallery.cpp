#include "ui/window/Gallery.h"

#include "core/base/Files.h"
#include "core/casefile/CaseFile.h"
#include "ui/charts/Saving.h"
#include "ui/widgets/Text.h"

#include <QDir>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace fracvisco::ui {
namespace {

constexpr int pathRole = Qt::UserRole;
constexpr int descriptionRole = Qt::UserRole + 1;
constexpr int pictureRole = Qt::UserRole + 2;
constexpr int cardGap = 7;
constexpr int descriptionLines = 3;
constexpr double pictureAspect = 2;

/// As many words as fit the box.
QString clippedToBox(const QString& text, const QFontMetrics& metrics, const QRect& box) {
    QString shown = text;
    while (shown.contains(u' ') && metrics.boundingRect(box, Qt::TextWordWrap, shown).height() > box.height())
        shown = shown.left(shown.lastIndexOf(u' ')) + "…";
    return shown;
}

class ExampleCard : public QStyledItemDelegate {
public:
    explicit ExampleCard(QListWidget* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return list_->gridSize();
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QRect card = option.rect.adjusted(cardGap, cardGap, -cardGap, -cardGap);
        const QRect picture(card.topLeft(), QSize(card.width(), static_cast<int>(card.width() / pictureAspect)));
        QPainterPath outline;
        outline.addRoundedRect(card, 9, 9);
        painter->save();
        painter->setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        painter->fillPath(outline, option.palette.base());
        const auto thumbnail = index.data(pictureRole).value<QPixmap>();
        QRect fitted({}, thumbnail.size().scaled(picture.size() - QSize(20, 12), Qt::KeepAspectRatio));
        fitted.moveCenter(picture.center() + QPoint(0, 3));
        if (!thumbnail.isNull()) // Scaling beforehand averages the pixels, which the painter would skip.
            painter->drawPixmap(fitted, thumbnail.scaled(fitted.size() * painter->device()->devicePixelRatioF(),
                                                         Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        const bool lit = option.state & (QStyle::State_MouseOver | QStyle::State_Selected);
        painter->strokePath(outline,
                            QPen(option.palette.color(lit ? QPalette::Highlight : QPalette::Mid), lit ? 2 : 1));

        const int line = option.fontMetrics.lineSpacing();
        const QRect title(card.left() + 11, picture.bottom() + 4, card.width() - 22, line);
        const QRect description(title.left(), title.bottom() + 4, title.width(), descriptionLines * line);
        painter->setPen(option.palette.color(QPalette::PlaceholderText));
        painter->drawText(description, Qt::TextWordWrap,
                          clippedToBox(index.data(descriptionRole).toString(), option.fontMetrics, description));
        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(title, 0,
                          QFontMetrics(bold).elidedText(index.data().toString(), Qt::ElideRight, title.width()));
        painter->restore();
    }

private:
    QListWidget* list_;
};

} // namespace

std::filesystem::path firstExample() {
    return resourcePath("examples/surface-pulse.toml");
}

Gallery::Gallery(QWidget* parent) : QListWidget(parent) {
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setFrameShape(NoFrame);
    setVerticalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setViewportMargins(10, 6, 4, 0);
    setItemDelegate(new ExampleCard(this));
    viewport()->setBackgroundRole(QPalette::Window);
    viewport()->setAttribute(Qt::WA_Hover);
    viewport()->setCursor(Qt::PointingHandCursor);
    verticalScrollBar()->setSingleStep(25);
    connect(this, &QListWidget::itemClicked, this,
            [this](const QListWidgetItem* item) { emit chosen(toPath(item->data(pathRole).toString())); });
}

void Gallery::showEvent(QShowEvent* event) {
    if (count() == 0)
        fill();
    QListWidget::showEvent(event);
}

void Gallery::resizeEvent(QResizeEvent* event) {
    const int room = viewport()->width() - 2;
    const int width = room / std::max(1, room / fontMetrics().horizontalAdvance(QString(40, u'0')));
    const int picture = static_cast<int>((width - 2 * cardGap) / pictureAspect);
    setGridSize({width, picture + (descriptionLines + 1) * fontMetrics().lineSpacing() + 2 * cardGap + 18});
    QListWidget::resizeEvent(event);
}

void Gallery::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentItem() != nullptr)
        emit itemClicked(currentItem());
    else
        QListWidget::keyPressEvent(event);
}

void Gallery::fill() {
    const QDir folder(pathText(resourcePath("examples")));
    for (const QFileInfo& entry : folder.entryInfoList({"*.toml"}, QDir::Files, QDir::Name)) {
        auto* card = new QListWidgetItem(entry.completeBaseName());
        QString description;
        try {
            const CaseFile file = CaseFile::load(toPath(entry.filePath()));
            card->setText(toQt(file.plainValue("title").value_or(card->text().toStdString())));
            description = toQt(file.plainValue("description").value_or("")).simplified();
        } catch (const InputError& error) {
            description = error.what();
        }
        card->setData(pathRole, entry.filePath());
        card->setData(descriptionRole, description);
        card->setData(pictureRole, QPixmap(folder.filePath(entry.completeBaseName() + ".png")));
        card->setToolTip(plainTooltip(card->text() + "\n\n" + description));
        insertItem(toPath(entry.filePath()).filename() == firstExample().filename() ? 0 : count(), card);
    }
}

} // namespace fracvisco::ui
