#include "core/fitting/FitSpace.h"

#include "core/base/Error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

constexpr double smallestOrder = 1e-4;
constexpr double widestFactor = 1e40;
constexpr double timeMargin = 1e15;

/// The part of `wanted` that lies in `usual`, or if there is none, the nearest end of `wanted`.
Interval narrowed(const Interval& wanted, const Interval& usual) {
    return {std::clamp(usual.low, wanted.low, wanted.high), std::clamp(usual.high, wanted.low, wanted.high)};
}

Interval limitsOf(const ParameterSpec& spec, const std::string& name, const FitSettings& settings) {
    auto given = settings.bounds.find(name);
    if (given == settings.bounds.end())
        given = settings.bounds.find(spec.key);
    if (given == settings.bounds.end())
        return {spec.range.low, spec.range.high};
    const Interval limits{std::max(given->second.low, spec.range.low), std::min(given->second.high, spec.range.high)};
    if (!(given->second.low <= given->second.high))
        throw InputError({.key = name}, "the lower bound is above the upper one. Swap them.");
    if (limits.low > limits.high ||
        (limits.isPoint() && !(spec.range.contains(limits.low) && std::isfinite(limits.low))))
        throw InputError({.key = name}, fmt::format("{} cannot be held there: it lies in {}{}, {}{}.", name,
                                                    spec.range.lowOpen ? '(' : '[', spec.range.low, spec.range.high,
                                                    spec.range.highOpen || spec.range.high > 1 ? ')' : ']'));
    return limits;
}

} // namespace

std::vector<ParameterSpec> fitParameterSpecs(const LawKind& kind) {
    std::vector<ParameterSpec> specs{{.key = "modulus",
                                      .label = "Scale",
                                      .unit = "Pa",
                                      .help = "The relaxation modulus is this times phi. By itself it is neither the "
                                              "instantaneous nor the long-term modulus.",
                                      .range = Range::positive()}};
    for (const ParameterSpec& spec : kind.parameters) {
        const auto holds = [&](const std::vector<std::string>& group) {
            return std::ranges::count(group, spec.key) > 0;
        };
        if (kind.alternatives.empty() || std::none_of(kind.alternatives.begin() + 1, kind.alternatives.end(), holds))
            specs.push_back(spec);
    }
    return specs;
}

FitSpace::FitSpace(const LawKind& kind, const FitSettings& settings, int terms, std::pair<double, double> times)
    : kind_(&kind), settings_(settings), terms_(terms), times_(times) {
    std::vector<std::string> names;
    for (const ParameterSpec& spec : fitParameterSpecs(kind)) {
        names.push_back(spec.key);
        if (spec.kind == ValueKind::Real)
            add(spec, spec.key, settings);
        for (int j = 0; j < terms && spec.kind == ValueKind::Reals; ++j)
            add(spec, fmt::format("{}.{}", spec.key, j), settings);
    }
    for (const auto& [name, interval] : settings.bounds)
        if (indexOf(name) == unknowns_.size() && std::ranges::count(names, name) == 0)
            throw InputError({.key = name}, fmt::format("this fit of the law {} has no such parameter. {}", kind.name,
                                                        suggestName(name, names)));
    const bool typed = !settings.typed.formula.empty() && kind.name == "formula";
    settings_.typed = typed ? settings.typed : ParameterValues();
    if (!typed)
        holdRedundant();
    for (const FitUnknown& unknown : unknowns_) {
        const auto [low, high] = unknown.searched;
        box_.push_back(unknown.isOrder ? unknown.searched : Interval{std::log(low), std::log(high)});
    }
    if (!typed)
        orderBetaBelowAlpha();
}

void FitSpace::add(const ParameterSpec& spec, const std::string& name, const FitSettings& settings) {
    FitUnknown unknown{name, spec.key, limitsOf(spec, name, settings)};
    unknown.isOrder = spec.range.high == 1;
    Interval usual{1 / widestFactor, widestFactor};
    if (unknown.isOrder)
        usual = {spec.range.lowOpen ? smallestOrder : 0, 1};
    else if (spec.unit == "s" && spec.kind == ValueKind::Reals)
        usual = {times_.first / 1e3, times_.second * 1e3};
    else if (spec.unit == "s")
        usual = {times_.first / timeMargin, times_.second * timeMargin};
    unknown.searched = narrowed(unknown.limits, usual);
    unknowns_.push_back(unknown);
}

// The modulus multiplies everything, so a law's own scale adds nothing unless the size is pinned some other way.
void FitSpace::holdRedundant() {
    const auto isBounded = [&](const std::string& name) {
        const Interval& limits = unknowns_[indexOf(name)].limits;
        return limits.low > 0 || (std::isfinite(limits.high) && limits.high > 0);
    };
    const std::size_t spare = indexOf(kind_->scaleKey);
    const Interval& rest = unknowns_[indexOf("phi0")].limits;
    if (spare == unknowns_.size() || unknowns_[spare].limits.isPoint() || isBounded("modulus") ||
        (rest.isPoint() && rest.low > 0))
        return;
    unknowns_[spare].searched = narrowed(unknowns_[spare].limits, {1, 1});
    unknowns_[spare].redundant = true;
}

void FitSpace::orderBetaBelowAlpha() {
    const std::size_t beta = indexOf("beta");
    if (beta == unknowns_.size())
        return;
    Interval& alpha = box_[indexOf("alpha")];
    const Interval& wanted = unknowns_[beta].searched;
    if (wanted.low >= alpha.high)
        throw InputError({.key = "beta"}, "beta must be less than alpha, which these bounds do not allow.");
    alpha.low = std::clamp(wanted.low + smallestOrder, alpha.low, alpha.high);
    box_[beta] = {0, wanted.isPoint() ? 0.0 : 1.0};
}

std::size_t FitSpace::indexOf(const std::string& name) const {
    return std::ranges::find(unknowns_, name, &FitUnknown::name) - unknowns_.begin();
}

int FitSpace::freeCount() const {
    return static_cast<int>(std::ranges::count(box_, false, &Interval::isPoint));
}

std::vector<double> FitSpace::valuesAt(const std::vector<double>& coordinates) const {
    std::vector<double> values = coordinates;
    for (std::size_t j = 0; j < values.size(); ++j) {
        const FitUnknown& unknown = unknowns_[j];
        const auto [low, high] = unknown.searched;
        if (unknown.key == "beta" && settings_.typed.formula.empty()) {
            const double ceiling = std::min(high, std::lerp(low, coordinates[indexOf("alpha")], 1 - smallestOrder));
            values[j] = std::lerp(low, ceiling, coordinates[j]);
        } else if (!unknown.isOrder && std::isfinite(coordinates[j])) {
            // The ends are given back exactly as the user typed them.
            values[j] =
                coordinates[j] <= box_[j].low ? low : (coordinates[j] >= box_[j].high ? high : std::exp(values[j]));
        } else if (!unknown.isOrder) {
            values[j] = 0;
        }
    }
    return values;
}

ParameterValues FitSpace::lawValuesAt(const std::vector<double>& coordinates) const {
    const std::vector<double> values = valuesAt(coordinates);
    ParameterValues law{.formula = settings_.typed.formula};
    for (std::size_t j = 1; j < values.size(); ++j)
        law.entries[unknowns_[j].key].push_back(values[j]);
    return law;
}

MaterialPoint FitSpace::pointAt(const std::vector<double>& coordinates) const {
    return {kind_->make(lawValuesAt(coordinates)), valuesAt(coordinates).front()};
}

std::vector<double> FitSpace::startAt(double alpha, double betaShare, double tau, double restShare) const {
    std::map<std::string, double> wanted{{"alpha", alpha}, {"beta", betaShare}, {"tau", std::log(tau)}};
    const std::vector<double> times = logSpaced(times_.first, times_.second, 2 * terms_ + 1);
    for (int j = 0; j < terms_; ++j) {
        wanted[fmt::format("times.{}", j)] = std::log(times[2 * j + 1]);
        wanted[fmt::format("weights.{}", j)] = -alpha * std::log(times[2 * j + 1] / times[1]);
    }
    std::vector<double> start;
    for (std::size_t j = 0; j < unknowns_.size(); ++j)
        start.push_back(std::clamp(wanted[unknowns_[j].name], box_[j].low, box_[j].high));

    const std::size_t rest = indexOf("phi0");
    start[rest] = box_[rest].low;
    const double slowest = pointAt(start).law->modulus(1 / times_.second).real();
    start[rest] = std::clamp(std::log(restShare * slowest), box_[rest].low, box_[rest].high);
    return start;
}

bool FitSpace::isPassive(const std::vector<double>& coordinates) const try {
    return pointAt(coordinates).law != nullptr;
} catch (const InputError&) {
    return false;
}

// Whatever is called tau is tried across the data, all such in their given ratios. Other values start at a half.
std::vector<std::vector<double>> FitSpace::typedStarts() const {
    const auto isTime = [](const FitUnknown& unknown) { return unknown.name.starts_with("tau"); };
    const auto first = std::ranges::find_if(unknowns_, isTime);
    std::vector<double> factors{1};
    for (const double tau :
         first == unknowns_.end() ? std::vector<double>() : logSpaced(times_.first / 10, times_.second * 10, 7))
        factors.push_back(tau / settings_.typed.numberOr(first->name, 1));
    std::vector<std::vector<double>> all;
    std::vector<double> start(unknowns_.size());
    for (const double unsaid : {0.1, 0.8, 0.5})
        for (const double factor : factors) {
            for (std::size_t j = 0; j < start.size(); ++j) {
                const FitUnknown& unknown = unknowns_[j];
                const double value = isTime(unknown) ? factor * settings_.typed.numberOr(unknown.name, 1)
                                                     : settings_.typed.numberOr(unknown.name, unsaid);
                if (value < 0)
                    throw InputError({.key = unknown.name},
                                     "is negative, and a fit finds positive values. Put its sign into the formula.");
                start[j] = std::clamp(std::log(value + 1e-12 * (value == 0 ? 1 : 0)), box_[j].low, box_[j].high);
            }
            if (isPassive(start) && std::ranges::count(all, start) == 0)
                all.push_back(start);
        }
    try {
        if (all.empty())
            pointAt(start);
    } catch (const InputError& error) {
        throw InputError({.key = "formula"}, "with the values that the fit starts from, it fails: " + error.message());
    }
    return all;
}

std::vector<std::vector<double>> FitSpace::starts() const {
    if (!settings_.typed.formula.empty())
        return typedStarts();
    const bool timed = indexOf("tau") < box_.size() && !box_[indexOf("tau")].isPoint();
    const std::vector<double> taus = logSpaced(times_.first / 10, times_.second * 10, timed ? 7 : 1);
    std::vector<std::vector<double>> all;
    for (const double alpha : {0.1, 0.3, 0.6, 0.9})
        for (const double betaShare : {0.1, 0.5})
            for (const double tau : taus)
                for (const double restShare : {0.05, 1.0, 20.0})
                    all.push_back(startAt(alpha, betaShare, tau, restShare));
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

std::vector<double> FitSpace::restingPlaces(std::size_t unknown) const {
    const FitUnknown& entry = unknowns_[unknown];
    std::vector<double> places;
    if (box_[unknown].isPoint() || !settings_.typed.formula.empty())
        return places;
    if (entry.key == "phi0" && entry.limits.low == 0)
        places.push_back(-std::numeric_limits<double>::infinity());
    if (entry.searched.low == entry.limits.low)
        places.push_back(box_[unknown].low);
    if (entry.searched.high == entry.limits.high && (entry.key != "beta" || entry.limits.high < 1))
        places.push_back(box_[unknown].high);
    return places;
}

bool FitSpace::normaliseWeights(std::vector<double>& coordinates) const {
    const auto scales = [](const FitUnknown& unknown) { return unknown.key != "times"; };
    const auto isUnbounded = [&](const FitUnknown& unknown) {
        return !scales(unknown) ||
               (unknown.limits.low == 0 && (unknown.limits.high == 0 || std::isinf(unknown.limits.high)));
    };
    if (terms_ == 0 || !std::ranges::all_of(unknowns_, isUnbounded))
        return false;
    const ParameterValues values = lawValuesAt(coordinates);
    double sum = 0;
    for (const double weight : values.list("weights"))
        sum += weight;
    for (std::size_t j = 0; j < unknowns_.size(); ++j)
        if (scales(unknowns_[j]))
            coordinates[j] += j == 0 ? std::log(sum) : -std::log(sum);
    return true;
}

} // namespace fracvisco
