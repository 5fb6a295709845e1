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
    for (const auto& [from, to] : {std::pair{"µ", "u"}, {"μ", "u"}, {"²", "2"}, {"⁻¹", "-1"}, {"−", "-"}, {"º", "°"}})
        replaceEvery(unit, from, to);
    if (unit.size() > 2 && unit.ends_with("-1"))
        unit = unit == "rads-1" ? "rad/s" : "1/" + unit.substr(0, unit.size() - 2);
    static const std::vector<std::pair<std::string, std::vector<std::string>>> synonyms{
        {"s", {"sec", "secs", "second", "seconds"}},
        {"ms", {"msec"}},
        {"min", {"mins", "minute", "minutes"}},
        {"h", {"hr", "hrs", "hour", "hours"}},
        {"d", {"day", "days"}},
        {"hz", {"hertz", "cps"}},
        {"rad/s", {"rad/sec", "rads"}},
        {"pa", {"n/m2", "pascal"}},
        {"mpa", {"n/mm2"}},
        {"1/pa", {"m2/n", "/pa"}},
        {"1/mpa", {"mm2/n"}},
        {"1/gpa", {"um2/kn"}},
        {"1", {"-", "--", "–", "none", "fraction", "mm/mm", "m/m", "in/in"}},
        {"%", {"percent", "pct"}},
        {"um/m", {"microstrain"}},
        {"°", {"deg", "degree", "degrees"}},
        {"°c", {"c", "degc", "℃", "celsius", "oc"}},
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
        {Measurand::Compliance,
         "compliance",
         "Creep compliance",
         "compliance",
         {{"1/Pa", 1},
          {"1/kPa", 1e-3},
          {"1/MPa", 1e-6},
          {"1/GPa", 1e-9},
          {"µm²/N", 1e-12},
          {"1/psi", 1 / 6894.757293168}}},
        {Measurand::Storage, "storage", "Storage modulus", "modulus", pressures},
        {Measurand::Loss, "loss", "Loss modulus", "modulus", pressures},
        {Measurand::LossFactor, "loss-factor", "Loss factor", "", {{"1", 1}}},
        {Measurand::ComplexModulus, "complex-modulus", "Complex modulus", "modulus", pressures},
        {Measurand::Phase, "phase", "Phase angle", "phase", {{"°", cycle / 360}, {"rad", 1}}},
        {Measurand::Stress, "stress", "Stress", "stress", pressures},
        {Measurand::Strain, "strain", "Strain", "strain", {{"1", 1}, {"%", 0.01}, {"µm/m", 1e-6}}},
        {Measurand::Temperature, "temperature", "Temperature", "", {{"°C", 1}, {"K", 1}, {"°F", 1}}}};
    return specs;
}

const MeasurandSpec& measurandSpec(Measurand quantity) {
    return measurandSpecs()[static_cast<std::size_t>(quantity)];
}

const MeasuredUnit* findUnit(Measurand quantity, std::string_view written) {
    const std::vector<MeasuredUnit>& units = measurandSpec(quantity).units;
    // Only its letter case tells mPa from MPa. In any other spelling, mega is what people mean.
    auto found = std::ranges::find(units, trimmed(written), &MeasuredUnit::name);
    if (found == units.end())
        found =
            std::ranges::find(units, plainUnit(written), [](const MeasuredUnit& unit) { return plainUnit(unit.name); });
    return found == units.end() ? nullptr : &*found;
}

} // namespace fracvisco
