#include "ui/charts/AxisScale.h"

#include "core/base/Units.h"
#include "core/figures/Labels.h"
#include "ui/widgets/Text.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace fracvisco::ui {
namespace {

QString powerOfTen(int exponent) {
    return toQt(raisedTen(exponent));
}

QString withMinus(QString text) {
    return text.replace(u'-', u'−');
}

bool needsExponent(double size) {
    return size < 1e-3 || size >= 1e5;
}

/// One exponent for a whole axis makes its labels comparable.
int sharedExponent(const AxisLimits& limits) {
    const double size = std::max(std::abs(limits.low), std::abs(limits.high));
    return size > 0 && needsExponent(size) ? static_cast<int>(std::floor(std::log10(size))) : 0;
}

std::vector<Tick> linearTicks(const AxisLimits& limits, int most) {
    const double span = limits.high - limits.low;
    const double size = std::max(std::abs(limits.low), std::abs(limits.high));
    if (!std::isfinite(span) || span <= 1e-14 * size || span < 1e-300)
        return {};
    const auto first = [&](double step) { return std::ceil(limits.low / step - 1e-9); };
    const auto count = [&](double step) { return std::floor(limits.high / step + 1e-9) - first(step) + 1; };
    double step = std::pow(10.0, std::floor(std::log10(span / most)));
    for (int turn = 0; count(step) > most; ++turn)
        step *= turn % 3 == 1 ? 2.5 : 2;

    const int exponent = sharedExponent(limits);
    const double unit = std::pow(10.0, exponent);
    const int decimals = std::max(0, static_cast<int>(-std::floor(std::log10(step / unit) + 1e-9)));
    std::vector<Tick> ticks;
    for (int n = 0; n < count(step); ++n) {
        const double value = (first(step) + n) * step;
        QString label = withMinus(QString::number(value / unit, 'f', decimals));
        if (exponent != 0)
            label += u'×' + powerOfTen(exponent);
        ticks.push_back({value, value == 0 ? QStringLiteral("0") : label});
    }
    return ticks;
}

std::vector<Tick> logarithmicTicks(const AxisLimits& limits, int most) {
    const double low = std::log10(limits.low) - 1e-9;
    const double high = std::log10(limits.high) + 1e-9;
    if (!std::isfinite(high - low))
        return {};
    if (high - low < 0.8)
        return linearTicks(limits, most);
    const bool plain = low > -3.01 && high < 4.01;
    const int stride = std::max(1, static_cast<int>(std::ceil((std::floor(high) - std::ceil(low) + 1) / most)));
    std::vector<double> multiples{1};
    if (high - low < 2.5 && 3 * (high - low) < most)
        multiples = {1, 2, 5};
    else if (high - low < 2)
        multiples = {1, 3};
    std::vector<Tick> ticks;
    for (int decade = static_cast<int>(std::floor(low)); decade <= high; ++decade)
        for (const double multiple : multiples) {
            const double place = decade + std::log10(multiple);
            if (decade % stride != 0 || place < low || place > high)
                continue;
            const double value = multiple * std::pow(10.0, decade);
            const QString factor = multiple == 1 ? QString() : QString::number(multiple) + u'×';
            ticks.push_back({value, plain ? QString::number(value) : factor + powerOfTen(decade)});
        }
    return ticks;
}

} // namespace

double AxisScale::fraction(double value) const {
    if (!std::isfinite(value) || (logarithmic && value <= 0))
        return std::numeric_limits<double>::quiet_NaN();
    if (logarithmic)
        return (std::log(value) - std::log(limits.low)) / (std::log(limits.high) - std::log(limits.low));
    return (value - limits.low) / (limits.high - limits.low);
}

double AxisScale::value(double fraction) const {
    if (logarithmic)
        return std::exp(std::lerp(std::log(limits.low), std::log(limits.high), fraction));
    return std::lerp(limits.low, limits.high, fraction);
}

std::vector<Tick> AxisScale::ticks(int most) const {
    if (logarithmic)
        return logarithmicTicks(limits, std::max(most, 3));
    std::vector<Tick> found = linearTicks({limits.low / unit, limits.high / unit}, std::max(most, 4));
    for (Tick& tick : found)
        tick.value *= unit;
    return found;
}

QString AxisScale::label(double value) const {
    const int exponent = value == 0 ? 0 : sharedExponent({limits.low / unit, limits.high / unit});
    const QString digits = withMinus(QString::number(value / unit / std::pow(10.0, exponent), 'g', 5));
    return exponent == 0 ? digits : digits + u'×' + powerOfTen(exponent);
}

QString AxisScale::adoptPrefix(const QString& siUnit) {
    const PrefixedUnit fitting =
        fittingUnit(logarithmic ? 1 : std::max(std::abs(limits.low), std::abs(limits.high)), siUnit.toStdString());
    unit = std::pow(10.0, fitting.decades);
    return toQt(fitting.name);
}

QString AxisScale::adoptPrefixInTitle(const QString& title) {
    const QString siUnit = unitInTitle(title);
    return siUnit.isEmpty() ? title : title.chopped(siUnit.size() + 1) + adoptPrefix(siUnit) + u')';
}

QString quantityText(double value, const QString& siUnit, int digits) {
    const PrefixedUnit fitting = fittingUnit(QString::number(value, 'e', digits - 1).toDouble(), siUnit.toStdString());
    return (numberText(value / std::pow(10.0, fitting.decades), digits) + (siUnit == "°" ? "" : " ") +
            toQt(fitting.name))
        .trimmed();
}

QString numberText(double value, int digits) {
    return toQt(shortNumber(value, digits));
}

} // namespace fracvisco::ui
