#include "ui/widgets/Card.h"

#include "ui/widgets/Icons.h"
#include "ui/widgets/Inputs.h"

#include <QBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace fracvisco::ui {

class CardHeader : public QAbstractButton {
public:
    explicit CardHeader(bool open) : chevron_(ui::icon(open ? "expanded" : "collapsed")) {
        setCursor(Qt::PointingHandCursor);
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    void setHeading(const QString& title, const QString& summary, const QColor& colour) {
        title_ = title;
        summary_ = summary;
        colour_ = colour;
        setAccessibleName(title);
        update();
    }

    QSize sizeHint() const override { return {100, fontMetrics().height() + 14}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        chevron_.paint(&painter, QRect(0, height() / 2 - 7, 14, 14));
        QRect room = rect().adjusted(19, 0, 0, 0);
        if (colour_.isValid()) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(colour_);
            painter.drawEllipse(QPointF(room.left() + 5, height() / 2.0), 5, 5);
            room.adjust(16, 0, 0, 0);
        }
        QFont bold = font();
        bold.setBold(true);
        bold.setUnderline(hasFocus());
        drawElided(painter, room, title_, bold, QPalette::Text);
        drawElided(painter, room, summary_, font(), QPalette::PlaceholderText);
    }

private:
    void drawElided(QPainter& painter, QRect& room, const QString& text, const QFont& type, QPalette::ColorRole role) {
        const QFontMetrics metrics(type);
        const QString shown = metrics.elidedText(text, Qt::ElideRight, room.width());
        painter.setFont(type);
        painter.setPen(palette().color(role));
        painter.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine, shown);
        room.setLeft(room.left() + metrics.horizontalAdvance(shown) + 8);
    }

    QIcon chevron_;
    QString title_;
    QString summary_;
    QColor colour_;
};

Card::Card(bool open, QWidget* parent)
    : QWidget(parent), open_(open), header_(new CardHeader(open)), remove_(makeToolButton("remove", tr("Remove"))),
      body_(new QVBoxLayout(this)) {
    auto* top = new QHBoxLayout;
    top->addWidget(header_, 1);
    top->addWidget(remove_);
    body_->setContentsMargins(9, 2, 9, open ? 10 : 2);
    body_->setSpacing(6);
    body_->addLayout(top);
}

void Card::setHeading(const QString& title, const QString& summary, const QColor& colour) {
    header_->setHeading(title, summary, colour);
}

QAbstractButton* Card::header() const {
    return header_;
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().color(QPalette::Mid));
    painter.setBrush(open_ ? palette().alternateBase() : palette().window());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
}

} // namespace fracvisco::ui
