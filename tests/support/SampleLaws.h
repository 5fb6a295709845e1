#pragma once

#include "core/fractional/RelaxationLaw.h"

#include <fmt/ranges.h>

#include <cmath>

namespace fracvisco::test {

struct SampleLaw {
    std::string name;
    ParameterValues values;

    std::shared_ptr<const RelaxationLaw> make() const { return makeLaw(name, values); }
    std::string describe() const { return fmt::format("{} {}", name, values.entries); }

    /// G(s), written out from the case reference and sharing no code with the laws.
    template <class Complex>
    Complex modulus(Complex s) const {
        using Real = typename Complex::value_type;
        const auto number = [&](const std::string& key, double fallback) -> Real {
            return values.numberOr(key, fallback);
        };
        Complex sum = number("phi0", 0);
        if (name == "elastic")
            return 1;
        if (name == "prony") {
            for (std::size_t j = 0; j < values.list("times").size(); ++j)
                sum += Real(values.list("weights")[j]) * s / (s + 1 / Real(values.list("times")[j]));
            return sum;
        }
        const Complex upper = std::pow(s * number("tau", 1), number("alpha", 0));
        const Complex lower = std::pow(s * number("tau", 1), number("beta", 0));
        if (name == "power-law")
            return sum + upper;
        if (name == "fractional-kelvin-voigt")
            return sum + upper + lower;
        return sum + number("phi1", 1) * upper * lower / (upper + lower);
    }
};

inline SampleLaw elasticLaw() {
    return {"elastic", {}};
}

inline SampleLaw powerLaw(double alpha, double tau = 1, double phi0 = 0) {
    return {"power-law", {{{"alpha", {alpha}}, {"tau", {tau}}, {"phi0", {phi0}}}}};
}

inline SampleLaw zenerLaw(double alpha, double tau, double phi0, double phi1 = 1) {
    return {"fractional-zener", {{{"alpha", {alpha}}, {"tau", {tau}}, {"phi0", {phi0}}, {"phi1", {phi1}}}}};
}

inline SampleLaw kelvinVoigtLaw(double alpha, double beta, double tau, double phi0 = 0) {
    return {"fractional-kelvin-voigt", {{{"alpha", {alpha}}, {"beta", {beta}}, {"tau", {tau}}, {"phi0", {phi0}}}}};
}

inline SampleLaw maxwellLaw(double alpha, double beta, double tau, double phi0 = 0) {
    return {"fractional-maxwell", kelvinVoigtLaw(alpha, beta, tau, phi0).values};
}

inline SampleLaw pronyLaw(const std::vector<double>& weights, const std::vector<double>& times, double phi0) {
    return {"prony", {{{"weights", weights}, {"times", times}, {"phi0", {phi0}}}}};
}

/// Every law, in the middle and at the edges of its range, with time scales near 1.
inline std::vector<SampleLaw> sampleLaws() {
    return {powerLaw(0),
            powerLaw(0.001),
            powerLaw(0.5, 0.3, 0.7),
            powerLaw(0.999, 2),
            powerLaw(1, 2, 0.5),
            zenerLaw(0.001, 0.4, 0.5),
            zenerLaw(0.6, 0.4, 0.5, 2),
            zenerLaw(0.999, 0.4, 0.2),
            zenerLaw(1, 0.4, 0.2),
            kelvinVoigtLaw(0.8, 0.15, 0.3),
            kelvinVoigtLaw(1, 0, 0.3),
            kelvinVoigtLaw(1, 0.999, 0.3, 1),
            maxwellLaw(0.8, 0.15, 0.5),
            maxwellLaw(0.6, 0, 0.5, 0.1),
            maxwellLaw(0.501, 0.5, 0.5),
            maxwellLaw(1, 0.4, 0.5),
            maxwellLaw(0.9995, 0.0005, 0.5),
            maxwellLaw(1, 0, 0.5),
            pronyLaw({0.5, 1, 0.25}, {0.05, 0.4, 30}, 0.3),
            elasticLaw()};
}

/// The fixed Talbot method of Abate and Valkó (2004) in extended precision: an inverse Laplace transform on another
/// contour than the program's.
template <class Transform>
double talbotInverse(const Transform& transform, double time) {
    using Complex = std::complex<long double>;
    constexpr int terms = 26;
    const long double radius = 0.4L * terms / time;
    long double sum = (transform(Complex(radius)) * std::exp(radius * time)).real() / 2;
    for (int k = 1; k < terms; ++k) {
        const long double angle = std::acos(-1.0L) * k / terms;
        const long double cotangent = 1 / std::tan(angle);
        const Complex s = radius * angle * Complex(cotangent, 1);
        const Complex slope(1, angle + (angle * cotangent - 1) * cotangent);
        sum += (std::exp(s * static_cast<long double>(time)) * transform(s) * slope).real();
    }
    return static_cast<double>(sum * radius / terms);
}

} // namespace fracvisco::test
