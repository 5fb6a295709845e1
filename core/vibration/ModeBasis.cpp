#include "core/vibration/ModeBasis.h"
#include "core/linalg/Dense.h"
#include "core/model/TimeScales.h"
#include "core/system/RigidMotions.h"

namespace fracvisco {

std::vector<Vector> motionsWithoutForce(const Case& model, const BodySystem& system) {
    std::vector<Vector> motions =
        model.absorbs() ? std::vector<Vector>() : rigidMotions(system, system.excitation.held);
    if (!system.body->preload || motions.empty())
        return motions;
    // Obstacles and the stress of a preload resist some of them.
    const double omega = typicalFrequency(model, system.body->mesh());
    Eigen::MatrixXd stiffness(motions.size(), motions.size());
    for (std::size_t i = 0; i < motions.size(); ++i) {
        Vector momentum(motions[i].size());
        addProduct(system.equation.mass, motions[i], momentum);
        multiply(motions[i], 1 / std::sqrt(dot(momentum, motions[i])));
        Vector force(momentum.size());
        addProduct(system.equation.definiteSum(omega, 0), motions[i], force);
        for (std::size_t j = 0; j <= i; ++j)
            stiffness(i, j) = stiffness(j, i) = dot(force, motions[j]);
    }
    const SymmetricEigen principal(stiffness);
    std::vector<Vector> free;
    for (Eigen::Index k = 0; k < stiffness.rows(); ++k)
        if (std::abs(principal.values[k]) < 1e-7 * omega * omega)
            for (Vector& sum = free.emplace_back(motions[0].size()); const Vector& motion : motions)
                addScaled(principal.vectors(&motion - motions.data(), k), motion, sum);
    return free;
}

Pencil freePencil(const BodySystem& system, ReducedBasis& basis, std::size_t size, std::size_t rigid,
                  const Progress& progress) {
    return Pencil(basis.projected(progress), system.equation, static_cast<Eigen::Index>(size))
        .withoutFirst(0, static_cast<Eigen::Index>(rigid));
}

ComplexVector coordinatesOf(const Pencil& pencil, const Root& root) {
    const Eigen::VectorXcd whole = pencil.toWhole.cast<Complex>() * root.shape;
    ComplexVector coordinates(whole.begin(), whole.end());
    multiply(coordinates, std::polar(1.0, -std::arg(dot(coordinates, coordinates)) / 2));
    return coordinates;
}

ModeBasis::ModeBasis(const Case& model, const BodySystem& system, MatrixSum norm)
    : CorrectedBasis(model, system, std::move(norm), Discrepancy::Scale::Shared), body_(&system) {
    for (Vector& motion : motionsWithoutForce(model, system))
        add(std::move(motion));
    rigid_ = size();
}

Vector ModeBasis::randomField() {
    // A basis that is started afresh must not draw the fields that it already holds.
    random_.discard(size());
    Vector field(body_->equation.size());
    for (double& value : field)
        value = std::ldexp(static_cast<double>(random_()), -31) - 1;
    return field;
}

Vector ModeBasis::momentumOf(const Vector& field) const {
    Vector momentum(field.size());
    addProduct(body_->equation.mass, field, momentum);
    return momentum;
}

} // namespace fracvisco
