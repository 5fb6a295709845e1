#include "ui/lab/LawDiagram.h"

#include "ui/widgets/Text.h"

#include <QPainter>
#include <QRegularExpression>
#include <QStaticText>

namespace fracvisco::ui {
namespace {

constexpr int mostBranches = 4;
constexpr double elementReach = 15; ///< Half the height of an element.
constexpr double elementWidth = 9;  ///< Half its width.

// Each of these is drawn about the origin.
void drawSpring(QPainter& painter) {
    QPolygonF coil{{0, -elementReach}};
    for (int k = 0; k < 6; ++k)
        coil << QPointF(k % 2 == 0 ? elementWidth - 2 : 2 - elementWidth, elementReach * ((2 * k + 1) / 6.0 - 1));
    painter.drawPolyline(coil << QPointF(0, elementReach));
}

void drawDashpot(QPainter& painter, const QColor& fill) {
    painter.fillRect(QRectF(-elementWidth, -3, 2 * elementWidth, 12), fill);
    painter.drawPolyline(QPolygonF{{-elementWidth, -9}, {-elementWidth, 9}, {elementWidth, 9}, {elementWidth, -9}});
    painter.drawLine(QLineF(3 - elementWidth, 1, elementWidth - 3, 1));
    painter.drawLine(QLineF(0, -elementReach, 0, 1));
    painter.drawLine(QLineF(0, 9, 0, elementReach));
}

/// The usual diamond, filled with as much fluid as its order says.
void drawSpringPot(QPainter& painter, double order, const QColor& fill) {
    const QPolygonF diamond{{0, -elementReach}, {elementWidth + 2, 0}, {0, elementReach}, {-elementWidth - 2, 0}};
    painter.save();
    painter.setClipRect(QRectF(-20, elementReach * (1 - 2 * order), 40, 2 * elementReach));
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawPolygon(diamond);
    painter.restore();
    painter.drawPolygon(diamond);
}

void drawBranch(QPainter& painter, const std::vector<RheologicalElement>& branch, const QLineF& span,
                const QColor& fill) {
    QPointF reached = span.p1();
    for (std::size_t k = 0; k < branch.size(); ++k) {
        const auto& [order, label] = branch[k];
        const QPointF centre = span.pointAt((static_cast<double>(k) + 0.5) / static_cast<double>(branch.size()));
        painter.drawLine(reached, centre - QPointF(0, elementReach));
        reached = centre + QPointF(0, elementReach);
        painter.save();
        painter.translate(centre);
        if (order == 0)
            drawSpring(painter);
        else if (order == 1)
            drawDashpot(painter, fill);
        else
            drawSpringPot(painter, order, fill);
        QStaticText text(formulaMarkup(label));
        text.setTextFormat(Qt::RichText);
        painter.drawStaticText(QPointF(elementWidth + 5, -painter.fontMetrics().height() / 2.0), text);
        painter.restore();
    }
    painter.drawLine(reached, span.p2());
}

} // namespace

QString formulaMarkup(const std::string& formula) {
    return toQt(formula)
        .toHtmlEscaped()
        .replace(QRegularExpression(R"(\^\{([^}]*)\})"), "<sup>\\1</sup>")
        .replace(QRegularExpression(R"(_\{([^}]*)\})"), "<sub>\\1</sub>");
}

LawDiagram::LawDiagram(QWidget* parent) : QWidget(parent) {
    setFixedSize(230, 112);
    setAccessibleName(tr("Diagram of the law"));
    setToolTip(plainTooltip(
        tr("A zigzag is a spring, a piston a dashpot, and a diamond a spring-pot, which lies between the two.")));
}

void LawDiagram::setNetwork(RheologicalNetwork network) {
    network_ = std::move(network);
    update();
}

void LawDiagram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(palette().text(), 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    QColor fill = palette().color(QPalette::Highlight);
    fill.setAlpha(130);

    const int count = std::min(static_cast<int>(network_.size()), mostBranches);
    const double middle = width() / 2.0 - 8;
    const double top = 12;
    const double bottom = height() - top;
    const auto placeOf = [&](int k) { return middle + 54 * (k - (count - 1) / 2.0); };
    for (int k = 0; k < count; ++k) {
        if (network_.size() > mostBranches && k == count - 2)
            painter.drawText(QRectF(placeOf(k) - 15, top, 40, bottom - top), Qt::AlignCenter, QStringLiteral("· · ·"));
        else
            drawBranch(painter, k == count - 1 ? network_.back() : network_[k], {placeOf(k), top, placeOf(k), bottom},
                       fill);
    }
    for (const double y : {top, bottom}) {
        const double end = y == top ? 4 : height() - 4;
        painter.drawLine(QLineF(placeOf(0), y, placeOf(count - 1), y));
        painter.drawLine(QLineF(middle, y, middle, end));
        painter.drawEllipse(QPointF(middle, end), 1.5, 1.5);
    }
}

} // namespace fracvisco::ui
