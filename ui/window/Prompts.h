#pragma once

#include <QString>
#include <QStringList>

class QWidget;

namespace fracvisco::ui {

/// Asks in plain text, and returns the position of the answer. Enter gives `usual`, and Escape the last.
int ask(QWidget* parent, const QString& question, const QString& detail, const QStringList& answers, int usual = 0);

void tell(QWidget* parent, const QString& news, const QString& detail);

} // namespace fracvisco::ui
