#include "core/system/RigidBodies.h"

#include "core/linalg/Dense.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

std::shared_ptr<const NodeMatrix> matrixOfSquares(const Equation& equation, std::vector<Functional> squares) {
    return std::make_shared<const NodeMatrix>(
        NodeMatrix{.pattern = equation.pattern, .dimension = equation.dimension, .squares = std::move(squares)});
}

BondedBody bondOne(const Case& model, std::size_t index, const RigidPlace& place, const Space& space,
                   const Equation& equation) {
    std::vector<int> nodes = space.nodesOn(place.facets);
    for (const int cell : place.cells)
        std::ranges::copy(space.cellNodes(cell), std::back_inserter(nodes));
    BondedBody body{place, model.rigid[index].at, spreadOf(model, index, place, space.mesh()),
                    RigidFit(space, unknownsAt(std::move(nodes), space.dimension()))};
    std::vector<Functional> squares;
    for (int axis = space.isAxisymmetric() ? 1 : 0; axis < space.dimension(); ++axis)
        squares.push_back(body.fit.workOf(body.spread.centre, unitAlong(axis)));
    body.unitMass = matrixOfSquares(equation, std::move(squares));
    return body;
}

Eigen::Matrix3d inertiaOf(const RigidBody& given, const BondedBody& body, const Space& space) {
    Eigen::Matrix3d inertia = Eigen::Matrix3d::Zero();
    const double density = given.region ? given.mass.value_or(0) / body.spread.measure : 0;
    for (const int i : turningAxes(space))
        for (const int j : turningAxes(space))
            inertia(i, j) = given.inertia.empty()       ? density * body.spread.inertia[i][j]
                            : given.inertia.size() == 9 ? given.inertia[3 * i + j]
                                                        : (i == j ? turnOf(given.inertia)[i] : 0);
    return inertia;
}

void setUnitInertia(const Eigen::Matrix3d& unit, const Equation& equation, BondedBody& body) {
    const SymmetricEigen principal(unit);
    std::vector<Functional> squares;
    for (int k = 0; k < 3; ++k)
        if (principal.values[k] > 0) {
            const Eigen::Vector3d axis = std::sqrt(principal.values[k]) * principal.vectors.col(k);
            squares.push_back(body.fit.workOf({}, {}, {axis[0], axis[1], axis[2]}));
        }
    body.unitInertia = unit;
    body.rotaryMass = matrixOfSquares(equation, std::move(squares));
}

void requireApart(const Case& model, const BondedBodies& earlier, const BondedBody& body) {
    for (std::size_t other = 0; other < earlier.size(); ++other)
        if (std::ranges::any_of(body.fit.unknowns(), [&](int unknown) { return earlier[other]->has(unknown); }))
            throw InputError(model.origin(fmt::format("rigid.{}", earlier.size())),
                             fmt::format("touches the rigid body '{}'. Make them one, or leave a cell between them.",
                                         model.rigid[other].name));
}

void requireRigidMotion(const Case& model, const BondedBodies& bodies, const Space& space,
                        const Excitation& excitation) {
    std::vector<Vector> shapes;
    for (const Source& source : excitation.motion.sources)
        shapes.push_back(*source.shape);
    for (const auto& add : excitation.motion.changing)
        for (const double share : {0.013, 0.37, 0.81})
            add(share * model.time.end, shapes.emplace_back(excitation.held.size()));
    for (const Vector& shape : shapes) {
        Vector field(space.unknownCount());
        Functional{excitation.held, shape}.addTo(1, field);
        for (std::size_t i = 0; i < bodies.size(); ++i)
            if (!bodies[i]->fit.isRigid(field))
                throw InputError(model.origin(fmt::format("rigid.{}", i)),
                                 fmt::format("a prescribed motion would deform '{0}'. Keep other supports off it, and "
                                             "move it as a whole: on = \"{0}\", with a uniform value or a rotation.",
                                             model.rigid[i].name));
    }
}

} // namespace

BondedBodies bondBodies(const Case& model, const Binding& binding, const Space& space, const BondedBodies& known,
                        Equation& equation) {
    BondedBodies bodies;
    for (std::size_t i = 0; i < model.rigid.size(); ++i) {
        const RigidBody& given = model.rigid[i];
        std::shared_ptr<const BondedBody> body =
            i < known.size() && known[i]->place == binding.rigid[i] && known[i]->at == given.at
                ? known[i]
                : std::make_shared<const BondedBody>(bondOne(model, i, binding.rigid[i], space, equation));
        requireApart(model, bodies, *body);
        if (given.mass)
            equation.mass.push_back({body->unitMass, *given.mass});
        if (const Eigen::Matrix3d inertia = inertiaOf(given, *body, space); inertia.trace() > 0) {
            if (!body->unitInertia.isApprox(inertia / inertia.trace(), 1e-13)) {
                BondedBody changed = *body;
                setUnitInertia(inertia / inertia.trace(), equation, changed);
                body = std::make_shared<const BondedBody>(std::move(changed));
            }
            equation.mass.push_back({body->rotaryMass, inertia.trace()});
        }
        bodies.push_back(std::move(body));
    }
    return bodies;
}

std::vector<int> heldOf(const BondedBody& body, const std::vector<int>& held) {
    std::vector<int> shared;
    std::ranges::set_intersection(body.fit.unknowns(), held, std::back_inserter(shared));
    return shared;
}

std::shared_ptr<const Ties> tiesOf(const Case& model, const BondedBodies& bodies, const Space& space,
                                   const Excitation& excitation) {
    if (bodies.empty())
        return nullptr;
    requireRigidMotion(model, bodies, space, excitation);
    Ties ties;
    for (const auto& body : bodies) {
        std::vector<int> tied;
        std::ranges::set_difference(body->fit.unknowns(), excitation.held, std::back_inserter(tied));
        std::ranges::copy(tied, std::back_inserter(ties.unknowns));
        const RigidFit moving(space, std::move(tied));
        const RigidFit resting(space, heldOf(*body, excitation.held));
        const std::size_t first = ties.shapes.size();
        for (const RigidMotion& motion : resting.unseen()) {
            Functional shape = moving.valuesOf(motion);
            for (int pass = 0; pass < 2; ++pass)
                for (const Functional& earlier : std::span(ties.shapes).subspan(first))
                    addScaled(-dot(shape.weights, earlier.weights), earlier.weights, shape.weights);
            multiply(shape.weights, 1 / std::sqrt(dot(shape.weights, shape.weights)));
            ties.shapes.push_back(std::move(shape));
        }
    }
    std::ranges::sort(ties.unknowns);
    return std::make_shared<const Ties>(std::move(ties));
}

} // namespace fracvisco
