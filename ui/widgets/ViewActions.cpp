#include "ui/widgets/ViewActions.h"

#include "ui/widgets/Icons.h"

#include <QAction>
#include <QComboBox>
#include <QToolButton>

namespace fracvisco::ui {

QAction* makeAction(QWidget* owner, const char* iconName, const QString& text, const QKeySequence& shortcut) {
    auto* action = new QAction(icon(iconName), text, owner);
    action->setObjectName(iconName);
    action->setShortcut(shortcut);
    if (!shortcut.isEmpty())
        action->setToolTip(
            QStringLiteral("%1 (%2)").arg(action->toolTip(), shortcut.toString(QKeySequence::NativeText)));
    owner->addAction(action);
    return action;
}

QToolButton* buttonFor(QAction* action, bool labelled) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({18, 18});
    button->setFocusPolicy(Qt::TabFocus);
    button->setToolButtonStyle(labelled ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

void nameControl(QWidget* control, const char* objectName, const QString& description) {
    control->setObjectName(objectName);
    control->setAccessibleName(description);
    control->setToolTip(description);
}

bool offerTexts(QComboBox& box, const QStringList& texts) {
    bool same = box.count() == texts.size();
    for (int i = 0; same && i < texts.size(); ++i)
        same = box.itemText(i) == texts[i];
    if (!same) {
        box.clear();
        box.addItems(texts);
    }
    return !same;
}

} // namespace fracvisco::ui
