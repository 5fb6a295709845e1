#include "core/reduction/ReducedSpace.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

namespace fracvisco {

ReducedSpace::ReducedSpace(ReducedBasis& basis, const Progress& progress) {
    const ProjectedOperators& projected = basis.projected(progress);
    std::vector<Vector> modes;
    if (basis.hasUnitMass() && projected.stiffness.size() == 1)
        if (const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(projected.stiffness[0]);
            solver.info() == Eigen::Success) {
            eigenvalues_.assign(solver.eigenvalues().begin(), solver.eigenvalues().end());
            for (const auto& mode : solver.eigenvectors().colwise())
                modes.emplace_back(mode.begin(), mode.end());
        }
    vectors_ = std::make_shared<const BasisVectors>(basis.vectors(), std::move(modes));
}

std::unique_ptr<System> ReducedSpace::system(ReducedBasis& basis, const Equation& equation) const {
    if (isModal())
        return makeModalSystem(eigenvalues_, equation);
    return makeDenseSystem(basis.projected({}), size(), basis.seeds().heldShapes.size(), equation);
}

Vector ReducedSpace::coordinatesOf(const ReducedBasis& basis, Vector field) const {
    if (dot(field, field) == 0)
        return Vector(size());
    const Vector held = basis.removeHeld(field);
    const Vector weighted = basis.weigh(field);
    Vector coordinates = vectors_->project(std::array{weighted.data()}).front();
    std::ranges::copy(held, coordinates.begin());
    return coordinates;
}

Excitation ReducedSpace::reduce(const ReducedBasis& basis, const Excitation& excitation) const {
    Excitation reduced;
    std::vector<const double*> shapes;
    for (const Source& source : excitation.force.sources)
        shapes.push_back(source.shape->data());
    std::vector<Vector> forces = vectors_->project(shapes);
    for (std::size_t i = 0; i < forces.size(); ++i)
        reduced.force.sources.push_back(
            {std::make_shared<const Vector>(std::move(forces[i])), excitation.force.sources[i].amplitude});

    for (const HeldShape& shape : basis.seeds().heldShapes) {
        reduced.held.push_back(static_cast<int>(reduced.held.size()));
        reduced.prescribed.push_back(shape.prescribed);
    }
    for (const Source& source : excitation.motion.sources)
        reduced.motion.sources.push_back(
            {std::make_shared<const Vector>(basis.seeds().heldCoordinates(*source.shape)), source.amplitude});
    reduced.displacement = coordinatesOf(basis, excitation.displacement);
    reduced.velocity = coordinatesOf(basis, excitation.velocity);
    return reduced;
}

} // namespace fracvisco
