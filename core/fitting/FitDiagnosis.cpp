#include "core/fitting/FitDiagnosis.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fracvisco {
namespace {

std::string typicalMiss(double log10Ratio) {
    const double ratio = std::pow(10, log10Ratio);
    return ratio < 2 ? fmt::format("{:.0f}%", 100 * (ratio - 1)) : fmt::format("a factor of {:.3g}", ratio);
}

/// Noise changes from one point to the next, and a law's misfit does not. This is the noise's share of the residuals.
double scatterOf(const std::vector<double>& residuals, std::size_t curveLength) {
    double sum = 0;
    double pairs = 0;
    for (std::size_t i = 1; i < residuals.size(); ++i)
        if (i % curveLength != 0) {
            sum += std::pow(residuals[i] - residuals[i - 1], 2) / 2;
            ++pairs;
        }
    return pairs > 0 ? std::sqrt(sum / pairs) : 0;
}

/// The times or frequencies of the worst points that together make up half of the sum of squares.
std::vector<double> worstPlaces(const Fit& fit, const Measurement& measurement) {
    std::vector<std::size_t> order(fit.residuals.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](std::size_t i) { return std::abs(fit.residuals[i]); });
    std::vector<double> places;
    double remaining = sumOfSquares(fit.residuals) / 2;
    for (std::size_t k = 0; k < order.size() && remaining > 0; ++k) {
        places.push_back(measurement.abscissa[order[k] % measurement.abscissa.size()]);
        remaining -= std::pow(fit.residuals[order[k]], 2);
    }
    std::ranges::sort(places);
    return places;
}

/// The shortest stretch that holds two thirds of the sorted places.
Interval densestStretch(const std::vector<double>& places) {
    const std::size_t reach = (2 * places.size() - 1) / 3;
    Interval stretch{places.front(), places.back()};
    for (std::size_t k = 0; k + reach < places.size(); ++k)
        if (places[k + reach] - places[k] < stretch.high - stretch.low)
            stretch = {places[k], places[k + reach]};
    return stretch;
}

} // namespace

bool collapsesUnseen(const Fit& fit, const Measurement& measurement) {
    const double longest = timesProbed(measurement).second;
    const double last = fit.point.relaxationModulus(longest);
    const bool flowsAlready = fit.point.relaxationModulus(longest / 2) > 1.6 * last;
    return fit.lawValues.has("times") && !flowsAlready && limitingModuli(fit).longTerm < 0.1 * last;
}

std::vector<std::string> fitWarnings(const Fit& fit, const Measurement& measurement) {
    std::vector<std::string> warnings;
    const double scatter = scatterOf(fit.residuals, measurement.abscissa.size());
    const double misfit = std::sqrt(std::max(0.0, fit.rmsLog10 * fit.rmsLog10 - scatter * scatter));
    if (misfit > 0.04 && misfit > scatter)
        warnings.push_back(fmt::format("This law does not suit the data: whole stretches are missed, typically by {}. "
                                       "The uncertainties are then too small. Try other laws, or a narrower range.",
                                       typicalMiss(misfit)));
    else if (fit.rmsLog10 > 0.1)
        warnings.push_back(fmt::format("The data scatter about the fit by {}. Leave out the noisy range if you can.",
                                       typicalMiss(fit.rmsLog10)));

    const MeasuredUnit unit = shownUnit(measurement);
    if (const std::vector<double> places = worstPlaces(fit, measurement);
        fit.rmsLog10 > 0.03 && 30 * places.size() < fit.residuals.size())
        warnings.push_back(
            fmt::format("Half of the misfit comes from {} of the {} values, mostly between {:.4g} and {:.4g} {}. They "
                        "pull the whole fit: leave that range out if it is not to be trusted.",
                        places.size(), fit.residuals.size(), densestStretch(places).low / unit.factor,
                        densestStretch(places).high / unit.factor, unit.name));

    if (collapsesUnseen(fit, measurement))
        warnings.push_back(fmt::format("This series lets the material flow after {:.3g} s, though the data show no "
                                       "flow. For a solid, keep its times below that, or take a fractional law.",
                                       timesProbed(measurement).second));

    std::vector<std::string> open;
    for (const FittedParameter& parameter : fit.parameters) {
        if (parameter.status == FitStatus::Undetermined)
            open.push_back(parameter.name);
        const auto [shortest, longest] = timesProbed(measurement);
        const bool outside = parameter.value < shortest / 10 || parameter.value > longest * 10;
        const bool isTime = parameter.name == "tau" || parameter.name.starts_with("times.");
        if (isTime && outside && parameter.status == FitStatus::Fitted &&
            parameter.name != lawKind(fit.lawName).scaleKey)
            warnings.push_back(fmt::format("{} lies outside the times measured, {:.3g} to {:.3g} s, so the transition "
                                           "that it marks is extrapolated.",
                                           parameter.name, shortest, longest));
    }
    if (open.size() > 6) {
        const std::size_t more = open.size() - 5;
        open.resize(5);
        open.push_back(fmt::format("{} more", more));
    }
    if (!open.empty())
        warnings.push_back(fmt::format("The data do not determine {}: quite other values fit as well. Fix one, take a "
                                       "simpler law, or measure over a wider range.",
                                       fmt::join(open, ", ")));
    return warnings;
}

} // namespace fracvisco
