#include "ui/widgets/Text.h"
#include "core/base/Units.h"

#include <QLocale>
#include <QRegularExpression>

#include <cmath>

namespace fracvisco::ui {

std::optional<double> parseTyped(const QString& text) {
    static const QRegularExpression thousands(R"(^\s*[-+−]?[1-9]\d{0,2},\d{3}\s*$)");
    if (QLocale().decimalPoint() != u',' && thousands.match(text).hasMatch())
        return std::nullopt;
    bool isNumber = false;
    const double value = text.trimmed().replace(u',', u'.').replace(u'−', u'-').toDouble(&isNumber);
    return isNumber && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parseTyped(const QString& text, std::string_view unit) {
    const std::optional<Measure> measure = parseMeasure(withDecimalPoint(text).toStdString());
    return measure ? valueIn(*measure, unit) : parseTyped(text);
}

QString withDecimalPoint(const QString& text) {
    static const QRegularExpression leading(R"(^\s*[-+−]?\d*,\d+([eE][-+]?\d+)?)");
    const QString pointed = QString(text).replace(u',', u'.');
    const bool isNumber = parseTyped(pointed) || parseMeasure(pointed.toStdString());
    return isNumber && parseTyped(leading.match(text).captured()) ? pointed : text;
}

bool hasUnit(const QString& text) {
    return parseMeasure(withDecimalPoint(text).toStdString()).has_value();
}

QString withPrefix(const QString& text, std::string_view unit) {
    const double number = text.contains(u',') ? 0 : parseTyped(text).value_or(0);
    return number != 0 && takesPrefix(unit) ? toQt(formatMeasure(number, unit, 15)) : text;
}

QString unitInTitle(const QString& title) {
    static const QRegularExpression bracketed(R"(\(([^()]*)\)$)");
    return bracketed.match(title).captured(1);
}

QString formatNumber(double value, int digits) {
    static const QRegularExpression padding("e\\+?(-?)0*(?=\\d)");
    const double rounded = QString::number(value, 'g', digits).toDouble() + 0.0;
    return QString::number(rounded, 'g', std::abs(rounded) < 1e6 ? std::max(digits, 6) : digits)
        .replace(padding, "e\\1");
}

QString formatCount(double count) {
    const QString digits = QLocale(QLocale::English).toString(count, 'f', 0);
    return QLocale().decimalPoint() == u',' ? QString(digits).replace(u',', QChar(QChar::Nbsp)) : digits;
}

QString plainTooltip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace(u'\n', "<br>") + "</qt>";
}

QString joined(const std::vector<std::string>& words, const char* separator) {
    QStringList parts;
    for (const std::string& word : words)
        parts << toQt(word);
    return parts.join(separator);
}

QList<QStringList> toQt(const TextGrid& rows) {
    QList<QStringList> converted;
    for (const std::vector<std::string>& row : rows) {
        QStringList& cells = converted.emplace_back();
        for (const std::string& cell : row)
            cells << toQt(cell);
    }
    return converted;
}

QString captionOf(const ParameterSpec& spec) {
    return toQt(spec.caption());
}

QString tooltipOf(const ParameterSpec& spec) {
    QString tip = "<b>" + captionOf(spec).toHtmlEscaped() + "</b>";
    if (!spec.unit.empty())
        tip += " in " + toQt(spec.unit).toHtmlEscaped();
    if (!spec.help.empty())
        tip += "<br>" + toQt(spec.help).toHtmlEscaped();
    return "<qt>" + tip + "</qt>";
}

QString capitalised(const QString& text) {
    return text.left(1).toUpper() + text.mid(1);
}

} // namespace fracvisco::ui
