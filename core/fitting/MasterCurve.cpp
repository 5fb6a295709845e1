#include "core/fitting/MasterCurve.h"

#include "core/base/Error.h"
#include "core/fitting/Superposition.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

constexpr double roomTemperature = 23;
constexpr double sameTemperature = 0.25;

/// All their points as one curve, each sweep's moved by its factor.
Measurement joinedSweeps(const std::vector<const Measurement*>& parts, const std::vector<double>& log10Factors) {
    Measurement whole{.kind = parts.front()->kind, .inHertz = parts.front()->inHertz};
    std::vector<std::array<double, 3>> points;
    for (std::size_t k = 0; k < parts.size(); ++k) {
        const Measurement& part = *parts[k];
        const std::size_t count = part.abscissa.size();
        for (std::size_t i = 0; i < count; ++i)
            points.push_back({reducedAbscissa(part.kind, part.abscissa[i], log10Factors[k]), part.values[i],
                              part.values[part.values.size() - count + i]});
        whole.deformation = std::max(whole.deformation, part.deformation);
        for (const std::string& note : part.notes)
            if (std::ranges::count(whole.notes, note) == 0)
                whole.notes.push_back(note);
        for (const LeftOutRows& rows : part.leftOut)
            if (const auto known = std::ranges::find(whole.leftOut, rows.reason, &LeftOutRows::reason);
                known != whole.leftOut.end())
                known->count += rows.count;
            else
                whole.leftOut.push_back(rows);
    }
    std::ranges::sort(points);
    for (std::size_t column = 0; column < (whole.kind == TestKind::Oscillation ? 3 : 2); ++column)
        for (const auto& point : points)
            (column == 0 ? whole.abscissa : whole.values).push_back(point[column]);
    return whole;
}

void checkShiftable(const SweepFile& file, const Measurement& sweep, const std::vector<Sweep>& earlier) {
    if (sweep.isHistory())
        throw InputError({file.name}, "a history of stress and strain cannot be shifted onto a master curve. Fit one "
                                      "file at one temperature, or give relaxation, creep or oscillation.");
    if (sweep.abscissa.back() < 1.01 * sweep.abscissa.front())
        throw InputError({file.name}, "a temperature has only one time or frequency, so there is no curve to shift. "
                                      "Measure several at each temperature.");
    for (const Sweep& other : earlier) {
        if (other.measurement.kind != sweep.kind)
            throw InputError({file.name},
                             fmt::format("this is {}, but an earlier file holds {}. Give tests of one kind.",
                                         testKindNames()[static_cast<int>(sweep.kind)],
                                         testKindNames()[static_cast<int>(other.measurement.kind)]));
        const auto [one, another] = std::minmax(other.measurement.deformation, sweep.deformation);
        if (one == Deformation::Shear && another == Deformation::Tensile)
            throw InputError({file.name},
                             "the files mix shear and tension, whose moduli differ. Give only one of them.");
    }
}

/// "-50 to -35 and 10 to 20", from the positions of the colder of some pairs of neighbours.
std::string stretchesOf(const std::vector<std::size_t>& pairs, const std::vector<double>& temperatures) {
    std::vector<std::string> stretches;
    for (std::size_t begin = 0, k = 0; k < pairs.size(); ++k)
        if (k + 1 == pairs.size() || pairs[k + 1] != pairs[k] + 1) {
            stretches.push_back(fmt::format("{:.4g} to {:.4g}", std::round(10 * temperatures[pairs[begin]]) / 10 + 0.0,
                                            std::round(10 * temperatures[pairs[k] + 1]) / 10 + 0.0));
            begin = k + 1;
        }
    return fmt::format("{} °C", fmt::join(stretches, " and "));
}

std::vector<std::string> superpositionWarnings(const std::vector<Superposition>& pairs, const ShiftFactors& factors) {
    std::vector<std::size_t> failing;
    std::vector<std::size_t> apart;
    std::vector<std::size_t> vague;
    std::vector<std::size_t> backwards;
    double worst = 0;
    for (std::size_t k = 0; k < pairs.size(); ++k) {
        const double shift = factors.log10Factors[k + 1] - factors.log10Factors[k];
        if (pairs[k].mismatch(shift) > std::max(0.025, 2 * pairs[k].scatter())) {
            failing.push_back(k);
            worst = std::max(worst, pairs[k].mismatch(shift));
        } else if (pairs[k].overlap(shift) < 0) {
            apart.push_back(k);
        } else if (pairs[k].isVague(shift)) {
            vague.push_back(k);
        }
        if (shift > 0.05)
            backwards.push_back(k);
    }
    std::vector<std::string> warnings;
    const auto warn = [&](const std::vector<std::size_t>& where, const std::string& text) {
        if (!where.empty())
            warnings.push_back(fmt::format("From {}, {}", stretchesOf(where, factors.temperatures), text));
    };
    warn(failing,
         fmt::format("superposition fails: neighbouring sweeps differ by up to {:.0f}% after shifting. Heat may "
                     "change the material itself there. Leave those sweeps out, or fit one temperature.",
                     100 * (std::pow(10, worst) - 1)));
    warn(apart, "the sweeps do not overlap, so their shift is a guess from the slopes at their ends.");
    warn(vague, "the sweeps are too flat to fix their shift within half a decade.");
    warn(backwards, "the warmer sweep is the slower. Check the temperatures, and whether the sample dried or cured.");
    return warnings;
}

FittedShift fittedShift(const ShiftKind& kind, const ShiftFactors& factors) {
    FittedShift shift{kind.name, kind.fitted(factors)};
    for (std::size_t k = 0; k < factors.temperatures.size(); ++k)
        shift.rmsDecades +=
            std::pow(kind.log10Factor(shift.values, factors.temperatures[k]) - factors.log10Factors[k], 2);
    shift.rmsDecades = std::sqrt(shift.rmsDecades / static_cast<double>(factors.temperatures.size()));
    for (const ParameterSpec& spec : kind.parameters)
        shift.isUsable &= spec.range.contains(shift.values.number(spec.key));
    return shift;
}

/// Takes the factor at the reference from all. Between and beyond the sweeps, it follows the bend of their WLF fit.
void moveToReference(ShiftFactors& factors, std::optional<double> wanted) {
    const std::vector<double>& at = factors.temperatures;
    const auto nearest = std::ranges::min_element(
        at, {}, [&](double temperature) { return std::abs(temperature - wanted.value_or(roomTemperature)); });
    const auto subtract = [&](double decades) {
        for (double& factor : factors.log10Factors)
            factor -= decades;
    };
    factors.reference = *nearest;
    subtract(factors.log10Factors[nearest - at.begin()]);
    if (!wanted || *wanted == *nearest)
        return;
    if (!(*wanted > absoluteZero && *wanted >= at.front() - 50 && *wanted <= at.back() + 50))
        throw InputError({.key = "reference"},
                         fmt::format("{:g} °C is too far from the temperatures measured, {:g} to {:g} °C. Choose a "
                                     "reference among them.",
                                     *wanted, at.front(), at.back()));
    const ShiftKind& wlf = shiftKind("wlf");
    const ShiftKind& table = shiftKind("table");
    const ParameterValues smooth = wlf.fitted(factors);
    ShiftFactors rest = factors;
    for (std::size_t k = 0; k < at.size(); ++k)
        rest.log10Factors[k] -= wlf.log10Factor(smooth, at[k]);
    try {
        subtract(std::log10(shiftFactor(wlf, smooth, *wanted)) +
                 table.log10Factor(table.fitted(rest), std::clamp(*wanted, at.front(), at.back())));
    } catch (const InputError&) {
        throw InputError({.key = "reference"},
                         fmt::format("{:g} °C is at or beyond the pole of the factors' WLF fit. Choose a reference "
                                     "between {:g} and {:g} °C.",
                                     *wanted, at.front(), at.back()));
    }
    factors.reference = *wanted;
}

/// With a row for the reference, where that lies between two sweeps.
ShiftFactors withReferenceRow(ShiftFactors factors) {
    std::vector<double>& at = factors.temperatures;
    const auto above = std::ranges::upper_bound(at, factors.reference);
    if (above != at.begin() && above != at.end() &&
        std::min(*above - factors.reference, factors.reference - above[-1]) > sameTemperature) {
        factors.log10Factors.insert(factors.log10Factors.begin() + (above - at.begin()), 0);
        at.insert(above, factors.reference);
    }
    return factors;
}

void chooseShift(MasterCurve& master, std::string name) {
    const auto named = [&](const std::string& wanted) -> const FittedShift& {
        return master.shifts[&shiftKind(wanted) - shiftKinds().data()];
    };
    constexpr double closeEnough = 0.1;
    const auto follows = [&](const char* kind, double decades) {
        return named(kind).isUsable && named(kind).rmsDecades <= decades;
    };
    if (name.empty())
        name = follows("arrhenius", std::min(closeEnough, 1.5 * named("wlf").rmsDecades + 0.002)) ? "arrhenius"
               : follows("wlf", closeEnough)                                                      ? "wlf"
                                                                                                  : "table";
    master.chosen = &named(name) - master.shifts.data();
    if (!master.shift().isUsable)
        throw InputError({.key = "shift"}, fmt::format("these factors do not fall with temperature, so {} cannot "
                                                       "describe them. Take the table.",
                                                       shiftKind(name).label));
    if (master.shift().rmsDecades > closeEnough)
        master.warnings.push_back(
            fmt::format("{} misses the shift factors by {:.2g} decades. The table would follow them.",
                        shiftKind(name).label, master.shift().rmsDecades));
}

} // namespace

std::vector<Sweep> gatherSweeps(const std::vector<SweepFile>& files, const std::vector<double>& temperatures) {
    std::vector<Sweep> all;
    std::vector<std::string> unstated;
    for (const SweepFile& file : files)
        for (Sweep sweep : file.sweeps) {
            checkShiftable(file, sweep.measurement, all);
            if (!sweep.temperature) {
                sweep.temperature = unstated.size() < temperatures.size() ? temperatures[unstated.size()] : 0;
                unstated.push_back(file.name);
            }
            if (!std::isfinite(*sweep.temperature) || *sweep.temperature <= absoluteZero)
                throw InputError({file.name, 0, "temperatures"},
                                 fmt::format("{:g} °C is not above absolute zero.", *sweep.temperature));
            all.push_back(std::move(sweep));
        }
    if (unstated.size() != temperatures.size())
        throw InputError({.key = "temperatures"},
                         unstated.empty() ? "every file states its own temperature, so none may be given."
                                          : fmt::format("give one temperature in °C for each file that states none, in "
                                                        "this order: {}.",
                                                        fmt::join(unstated, ", ")));
    std::ranges::stable_sort(all, {}, &Sweep::temperature);
    std::vector<Sweep> gathered;
    for (const Sweep& sweep : all) {
        const double temperature = std::round(100 * sweep.temperature.value_or(0)) / 100 + 0.0;
        if (gathered.empty() || temperature - gathered.back().temperature.value_or(0) > sameTemperature)
            gathered.push_back({temperature, sweep.measurement});
        else
            gathered.back().measurement = joinedSweeps({&gathered.back().measurement, &sweep.measurement}, {0, 0});
    }
    return gathered;
}

MasterCurve masterCurve(const std::vector<Sweep>& sweeps, const MasterChoices& choices, const Progress& progress) {
    MasterCurve master;
    ShiftFactors& factors = master.factors;
    std::vector<const Measurement*> parts;
    std::vector<Superposition> pairs;
    for (std::size_t k = 0; k < sweeps.size(); ++k) {
        if (choices.leftOut.contains(k))
            continue;
        progress.throwIfCancelled();
        if (!parts.empty())
            pairs.emplace_back(*parts.back(), sweeps[k].measurement);
        factors.log10Factors.push_back(parts.empty() ? 0 : factors.log10Factors.back() + pairs.back().bestShift());
        factors.temperatures.push_back(sweeps[k].temperature.value_or(0));
        parts.push_back(&sweeps[k].measurement);
        master.used.push_back(k);
    }
    if (parts.size() < 2)
        throw InputError({}, "a master curve needs sweeps at two temperatures or more.");
    for (std::size_t k = 0; k < master.used.size(); ++k)
        if (const auto nudge = choices.nudges.find(master.used[k]); nudge != choices.nudges.end())
            factors.log10Factors[k] += nudge->second;
    moveToReference(factors, choices.reference);
    if (const auto [least, most] = std::ranges::minmax(factors.log10Factors); most - least > 50)
        throw InputError({}, "the sweeps would have to be shifted over more than 50 decades, so they are not one "
                             "curve. Leave some out, or fit one temperature.");

    master.curve = joinedSweeps(parts, factors.log10Factors);
    master.curve.notes.push_back(fmt::format("A master curve at {:g} °C, of {} sweeps from {:g} to {:g} °C.",
                                             factors.reference, parts.size(), factors.temperatures.front(),
                                             factors.temperatures.back()));
    master.warnings = superpositionWarnings(pairs, factors);
    if (factors.reference < factors.temperatures.front() - 1 || factors.reference > factors.temperatures.back() + 1)
        master.warnings.emplace_back("The reference lies outside the temperatures measured, so it is extrapolated.");
    for (const ShiftKind& kind : shiftKinds())
        master.shifts.push_back(fittedShift(kind, kind.name == "table" ? withReferenceRow(factors) : factors));
    chooseShift(master, choices.shiftName);
    return master;
}

double reducedAbscissa(TestKind kind, double abscissa, double log10Factor) {
    return abscissa * std::pow(10, kind == TestKind::Oscillation ? log10Factor : -log10Factor);
}

std::string describeShift(const FittedShift& shift) {
    const ParameterValues& values = shift.values;
    if (shift.name == "table")
        return "Table of the factors";
    return fmt::format("{}: {}, within {:.2f} decades", shiftKind(shift.name).label,
                       shift.name == "wlf"
                           ? fmt::format("c1 = {:.4g}, c2 = {:.5g} K", values.number("c1"), values.number("c2"))
                           : fmt::format("{:.4g} kJ/mol", values.number("energy") / 1000),
                       shift.rmsDecades);
}

} // namespace fracvisco
