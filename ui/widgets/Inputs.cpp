#include "ui/widgets/Inputs.h"

#include "ui/widgets/Icons.h"
#include "ui/widgets/Text.h"

#include <QKeyEvent>
#include <QToolButton>
#include <QToolTip>

namespace fracvisco::ui {

TypedField::TypedField(QWidget* parent) : QLineEdit(parent) {
    setTextMargins(2, 0, 0, 0);
    connect(this, &QLineEdit::editingFinished, this, [this] {
        setModified(false);
        if (text() == shown_)
            return;
        shown_ = text();
        typed_ = withDecimalPoint(text().trimmed());
        emit committed(text().trimmed());
    });
}

void TypedField::display(const QString& text) {
    shown_ = text;
    if ((hasFocus() && isModified()) || text == this->text())
        return;
    setText(text);
    setCursorPosition(0);
}

void TypedField::display(const QString& text, std::string_view unit) {
    display(text == typed_ ? text : withPrefix(text, unit));
}

bool TypedField::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && fontMetrics().horizontalAdvance(text()) > width() - 12) {
        // A long formula or path can be read without entering the field.
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), plainTooltip(text()), this);
        return true;
    }
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        // Once the text is committed, undo belongs to the document.
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
        if (isModified() && key->key() == Qt::Key_Escape) {
            event->accept();
            return true;
        }
    }
    return QLineEdit::event(event);
}

void TypedField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && isModified())
        setText(shown_);
    else
        QLineEdit::keyPressEvent(event);
}

ChoiceBox::ChoiceBox(QWidget* parent) : QComboBox(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(6);
    setMaxVisibleItems(20);
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

QToolButton* makeToolButton(const char* iconName, const QString& tooltip, const QString& text) {
    auto* button = new QToolButton;
    button->setIcon(icon(iconName));
    button->setText(text);
    button->setToolTip(plainTooltip(tooltip));
    button->setAccessibleName(text.isEmpty() ? tooltip : text);
    button->setAutoRaise(text.isEmpty());
    button->setToolButtonStyle(text.isEmpty() ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextBesideIcon);
    return button;
}

} // namespace fracvisco::ui
