#include "ui/help/FormulaView.h"

#include "ui/help/Typeset.h"

#include <QPainter>

namespace fracvisco::ui {

FormulaView::FormulaView(const QString& latex, QWidget* parent) : QWidget(parent), formula_(typeset(latex)) {
    setAccessibleName(latex);
}

double FormulaView::emAt(int width) const {
    return std::min(1.15 * fontInfo().pixelSize(), width / (formula_.width + 0.4));
}

int FormulaView::heightForWidth(int width) const {
    return qCeil(emAt(width) * (formula_.ascent + formula_.descent + 0.4));
}

void FormulaView::paintEvent(QPaintEvent* /*event*/) {
    const double em = emAt(width());
    const QPoint origin(qRound((width() - em * formula_.width) / 2),
                        qRound((height() + em * (formula_.ascent - formula_.descent)) / 2));
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillPath(QTransform::fromScale(em, em).map(formula_.outline).translated(origin), palette().text());
}

} // namespace fracvisco::ui
