#include "core/materialfile/FittedMaterial.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/fitting/ShearFromTension.h"
#include "core/model/Schema.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

/// More digits would only clutter the case: no measurement holds them.
double withSixDigits(double value) {
    return parseNumber(fmt::format("{:.6g}", value)).value_or(value);
}

void checkGiven(const ParameterSpec& spec, double value) {
    if (!spec.range.contains(value) || !std::isfinite(value))
        throw InputError({.key = spec.key}, fmt::format("{} is {}; it must {}. {}", spec.key, value,
                                                        describeRange(spec.range), spec.remedy));
}

Material isotropicMaterial(ParameterValues tensor, const Fit& fit, const ParameterValues& fitted) {
    ParameterValues values = fitted;
    for (auto& [key, numbers] : values.entries)
        std::ranges::transform(numbers, numbers.begin(), withSixDigits);
    if (values.has("beta") && values.has("alpha") && values.number("beta") >= values.number("alpha"))
        values = fitted;
    return {.tensorKind = "isotropic",
            .tensorValues = std::move(tensor),
            .lawName = fit.lawName,
            .lawValues = values,
            .law = makeLaw(fit.lawName, values),
            .measuredTimes = {withSixDigits(fit.times.first), withSixDigits(fit.times.second)}};
}

/// With as many digits as tell it from 1/2.
std::string poissonText(double belowHalf) {
    const double digits = std::clamp(2 - std::floor(std::log10(belowHalf + 1e-300)), 3.0, 11.0) - 1;
    return fmt::format("{:.{}f}", 0.5 - belowHalf, static_cast<int>(digits));
}

void addPoissonRatios(ElasticBulkFit& result, const IsotropicPoint& point, const Measurement& measurement) {
    const auto [shortest, longest] = timesProbed(measurement);
    const double early = point.poissonBelowHalf(shortest);
    result.account += fmt::format(" Over the times measured, Poisson's ratio goes from {} to {}.", poissonText(early),
                                  poissonText(point.poissonBelowHalf(longest)));
    if (early > 0.5)
        result.warnings.emplace_back("Poisson's ratio is negative at short times, so the bulk modulus is probably too "
                                     "small for so stiff a material.");
}

} // namespace

void checkDensity(double density) {
    checkGiven(parameterSpec("material", "density"), density);
}

Material fittedMaterial(const Fit& fit, Deformation deformation, const std::string& name, double density,
                        double poisson) {
    checkDensity(density);
    checkGiven(*findParameter(tensorKind("isotropic"), "poisson"), poisson);
    const double young = fit.point.modulus * (deformation == Deformation::Shear ? 2 * (1 + poisson) : 1);
    Material material =
        isotropicMaterial({{{"young", {withSixDigits(young)}}, {"poisson", {poisson}}}}, fit, fit.lawValues);
    material.name = name;
    material.density = density;
    return material;
}

Material withShift(Material material, const FittedShift& shift) {
    material.shiftName = shift.name;
    material.shiftValues = shift.values;
    for (auto& [key, numbers] : material.shiftValues.entries)
        std::ranges::transform(numbers, numbers.begin(), withSixDigits);
    return material;
}

ElasticBulkFit withElasticBulk(const Fit& fit, const Measurement& measurement, double bulk, const Progress& progress) {
    checkGiven(*findParameter(tensorKind("isotropic"), "bulk"), bulk);
    if (bulk > 1e15)
        throw InputError({.key = "bulk"}, fmt::format("a bulk modulus of {:.3g} Pa is too far above any material's to "
                                                      "compute with. Water's is 2.2e9.",
                                                      bulk));
    const bool tensile = measurement.deformation == Deformation::Tensile;
    const ShearLaw shear =
        tensile ? shearFromTension(fit, measurement, bulk, progress) : ShearLaw{fit.point.modulus, fit.lawValues};
    ElasticBulkFit result{.material = isotropicMaterial({{{"bulk", {bulk}}, {"shear", {withSixDigits(shear.modulus)}}}},
                                                        fit, shear.values),
                          .refitted = shear.refitted};
    Material& material = result.material;
    material.bulkLawName = "elastic";
    material.bulkLaw = makeLaw(material.bulkLawName, {});
    const IsotropicPoint point{{material.law, material.tensorValues.number("shear")}, {material.bulkLaw, bulk}};
    result.rmsLog10 = rmsMisfit(measurement, tensile ? point.bar() : point.shear);

    if (shear.refitted)
        result.account =
            fmt::format("The shear law was fitted anew, so that a bar follows the data: its rms log10 error "
                        "is {:.3g}, where the fit had {:.3g}.",
                        result.rmsLog10, fit.rmsLog10);
    else
        result.account = tensile ? "The shear law is converted exactly, so that a bar follows the fit."
                                 : "The fit is the shear law.";
    addPoissonRatios(result, point, measurement);
    if (result.rmsLog10 > 1.25 * fit.rmsLog10 + 0.002)
        result.warnings.emplace_back("A bar of this material follows the data less well than the fit did. Check the "
                                     "bulk modulus, or fit a Zener law or a Prony series, which convert exactly.");
    return result;
}

} // namespace fracvisco
