#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/measurement/MeasurementColumns.h"

#include <algorithm>
#include <fmt/format.h>
#include <numbers>

namespace fracvisco {
namespace {

/// One spelling for each unit, in lower case.
std::string plainUnit(std::string_view written) {
    std::string unit = lowerCase(written);
    for (const char* dropped : {" ", "[", "]", "(", ")", "^", "{", "}", "·", "*", "."})
        replaceEvery(unit, dropped, "");
    for (const auto& [from, to] : {std::pair{"µ", "u"},
                                   {"μ", "u"},
                                   {"²", "2"},
                                   {"⁻¹", "-1"},
                                   {"−", "-"},
                                   {"º", "°"},
                                   {"⋅", ""},
                                   {"•", ""},
                                   {"∙", ""},
                                   {"˚", "°"}})
        replaceEvery(unit, from, to);
    if (unit.size() > 2 && unit.ends_with("-1"))
        unit = unit == "rads-1" ? "rad/s" : "1/" + unit.substr(0, unit.size() - 2);
    static const std::vector<std::pair<std::string, std::vector<std::string>>> synonyms{
        {"s", {"sec", "secs", "second", "seconds", "с", "сек", "秒"}},
        {"ms", {"msec"}},
        {"min", {"mins", "minute", "minutes", "мин", "分"}},
        {"h", {"hr", "hrs", "hour", "hours", "ч"}},
        {"d", {"day", "days"}},
        {"hz", {"hertz", "cps", "Гц"}},
        {"rad/s", {"rad/sec", "rads", "рад/с"}},
        {"pa", {"n/m2", "pascal", "Па"}},
        {"kpa", {"кПа"}},
        {"gpa", {"ГПа"}},
        {"pas", {"pa-s", "pasec"}},
        {"p", {"poise"}},
        {"mpa", {"n/mm2", "МПа"}},
        {"1/pa", {"m2/n", "/pa"}},
        {"1/mpa", {"mm2/n"}},
        {"1/gpa", {"um2/kn"}},
        {"1", {"-", "--", "–", "none", "fraction", "mm/mm", "m/m", "in/in"}},
        {"%", {"percent", "pct"}},
        {"um/m", {"microstrain"}},
        {"°", {"deg", "degree", "degrees"}},
        {"°c", {"c", "degc", "℃", "celsius", "oc", "°С", "degreesc"}},
        {"°f", {"f", "degf"}},
        {"k", {"kelvin"}}};
    for (const auto& [usual, others] : synonyms)
        if (std::ranges::count(others, unit) > 0)
            return usual;
    return unit;
}

/// `base` is SI, with angles in radians.
std::optional<double> factorTo(std::string_view base, std::string_view unit) {
    const std::optional<Measure> one = unit == "1" ? Measure{1} : parseMeasure(fmt::format("1 {}", unit));
    return one ? valueIn(*one, base) : std::nullopt;
}

MeasuredUnits unitsOf(const char* base, std::initializer_list<const char*> names) {
    MeasuredUnits units{base};
    for (const char* name : names)
        units.usual.push_back({name, factorTo(base, name).value_or(1)});
    return units;
}

} // namespace

const std::vector<MeasurandSpec>& measurandSpecs() {
    static const auto pressures = unitsOf("Pa", {"Pa", "kPa", "MPa", "GPa", "mPa", "dyn/cm²", "psi", "ksi"});
    static const auto compliances = unitsOf("1/Pa", {"1/Pa", "1/kPa", "1/MPa", "1/GPa", "µm²/N", "1/psi", "cm²/dyn"});
    static const auto viscosities = unitsOf("Pa s", {"Pa·s", "mPa·s", "kPa·s", "MPa·s", "P", "cP"});
    constexpr double neper = std::numbers::ln10 / 20; // In a decibel.
    static const std::vector<MeasurandSpec> specs{
        {Measurand::Ignored, "ignore", "Not used", "", {}},
        {Measurand::Time, "time", "Time", "time", unitsOf("s", {"s", "ms", "µs", "min", "h", "d"})},
        {Measurand::Frequency, "frequency", "Frequency", "frequency", unitsOf("rad/s", {"Hz", "rad/s", "kHz"})},
        {Measurand::RelaxationModulus, "modulus", "Relaxation modulus", "modulus", pressures},
        {Measurand::Compliance, "compliance", "Creep compliance", "compliance", compliances},
        {Measurand::Storage, "storage", "Storage modulus", "modulus", pressures},
        {Measurand::Loss, "loss", "Loss modulus", "modulus", pressures},
        {Measurand::LossFactor, "loss-factor", "Loss factor", "", unitsOf("", {"1", "%"})},
        {Measurand::ComplexModulus, "complex-modulus", "Complex modulus", "modulus", pressures},
        {Measurand::Phase, "phase", "Phase angle", "phase", unitsOf("rad", {"°", "rad"})},
        {Measurand::Stress, "stress", "Stress", "stress", pressures},
        {Measurand::Strain, "strain", "Strain", "strain", unitsOf("", {"1", "%", "µm/m"})},
        {Measurand::Temperature, "temperature", "Temperature", "", {"°C", {{"°C"}, {"K"}, {"°F"}}}},
        {Measurand::ComplexViscosity, "complex-viscosity", "Complex viscosity", "viscosity", viscosities},
        {Measurand::DynamicViscosity, "dynamic-viscosity", "Dynamic viscosity", "viscosity", viscosities},
        {Measurand::ElasticViscosity, "elastic-viscosity", "Elastic viscosity", "viscosity", viscosities},
        {Measurand::ComplexCompliance, "complex-compliance", "Complex compliance", "compliance", compliances},
        {Measurand::StorageCompliance, "storage-compliance", "Storage compliance", "compliance", compliances},
        {Measurand::LossCompliance, "loss-compliance", "Loss compliance", "compliance", compliances},
        {Measurand::ShiftFactor, "shift-factor", "Shift factor", "", unitsOf("", {"1"})},
        {Measurand::Force, "force", "Force", "force", unitsOf("N", {"N", "mN", "kN", "µN"})},
        {Measurand::Displacement, "displacement", "Displacement", "displacement",
         unitsOf("m", {"mm", "µm", "m", "in"})},
        {Measurand::PhaseSpeed, "speed", "Phase speed", "speed", unitsOf("m/s", {"m/s", "mm/s", "km/s"})},
        {Measurand::Attenuation,
         "attenuation",
         "Attenuation",
         "attenuation",
         {"1/m",
          {{"1/m"},
           {"Np/m"},
           {"Np/cm", 100},
           {"Np/mm", 1000},
           {"dB/m", neper},
           {"dB/cm", 100 * neper},
           {"dB/mm", 1000 * neper}}}},
        {Measurand::Density, "density", "Density", "", unitsOf("kg/m³", {"kg/m³", "g/cm³"})}};
    return specs;
}

const MeasurandSpec& measurandSpec(Measurand quantity) {
    return measurandSpecs()[static_cast<std::size_t>(quantity)];
}

std::optional<MeasuredUnit> findUnit(Measurand quantity, std::string_view written) {
    const auto& [base, units] = measurandSpec(quantity).units;
    // Only its letter case tells mPa from MPa. In any other spelling, mega is what people mean, but for a viscosity.
    auto found = std::ranges::find(units, trimmed(written), &MeasuredUnit::name);
    if (found == units.end()) {
        const std::string plain = plainUnit(written);
        found = std::ranges::find(units, plain, [](const MeasuredUnit& unit) { return plainUnit(unit.name); });
        if (plain == "mpas" && written.find("MPa") != std::string_view::npos)
            found = std::ranges::find(units, "MPa·s", &MeasuredUnit::name);
    }
    if (found != units.end())
        return *found;
    // Any unit that a case takes will do too. But 1/s may count turns or radians.
    const bool unclear = units.size() < 2 || (quantity == Measurand::Frequency && plainUnit(written).starts_with('1'));
    const std::optional<double> factor = unclear ? std::nullopt : factorTo(base, written);
    return factor ? std::optional(MeasuredUnit{std::string(trimmed(written)), *factor}) : std::nullopt;
}

bool isForeignUnit(Measurand quantity, std::string_view written) {
    if (written.empty() || findUnit(quantity, written) || plainUnit(written) == "1" ||
        (quantity == Measurand::Frequency && plainUnit(written).starts_with("1/")))
        return false;
    return isAnyUnit(written) || parseMeasure(fmt::format("1 {}", written)).has_value();
}

bool isStiffness(Measurand quantity) {
    const std::string& dimension = measurandSpec(quantity).dimension;
    return dimension == "modulus" || dimension == "compliance" || dimension == "viscosity";
}

bool isResponse(Measurand quantity) {
    using enum Measurand;
    return std::ranges::count(std::array{Ignored, Time, Frequency, Temperature, ShiftFactor, Density}, quantity) == 0;
}

double inCelsius(double temperature, std::string_view unit) {
    const std::optional<MeasuredUnit> known = findUnit(Measurand::Temperature, unit);
    const auto measure = known ? parseMeasure(fmt::format("{} {}", temperature, known->name)) : std::nullopt;
    return measure ? valueIn(*measure, "°C").value_or(temperature) : temperature;
}

} // namespace fracvisco
