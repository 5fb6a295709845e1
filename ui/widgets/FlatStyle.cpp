#include "ui/widgets/FlatStyle.h"

#include <QPainter>
#include <QStyleOption>

namespace fracvisco::ui {
namespace {

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

void drawPlate(QPainter* painter, const QRectF& rect, const QColor& fill, const QColor& line = Qt::transparent,
               double radius = 5) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(line);
    painter->setBrush(fill);
    painter->drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter->restore();
}

void drawStroke(QPainter* painter, const QPolygonF& points, const QColor& colour) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->drawPolyline(points);
    painter->restore();
}

bool hasKeyboardFocus(const QStyleOption& option) {
    return (option.state & QStyle::State_HasFocus) && (option.state & QStyle::State_KeyboardFocusChange);
}

void drawButtonPlate(const QStyleOption& option, QPainter* painter, bool framed) {
    const QPalette& palette = option.palette;
    const QColor accent = palette.color(QPalette::Highlight);
    const bool on = option.state & QStyle::State_On;
    if (framed || hasKeyboardFocus(option))
        drawPlate(painter, option.rect, palette.color(QPalette::Button),
                  on || hasKeyboardFocus(option) ? accent : palette.color(QPalette::Mid));
    if (on || (option.state & QStyle::State_Sunken))
        drawPlate(painter, option.rect, withAlpha(accent, 45));
    else if ((option.state & QStyle::State_MouseOver) && (option.state & QStyle::State_Enabled))
        drawPlate(painter, option.rect, withAlpha(palette.color(QPalette::Text), 18));
}

void drawTickBox(const QStyleOption& option, QPainter* painter) {
    const QPalette& palette = option.palette;
    const bool on = option.state & QStyle::State_On;
    drawPlate(painter, option.rect, palette.color(on ? QPalette::Highlight : QPalette::Base),
              palette.color(hasKeyboardFocus(option) ? QPalette::Text
                            : on                     ? QPalette::Highlight
                                                     : QPalette::PlaceholderText),
              3);
    if (on)
        drawStroke(painter, QPolygonF({{-3.5, 0}, {-1, 2.6}, {3.5, -2.6}}).translated(QRectF(option.rect).center()),
                   palette.color(QPalette::HighlightedText));
}

void drawSliderParts(const QStyleOption& option, const QRectF& handle, QPainter* painter) {
    const QColor accent = option.palette.color(QPalette::Highlight);
    const QPointF centre = handle.center();
    QRectF groove(option.rect.left() + 1, centre.y() - 2, option.rect.width() - 2, 4);
    drawPlate(painter, groove, option.palette.color(QPalette::Mid), option.palette.color(QPalette::Mid), 2);
    groove.setRight(centre.x());
    drawPlate(painter, groove, accent, accent, 2);
    drawPlate(painter, QRectF(centre.x() - 7.5, centre.y() - 7.5, 15, 15), accent, accent, 7);
    if (!hasKeyboardFocus(option) && !(option.state & QStyle::State_Sunken))
        drawPlate(painter, QRectF(centre.x() - 5.5, centre.y() - 5.5, 11, 11), option.palette.color(QPalette::Base),
                  Qt::transparent, 5);
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const QPalette& palette = option->palette;
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    if (element == PE_PanelButtonCommand || element == PE_PanelButtonTool)
        drawButtonPlate(*option, painter, !(option->state & State_AutoRaise));
    else if (element == PE_PanelLineEdit && frame && frame->lineWidth > 0)
        drawPlate(painter, option->rect, palette.color(QPalette::Base),
                  palette.color(option->state & State_HasFocus ? QPalette::Highlight : QPalette::Mid));
    else if (element == PE_IndicatorCheckBox)
        drawTickBox(*option, painter);
    else if (element == PE_Frame)
        drawPlate(painter, option->rect, Qt::transparent, palette.color(QPalette::Mid), 0);
    else if (element != PE_FrameFocusRect && element != PE_FrameTabBarBase && element != PE_FrameTabWidget &&
             element != PE_FrameStatusBarItem)
        QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const QRect rect = option->rect;
    const QColor line = option->palette.color(QPalette::Mid);
    if (element == CE_TabBarTabShape) {
        if (option->state & (State_Selected | State_MouseOver))
            painter->fillRect(rect.adjusted(6, rect.height() - 2, -6, 0),
                              option->state & State_Selected ? option->palette.color(QPalette::Highlight) : line);
    } else if (element == CE_Splitter) {
        const QPoint centre = rect.center();
        painter->fillRect(rect.width() < rect.height() ? QRect(centre.x(), rect.top(), 1, rect.height())
                                                       : QRect(rect.left(), centre.y(), rect.width(), 1),
                          line);
    } else if (element == CE_ProgressBarGroove) {
        drawPlate(painter, rect, line, line, 3);
    } else if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
               element == CE_ProgressBarContents && bar && bar->maximum > bar->minimum) {
        const double share = std::max(0.0, 1.0 * (bar->progress - bar->minimum) / (bar->maximum - bar->minimum));
        const QColor accent = option->palette.color(QPalette::Highlight);
        drawPlate(painter, QRectF(rect.topLeft(), QSizeF(std::max(6.0, share * rect.width()), rect.height())), accent,
                  accent, 3);
    } else if (element == CE_ToolBar) {
        painter->fillRect(rect, option->palette.window());
        painter->fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), line);
    } else if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
               element == CE_ToolButtonLabel && button && button->toolButtonStyle == Qt::ToolButtonTextBesideIcon) {
        QStyleOptionToolButton inset = *button;
        inset.rect.adjust(3, 0, 0, 0);
        QProxyStyle::drawControl(element, &inset, painter, widget);
    } else {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                   const QWidget* widget) const {
    const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control == CC_ComboBox) {
        QStyleOption plate = *option;
        plate.state &= ~State_On;
        drawButtonPlate(plate, painter, true);
        const QPointF centre = QRectF(subControlRect(control, option, SC_ComboBoxArrow, widget)).center();
        drawStroke(painter, QPolygonF({{-3.5, -1.5}, {0, 2}, {3.5, -1.5}}).translated(centre),
                   option->palette.color(QPalette::PlaceholderText));
    } else if (control == CC_Slider && slider && slider->orientation == Qt::Horizontal) {
        drawSliderParts(*option, subControlRect(control, option, SC_SliderHandle, widget), painter);
    } else if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, option->palette.window());
        drawPlate(painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(1, 1, -1, -1),
                  withAlpha(option->palette.color(QPalette::Text), option->state & State_MouseOver ? 110 : 60),
                  Qt::transparent, 3);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const QRect rect = QProxyStyle::subControlRect(control, option, part, widget);
    return control == CC_ComboBox && part == SC_ComboBoxEditField ? rect.adjusted(2, 0, 0, 0) : rect;
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    QSize result = QProxyStyle::sizeFromContents(type, option, size, widget);
    if (type == CT_LineEdit || type == CT_ComboBox || type == CT_PushButton || type == CT_ToolButton)
        result.setHeight(std::max(result.height(), option->fontMetrics.height() + 10));
    if (type == CT_ComboBox || type == CT_ToolButton)
        result.rwidth() += 3;
    return result;
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    if (metric == PM_ScrollBarExtent)
        return 9;
    if (metric == PM_TabBarTabShiftVertical)
        return 0;
    if (metric == PM_SliderThickness || metric == PM_SliderLength || metric == PM_SliderControlThickness)
        return 17;
    return QProxyStyle::pixelMetric(metric, option, widget);
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* answer) const {
    if (hint == SH_Slider_AbsoluteSetButtons)
        return Qt::LeftButton;
    if (hint == SH_ComboBox_Popup || hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
        return 0;
    return QProxyStyle::styleHint(hint, option, widget, answer);
}

} // namespace fracvisco::ui
