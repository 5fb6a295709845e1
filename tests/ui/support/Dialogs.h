#pragma once

#include <QStringList>

namespace fracvisco::test {

/// Once a dialog of numbers opens, types each list into its fields in turn and presses Enter, until it closes.
/// `complaints` receives what the dialog says to those that it refuses.
void typeNumbers(const QList<QStringList>& attempts, QStringList& complaints);

} // namespace fracvisco::test
