#include "core/nonlinear/Reactions.h"

#include "core/mesh/PointMath.h"

#include <Eigen/Geometry>
#include <numbers>

namespace fracvisco {
namespace {

// A field turned by a right angle about an axis, node by node: axis × field.
Vector crossedWith(int axis, std::span<const double> field, int dimension) {
    Vector crossed(field.size());
    for (std::size_t first = 0; first < field.size(); first += dimension) {
        Point value{};
        std::copy_n(&field[first], dimension, value.begin());
        std::copy_n(cross(unitAlong(axis), value).begin(), dimension, &crossed[first]);
    }
    return crossed;
}

// The part of a field at the unknowns that a support holds.
Vector heldBy(const NamedGauges& support, std::span<const double> field) {
    Vector own(field.size());
    for (const Gauge& gauge : support.axes)
        for (std::size_t k = 0; k < gauge.motion.unknowns.size(); ++k)
            own[gauge.motion.unknowns[k]] = field[gauge.motion.unknowns[k]];
    return own;
}

} // namespace

FiniteTurns::FiniteTurns(const Case& model, const BodySystem& system) {
    const Space& space = *system.body->space;
    for (int entry = 0; entry < std::ssize(model.boundaries) && model.strain == StrainTheory::Large; ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        if (length(turnOf(boundary.rotation)) == 0)
            continue;
        Turn& turn = turns_.emplace_back(
            Turn{columnOf(turnOf(boundary.rotation)) * std::numbers::pi / 180, boundary.amplitude.function()});
        for (std::size_t place = 0; const auto& [unknown, owner] : system.supports.owners) {
            if (owner == entry) {
                turn.places.push_back(place);
                turn.axes.push_back(unknown % space.dimension());
                turn.arms.push_back(
                    columnOf(difference(space.positions()[unknown / space.dimension()], pointOf(boundary.about))));
            }
            ++place;
        }
    }
}

void FiniteTurns::add(double time, bool whole, Vector& values) const {
    for (const Turn& turn : turns_) {
        const Eigen::Vector3d angle = turn.amplitude(time) * turn.angle;
        const double size = angle.norm();
        const Eigen::Vector3d axis = angle.normalized();
        for (std::size_t i = 0; i < turn.places.size(); ++i) {
            const Eigen::Vector3d swing = axis.cross(turn.arms[i]);
            const Eigen::Vector3d motion =
                (std::sin(size) - (whole ? 0 : size)) * swing + 2 * std::pow(std::sin(size / 2), 2) * axis.cross(swing);
            values[turn.places[i]] += motion[turn.axes[i]];
        }
    }
}

Reactions::Reactions(Problem& problem) : problem_(problem), turns_(problem.blank.model, problem) {
    for (NamedGauges& gauges : problem.gauges)
        for (std::vector<Gauge>* kind : {&gauges.axes, &gauges.turns})
            for (Gauge& gauge : *kind)
                gauge.terms.clear();
    for (const Obstacle& obstacle : problem.blank.model.obstacles)
        problem.gauges.push_back({obstacle.name, true});
    problem.excitation.motion.changing.emplace_back(
        [turns = turns_](double time, Vector& values) { turns.add(time, false, values); });
}

Vector Reactions::turnedAt(double time, bool whole) const {
    Functional turned{problem_.excitation.held, Vector(problem_.excitation.held.size())};
    turns_.add(time, whole, turned.weights);
    Vector field(problem_.equation.size());
    turned.addTo(1, field);
    return field;
}

Vector Reactions::leversOf(const NamedGauges& support, const Vector& displacement, double time) const {
    Vector levers(displacement.begin(), displacement.begin() + problem_.equation.size());
    const Vector turned = turnedAt(time, true);
    Point carried{};
    for (std::size_t axis = 0; axis < support.axes.size(); ++axis)
        carried[axis] = support.axes[axis].displacement(levers) - support.axes[axis].displacement(turned);
    addScaled(-1, fieldOf({.translation = carried}, *problem_.body->space), levers);
    return levers;
}

Vector Reactions::read(const Balance& balance, double time) const {
    const Space& space = *problem_.body->space;
    Vector forces = balance.surface;
    addScaled(1, std::span(balance.internal).first(forces.size()), forces);
    Vector readings;
    const auto append = [&](const std::array<Point, 4>& points) {
        for (const Point& point : points)
            readings.insert(readings.end(), point.begin(), point.end());
    };
    for (const NamedGauges& gauges :
         std::span(problem_.gauges).first(problem_.gauges.size() - balance.contacts.size())) {
        Point force{};
        Point moment{};
        Point rotation{};
        for (std::size_t axis = 0; axis < gauges.axes.size(); ++axis)
            force[axis] = gauges.axes[axis].motion(forces);
        for (const int axis : gauges.reaction ? turningAxes(space) : std::vector<int>()) {
            moment[axis] = gauges.turns[axis].motion(forces);
            if (!problem_.body->isLarge)
                continue;
            moment[axis] += dot(crossedWith(axis, leversOf(gauges, balance.unknowns, time), space.dimension()),
                                heldBy(gauges, std::span(balance.residual).first(forces.size())));
            rotation[axis] = -gauges.turns[axis].displacement(turnedAt(time, false));
        }
        append({force, Point(), moment, rotation});
    }
    for (const Contact& contact : balance.contacts) {
        const auto [force, moment] = contact.forceAndMoment();
        append({Point{force[0], force[1], force[2]}, contact.shift(), Point{moment[0], moment[1], moment[2]}, Point()});
    }
    return readings;
}

// The force on the body is the contact's stiffness times the obstacle's motion against it.
NamedGauges Reactions::obstacleGauges(const Balance& balance, std::size_t index, const BodySystem& vibrating) const {
    const Space& space = *problem_.body->space;
    const Obstacle& obstacle = problem_.blank.model.obstacles[index];
    const std::size_t term = vibrating.equation.terms.size() - balance.contacts.size() + index;
    const Point shaking = pointOf(obstacle.oscillation);
    const auto gaugeOf = [&](const Vector& motion, Vector weights, double moved) {
        vibrating.equation.terms[term].matrix->addProduct(-1, motion, weights);
        const double direct = -dot(weights, fieldOf({.translation = shaking}, space));
        Gauge gauge{
            .terms = std::vector<Functional>(term + 1), .direct = [direct](double) { return direct; }, .moved = moved};
        gauge.terms[term] = Functional::sparse(weights);
        return gauge;
    };
    NamedGauges gauges{obstacle.name, true};
    Vector forces(space.unknownCount());
    for (int axis = 0; axis < space.dimension(); ++axis)
        gauges.axes.push_back(gaugeOf(fieldOf({.translation = unitAlong(axis)}, space), forces, shaking[axis]));
    balance.contacts[index].addForces(-1, forces);
    for (const int axis : turningAxes(space)) {
        Vector motion = fieldOf({balance.contacts[index].centre(), {}, unitAlong(axis)}, space);
        addScaled(1, crossedWith(axis, std::span(balance.unknowns).first(motion.size()), space.dimension()), motion);
        gauges.turns.resize(3);
        gauges.turns[axis] = gaugeOf(motion, crossedWith(axis, forces, space.dimension()), 0);
    }
    return gauges;
}

void Reactions::gauge(const Balance& balance, double time, BodySystem& vibrating) const {
    const Space& space = *problem_.body->space;
    const int d = space.dimension();
    const std::size_t count = space.unknownCount();
    for (NamedGauges& support : vibrating.gauges) {
        if (!support.reaction)
            continue;
        const auto renew = [&](Gauge& gauge, const Functional& motion) {
            Functional displacement = std::move(gauge.displacement);
            gauge = reactionGauge(motion, vibrating.equation, vibrating.excitation.force);
            gauge.displacement = std::move(displacement);
        };
        for (Gauge& gauge : support.axes)
            renew(gauge, Functional(gauge.motion));
        for (const int axis : turningAxes(space)) {
            Gauge& gauge = support.turns[axis];
            Functional motion = gauge.motion;
            if (!problem_.body->isLarge) {
                renew(gauge, motion);
                continue;
            }
            // The levers are those of the deformed body, and the preload's own forces gain levers as it vibrates.
            const Vector longer = heldBy(support, crossedWith(axis, leversOf(support, balance.unknowns, time), d));
            for (std::size_t unknown = 0; unknown < count; ++unknown)
                if (longer[unknown] != 0)
                    motion.add(static_cast<int>(unknown), longer[unknown]);
            renew(gauge, motion);
            Vector weights = crossedWith(axis, heldBy(support, std::span(balance.residual).first(count)), d);
            multiply(weights, -1);
            for (int along = 0; along < d; ++along)
                support.axes[along].displacement.addTo(-dot(weights, fieldOf({.translation = unitAlong(along)}, space)),
                                                       weights);
            // The second term of a material is elastic, so its memory is the displacement.
            gauge.terms[1].addTo(1, weights);
            gauge.terms[1] = Functional::sparse(weights);
        }
    }
    for (std::size_t index = 0; index < balance.contacts.size(); ++index)
        vibrating.gauges.push_back(obstacleGauges(balance, index, vibrating));
}

} // namespace fracvisco
