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

    // A heading fills its row.
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int room = list_->viewport()->width() - 2;
        const int line = option.fontMetrics.lineSpacing();
        if (index.data(pathRole).isNull())
            return {room, 2 * line};
        const int width = room / std::max(1, room / option.fontMetrics.horizontalAdvance(QString(40, u'0')));
        const int picture = static_cast<int>((width - 2 * cardGap) / pictureAspect);
        return {width, picture + (descriptionLines + 1) * line + 2 * cardGap + 18};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QFont bold = option.font;
        bold.setBold(true);
        if (index.data(pathRole).isNull()) {
            painter->setFont(bold);
            painter->setPen(list_->palette().color(QPalette::Text));
            painter->drawText(option.rect.adjusted(cardGap, 0, 0, 0), Qt::AlignBottom, index.data().toString());
            painter->setFont(option.font);
            return;
        }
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
        painter->setFont(bold);
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(title, 0,
                          QFontMetrics(bold).elidedText(index.data().toString(), Qt::ElideRight, title.width()));
        painter->restore();
    }

private:
    QListWidget* list_;
};

QListWidgetItem* cardOf(const QString& stem) {
    auto* card = new QListWidgetItem(QFileInfo(stem).fileName());
    QString description;
    try {
        const CaseFile file = CaseFile::load(toPath(stem + ".toml"));
        card->setText(toQt(file.plainValue("title").value_or(card->text().toStdString())));
        description = toQt(file.plainValue("description").value_or("")).simplified();
    } catch (const InputError& error) {
        description = error.what();
    }
    card->setData(pathRole, stem + ".toml");
    card->setData(descriptionRole, description);
    card->setData(pictureRole, QPixmap(stem + ".png"));
    card->setToolTip(plainTooltip(card->text() + "\n\n" + description));
    return card;
}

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
    connect(this, &QListWidget::itemClicked, this, [this](const QListWidgetItem* item) {
        if (const QVariant path = item->data(pathRole); !path.isNull())
            emit chosen(toPath(path.toString()));
    });
}

void Gallery::showEvent(QShowEvent* event) {
    try {
        if (count() == 0)
            fill();
    } catch (const InputError& error) {
        addItem(error.what());
    }
    QListWidget::showEvent(event);
}

void Gallery::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentItem() != nullptr)
        emit itemClicked(currentItem());
    else
        QListWidget::keyPressEvent(event);
}

void Gallery::fill() {
    const QDir folder(pathText(resourcePath("examples")));
    for (const QString& group : toQt(readBytes(resourcePath("examples/groups.txt"))).split(u'\n', Qt::SkipEmptyParts)) {
        (new QListWidgetItem(group.section(u':', 0, 0), this))->setFlags(Qt::NoItemFlags);
        for (const QString& name : group.section(u':', 1).split(u' ', Qt::SkipEmptyParts))
            addItem(cardOf(folder.filePath(name)));
    }
}

} // namespace fracvisco::ui
