#include "core/nonlinear/Balance.h"

#include "core/mesh/PointMath.h"
#include "core/system/RigidMotions.h"

#include <algorithm>

namespace fracvisco {

Loading Loading::towards(const Loading& other, double share) const {
    Loading between = *this;
    for (const auto part : {&Loading::force, &Loading::held, &Loading::pressures})
        setSum(1 - share, this->*part, share, other.*part, between.*part);
    for (std::size_t i = 0; i < places.size(); ++i)
        between.places[i] = (1 - share) * places[i] + share * other.places[i];
    return between;
}

Balance::Balance(const Problem& problem)
    : solid(problem.body->isLarge ? makeFiniteSolid(problem) : makeLinearSolid(problem)),
      follower(problem.blank.model, problem),
      freeMotions(problem.equation.hasInertia ? 0 : rigidMotions(problem, problem.excitation.held).size()),
      unknowns(solid->firstUnknowns()), internal(unknowns.size()), surface(problem.equation.size()),
      residual(unknowns.size()), problem_(problem), coasting_(problem.excitation.displacement) {
    Loading first{Vector(surface.size()), {}, Vector(follower.pressuresAt(0).size())};
    for (const int unknown : problem.excitation.held)
        first.held.push_back(unknowns[unknown]);
    for (std::size_t i = 0; i < problem.blank.model.obstacles.size(); ++i)
        first.places.push_back(contacts.emplace_back(problem, i).firstPlace(unknowns));
    evaluate(first);
}

Loading Balance::loadingAt(double time) {
    Loading next{Vector(surface.size()), {}, follower.pressuresAt(time)};
    problem_.excitation.force.evaluate(time, next.force);
    for (const Contact& contact : contacts)
        next.places.push_back(contact.placeAt(time));
    return next;
}

void Balance::openStage(int stage, double span, Vector coasting) {
    span_ = span;
    coasting_ = std::move(coasting);
    for (Memory& memory : solid->memories)
        memory.openStage(stage);
    for (Contact& contact : contacts)
        contact.suit(*solid);
}

std::optional<int> Balance::evaluate(const Loading& given) {
    loading = given;
    if (const std::optional<int> folded = solid->evaluate(unknowns, internal))
        return folded;
    std::ranges::fill(surface, 0);
    follower.evaluate(unknowns, loading.pressures, *solid, surface);
    touchesOtherwise_ = false;
    for (std::size_t i = 0; i < contacts.size(); ++i)
        touchesOtherwise_ |= contacts[i].evaluate(unknowns, loading.places[i], surface);
    residual = internal;
    const std::span<double> forces = std::span(residual).first(surface.size());
    addScaled(1, surface, forces);
    addScaled(-1, loading.force, forces);
    if (problem_.equation.hasInertia) {
        Vector acceleration(surface.size());
        setSum(1, std::span(unknowns).first(surface.size()), -1, coasting_, acceleration);
        multiply(acceleration, 1 / (span_ * span_));
        addProduct(problem_.equation.mass, acceleration, forces);
    }
    return std::nullopt;
}

MatrixSum Balance::tangent(double drag) {
    MatrixSum sum = solid->tangent();
    if (!follower.isAbsent())
        sum.push_back({follower.tangent(unknowns, loading.pressures, *solid)});
    for (Contact& contact : contacts)
        sum.push_back({contact.tangent(false)});
    touchesOtherwise_ = false;
    for (const auto& [matrix, weight] : problem_.equation.inertia())
        sum.push_back({matrix, weight / (span_ * span_)});
    // A trace of stiffness lets a free body find its obstacles. It is in no residual, so it changes no answer.
    drag += freeMotions > 0 ? 1e-5 : 0;
    const double size = diagonalOf(boundingBox(problem_.body->mesh()));
    auto mass = problem_.equation.mass.begin();
    for (auto part = problem_.cells->begin(); part != problem_.cells->end() && drag > 0; ++part)
        sum.push_back({mass++->matrix, drag * solid->modulusIn(part->second.cells.front()) / (size * size)});
    return sum;
}

} // namespace fracvisco
