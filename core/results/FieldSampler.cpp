#include "core/results/FieldSampler.h"

#include "core/base/Parallel.h"
#include "core/fem/CellValues.h"
#include "core/fem/PressureSpace.h"
#include "core/mesh/PointMath.h"

#include <numeric>
#include <utility>

namespace fracvisco {

namespace {

/// With the dimension known, the sums stay in registers.
template <std::size_t Dimension>
Gradient gradientFrom(std::span<const int> nodes, const Point* slopes, const double* field) {
    Gradient gradient{};
    for (std::size_t i = 0; i < nodes.size(); ++i)
#pragma GCC unroll 3
        for (std::size_t axis = 0; axis < Dimension; ++axis)
            gradient[axis] = shifted(gradient[axis], slopes[i], field[nodes[i] * Dimension + axis]);
    return gradient;
}

} // namespace

VolumeStrains volumeStrainsOf(const Body& body, const State& state) {
    VolumeStrains projected(body.terms.size());
    for (std::size_t term = 0; term < projected.size() && !state.memory.empty(); ++term)
        if (body.terms[term].pressure)
            projected[term] = body.terms[term].pressure->projection()->project(state.memory[term]);
    return projected;
}

VolumeStrains volumeStrainsOf(const Body& body, const Vector& field) {
    return volumeStrainsOf(body, State{.memory = std::vector(body.terms.size(), field)});
}

FieldSampler::FieldSampler(std::shared_ptr<const Space> space, std::vector<CellPoint> points)
    : space_(std::move(space)), polynomials_(*space_), points_(std::move(points)),
      weights_(points_.size() * space_->element().size()), slopes_(weights_.size()) {
    const std::size_t n = space_->element().size();
    parallelFor(points_.size(), 4096, [&](std::size_t begin, std::size_t end) {
        CellValues cell(*space_);
        for (std::size_t i = begin; i < end; ++i) {
            cell.moveTo(points_[i]);
            for (std::size_t node = 0; node < n; ++node) {
                weights_[i * n + node] = cell.value(0, node);
                slopes_[i * n + node] = cell.slope(0, node);
                slopes_[i * n + node][2] += cell.hoop(0, weights_[i * n + node], slopes_[i * n + node][0]);
            }
        }
    });
}

std::vector<Point> FieldSampler::values(const Vector& field) const {
    const std::size_t dimension = space_->dimension();
    return forEachPoint<Point>(points_.size(), [&](std::size_t point) {
        const std::span<const int> nodes = space_->cellNodes(points_[point].cell);
        const double* weights = &weights_[point * nodes.size()];
        Point value{};
        for (std::size_t axis = 0; axis < dimension; ++axis) {
            double sum = 0;
            for (std::size_t i = 0; i < nodes.size(); ++i)
                sum += weights[i] * field[nodes[i] * dimension + axis];
            value[axis] = sum;
        }
        return value;
    });
}

Gradient FieldSampler::gradientAt(std::size_t point, const Vector& field) const {
    const std::size_t dimension = space_->dimension();
    const std::span<const int> nodes = space_->cellNodes(points_[point].cell);
    const Point* slopes = &slopes_[point * nodes.size()];
    if (dimension != 2)
        return (dimension == 3 ? gradientFrom<3> : gradientFrom<1>)(nodes, slopes, field.data());
    Gradient gradient = gradientFrom<2>(nodes, slopes, field.data());
    gradient[2][2] = std::exchange(gradient[0][2], 0);
    gradient[1][2] = 0;
    return gradient;
}

std::vector<Gradient> FieldSampler::gradients(const Vector& field) const {
    return forEachPoint<Gradient>(points_.size(), [&](std::size_t point) { return gradientAt(point, field); });
}

Gradient FieldSampler::strainAt(std::size_t point, const Body& body, const Vector& field) const {
    const Gradient gradient = gradientAt(point, field);
    if (!body.isLarge)
        return gradient;
    return gradientOf(!body.preload ? logarithmicStrain(matrixOf(gradient))
                                    : alongDeformed(gradient, gradientAt(point, *body.preload)));
}

std::vector<Gradient> FieldSampler::strains(const Body& body, const Vector& field) const {
    return forEachPoint<Gradient>(points_.size(), [&](std::size_t point) { return strainAt(point, body, field); });
}

std::vector<double> FieldSampler::moduli(const Body& body) const {
    Vector values = body.factorsAt(points_);
    for (std::size_t point = 0; point < values.size(); ++point)
        values[point] *= body.moduli[body.cellMaterials[points_[point].cell]];
    values.resize(points_.size(), NAN);
    return values;
}

std::vector<double> FieldSampler::fromVertices(const Vector& values) const {
    return forEachPoint<double>(points_.size(), [&](std::size_t point) {
        double sum = 0;
        for (int corner = 0; corner <= space_->dimension() && !values.empty(); ++corner)
            sum += points_[point].weights[corner] * values[space_->mesh().cells[points_[point].cell][corner]];
        return sum;
    });
}

std::vector<Voigt> FieldSampler::stresses(const Body& body, const State& state, const VolumeStrains& projected) const {
    const int dimension = space_->dimension();
    const Vector factors = state.stress.empty() ? body.factorsAt(points_) : Vector();
    return forEachPoint<Voigt>(points_.size(), [&](std::size_t point) {
        if (!state.stress.empty())
            return polynomials_.stressAt(points_[point], state.stress);
        Voigt full{};
        for (std::size_t term = 0; term < body.terms.size(); ++term) {
            const StressTerm& share = body.terms[term];
            if (share.material != body.cellMaterials[points_[point].cell])
                continue;
            const Gradient gradient = gradientAt(point, state.memory[term]);
            if (share.slopes) {
                addScaled(1, polynomials_.stressAt(points_[point], *share.slopes, gradient), full);
                continue;
            }
            Voigt stress = stressOf(share.tensor, strainOf(gradient, dimension));
            const double factor = factors.empty() ? 1 : factors[point];
            for (double& component : stress)
                component *= factor;
            if (share.pressure)
                addToNormals(share.projectedBulk * (share.pressure->valueAt(points_[point], projected[term]) -
                                                    factor * traceOf(gradient)),
                             dimension, stress);
            if (dimension == 2)
                stress = {stress[0], stress[1], stress[3], 0, 0, stress[2]};
            for (std::size_t i = 0; i < full.size(); ++i)
                full[i] += stress[i];
        }
        return full;
    });
}

std::vector<double> FieldSampler::strainSquares(const Body& body, const Vector& field, const VolumeStrains& projected,
                                                const Vector& weights) const {
    const Vector factors = body.factorsAt(points_);
    return forEachPoint<double>(points_.size(), [&](std::size_t point) {
        const Gradient gradient = gradientAt(point, field);
        const Voigt strain = strainOf(gradient, space_->dimension());
        const double factor = factors.empty() ? 1 : factors[point];
        double sum = 0;
        for (std::size_t term = 0; term < body.terms.size(); ++term) {
            const StressTerm& share = body.terms[term];
            if (share.material != body.cellMaterials[points_[point].cell])
                continue;
            if (share.slopes) {
                sum += weights[term] * dot(polynomials_.stressAt(points_[point], *share.slopes, gradient),
                                           strainOf(strainAt(point, body, field), 3));
                continue;
            }
            const Voigt stress = stressOf(share.tensor, strain);
            double square =
                std::inner_product(strain.begin(), strain.begin() + share.tensor.size(), stress.begin(), 0.0);
            if (share.pressure)
                square += share.projectedBulk *
                          (std::pow(share.pressure->valueAt(points_[point], projected[term]) / factor, 2) -
                           std::pow(traceOf(gradient), 2));
            sum += weights[term] * factor * square;
        }
        return sum;
    });
}

std::vector<double> FieldSampler::divergences(const Body& body, const Vector& field) const {
    // At large strain the projection is that of the body at rest, and does not serve.
    const VolumeStrains projected = body.isLarge && !body.preload ? VolumeStrains() : volumeStrainsOf(body, field);
    const Vector factors = body.factorsAt(points_);
    return forEachPoint<double>(points_.size(), [&](std::size_t point) {
        for (std::size_t term = 0; term < projected.size(); ++term)
            if (body.terms[term].pressure && body.terms[term].material == body.cellMaterials[points_[point].cell])
                return body.terms[term].pressure->valueAt(points_[point], projected[term]) /
                       (factors.empty() ? 1 : factors[point]);
        return traceOf(strainAt(point, body, field));
    });
}

} // namespace fracvisco
