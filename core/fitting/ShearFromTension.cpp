#include "core/fitting/ShearFromTension.h"

#include "core/base/Error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

double stiffestMeasured(const Fit& fit, const Measurement& measurement) {
    const std::vector<double>& values = measurement.values;
    if (measurement.kind == TestKind::Relaxation)
        return std::ranges::max(values);
    if (measurement.kind == TestKind::Creep)
        return 1 / std::ranges::min(values);
    if (measurement.isHistory())
        return fit.point.relaxationModulus(timesProbed(measurement).first);
    double stiffest = 0;
    for (std::size_t i = 0, count = values.size() / 2; i < count; ++i)
        stiffest = std::max(stiffest, std::hypot(values[i], values[count + i]));
    return stiffest;
}

/// 1 / (3 G) = 1 / E - 1 / (9 K). Nothing if that is not a law of the fit's kind.
std::optional<ShearLaw> exactShear(const Fit& fit, double bulk) {
    const LawKind& kind = lawKind(fit.lawName);
    const double compliance = fit.point.modulus / (9 * bulk);
    // A fit may rise far above the data, to a glassy modulus that the bulk modulus does not allow.
    if (kind.lessCompliant == nullptr || !(compliance * fit.point.law->relaxation(0) < 1))
        return std::nullopt;
    ShearLaw shear{fit.point.modulus / 3, kind.lessCompliant(fit.lawValues, compliance)};
    return shear.values.numberOr("tau", 1) > 1e-100 ? std::optional(std::move(shear)) : std::nullopt;
}

} // namespace

ShearLaw shearFromTension(const Fit& fit, const Measurement& measurement, double bulk, const Progress& progress) {
    if (const double stiffest = stiffestMeasured(fit, measurement); stiffest >= 9 * bulk)
        throw InputError(
            {.key = "bulk"},
            fmt::format("Young's modulus was measured at up to {:.3g} Pa, but with a bulk modulus of {:.3g} "
                        "Pa no bar is stiffer than 9 times that. Raise the bulk modulus; {:.3g} Pa gives a "
                        "Poisson's ratio of 1/3 there.",
                        stiffest, bulk, stiffest));
    if (std::optional<ShearLaw> shear = exactShear(fit, bulk))
        return std::move(*shear);
    FitSettings settings = fit.settings;
    settings.bulk = bulk;
    settings.bounds.erase("modulus"); // It was Young's.
    settings.typed = fit.lawValues;
    if (fit.lawValues.has("times"))
        settings.pronyTerms = static_cast<int>(fit.lawValues.list("times").size());
    const Fit refit = fitLaw(measurement, fit.lawName, settings, progress);
    return {refit.point.modulus, refit.lawValues, true};
}

} // namespace fracvisco
