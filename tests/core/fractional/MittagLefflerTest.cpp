#include "core/fractional/MittagLeffler.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <numbers>

namespace fracvisco {
namespace {

TEST(MittagLeffler, MatchesValuesInHighPrecision) {
    struct Value {
        double alpha, beta, x, expected;
    };
    // All but the first two are from mpmath's Talbot inversion in 60 digits.
    const std::vector<Value> values{
        {0.5, 1, -30, 0.018795888861416751},
        {0.125, 1, -1, 0.48195208153504835},
        {0.001, 1, -1, 0.4998556960785243},
        {0.001, 1, -1000000.0, 9.9942112965724893e-7},
        {0.01, 1, -0.99, 0.50106963724138115},
        {0.25, 1, -1e-09, 0.99999999889673735},
        {0.75, 1, -5, 0.067923974332643942},
        {0.9, 1, -40, 0.0027434496977920995},
        {0.999, 1, -0.5, 0.60648529133691132},
        {0.999, 1, -12, 0.00010894978719816492},
        {0.999, 1, -10000.0, 1.0007764495030088e-7},
        {0.999999999, 1, -25, 5.7549877811901639e-11},
        {0.999999999, 1, -1000.0, 1.0020059963575671e-12},
        {0.7, 0.7, -3, 0.035901729730841232},
        {0.7, 0.7, -100000.0, 2.339946872443947e-11},
        {0.3, 0.6, -20, 0.016686406383307294},
        {0.001, 0.002, -2, 0.00044474340135132481},
        {0.998, 0.999, -30, 3.7112792916850385e-5},
        {0.5, 1.001, -7, 0.07993826429338728},
        {0.999, 2, -50, 0.02001070492314236},
        {0.4, 3.5, -2, 0.13139421553344923},
        {0.8, 12, -9, 1.0991687149229501e-8},
        {0.6, 60, -4, 5.3646302696679834e-81},
    };
    for (const auto& [alpha, beta, x, expected] : values)
        EXPECT_NEAR(mittagLeffler(alpha, beta, x) / expected, 1, 1e-10) << alpha << ", " << beta << ", " << x;
}

TEST(MittagLeffler, MatchesClosedForms) {
    for (int k = -120; k <= 14; ++k) {
        const double x = std::pow(10, k / 10.0);
        EXPECT_NEAR(mittagLeffler(0.5, 1, -x) / (std::exp(x * x) * std::erfc(x)), 1, 1e-12) << x;
        EXPECT_NEAR(mittagLeffler(1, 1, -x) / std::exp(-x), 1, 1e-14) << x;
        EXPECT_NEAR(mittagLeffler(1, 2, -x) * x / -std::expm1(-x), 1, 1e-12) << x;
    }
}

TEST(MittagLeffler, FollowsItsAsymptoteToTheEndOfTheAxis) {
    for (const double alpha : {0.001, 0.3, 0.9, 0.999999})
        for (const double x : {1e13, 1e50, 1e160, 1e290})
            EXPECT_NEAR(mittagLeffler(alpha, 1, -x) * x * std::tgamma(1 - alpha), 1, 1e-10) << alpha << ", " << x;
    EXPECT_EQ(mittagLeffler(0.5, 1, -std::numeric_limits<double>::infinity()), 0);
    EXPECT_EQ(mittagLeffler(0.5, 1, 0), 1);
}

TEST(MittagLeffler, DecaysBetweenSimonsBounds) {
    for (const double alpha : {0.001, 0.125, 0.5, 0.87, 0.999})
        for (int k = -40; k <= 80; ++k) {
            const double x = std::pow(10, k / 10.0);
            const double value = mittagLeffler(alpha, 1, -x);
            EXPECT_GT(value * (1 + 1e-12), 1 / (1 + std::tgamma(1 - alpha) * x)) << alpha << ", " << x;
            EXPECT_LT(value * (1 - 1e-12), 1 / (1 + x / std::tgamma(1 + alpha))) << alpha << ", " << x;
        }
}

TEST(MittagLeffler, GivesNaNOutsideItsDomain) {
    EXPECT_TRUE(std::isnan(mittagLeffler(0.5, 1, 1)));
    EXPECT_TRUE(std::isnan(mittagLeffler(1.5, 1, -1)));
    EXPECT_TRUE(std::isnan(mittagLeffler(0.5, 1, std::nan(""))));
}

} // namespace
} // namespace fracvisco
