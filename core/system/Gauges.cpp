#include "core/system/Gauges.h"
#include "core/fem/LoadVectors.h"
#include "core/system/Totals.h"

#include <numeric>

namespace fracvisco {

Gauge reactionGauge(const Functional& held, const Equation& equation, const Signal& force) {
    const auto through = [&](const MatrixSum& sum) {
        Vector product(held.unknowns.empty() ? 0 : equation.size());
        for (const auto& [matrix, weight] : held.unknowns.empty() ? MatrixSum() : sum)
            matrix->addColumns(weight, held, product);
        return Functional::sparse(product);
    };
    Gauge gauge{.momentum = through(equation.inertia()), .motion = held};
    for (const ScaledMatrix& term : equation.terms)
        gauge.terms.push_back(through({term}));

    Signal own;
    for (const Source& source : force.sources)
        if (const double share = held(*source.shape); share != 0)
            own.sources.push_back({std::make_shared<const Vector>(1, share), source.amplitude});
    for (const auto& add : force.changing)
        own.changing.emplace_back([add, held, size = equation.size()](double time, Vector& sum) {
            Vector all(size);
            add(time, all);
            sum[0] += held(all);
        });
    gauge.direct = [own, sum = Vector(1)](double time) mutable {
        own.evaluate(time, sum);
        return -sum[0];
    };
    return gauge;
}

namespace {

// A rigid body goes along with the virtual motion, and so hands on all that it carries. Supports that hold the same
// body share that by least squares.
Functional virtualMotion(const RigidMotion& motion, const std::vector<int>& own, const Discretisation& body,
                         const std::vector<RigidFit>& heldOfRigid) {
    const Space& space = *body.body->space;
    Functional moved;
    for (const int unknown : own)
        if (const double value = motion.at(space.positions()[unknown / space.dimension()])[unknown % space.dimension()];
            value != 0)
            moved.add(unknown, value);
    if (body.rigid.empty())
        return moved;
    Vector field(space.unknownCount());
    moved.addTo(1, field);
    for (std::size_t i = 0; i < body.rigid.size(); ++i) {
        const Functional carried = body.rigid[i]->fit.valuesOf(heldOfRigid[i].of(field));
        for (std::size_t k = 0; k < carried.unknowns.size(); ++k)
            field[carried.unknowns[k]] = carried.weights[k];
    }
    moved = {};
    for (int unknown = 0; unknown < std::ssize(field); ++unknown)
        if (field[unknown] != 0)
            moved.add(unknown, field[unknown]);
    return moved;
}

NamedGauges supportGauges(const Case& model, const Boundary& first, const Discretisation& body,
                          const Supports& supports, const Signal& force) {
    const Space& space = *body.body->space;
    const int dimension = space.dimension();
    std::vector<int> held;
    std::vector<int> own;
    std::vector<int> nodes;
    for (const auto& [unknown, entry] : supports.owners) {
        held.push_back(unknown);
        if (entry >= 0 && model.boundaries[entry].name == first.name)
            nodes.push_back(own.emplace_back(unknown) / dimension);
    }
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    std::vector<RigidFit> heldOfRigid;
    for (const auto& rigid : body.rigid)
        heldOfRigid.emplace_back(space, heldOf(*rigid, held));
    const auto gaugeOf = [&](const RigidMotion& motion) {
        return reactionGauge(virtualMotion(motion, own, body, heldOfRigid), body.equation, force);
    };
    NamedGauges gauges{first.name, true};
    for (int axis = 0; axis < dimension; ++axis) {
        Gauge& gauge = gauges.axes.emplace_back(gaugeOf({.translation = unitAlong(axis)}));
        for (const int node : nodes)
            gauge.displacement.add(node * dimension + axis, 1.0 / static_cast<double>(nodes.size()));
    }
    const RigidFit fit(space, unknownsAt(nodes, dimension));
    for (const int axis : turningAxes(space)) {
        gauges.turns.resize(3);
        gauges.turns[axis] = gaugeOf({pointOf(first.about), {}, unitAlong(axis)});
        gauges.turns[axis].displacement = fit.workOf({}, {}, unitAlong(axis));
    }
    return gauges;
}

// spread(force) gives the load vector of a force that is spread as the entry's is.
template <class Spread>
NamedGauges loadGauges(const std::string& name, const VectorField& force, const Amplitude& amplitude, const Point& at,
                       Spread spread) {
    NamedGauges gauges{name, false};
    for (std::size_t axis = 0; axis < force.size(); ++axis) {
        VectorField unit(force.size());
        unit[axis] = Formula(1);
        Vector shares = spread(unit);
        multiply(shares, 1 / std::reduce(shares.begin(), shares.end()));
        gauges.axes.push_back(
            {.displacement = Functional::sparse(shares),
             .direct = [value = std::make_shared<FormulaEvaluator>(force[axis]), at,
                        factor = amplitude.function()](double t) { return (*value)(at, t) * factor(t); }});
    }
    return gauges;
}

NamedGauges totalGauges(const std::string& name, const LoadedFace& face, const VectorField& force, const Point& moment,
                        const Amplitude& amplitude, const Space& space) {
    const auto loadOf = [&](const VectorField& total, const Point& couple = {}) {
        return tractionLoad(space, face.facets(), face.carrying(total, couple), 0);
    };
    NamedGauges gauges = loadGauges(name, force, amplitude, {}, loadOf);
    for (const int axis : length(moment) == 0 ? std::vector<int>() : turningAxes(space)) {
        Vector shares = loadOf(VectorField(force.size()), unitAlong(axis));
        multiply(shares, 1 / face.area());
        gauges.turns.resize(3);
        gauges.turns[axis] = {
            .displacement = Functional::sparse(shares),
            .direct = [size = moment[axis], factor = amplitude.function()](double t) { return size * factor(t); }};
    }
    return gauges;
}

} // namespace

std::vector<Functional> carriedMotionOf(const Case& model, const Probe& probe, const Discretisation& body) {
    std::vector<Functional> motion;
    if (const std::optional<std::size_t> index = model.rigidNamed(probe.on)) {
        const BondedBody& rigid = *body.rigid[*index];
        for (int axis = 0; axis < body.equation.dimension; ++axis)
            motion.push_back(
                rigid.fit.workOf(probe.at.empty() ? rigid.spread.centre : pointOf(probe.at), unitAlong(axis)));
    }
    return motion;
}

std::vector<NamedGauges> inBasis(std::vector<NamedGauges> all, const BasisVectors* basis) {
    std::vector<Functional*> functionals;
    for (NamedGauges& gauges : all)
        for (std::vector<Gauge>* kind : {&gauges.axes, &gauges.turns})
            for (Gauge& gauge : *kind) {
                if (!gauge.direct)
                    continue;
                functionals.insert(functionals.end(), {&gauge.displacement, &gauge.momentum});
                for (Functional& term : gauge.terms)
                    functionals.push_back(&term);
            }
    if (basis != nullptr)
        basis->project(functionals);
    return all;
}

std::vector<NamedGauges> makeGauges(const Case& model, const Binding& binding, const Discretisation& body,
                                    const Supports& supports, const Signal& force) {
    const Space& space = *body.body->space;
    std::vector<NamedGauges> all;
    for (const Boundary& entry : model.boundaries)
        if (entry.prescribesMotion() && !entry.name.empty() &&
            std::ranges::count(all, entry.name, &NamedGauges::name) == 0)
            all.push_back(supportGauges(model, entry, body, supports, force));
    for (std::size_t i = 0; i < model.boundaries.size(); ++i)
        if (const Boundary& entry = model.boundaries[i];
            entry.type == BoundaryType::Force && !entry.name.empty() && !supports.facets[i].empty())
            all.push_back(totalGauges(entry.name, {model, entry, supports.facets[i], body}, entry.value,
                                      turnOf(entry.moment), entry.amplitude, space));
    for (std::size_t i = 0; i < model.loads.size(); ++i) {
        const Load& load = model.loads[i];
        if (const std::optional<CellPoint>& at = binding.loadPoints[i]; at && !load.name.empty())
            all.push_back(loadGauges(load.name, load.force, load.amplitude, positionOf(space.mesh(), *at),
                                     [&](const VectorField& unit) { return pointLoad(space, *at, unit, 0); }));
        else if (!load.on.empty() && !load.name.empty())
            all.push_back(totalGauges(load.name, {model, load, body}, load.force, {}, load.amplitude, space));
    }
    return all;
}

} // namespace fracvisco
