#include "ui/widgets/PageRail.h"

#include "ui/widgets/Icons.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QPainter>

namespace fracvisco::ui {
namespace {

class RailButton : public QAbstractButton {
public:
    RailButton(const QString& title, const char* iconName) {
        setText(title);
        setObjectName("page " + title);
        setIcon(ui::icon(iconName));
        setCheckable(true);
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_Hover);
        QFont small = font();
        small.setPointSizeF(small.pointSizeF() * 0.88);
        setFont(small);
    }

    void setBadge(Severity severity) {
        if (std::exchange(badge_, severity) != severity)
            update();
    }

    QSize sizeHint() const override {
        return {fontMetrics().horizontalAdvance(text()) + 8, fontMetrics().height() + 38};
    }
    QSize minimumSizeHint() const override { return sizeHint() - QSize(0, 6); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        const QRect pill(width() / 2 - 22, 3, 44, 28);
        QColor tint = palette().color(isChecked() ? QPalette::Highlight : QPalette::Text);
        tint.setAlpha(isChecked()                                                                           ? 42
                      : underMouse() || (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) ? 18
                                                                                                            : 0);
        painter.setBrush(tint);
        painter.drawRoundedRect(pill, 14, 14);
        icon().paint(&painter, pill.adjusted(12, 4, -12, -4), Qt::AlignCenter, QIcon::Normal,
                     isChecked() ? QIcon::On : QIcon::Off);
        if (badge_ != Severity::Note) {
            painter.setBrush(badge_ == Severity::Error ? QColor(0xe5372b) : QColor(0xf0a020));
            painter.drawEllipse(QPointF(pill.right() - 5, pill.top() + 5), 4.5, 4.5);
        }
        painter.setPen(palette().color(isChecked() ? QPalette::Text : QPalette::PlaceholderText));
        painter.drawText(rect().adjusted(0, pill.bottom() + 2, 0, 0), Qt::AlignHCenter | Qt::AlignTop, text());
    }

private:
    Severity badge_ = Severity::Note;
};

} // namespace

PageRail::PageRail(QWidget* parent) : QWidget(parent) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(3, 6, 0, 0);
    column->setSpacing(3);
    column->setAlignment(Qt::AlignTop);
    connect(&buttons_, &QButtonGroup::idClicked, this, &PageRail::chosen);
}

void PageRail::addPage(const QString& title, const char* iconName) {
    auto* button = new RailButton(title, iconName);
    buttons_.addButton(button, layout()->count());
    layout()->addWidget(button);
}

void PageRail::setCurrent(int page) {
    buttons_.button(page)->setChecked(true);
}

void PageRail::setBadge(int page, Severity severity) {
    static_cast<RailButton*>(buttons_.button(page))->setBadge(severity);
}

} // namespace fracvisco::ui
