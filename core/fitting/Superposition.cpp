#include "core/fitting/Superposition.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <span>

namespace fracvisco {
namespace {

// About 1%. No instrument repeats itself better from one temperature to the next.
constexpr double repeatability = 0.004;
// The phase is not touched by the size of the specimen, so it may be far better, about 0.01 degrees.
constexpr double bestPhase = 1e-4;

double slopeThrough(std::span<const double> x, std::span<const double> y) {
    const double middle = std::accumulate(x.begin(), x.end(), 0.0) / static_cast<double>(x.size());
    double along = 0;
    double square = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        along += (x[i] - middle) * y[i];
        square += (x[i] - middle) * (x[i] - middle);
    }
    return square > 1e-20 ? along / square : 0;
}

} // namespace

double Superposition::Trace::at(double place) const {
    if (place <= x.front())
        return y.front() + firstSlope * (place - x.front());
    if (place >= x.back())
        return y.back() + lastSlope * (place - x.back());
    const auto i = static_cast<std::size_t>(std::ranges::upper_bound(x, place) - x.begin());
    return std::lerp(y[i - 1], y[i], (place - x[i - 1]) / (x[i] - x[i - 1]));
}

// An instrument measures the size and the phase of a complex modulus. The logarithm of a small loss modulus would
// magnify its errors, and in a glass they would then decide the shift.
std::vector<Superposition::Trace> Superposition::tracesOf(const Measurement& measurement) {
    const bool oscillates = measurement.kind == TestKind::Oscillation;
    const std::size_t count = measurement.abscissa.size();
    std::vector<Trace> traces(oscillates ? 2 : 1);
    for (std::size_t k = 0; k < count; ++k) {
        const std::size_t i = oscillates ? count - 1 - k : k;
        const std::complex<double> logarithm =
            std::log10(std::complex(measurement.values[i], oscillates ? measurement.values[count + i] : 0));
        for (std::size_t part = 0; part < traces.size(); ++part) {
            traces[part].x.push_back((oscillates ? -1 : 1) * std::log10(measurement.abscissa[i]));
            traces[part].y.push_back(part == 0 ? logarithm.real() : logarithm.imag());
        }
    }
    const std::size_t end = std::max<std::size_t>(2, count / 4);
    for (Trace& trace : traces) {
        trace.firstSlope = slopeThrough(std::span(trace.x).first(end), std::span(trace.y).first(end));
        trace.lastSlope = slopeThrough(std::span(trace.x).last(end), std::span(trace.y).last(end));
    }
    return traces;
}

Superposition::Superposition(const Measurement& first, const Measurement& second)
    : first_(tracesOf(first)), second_(tracesOf(second)) {}

double Superposition::shorterSpan() const {
    return std::min(first_[0].x.back() - first_[0].x.front(), second_[0].x.back() - second_[0].x.front());
}

double Superposition::overlap(double shift) const {
    return std::min(first_[0].x.back(), second_[0].x.back() - shift) -
           std::max(first_[0].x.front(), second_[0].x.front() - shift);
}

// Any two curves agree at the one point where they cross, so the stretch compared is never very short.
std::vector<double> Superposition::meanSquares(double shift) const {
    constexpr int samples = 80;
    const double middle = std::max(first_[0].x.front(), second_[0].x.front() - shift) + overlap(shift) / 2;
    const double width = std::max(overlap(shift), shorterSpan() / 4);
    std::vector<double> squares(first_.size());
    for (std::size_t part = 0; part < squares.size(); ++part)
        for (int k = 0; k < samples; ++k) {
            const double place = middle + width * ((k + 0.5) / samples - 0.5);
            squares[part] += std::pow(first_[part].at(place) - second_[part].at(place + shift), 2) / samples;
        }
    return squares;
}

// The likelihood where size and phase each have a noise of their own, so that the one which superposes decides.
double Superposition::cost(double shift, double phaseFloor) const {
    const std::vector<double> squares = meanSquares(shift);
    const double ofSize = std::log(squares[0] + repeatability * repeatability);
    return squares.size() == 1 ? ofSize : (ofSize + std::log(squares[1] + phaseFloor * phaseFloor)) / 2;
}

double Superposition::bestShift() const {
    constexpr double widestGap = 3;
    const double low = second_[0].x.front() - first_[0].x.back() - widestGap;
    const double high = second_[0].x.back() - first_[0].x.front() + widestGap;
    // Of two valleys, the one with more overlap is the likelier. That must not move the bottom of either.
    const auto biased = [this](double shift) {
        return cost(shift, repeatability) - 0.2 * overlap(shift) / shorterSpan();
    };
    constexpr int trials = 800;
    double best = low;
    double least = biased(low);
    for (int k = 1; k <= trials; ++k)
        if (const double shift = std::lerp(low, high, static_cast<double>(k) / trials); biased(shift) < least) {
            best = shift;
            least = biased(shift);
        }
    const auto isCloser = [this](double a, double b) { return cost(a, bestPhase) < cost(b, bestPhase); };
    double step = std::max(0.2, (high - low) / trials);
    // In a glass only the phase tells, and its valley may lie well to one side. Noise makes none so deep.
    for (const double way : {-step, step}) {
        double further = best;
        while (isCloser(further + way, further) && overlap(further + way) > shorterSpan() / 4)
            further += way;
        best = mismatch(further) < mismatch(best) / 2 ? further : best;
    }
    for (int halving = 0; halving < 18; ++halving, step /= 2)
        best = std::min({best, best - step, best + step}, isCloser);
    return best;
}

double Superposition::mismatch(double shift) const {
    const std::vector<double> squares = meanSquares(shift);
    return std::sqrt(std::accumulate(squares.begin(), squares.end(), 0.0));
}

// Third differences are nearly blind to the bends of a curve, and have 20 times the variance of its noise.
double Superposition::scatter() const {
    double variance = 0;
    for (const std::vector<Trace>* traces : {&first_, &second_})
        for (const Trace& trace : *traces)
            for (std::size_t i = 3; i < trace.y.size(); ++i)
                variance += std::pow(trace.y[i] - 3 * (trace.y[i - 1] - trace.y[i - 2]) - trace.y[i - 3], 2) /
                            (20 * static_cast<double>(trace.y.size() - 3));
    return std::sqrt(variance);
}

bool Superposition::isVague(double shift) const {
    return std::min(cost(shift - 0.5, bestPhase), cost(shift + 0.5, bestPhase)) < cost(shift, bestPhase) + 0.1;
}

} // namespace fracvisco
