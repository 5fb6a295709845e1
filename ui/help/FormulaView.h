#pragma once

#include "ui/help/MathBoxes.h"

#include <QWidget>

namespace fracvisco::ui {

/// A display formula, centred, in the size of the widget's font or as much smaller as it takes to fit.
class FormulaView : public QWidget {
    Q_OBJECT
public:
    /// Throws as typeset() does.
    explicit FormulaView(const QString& latex, QWidget* parent = nullptr);

    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override;
    QSize sizeHint() const override { return {100, heightForWidth(width())}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    double emAt(int width) const;

    MathBox formula_;
};

} // namespace fracvisco::ui
