#pragma once

#include "core/figures/ResponseFigures.h"

#include <QWidget>

class QTableWidget;

namespace fracvisco::ui {

class MessageLine;

/// The table of modes. The selected one plays.
class ModesView : public QWidget {
    Q_OBJECT
public:
    explicit ModesView(QWidget* parent = nullptr);
    void display(const DampedModes& results, std::size_t shown, const DampedModes* pinned);

signals:
    void picked(int mode);

private:
    QTableWidget* table_;
    MessageLine* doubts_;
};

} // namespace fracvisco::ui
