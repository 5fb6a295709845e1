#include "core/results/Quantity.h"

#include "core/results/ErrorNorms.h"
#include "core/results/Vibration.h"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <limits>

namespace fracvisco {
namespace {

constexpr std::array<std::string_view, 13> fieldWords{"displacement", "velocity", "stress",     "strain",   "von-mises",
                                                      "divergence",   "curl",     "error",      "pressure", "principal",
                                                      "amplitude",    "phase",    "dissipation"};
constexpr std::array<std::string_view, 13> componentWords{"magnitude", "x",  "y",  "z",       "xx",     "yy",      "zz",
                                                          "yz",        "xz", "xy", "largest", "middle", "smallest"};

int placeAfter(Component component, Component first) {
    return static_cast<int>(component) - static_cast<int>(first);
}

double partOf(const Point& vector, Component component) {
    return component == Component::Magnitude ? length(vector) : vector.at(placeAfter(component, Component::X));
}

/// `shearWeight` is 2 for tensor components, and 1/2 for engineering shear.
double partOf(const Voigt& tensor, Component component, double shearWeight) {
    if (component != Component::Magnitude)
        return tensor.at(placeAfter(component, Component::XX));
    const Point normal{tensor[0], tensor[1], tensor[2]};
    const Point shear{tensor[3], tensor[4], tensor[5]};
    return std::sqrt(dot(normal, normal) + shearWeight * dot(shear, shear));
}

double vonMises(const Voigt& s) {
    const Point spread{s[0] - s[1], s[1] - s[2], s[2] - s[0]};
    const Point shear{s[3], s[4], s[5]};
    return std::sqrt(dot(spread, spread) / 2 + 3 * dot(shear, shear));
}

double principalOf(const Voigt& s, Component component) {
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(Eigen::Matrix3d{{s[0], s[5], s[4]}, {s[5], s[1], s[3]}, {s[4], s[3], s[2]}},
                         Eigen::EigenvaluesOnly);
    return solver.eigenvalues()[2 - placeAfter(component, Component::Largest)];
}

double fromStress(Quantity quantity, const Voigt& stress) {
    if (quantity.field == FieldKind::VonMises)
        return vonMises(stress);
    if (quantity.field == FieldKind::Pressure)
        return -(stress[0] + stress[1] + stress[2]) / 3;
    return quantity.field == FieldKind::Principal ? principalOf(stress, quantity.component)
                                                  : partOf(stress, quantity.component, 2);
}

bool isScalar(FieldKind field) {
    return field == FieldKind::VonMises || field == FieldKind::Divergence || field == FieldKind::Pressure ||
           field == FieldKind::Dissipation;
}

double fromGradient(Quantity quantity, const Gradient& g) {
    if (quantity.field == FieldKind::Curl)
        return partOf(Point{g[2][1] - g[1][2], g[0][2] - g[2][0], g[1][0] - g[0][1]}, quantity.component);
    return partOf(strainOf(g, 3), quantity.component, 0.5);
}

/// The velocity where that is known, as in the paper's tables.
Motion motionWithError(const Case& model) {
    return model.exactVelocity.empty() && model.manufactured.empty() ? Motion::Displacement : Motion::Velocity;
}

std::vector<Point> errorVectors(const FieldSampler& sampler, const Results& results, const State& state, double time) {
    const Motion motion = motionWithError(results.model);
    std::vector<Point> errors = sampler.values(motion == Motion::Velocity ? state.velocity : state.displacement);
    std::vector<FormulaEvaluator> exact;
    for (const Formula& formula : exactField(results.model, motion))
        exact.emplace_back(formula);
    try {
        for (std::size_t i = 0; i < errors.size(); ++i) {
            const Point at = positionOf(results.body->mesh(), sampler.points()[i]);
            for (std::size_t axis = 0; axis < exact.size(); ++axis)
                errors[i][axis] -= exact[axis](at, time);
        }
    } catch (const InputError&) {
        constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
        std::ranges::fill(errors, Point{unknown, unknown, unknown});
    }
    return errors;
}

std::vector<double> amplitudesOrPhases(Quantity quantity, const FieldSampler& sampler, const Phasor<State>& state) {
    const Phasor<std::vector<Point>> values{sampler.values(state.re.displacement),
                                            sampler.values(state.im.displacement)};
    std::vector<double> numbers;
    for (std::size_t i = 0; i < values.re.size(); ++i) {
        const Complex value(partOf(values.re[i], quantity.component), partOf(values.im[i], quantity.component));
        numbers.push_back(quantity.field == FieldKind::Phase ? std::arg(value) * 180 / std::numbers::pi
                                                             : std::abs(value));
    }
    return numbers;
}

// The mean over a cycle of the stress times the rate of strain.
std::vector<double> dissipations(const FieldSampler& sampler, const Body& body, const Phasor<State>& state) {
    std::vector<double> powers(sampler.points().size());
    for (const State* part : {&state.re, &state.im}) {
        const std::vector<Voigt> stresses = sampler.stresses(body, *part, volumeStrainsOf(body, *part));
        const std::vector<Gradient> rates = sampler.gradients(part->velocity);
        for (std::size_t i = 0; i < powers.size(); ++i) {
            const Voigt rate = strainOf(rates[i], 3);
            for (std::size_t k = 0; k < rate.size(); ++k)
                powers[i] += rate[k] == 0 ? 0 : stresses[i][k] * rate[k] / 2;
        }
    }
    return powers;
}

template <class Value, class Reduce>
std::vector<double> reduceEach(const std::vector<Value>& values, Reduce reduce) {
    std::vector<double> numbers(values.size());
    std::ranges::transform(values, numbers.begin(), reduce);
    return numbers;
}

} // namespace

bool Quantity::isDerived() const {
    return field != FieldKind::Displacement && field != FieldKind::Velocity && field != FieldKind::Error &&
           field != FieldKind::Amplitude && field != FieldKind::Phase;
}

std::string_view nameOf(FieldKind field) {
    return fieldWords.at(static_cast<std::size_t>(field));
}

std::string_view nameOf(Component component) {
    return componentWords.at(static_cast<std::size_t>(component));
}

Quantity quantityNamed(std::string_view field, std::string_view component) {
    const auto place = [](const auto& words, std::string_view word) {
        return (std::ranges::find(words, word) - words.begin()) % words.size();
    };
    return {static_cast<FieldKind>(place(fieldWords, field)), static_cast<Component>(place(componentWords, component))};
}

std::vector<FieldKind> fieldsOf(const Results& results) {
    using enum FieldKind;
    std::vector fields{Displacement, Velocity, Stress, Strain};
    if (results.body->mesh().dimension > 1 && results.body->hasWholeStress())
        fields.insert(fields.end(), {VonMises, Pressure, Principal});
    if (results.body->mesh().dimension > 1)
        fields.insert(fields.end(), {Divergence, Curl});
    if (results.model.hasExactSolution())
        fields.push_back(Error);
    if (results.vibration)
        fields.insert(fields.end(), {Amplitude, Phase});
    if (results.model.analysis == Analysis::Frequency)
        fields.push_back(Dissipation);
    return fields;
}

std::vector<Component> componentsOf(FieldKind field, int dimension) {
    using enum Component;
    if (isScalar(field))
        return {Magnitude};
    if (field == FieldKind::Principal)
        return {Largest, Middle, Smallest};
    if (field == FieldKind::Stress || field == FieldKind::Strain) {
        if (dimension == 1)
            return {XX};
        if (dimension == 2 && field == FieldKind::Strain)
            return {Magnitude, XX, YY, XY};
        return dimension == 2 ? std::vector{Magnitude, XX, YY, ZZ, XY} : std::vector{Magnitude, XX, YY, ZZ, YZ, XZ, XY};
    }
    if (field == FieldKind::Phase)
        return dimension == 3 ? std::vector{X, Y, Z} : dimension == 2 ? std::vector{X, Y} : std::vector{X};
    if (dimension == 3)
        return {Magnitude, X, Y, Z};
    if (field == FieldKind::Curl)
        return {Z};
    return dimension == 2 ? std::vector{Magnitude, X, Y} : std::vector{X};
}

std::vector<Component> componentsOf(FieldKind field, const Body& body) {
    if (field == FieldKind::Stress && !body.hasWholeStress())
        return {Component::XX, Component::YY, Component::XY};
    const bool hoop = field == FieldKind::Strain && body.space->isAxisymmetric();
    return componentsOf(hoop ? FieldKind::Stress : field, body.space->dimension());
}

Quantity availableQuantity(Quantity wanted, const Results& results) {
    if (std::ranges::count(fieldsOf(results), wanted.field) == 0)
        wanted.field = FieldKind::Displacement;
    const auto components = componentsOf(wanted.field, *results.body);
    if (std::ranges::count(components, wanted.component) == 0)
        wanted.component = components.front();
    return wanted;
}

std::string labelOf(FieldKind field) {
    constexpr std::array labels{"Displacement", "Velocity", "Stress",          "Strain",   "Von Mises stress",
                                "Divergence",   "Curl",     "Error",           "Pressure", "Principal stress",
                                "Amplitude",    "Phase",    "Dissipated power"};
    return labels.at(static_cast<std::size_t>(field));
}

std::string labelOf(Quantity quantity, const Results& results) {
    std::string label = labelOf(quantity.field);
    if (quantity.field == FieldKind::Error)
        label = motionWithError(results.model) == Motion::Velocity ? "Velocity error" : "Displacement error";
    if (isScalar(quantity.field))
        return label;
    if (quantity.field == FieldKind::Principal)
        return fmt::format("{}, {}", label, nameOf(quantity.component));
    if (quantity.component == Component::ZZ && results.body->space->isAxisymmetric())
        return label + " zz (hoop)";
    if (quantity.field == FieldKind::Strain && quantity.component >= Component::YZ)
        label = "Engineering strain";
    return fmt::format("{} {}", label, nameOf(quantity.component));
}

std::string unitOf(Quantity quantity, const Results& results) {
    switch (quantity.field) {
    case FieldKind::Phase:
        return "°";
    case FieldKind::Dissipation:
        return "W/m³";
    case FieldKind::Amplitude:
    case FieldKind::Displacement:
        return "m";
    case FieldKind::Velocity:
        return "m/s";
    case FieldKind::Stress:
    case FieldKind::VonMises:
    case FieldKind::Pressure:
    case FieldKind::Principal:
        return "Pa";
    case FieldKind::Error:
        return motionWithError(results.model) == Motion::Velocity ? "m/s" : "m";
    default:
        return {};
    }
}

std::vector<double> evaluate(Quantity quantity, const FieldSampler& sampler, const Results& results, const State& state,
                             double time) {
    const auto ofVector = [&](const Point& vector) { return partOf(vector, quantity.component); };
    switch (quantity.field) {
    case FieldKind::Displacement:
        return reduceEach(sampler.values(state.displacement), ofVector);
    case FieldKind::Velocity:
        return reduceEach(sampler.values(state.velocity), ofVector);
    case FieldKind::Error:
        return reduceEach(errorVectors(sampler, results, state, time), ofVector);
    case FieldKind::Stress:
    case FieldKind::VonMises:
    case FieldKind::Pressure:
    case FieldKind::Principal:
        return reduceEach(sampler.stresses(*results.body, state, volumeStrainsOf(*results.body, state)),
                          [&](const Voigt& stress) { return fromStress(quantity, stress); });
    case FieldKind::Amplitude:
    case FieldKind::Phase:
        return amplitudesOrPhases(quantity, sampler, phasorOf(results));
    case FieldKind::Dissipation:
        return dissipations(sampler, *results.body, phasorOf(results));
    case FieldKind::Divergence:
        return sampler.divergences(*results.body, state.displacement);
    default:
        return reduceEach(sampler.gradients(state.displacement),
                          [&](const Gradient& gradient) { return fromGradient(quantity, gradient); });
    }
}

double probeValue(Quantity quantity, const ProbeSample& sample, int dimension) {
    if (!quantity.isDerived())
        return partOf(quantity.field == FieldKind::Velocity ? sample.velocity : sample.displacement,
                      quantity.component);
    const Voigt& tensor = quantity.field == FieldKind::Stress ? sample.stress : sample.strain;
    if (dimension == 2 && quantity.component >= Component::ZZ)
        return tensor[quantity.component == Component::XY ? 2 : 3];
    return tensor.at(placeAfter(quantity.component, Component::XX));
}

} // namespace fracvisco
