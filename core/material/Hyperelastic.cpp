#include "core/material/Hyperelastic.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <algorithm>
#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

Eigen::Vector3d strainsIn(Stretching test, double stretch) {
    const double second = test == Stretching::Uniaxial ? -0.5 : test == Stretching::PureShear ? 0 : 1;
    return std::log(stretch) * Eigen::Vector3d(1, second, -1 - second);
}

Hyperelastic makeOgden(const ParameterValues& values) {
    Hyperelastic model{values.list("exponents"), values.list("shares")};
    if (model.exponents.empty() || std::ranges::any_of(model.exponents, [](double x) { return std::abs(x) < 1e-3; }))
        throw InputError({.key = "exponents"}, "must have at least one entry, and none may be 0.");
    if (model.shares.size() != model.exponents.size())
        throw InputError({.key = "shares"}, fmt::format("has {} entries; it needs one for each of the {} exponents.",
                                                        model.shares.size(), model.exponents.size()));
    const double sum = std::reduce(model.shares.begin(), model.shares.end());
    // Shares copied from a table are rounded.
    if (!(std::abs(sum - 1) <= 5e-3))
        throw InputError({.key = "shares"},
                         fmt::format("sum to {:g}; they must sum to 1. Divide each by that, and put the size into the "
                                     "shear modulus.",
                                     sum));
    for (double& share : model.shares)
        share /= sum;
    return model;
}

ParameterSpec yeohRatio(const char* key, const char* label, const char* help, SliderSpan span) {
    return {
        .key = key, .label = label, .help = help, .required = false, .fallback = "0", .example = "0", .slider = span};
}

} // namespace

Hyperelastic::Response Hyperelastic::at(const Eigen::Vector3d& strains) const {
    const Eigen::Vector3d shape = strains.array() - strains.mean();
    double w = 0;
    Eigen::Vector3d slope = Eigen::Vector3d::Zero();
    Eigen::Vector3d curvature = Eigen::Vector3d::Zero();
    for (std::size_t term = 0; term < exponents.size(); ++term)
        for (int axis = 0; axis < 3; ++axis) {
            const double alpha = exponents[term];
            // This keeps its digits at the smallest strains.
            const double excess = std::expm1(alpha * shape[axis]);
            w += 2 * shares[term] / (alpha * alpha) * (excess - alpha * shape[axis]);
            slope[axis] += 2 * shares[term] / alpha * excess;
            curvature[axis] += 2 * shares[term] * (1 + excess);
        }
    const Eigen::Matrix3d deviator = Eigen::Matrix3d::Identity().array() - 1.0 / 3;
    slope = deviator * slope;
    const double x = 2 * w;
    const double gain = 1 + x * (2 * c2 + 3 * c3 * x);
    return {w * (1 + x * (c2 + c3 * x)), gain * slope,
            gain * deviator * curvature.asDiagonal() * deviator + (4 * c2 + 12 * c3 * x) * slope * slope.transpose()};
}

const std::vector<HyperelasticKind>& hyperelasticKinds() {
    static const std::vector<HyperelasticKind> kinds{
        {{"neo-hooke", "Neo-Hooke", "W = G (I₁ − 3) / 2. It suits strains up to about 40%."},
         [](const ParameterValues&) { return Hyperelastic(); }},
        {{"mooney-rivlin",
          "Mooney-Rivlin",
          "W = C10 (I₁ − 3) + C01 (I₂ − 3), with G = 2 (C10 + C01).",
          {{.key = "share",
            .label = "Share of C01",
            .help = "C01 / (C10 + C01).",
            .range = {.low = -10, .high = 10},
            .example = "0.2",
            .slider = SliderSpan{0, 1}}}},
         [](const ParameterValues& values) {
             return Hyperelastic{{2, -2}, {1 - values.number("share"), values.number("share")}};
         }},
        {{"yeoh",
          "Yeoh",
          "W = C10 (x + c2 x² + c3 x³), with x = I₁ − 3 and G = 2 C10.",
          {yeohRatio("c2", "C20 / C10", "Below 0 it softens at moderate strain.", {-0.2, 0.2}),
           yeohRatio("c3", "C30 / C10", "Above 0 it stiffens at large strain.", {0, 0.05})}},
         [](const ParameterValues& values) {
             return Hyperelastic{.c2 = values.numberOr("c2", 0), .c3 = values.numberOr("c3", 0)};
         }},
        {{"ogden",
          "Ogden",
          "W is the sum of 2 G share / exponent² times (the isochoric stretches to that exponent, less 3).",
          {{.key = "exponents",
            .label = "Exponents",
            .help = "One for each term.",
            .kind = ValueKind::Reals,
            .range = {.low = -50, .high = 50},
            .example = "[1.3, 5, -2]"},
           {.key = "shares",
            .label = "Shares",
            .help = "Of the shear modulus. They sum to 1.",
            .kind = ValueKind::Reals,
            .example = "[0.969, 0.007, 0.024]"}}},
         makeOgden}};
    return kinds;
}

const HyperelasticKind& hyperelasticKind(const std::string& name) {
    const auto found = std::ranges::find(hyperelasticKinds(), name, &HyperelasticKind::name);
    if (found == hyperelasticKinds().end())
        throw InputError({}, fmt::format("there is no hyperelastic model '{}'. {}", name,
                                         suggestName(name, namesOf(hyperelasticKinds()))));
    return *found;
}

const char* nameOf(Stretching test) {
    return std::array{"uniaxial", "pure shear", "equibiaxial"}.at(static_cast<std::size_t>(test));
}

double nominalStress(const Hyperelastic& model, Stretching test, double stretch) {
    const Eigen::Vector3d stress = model.at(strainsIn(test, stretch)).stress;
    return (stress[0] - stress[2]) / stretch;
}

std::optional<double> unstableStretch(const Hyperelastic& model, Stretching test, double furthest) {
    const int count = static_cast<int>(100 * std::abs(std::log(furthest))) + 1;
    for (int i = 1; i <= count; ++i) {
        const double stretch = std::pow(furthest, 1.0 * i / count);
        // A change of volume has no stiffness here, so one minor of the matrix tells.
        const Eigen::Matrix3d d = model.at(strainsIn(test, stretch)).stiffness;
        if (!(d(0, 0) > 0 && d(0, 0) * d(1, 1) > (1 - 1e-12) * d(0, 1) * d(0, 1)))
            return stretch;
    }
    return std::nullopt;
}

} // namespace fracvisco
