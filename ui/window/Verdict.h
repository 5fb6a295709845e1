#pragma once

#include "ui/jobs/AccuracyKeeper.h"

#include <QToolButton>

class QComboBox;
class QPushButton;

namespace fracvisco::ui {

class MessageLine;

/// The accuracy of the run in one line. A click unfolds the details, and the means to refine.
class Verdict : public QToolButton {
    Q_OBJECT
public:
    explicit Verdict(AccuracyKeeper& keeper, QWidget* parent = nullptr);

private:
    void refresh();
    void unfold();
    double target() const;

    AccuracyKeeper& keeper_;
    QWidget* sheet_;
    MessageLine* limits_;
    QPushButton* large_;
    QPushButton* accept_;
    MessageLine* details_;
    MessageLine* cost_;
    QComboBox* targets_;
    QPushButton* refine_;
};

} // namespace fracvisco::ui
