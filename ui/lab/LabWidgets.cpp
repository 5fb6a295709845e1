#include "ui/lab/LabWidgets.h"

#include "core/base/Error.h"
#include "ui/widgets/Icons.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QLabel>
#include <QScrollArea>

#include <cmath>

namespace fracvisco::ui {

QLabel* makeHeading(const QString& text) {
    auto* heading = new QLabel(text);
    heading->setTextFormat(Qt::PlainText);
    heading->setWordWrap(true);
    heading->setMinimumWidth(40);
    QFont bold = heading->font();
    bold.setBold(true);
    heading->setFont(bold);
    return heading;
}

QPushButton* makeButton(const char* iconName, const QString& text, const QString& tooltip) {
    auto* button = new QPushButton(icon(iconName), text);
    button->setToolTip(plainTooltip(tooltip));
    button->setAccessibleName(text);
    return button;
}

TypedField* makeNumberField(const QString& name, const QString& placeholder) {
    auto* field = new TypedField;
    field->setAccessibleName(name);
    field->setToolTip(plainTooltip(name));
    field->setPlaceholderText(placeholder);
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("0.0000e-00") + 8);
    return field;
}

std::optional<double> numberIn(const TypedField& field, std::string_view unit) {
    const QString text = field.text().trimmed();
    const std::optional<double> number = unit.empty() ? parseTyped(text) : parseTyped(text, unit);
    if (!number && !text.isEmpty())
        throw InputError({}, QObject::tr("%1: '%2' is not a number%3.")
                                 .arg(field.accessibleName(), text,
                                      unit.empty() ? QString() : QObject::tr(" in %1").arg(toQt(std::string(unit))))
                                 .toStdString());
    return number;
}

QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets, int stretched) {
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    for (QWidget* widget : widgets)
        row->addWidget(widget, row->count() == stretched ? 1 : 0);
    return row;
}

SideColumn::SideColumn(int characters, QWidget* parent)
    : QWidget(parent), body_(new QVBoxLayout), foot_(new QVBoxLayout) {
    auto* content = new QWidget;
    auto* padded = new QVBoxLayout(content);
    padded->setContentsMargins(10, 10, 10, 6);
    padded->addLayout(body_);
    padded->addStretch(1);
    body_->setSpacing(6);
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setWidget(content);
    foot_->setContentsMargins(10, 4, 10, 8);
    foot_->setSpacing(6);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(scroller, 1);
    column->addLayout(foot_);
    setFixedWidth(characters * fontMetrics().horizontalAdvance(u'0'));
}

RebuiltPart::RebuiltPart(QWidget* parent) : QWidget(parent) {
    (new QVBoxLayout(this))->setContentsMargins({});
}

QVBoxLayout* RebuiltPart::restart() {
    if (content_ != nullptr) {
        for (QObject* child : content_->findChildren<TypedField*>())
            child->blockSignals(true); // Losing the focus would commit what they hold.
        content_->hide();
        layout()->removeWidget(content_);
        content_->deleteLater();
    }
    content_ = new QWidget;
    layout()->addWidget(content_);
    auto* column = new QVBoxLayout(content_);
    column->setContentsMargins({});
    column->setSpacing(6);
    return column;
}

void fillWithBase(QWidget& page) {
    page.setBackgroundRole(QPalette::Base);
    page.setAutoFillBackground(true);
}

QString formatPressure(double pascals, int digits) {
    const std::array units{"Pa", "kPa", "MPa", "GPa"};
    const double thousands = std::floor(std::log10(pascals) / 3);
    const int unit = thousands >= 0 && thousands < 4 ? static_cast<int>(thousands) : 0;
    return formatNumber(pascals / std::pow(1000, unit), digits) + u' ' + units[unit];
}

} // namespace fracvisco::ui
