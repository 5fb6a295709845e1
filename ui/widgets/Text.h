#pragma once

#include "core/base/ParameterSpec.h"
#include "core/formats/TextGrid.h"

#include <QStringList>

#include <filesystem>
#include <optional>

namespace fracvisco::ui {

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QList<QStringList> toQt(const TextGrid& rows);

inline std::filesystem::path toPath(const QString& path) {
    return path.toStdString();
}

/// A finite number typed with a decimal point or a decimal comma. "2,500" counts only where the comma is the usual
/// decimal mark, since elsewhere it is more likely to mean 2500.
std::optional<double> parseTyped(const QString& text);

/// The same, or a number with a unit of the kind of `unit`, such as "2,5 MPa", converted to it.
std::optional<double> parseTyped(const QString& text, std::string_view unit);

/// With a decimal point, if it is a number with or without a unit. Anything else stays as it is.
QString withDecimalPoint(const QString& text);

/// Whether it is a number with a unit of any kind.
bool hasUnit(const QString& text);

/// A bare number with its unit and a fitting prefix, where the unit takes one. Anything else stays as it is.
QString withPrefix(const QString& text, std::string_view unit);

/// What a title such as "Time (s)" has in its last brackets.
QString unitInTitle(const QString& title);

/// At most `digits` significant digits and a short exponent: "0.25", "2.1e9".
QString formatNumber(double value, int digits = 6);

/// "12,345", or "12 345" where a comma would be read as a decimal mark.
QString formatCount(double count);

/// Rich text that wraps, and shows `text` as it is.
QString plainTooltip(const QString& text);

/// For a menu or button, which would take & for a shortcut.
inline QString menuText(QString text) {
    return text.replace(u'&', "&&");
}

QString joined(const std::vector<std::string>& words, const char* separator = ", ");

/// "Density ρ".
QString captionOf(const ParameterSpec& spec);

/// The label, symbol, unit and help of a parameter.
QString tooltipOf(const ParameterSpec& spec);

/// With its first letter in upper case.
QString capitalised(const QString& text);

} // namespace fracvisco::ui
