#include "core/base/Text.h"
#include "core/measurement/MeasurementColumns.h"

#include <algorithm>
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

} // namespace

const std::vector<MeasurandSpec>& measurandSpecs() {
    constexpr double cycle = 2 * std::numbers::pi;
    static const std::vector<MeasuredUnit> pressures{{"Pa", 1},
                                                     {"kPa", 1e3},
                                                     {"MPa", 1e6},
                                                     {"GPa", 1e9},
                                                     {"mPa", 1e-3},
                                                     {"dyn/cm²", 0.1},
                                                     {"psi", 6894.757293168},
                                                     {"ksi", 6894757.293168}};
    static const std::vector<MeasuredUnit> compliances{{"1/Pa", 1},     {"1/kPa", 1e-3},  {"1/MPa", 1e-6},
                                                       {"1/GPa", 1e-9}, {"µm²/N", 1e-12}, {"1/psi", 1 / 6894.757293168},
                                                       {"cm²/dyn", 10}};
    static const std::vector<MeasuredUnit> viscosities{{"Pa·s", 1},    {"mPa·s", 1e-3}, {"kPa·s", 1e3},
                                                       {"MPa·s", 1e6}, {"P", 0.1},      {"cP", 1e-3}};
    static const std::vector<MeasurandSpec> specs{
        {Measurand::Ignored, "ignore", "Not used", "", {}},
        {Measurand::Time,
         "time",
         "Time",
         "time",
         {{"s", 1}, {"ms", 1e-3}, {"µs", 1e-6}, {"min", 60}, {"h", 3600}, {"d", 86400}}},
        {Measurand::Frequency,
         "frequency",
         "Frequency",
         "frequency",
         {{"Hz", cycle}, {"rad/s", 1}, {"kHz", 1e3 * cycle}}},
        {Measurand::RelaxationModulus, "modulus", "Relaxation modulus", "modulus", pressures},
        {Measurand::Compliance, "compliance", "Creep compliance", "compliance", compliances},
        {Measurand::Storage, "storage", "Storage modulus", "modulus", pressures},
        {Measurand::Loss, "loss", "Loss modulus", "modulus", pressures},
        {Measurand::LossFactor, "loss-factor", "Loss factor", "", {{"1", 1}}},
        {Measurand::ComplexModulus, "complex-modulus", "Complex modulus", "modulus", pressures},
        {Measurand::Phase, "phase", "Phase angle", "phase", {{"°", cycle / 360}, {"rad", 1}}},
        {Measurand::Stress, "stress", "Stress", "stress", pressures},
        {Measurand::Strain, "strain", "Strain", "strain", {{"1", 1}, {"%", 0.01}, {"µm/m", 1e-6}}},
        {Measurand::Temperature, "temperature", "Temperature", "", {{"°C", 1}, {"K", 1}, {"°F", 1}}},
        {Measurand::ComplexViscosity, "complex-viscosity", "Complex viscosity", "viscosity", viscosities},
        {Measurand::DynamicViscosity, "dynamic-viscosity", "Dynamic viscosity", "viscosity", viscosities},
        {Measurand::ElasticViscosity, "elastic-viscosity", "Elastic viscosity", "viscosity", viscosities},
        {Measurand::ComplexCompliance, "complex-compliance", "Complex compliance", "compliance", compliances},
        {Measurand::StorageCompliance, "storage-compliance", "Storage compliance", "compliance", compliances},
        {Measurand::LossCompliance, "loss-compliance", "Loss compliance", "compliance", compliances},
        {Measurand::ShiftFactor, "shift-factor", "Shift factor", "", {{"1", 1}}}};
    return specs;
}

const MeasurandSpec& measurandSpec(Measurand quantity) {
    return measurandSpecs()[static_cast<std::size_t>(quantity)];
}

const MeasuredUnit* findUnit(Measurand quantity, std::string_view written) {
    const std::vector<MeasuredUnit>& units = measurandSpec(quantity).units;
    // Only its letter case tells mPa from MPa. In any other spelling, mega is what people mean, but for a viscosity.
    auto found = std::ranges::find(units, trimmed(written), &MeasuredUnit::name);
    if (found == units.end()) {
        const std::string plain = plainUnit(written);
        found = std::ranges::find(units, plain, [](const MeasuredUnit& unit) { return plainUnit(unit.name); });
        if (plain == "mpas" && written.find("MPa") != std::string_view::npos)
            found = std::ranges::find(units, "MPa·s", &MeasuredUnit::name);
    }
    return found == units.end() ? nullptr : &*found;
}

double inCelsius(double temperature, std::string_view unit) {
    const std::string plain = plainUnit(unit);
    return plain == "k" ? temperature - 273.15 : (plain == "°f" ? (temperature - 32) / 1.8 : temperature);
}

} // namespace fracvisco
