#include "core/results/Quantity.h"

#include "core/mesh/PointMath.h"
#include "core/results/Dissipation.h"
#include "core/results/ErrorNorms.h"
#include "core/system/BasisVectors.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <limits>

namespace fracvisco {
namespace {

/// Radial, hoop and axial.
using CylinderFrame = std::array<Point, 3>;

CylinderFrame frameAt(const CylinderAxis& axis, const Point& position) {
    Point hoop = cross(axis.direction, difference(position, axis.at));
    // On the axis any radius will do.
    if (length(hoop) <= 1e-12 * length(difference(position, axis.at)))
        hoop = cross(axis.direction, std::abs(axis.direction[0]) < 0.9 ? Point{1, 0, 0} : Point{0, 1, 0});
    hoop = normalised(hoop);
    return {cross(hoop, axis.direction), hoop, axis.direction};
}

Point inFrame(const CylinderFrame& frame, const Point& vector) {
    return {dot(frame[0], vector), dot(frame[1], vector), dot(frame[2], vector)};
}

Voigt inFrame(const CylinderFrame& frame, const Voigt& tensor) {
    Voigt turned{};
    for (int a = 0; a < 3; ++a)
        for (int b = a; b < 3; ++b)
            for (int i = 0; i < 3; ++i)
                for (int j = 0; j < 3; ++j)
                    // A stress zz that is not known must not spoil those in the plane.
                    if (const double weight = frame[a][i] * frame[b][j]; weight != 0)
                        turned[voigtIndex(3, a, b)] += weight * tensor[voigtIndex(3, i, j)];
    return turned;
}

int placeAfter(Component component, Component first) {
    return static_cast<int>(component) - static_cast<int>(first);
}

double partOf(const Point& vector, Component component) {
    return component == Component::Magnitude ? length(vector) : vector.at(placeAfter(component, Component::X));
}

double principalOf(const Voigt& s, Component component) {
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(Eigen::Matrix3d{{s[0], s[5], s[4]}, {s[5], s[1], s[3]}, {s[4], s[3], s[2]}},
                         Eigen::EigenvaluesOnly);
    return solver.eigenvalues()[2 - placeAfter(component, Component::Largest)];
}

double partOf(const Voigt& s, Component component) {
    const Point shear{s[3], s[4], s[5]};
    if (component == Component::Equivalent) {
        const Point spread{s[0] - s[1], s[1] - s[2], s[2] - s[0]};
        return std::sqrt(dot(spread, spread) / 2 + 3 * dot(shear, shear));
    }
    if (component == Component::Magnitude)
        return std::sqrt(s[0] * s[0] + s[1] * s[1] + s[2] * s[2] + 2 * dot(shear, shear));
    return component >= Component::Largest ? principalOf(s, component) : s.at(placeAfter(component, Component::XX));
}

/// The square of a component or norm of re cos + im sin is a constant plus a sinusoid, which three phases determine.
double peakOverCycle(const Voigt& re, const Voigt& im, Component component) {
    Voigt sum{};
    setSum(1, re, 1, im, sum);
    const double first = std::pow(partOf(re, component), 2);
    const double second = std::pow(partOf(im, component), 2);
    const double mixed = std::pow(partOf(sum, component), 2) - first - second;
    return std::sqrt((first + second + std::hypot(first - second, mixed)) / 2);
}

std::vector<Point> errorVectors(const FieldSampler& sampler, const TimeHistory& results, const State& state,
                                double time) {
    const Motion motion = hasVelocityError(results.model) ? Motion::Velocity : Motion::Displacement;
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

/// Turns vectors and tensors at a sampler's points into the one number that a quantity asks for.
class PartTaker {
public:
    PartTaker(const Quantity& quantity, const Mesh& mesh, const FieldSampler& sampler)
        : quantity_(quantity), mesh_(mesh), points_(sampler.points()) {}

    template <class Value>
    Value turned(const Value& value, std::size_t point) const {
        return quantity_.isCylindrical() ? inFrame(frameAt(quantity_.axis, positionOf(mesh_, points_[point])), value)
                                         : value;
    }

    template <class Reduce>
    std::vector<double> each(Reduce reduce) const {
        return forEachPoint<double>(points_.size(), reduce);
    }

    template <class Value>
    std::vector<double> parts(const std::vector<Value>& values, Component component) const {
        return each([&](std::size_t i) { return partOf(turned(values[i], i), component); });
    }

private:
    const Quantity& quantity_;
    const Mesh& mesh_;
    const std::vector<CellPoint>& points_;
};

std::vector<double> fromGradients(const Quantity& quantity, const PartTaker& taker, const Body& body,
                                  const std::vector<Gradient>& gradients) {
    const Component part = cartesianOf(quantity.component);
    const bool plane = body.space->dimension() == 2 && !body.space->isAxisymmetric();
    return taker.each([&](std::size_t i) {
        if (quantity.field == FieldKind::Curl)
            return partOf(taker.turned(curlOf(gradients[i]), i), part);
        const Voigt strain = taker.turned(tensorStrainOf(gradients[i]), i);
        if (quantity.field == FieldKind::PrincipalStrain && plane)
            return (strain[0] + strain[1]) / 2 +
                   (part == Component::Largest ? 1 : -1) * std::hypot((strain[0] - strain[1]) / 2, strain[5]);
        return (part >= Component::YZ && part <= Component::XY ? 2 : 1) * partOf(strain, part);
    });
}

std::vector<double> fromCycle(const Quantity& quantity, const PartTaker& taker, const FieldSampler& sampler,
                              const Playback& results) {
    const Body& body = *results.body;
    const Phasor<State> state = results.phasor();
    const Component part = cartesianOf(quantity.component);
    if (quantity.field == FieldKind::Dissipation)
        return Dissipation(body, results.oscillation(), state).at(sampler);
    if (quantity.field == FieldKind::StressAmplitude) {
        const std::vector<Voigt> re = sampler.stresses(body, state.re, volumeStrainsOf(body, state.re));
        const std::vector<Voigt> im = sampler.stresses(body, state.im, volumeStrainsOf(body, state.im));
        return taker.each(
            [&](std::size_t i) { return peakOverCycle(taker.turned(re[i], i), taker.turned(im[i], i), part); });
    }
    const std::vector<double> re = taker.parts(sampler.values(state.re.displacement), part);
    const std::vector<double> im = taker.parts(sampler.values(state.im.displacement), part);
    return taker.each([&](std::size_t i) {
        const Complex value(re[i], im[i]);
        return quantity.field == FieldKind::Phase ? std::arg(value) * 180 / std::numbers::pi : std::abs(value);
    });
}

// The square of the von Mises stress is a quadratic form, so uncorrelated parts add (Segalman et al., 2000).
std::vector<double> rmsStresses(const PartTaker& taker, const FieldSampler& sampler, const FrequencyResponse& results) {
    std::vector<double> sizes(sampler.points().size());
    if (!results.random)
        return sizes;
    for (const State& part : results.random->parts) {
        const State state = results.random->basis->expand(part);
        std::ranges::transform(
            taker.parts(sampler.stresses(*results.body, state, volumeStrainsOf(*results.body, state)),
                        Component::Equivalent),
            sizes, sizes.begin(), [](double own, double others) { return std::sqrt(own * own + others * others); });
    }
    return sizes;
}

} // namespace

std::vector<double> evaluate(const Quantity& quantity, const FieldSampler& sampler, const TimeHistory& results,
                             const State& state, double time) {
    const Body& body = *results.body;
    const PartTaker taker(quantity, body.mesh(), sampler);
    const Component part = cartesianOf(quantity.component);
    const auto stresses = [&] { return sampler.stresses(body, state, volumeStrainsOf(body, state)); };
    switch (quantity.field) {
    case FieldKind::Displacement:
        return taker.parts(sampler.values(state.displacement), part);
    case FieldKind::Velocity:
        return taker.parts(sampler.values(state.velocity), part);
    case FieldKind::Acceleration:
        return taker.parts(sampler.values(results.accelerationAt(time)), part);
    case FieldKind::RmsStress:
        return rmsStresses(taker, sampler, dynamic_cast<const FrequencyResponse&>(results.source()));
    case FieldKind::Error:
        return taker.parts(errorVectors(sampler, results, state, time), part);
    case FieldKind::Stress:
    case FieldKind::Principal:
        return taker.parts(stresses(), part);
    case FieldKind::VonMises:
        return taker.parts(stresses(), Component::Equivalent);
    case FieldKind::Pressure:
        return taker.each([s = stresses()](std::size_t i) { return -(s[i][0] + s[i][1] + s[i][2]) / 3; });
    case FieldKind::Divergence:
        return sampler.divergences(body, state.displacement);
    case FieldKind::Strain:
    case FieldKind::PrincipalStrain:
        return fromGradients(quantity, taker, body, sampler.strains(body, state.displacement));
    case FieldKind::Modulus:
        return sampler.moduli(body);
    case FieldKind::ContactPressure:
        // Between the steps that grow, it is interpolated.
        return taker.each([p = sampler.fromVertices(state.contact)](std::size_t i) { return std::max(p[i], 0.0); });
    case FieldKind::Curl:
        return fromGradients(quantity, taker, body, sampler.gradients(state.displacement));
    default:
        return fromCycle(quantity, taker, sampler, dynamic_cast<const Playback&>(results));
    }
}

double probeValue(const Quantity& quantity, const ProbeSample& sample, int dimension) {
    if (!quantity.isDerived())
        return partOf(quantity.field == FieldKind::Acceleration ? sample.acceleration
                      : quantity.field == FieldKind::Velocity   ? sample.velocity
                                                                : sample.displacement,
                      quantity.component);
    const Voigt& tensor = quantity.field == FieldKind::Stress ? sample.stress : sample.strain;
    if (dimension == 2 && quantity.component >= Component::ZZ)
        return tensor[quantity.component == Component::XY ? 2 : 3];
    return tensor.at(placeAfter(quantity.component, Component::XX));
}

} // namespace fracvisco
