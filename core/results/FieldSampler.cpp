#include "core/results/FieldSampler.h"

#include "core/base/Parallel.h"
#include "core/fem/CellValues.h"

namespace fracvisco {
namespace {

template <class Value, class Compute>
std::vector<Value> forEachPoint(std::size_t count, Compute compute) {
    std::vector<Value> result(count);
    parallelFor(count, 8192, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            result[i] = compute(i);
    });
    return result;
}

} // namespace

FieldSampler::FieldSampler(std::shared_ptr<const Space> space, std::vector<CellPoint> points)
    : space_(std::move(space)), points_(std::move(points)), weights_(points_.size() * space_->element().size()),
      slopes_(weights_.size()) {
    const std::size_t n = space_->element().size();
    parallelFor(points_.size(), 4096, [&](std::size_t begin, std::size_t end) {
        CellValues cell(*space_);
        for (std::size_t i = begin; i < end; ++i) {
            cell.moveTo(points_[i]);
            for (std::size_t node = 0; node < n; ++node) {
                weights_[i * n + node] = cell.value(0, node);
                slopes_[i * n + node] = cell.slope(0, node);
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
    Gradient gradient{};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        Point sum{};
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const double value = field[nodes[i] * dimension + axis];
            sum = {sum[0] + value * slopes[i][0], sum[1] + value * slopes[i][1], sum[2] + value * slopes[i][2]};
        }
        gradient[axis] = sum;
    }
    return gradient;
}

std::vector<Gradient> FieldSampler::gradients(const Vector& field) const {
    return forEachPoint<Gradient>(points_.size(), [&](std::size_t point) { return gradientAt(point, field); });
}

std::vector<Voigt> FieldSampler::stresses(const Body& body, const State& state) const {
    const int dimension = space_->dimension();
    return forEachPoint<Voigt>(points_.size(), [&](std::size_t point) {
        Voigt full{};
        for (std::size_t term = 0; term < body.terms.size(); ++term) {
            if (body.terms[term].material != body.cellMaterials[points_[point].cell])
                continue;
            const ElasticTensor& tensor = body.terms[term].tensor;
            const Voigt strain = strainOf(gradientAt(point, state.memory[term]), dimension);
            Voigt stress = stressOf(tensor, strain);
            if (dimension == 2)
                stress = {stress[0], stress[1], dot(tensor.outOfPlane, {strain[0], strain[1], strain[2]}),
                          0,         0,         stress[2]};
            for (std::size_t i = 0; i < full.size(); ++i)
                full[i] += stress[i];
        }
        return full;
    });
}

} // namespace fracvisco
