#include "core/material/ElasticTensor.h"

#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

const ParameterValues steel{{{"young", {200}}, {"poisson", {0.25}}}}; // lambda = mu = 80.

ParameterValues timber(double angle) {
    return {{{"e1", {12}},
             {"e2", {1}},
             {"e3", {0.6}},
             {"nu12", {0.4}},
             {"nu13", {0.5}},
             {"nu23", {0.3}},
             {"g12", {0.8}},
             {"g13", {0.7}},
             {"g23", {0.05}},
             {"angle", {angle}}}};
}

void expectSameTensor(const ElasticTensor& a, const ElasticTensor& b) {
    for (int i = 0; i < 6; ++i)
        EXPECT_THAT(a.matrix[i], testing::Pointwise(testing::DoubleNear(1e-11), b.matrix[i])) << "row " << i;
    EXPECT_THAT(a.outOfPlane, testing::Pointwise(testing::DoubleNear(1e-11), b.outOfPlane));
}

TEST(ElasticTensor, IdentityActsOnTensorComponents) {
    const ParameterValues values{{{"scale", {4}}}};
    expectSameTensor(makeTensor("identity", values, 1, Plane::Strain), {1, {{{4}}}});
    for (const Plane plane : {Plane::Strain, Plane::Stress})
        expectSameTensor(makeTensor("identity", values, 2, plane), {2, {{{4}, {0, 4}, {0, 0, 2}}}});
    EXPECT_EQ(makeTensor("identity", {}, 3, Plane::Strain).matrix[3][3], 0.5);
}

TEST(ElasticTensor, IsotropicFollowsHookesLawFromAnyPairOfConstants) {
    const ParameterValues lame{{{"lambda", {80}}, {"mu", {80}}}};
    const ParameterValues bulk{{{"bulk", {400.0 / 3}}, {"shear", {80}}}};
    const double thin = 200 / (1 - 0.25 * 0.25);
    for (const ParameterValues& values : {steel, lame, bulk}) {
        expectSameTensor(makeTensor("isotropic", values, 1, Plane::Strain), {1, {{{200}}}});
        expectSameTensor(makeTensor("isotropic", values, 2, Plane::Strain),
                         {2, {{{240, 80}, {80, 240}, {0, 0, 80}}}, {80, 80, 0}});
        expectSameTensor(makeTensor("isotropic", values, 2, Plane::Stress),
                         {2, {{{thin, thin / 4}, {thin / 4, thin}, {0, 0, 80}}}});
        EXPECT_NEAR(axialModulus("isotropic", values), 200, 1e-12);
    }
}

TEST(ElasticTensor, OrthotropicWithEqualConstantsIsIsotropicAtAnyAngle) {
    ParameterValues values = timber(37);
    for (auto& [key, value] : values.entries)
        value = {key[0] == 'e' ? 200 : key[0] == 'n' ? 0.25 : key[0] == 'g' ? 80 : 37};
    for (const int dimension : {1, 2, 3})
        for (const Plane plane : {Plane::Strain, Plane::Stress})
            expectSameTensor(makeTensor("orthotropic", values, dimension, plane),
                             makeTensor("isotropic", steel, dimension, plane));
}

TEST(ElasticTensor, OrthotropicAxesTurnAnticlockwise) {
    const double c = std::sqrt(3) / 2;
    const double s = 0.5;
    const auto energy = [](const ElasticTensor& tensor, const std::array<double, 6>& strain) {
        double sum = 0;
        for (int i = 0; i < 6; ++i)
            for (int j = 0; j < 6; ++j)
                sum += strain[i] * tensor.matrix[i][j] * strain[j];
        return sum;
    };
    const ElasticTensor straight = makeTensor("orthotropic", timber(0), 3, Plane::Strain);
    const ElasticTensor turned = makeTensor("orthotropic", timber(30), 3, Plane::Strain);
    EXPECT_NEAR(energy(turned, {c * c, s * s, 0, 0, 0, 2 * c * s}), straight.matrix[0][0], 1e-12);
    EXPECT_NEAR(energy(turned, {0, 0, 0, s, c, 0}), 0.7, 1e-12);
    EXPECT_NEAR(1 / axialModulus("orthotropic", timber(30)),
                std::pow(c, 4) / 12 + std::pow(s, 4) + (1 / 0.8 - 0.8 / 12) * c * c * s * s, 1e-12);
    EXPECT_NEAR(makeTensor("orthotropic", timber(30), 2, Plane::Strain).matrix[0][2], turned.matrix[0][5], 1e-12);
}

TEST(ElasticTensor, PlaneStressNeedsOnlyTheConstantsOfALamina) {
    const ParameterValues lamina{{{"e1", {12}}, {"e2", {1}}, {"nu12", {0.4}}, {"g12", {0.8}}}};
    const double scale = 1 / (1 - 0.4 * 0.4 / 12);
    const ElasticTensor expected{2, {{{12 * scale, 0.4 * scale}, {0.4 * scale, scale}, {0, 0, 0.8}}}};
    expectSameTensor(makeTensor("orthotropic", lamina, 2, Plane::Stress), expected);
    expectSameTensor(makeTensor("orthotropic", timber(0), 2, Plane::Stress), expected);
    EXPECT_THAT(refusalOf([&] { makeTensor("orthotropic", lamina, 2, Plane::Strain); }), HasSubstr("e3 is missing"));
}

TEST(ElasticTensor, RefusalsNameTheCause) {
    const auto refusal = [](const std::string& kind, const ParameterValues& values) {
        return refusalOf([&] { makeTensor(kind, values, 2, Plane::Strain); });
    };
    const auto matrix = [](const std::vector<double>& entries) { return ParameterValues{{{"matrix", entries}}}; };
    EXPECT_EQ(refusal("voigt", matrix({3, 1, 0, 1, 3, 0, 0, 0, 1})), "accepted");
    EXPECT_THAT(refusal("voigt", matrix({3, 1, 0, 2, 3, 0, 0, 0, 1})), HasSubstr("row 1, column 2 is 1"));
    EXPECT_THAT(refusal("voigt", matrix({0.1, 0.3, 0, 0.3, 0.9, 0, 0, 0, 1})), HasSubstr("not positive definite"));
    EXPECT_THAT(refusal("voigt", matrix({1})), HasSubstr("3 by 3"));
    EXPECT_THAT(refusal("isotropic", {{{"lambda", {-1}}, {"mu", {1}}}}), HasSubstr("lambda: "));
    ParameterValues values = timber(0);
    values.entries["nu23"] = {1.4};
    EXPECT_THAT(refusal("orthotropic", values), HasSubstr("nu23 is 1.4"));
    values.entries["nu23"] = {1.27};
    EXPECT_THAT(refusal("orthotropic", values), HasSubstr("together"));
}

} // namespace
} // namespace fracvisco::test
