#include "core/comparison/Shock.h"

#include "core/base/Parallel.h"
#include "core/comparison/Readings.h"

#include <numbers>

namespace fracvisco {
namespace {

// With z' = pole z + a(t), the mass has the acceleration Im(gain z).
double largestResponse(std::span<const double> times, std::span<const double> values, double omega, double damping) {
    const Complex pole = omega * Complex(-damping, std::sqrt(1 - damping * damping));
    const Complex gain = (2 * damping * omega * pole + omega * omega) / pole.imag();
    Complex state;
    double largest = 0;
    double last = 0;
    std::array<Complex, 3> weights;
    // Pieces this short find a crest to 0.1%.
    const auto advance = [&](double span, double from, double to) {
        const int pieces = static_cast<int>(std::clamp(std::ceil(omega * span / 0.09), 1.0, 1e4));
        if (const double step = span / pieces; std::abs(step - last) > 1e-9 * step) {
            const Complex x = pole * step;
            const Complex late = std::abs(x) < 1e-3 ? 0.5 + x / 6.0 + x * x / 24.0 : (std::exp(x) - 1.0 - x) / (x * x);
            weights = {std::exp(x), step * (1.0 + x * late - late), step * late};
            last = step;
        }
        for (int piece = 0; piece < pieces; ++piece) {
            state = weights[0] * state + weights[1] * (from + (to - from) * piece / pieces) +
                    weights[2] * (from + (to - from) * (piece + 1) / pieces);
            largest = std::max(largest, std::abs((gain * state).imag()));
        }
    };
    for (std::size_t n = 1; n < times.size(); ++n)
        if (times[n] > times[n - 1])
            advance(times[n] - times[n - 1], values[n - 1], values[n]);
    advance(2 * std::numbers::pi / omega, 0, 0);
    return largest;
}

} // namespace

Vector shockSpectrum(std::span<const double> times, std::span<const double> accelerations,
                     std::span<const double> frequencies, double dampingRatio) {
    Vector peaks(frequencies.size());
    parallelFor(largestMagnitude(accelerations) > 0 ? peaks.size() : 0, 8, [&](std::size_t begin, std::size_t end) {
        for (std::size_t k = begin; k < end; ++k)
            peaks[k] = largestResponse(times, accelerations, 2 * std::numbers::pi * frequencies[k], dampingRatio);
    });
    return peaks;
}

ShockSpectra shockSpectraOf(const TimeHistory& results) {
    const Case& model = results.model;
    ShockSpectra spectra{.dampingRatio = model.time.shockDamping.value_or(0.05)};
    constexpr double pointsInAnOctave = 12;
    for (int k = 0; k <= pointsInAnOctave * std::log2(std::max(model.time.steps / 10.0, 2.0)); ++k)
        spectra.frequencies.push_back(std::exp2(k / pointsInAnOctave) / model.time.end);
    const auto add = [&](const ColumnName& name, const Vector& times, const Vector& values) {
        spectra.curves.emplace_back(name, shockSpectrum(times, values, spectra.frequencies, spectra.dampingRatio));
    };
    for (const ColumnName& column : columnsOf(model, results.body->mesh().dimension))
        if (column.field == 'a')
            add(column, results.times, historyOf(results, column));
    for (const Boundary& entry : model.boundaries)
        for (std::size_t axis = 0; axis < entry.value.size() && entry.type == BoundaryType::Acceleration; ++axis) {
            if (entry.value[axis].usesSpace() || entry.value[axis].isZero())
                continue;
            Vector values;
            FormulaEvaluator value(entry.value[axis]);
            for (const auto amplitude = entry.amplitude.function(); const double time : results.times)
                values.push_back(value({}, time) * amplitude(time));
            add({entry.name.empty() ? "support" : entry.name, 'a', std::string(1, "xyz"[axis])}, results.times, values);
        }
    for (const Measured& measured : model.measured) {
        if (!measured.table || measured.table->analysis != Analysis::Time || measured.table->isField())
            continue;
        for (const MeasuredCurve& curve : measured.table->curves)
            if (std::optional<ColumnName> name = ColumnName::parse(curve.name); name && name->field == 'a') {
                Vector times;
                Vector values;
                for (std::size_t row = 0; row < curve.values.size(); ++row)
                    if (std::isfinite(curve.values[row])) {
                        times.push_back(measured.table->at[row]);
                        values.push_back(curve.values[row] / measured.scale);
                    }
                name->owner += " measured";
                add(*name, times, values);
            }
    }
    return spectra;
}

bool hasShock(const Case& model) {
    return model.analysis == Analysis::Time &&
           (model.time.shockDamping ||
            std::ranges::count(model.boundaries, BoundaryType::Acceleration, &Boundary::type) > 0);
}

} // namespace fracvisco
