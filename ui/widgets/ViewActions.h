#pragma once

#include <QKeySequence>
#include <QStringList>

class QAction;
class QComboBox;
class QToolButton;
class QWidget;

namespace fracvisco::ui {

/// An action of `owner`, whose tooltip names its shortcut. Its object name is its icon's.
QAction* makeAction(QWidget* owner, const char* iconName, const QString& text, const QKeySequence& shortcut = {});

/// A flat button that shows the action's icon, and its text too if `labelled`.
QToolButton* buttonFor(QAction* action, bool labelled = false);

/// Names a control that has no label: for tests, screen readers and the tooltip.
void nameControl(QWidget* control, const char* objectName, const QString& description);

/// Fills a list, and says whether it changed. An unchanged one is left alone, since it may be open as results arrive.
bool offerTexts(QComboBox& box, const QStringList& texts);

} // namespace fracvisco::ui
