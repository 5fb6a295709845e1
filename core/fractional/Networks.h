#pragma once

#include "core/fractional/RelaxationLaw.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {

/// The element with G(s) = coefficient s^order, for an order from 0 to 1.
struct SpringPot {
    double coefficient = 1;
    double order = 0;
};

/// G(s) = spring + the sum of the spring-pots.
std::shared_ptr<const RelaxationLaw> springPotsInParallel(double spring, std::vector<SpringPot> pots);

/// G(s) = spring + scale / ((s tau)^-alpha + (s tau)^-beta), for 0 <= beta < alpha <= 1.
std::shared_ptr<const RelaxationLaw> springPotsInSeries(double spring, double scale, double alpha, double beta,
                                                        double tau);

/// The law that is exactly this spectrum, which has no dashpot.
std::shared_ptr<const RelaxationLaw> sumOfExponentials(RelaxationSpectrum spectrum);

/// G(s) = 1 / (1 / (a G1(s)) + 1 / (b G2(s))), for positive a and b.
std::shared_ptr<const RelaxationLaw> lawsInSeries(double a, std::shared_ptr<const RelaxationLaw> first, double b,
                                                  std::shared_ptr<const RelaxationLaw> second);

/// phi(t / factor), as at another temperature.
std::shared_ptr<const RelaxationLaw> stretchedLaw(std::shared_ptr<const RelaxationLaw> law, double factor);

/// phi(t) exp(-rate t), as in an absorbing layer.
std::shared_ptr<const RelaxationLaw> fadingLaw(std::shared_ptr<const RelaxationLaw> law, double rate);

/// The stiffness of two in series.
template <class Number>
Number inSeries(Number first, Number second) {
    return first == 0.0 || second == 0.0 ? Number(0) : first / (first + second) * second;
}

/// sin(pi order), with its relative accuracy kept near both 0 and 1.
inline double sinPi(double order) {
    return std::sin(std::numbers::pi * std::min(order, 1 - order));
}

} // namespace fracvisco
