#include "core/measurement/Measurement.h"

#include <algorithm>
#include <numbers>

namespace fracvisco {

const std::vector<std::string>& testKindNames() {
    static const std::vector<std::string> names{"relaxation", "creep", "oscillation", "strain-history",
                                                "stress-history"};
    return names;
}

std::vector<double> predictMeasurement(const Measurement& measurement, const MaterialPoint& point, double tolerance) {
    if (measurement.kind == TestKind::Relaxation)
        return relaxationCurve(point, measurement.abscissa, tolerance);
    if (measurement.kind == TestKind::Creep)
        return creepCurve(point, measurement.abscissa, tolerance);

    const std::size_t count = measurement.abscissa.size();
    if (measurement.kind == TestKind::Oscillation) {
        std::vector<double> moduli(2 * count);
        for (std::size_t i = 0; i < count; ++i) {
            const std::complex<double> modulus = point.complexModulus(measurement.abscissa[i]);
            moduli[i] = modulus.real();
            moduli[count + i] = modulus.imag();
        }
        return moduli;
    }
    const std::vector<double> response = measurement.kind == TestKind::StrainHistory
                                             ? stressHistory(point, measurement.imposed, tolerance)
                                             : strainHistory(point, measurement.imposed, tolerance);
    std::vector<double> picked(count);
    std::ranges::transform(measurement.samples, picked.begin(), [&](std::size_t i) { return response[i]; });
    return picked;
}

MeasuredUnit shownUnit(const Measurement& measurement) {
    if (measurement.kind != TestKind::Oscillation)
        return {"s"};
    return measurement.inHertz ? MeasuredUnit{"Hz", 2 * std::numbers::pi} : MeasuredUnit{"rad/s"};
}

std::pair<double, double> timesProbed(const Measurement& measurement) {
    if (measurement.kind == TestKind::Oscillation)
        return {1 / measurement.abscissa.back(), 1 / measurement.abscissa.front()};
    if (!measurement.isHistory())
        return {measurement.abscissa.front(), measurement.abscissa.back()};
    const std::vector<double>& times = measurement.imposed.times;
    const double whole = measurement.abscissa.back() - times.front();
    double shortest = whole;
    for (const std::size_t i : measurement.samples)
        if (i > 0 && times[i] > times[i - 1])
            shortest = std::min(shortest, times[i] - times[i - 1]);
    return {shortest, whole};
}

} // namespace fracvisco
