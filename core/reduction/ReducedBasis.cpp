#include "core/reduction/ReducedBasis.h"
#include "core/base/Platform.h"

#include <utility>

namespace fracvisco {

ReducedBasis::ReducedBasis(Equation equation, BasisSeeds seeds, MatrixSum norm)
    : equation_(std::move(equation)), seeds_(std::move(seeds)), norm_(std::move(norm)) {
    projected_.mass.resize(equation_.mass.size());
    projected_.stiffness.resize(equation_.terms.size());
    for (auto part = equation_.mass.rbegin(); part != equation_.mass.rend(); ++part)
        part->weight /= equation_.mass[0].weight;
    if (norm_.empty())
        norm_ = equation_.mass;
}

std::vector<Vector> ReducedBasis::addHeldShapes(const Factor<double>& factor) {
    ensure(vectors_.empty(), "held shapes come first in a basis");
    std::vector<Vector> balanced;
    for (const HeldShape& shape : seeds_.heldShapes) {
        Vector bare(equation_.size());
        for (std::size_t i = 0; i < seeds_.held.size(); ++i)
            bare[seeds_.held[i]] = shape.values[i];
        factor.solve(Vector(bare.size()), balanced.emplace_back(bare));
        append(seeds_.bareHeldShapes ? bare : balanced.back());
    }
    return balanced;
}

std::shared_ptr<const BasisVectors> ReducedBasis::first(std::size_t count) const {
    return std::make_shared<const BasisVectors>(
        std::vector(vectors_.begin(), vectors_.begin() + static_cast<std::ptrdiff_t>(count)));
}

void ReducedBasis::requireRoom(std::size_t count, std::size_t most) const {
    // The rest is for the factor and the matrices.
    constexpr double shareOfMemory = 0.3;
    if (count > most || 8.0 * static_cast<double>(count) * equation_.size() > shareOfMemory * machineMemory())
        throw TooLarge();
}

Vector ReducedBasis::weigh(const Vector& x) const {
    Vector product(x.size());
    addProduct(norm_, x, product);
    return product;
}

Vector ReducedBasis::removeHeld(Vector& field) const {
    Vector coordinates = seeds_.heldCoordinates(seeds_.heldValuesOf(field));
    for (std::size_t i = 0; i < coordinates.size(); ++i)
        if (coordinates[i] != 0)
            addScaled(-coordinates[i], *vectors_[i], field);
    for (const int unknown : seeds_.held)
        field[unknown] = 0;
    return coordinates;
}

Vector ReducedBasis::add(Vector field, std::size_t recent) {
    const double scale = std::sqrt(dot(field, field));
    Vector coordinates = removeHeld(field);
    coordinates.resize(size());
    if (!(dot(field, field) > dependentSquare * scale * scale))
        return coordinates;

    multiply(field, 1 / scale);
    Vector weighted = weigh(field);
    const double original = dot(field, weighted);
    double square = original;
    const auto removeAlongLast = [&](std::size_t count) {
        const Columns columns = std::span(columns_).last(count);
        std::vector<Vector> parts = dotColumns(columns, std::array<const double*, 1>{weighted.data()}, field.size());
        addScaled(scale, parts[0], std::span(coordinates).last(count));
        multiply(parts[0], -1);
        addColumns(columns, parts, std::array{field.data()}, field.size());
        // Otherwise each new vector would magnify the rounding with which the earlier ones deform a rigid body.
        if (equation_.ties)
            equation_.ties->conform(field);
        weighted = weigh(field);
        return std::exchange(square, dot(field, weighted));
    };

    const std::size_t free = size() - seeds_.heldShapes.size();
    if (recent > 0 && recent < free)
        removeAlongLast(recent);
    // A pass that removes most of the field leaves rounding that matters, and is repeated.
    for (bool settled = false; !settled;) {
        const double before = removeAlongLast(free);
        if (!(square > dependentSquare * original))
            return coordinates;
        settled = square > before / 4;
    }
    const double norm = std::sqrt(square);
    multiply(field, 1 / norm);
    append(std::move(field));
    coordinates.push_back(scale * norm);
    return coordinates;
}

void ReducedBasis::append(Vector vector) {
    vectors_.push_back(std::make_shared<const Vector>(std::move(vector)));
    columns_.push_back(vectors_.back()->data());
}

void ReducedBasis::project(const NodeMatrix& matrix, Eigen::MatrixXd& projection, const Progress& progress) const {
    if (projection.rows() == std::ssize(vectors_))
        return;
    Eigen::MatrixXd grown = projection;
    grown.conservativeResize(std::ssize(vectors_), std::ssize(vectors_));
    constexpr std::size_t batch = 8;
    const std::size_t length = equation_.size();
    for (std::size_t begin = projection.rows(); begin < size(); begin += batch) {
        progress.throwIfCancelled();
        const std::size_t end = std::min(size(), begin + batch);
        std::vector<Vector> products(end - begin, Vector(length));
        std::vector<const double*> pointers;
        for (std::size_t k = begin; k < end; ++k) {
            matrix.addProduct(1, *vectors_[k], products[k - begin]);
            pointers.push_back(products[k - begin].data());
        }
        const std::vector<Vector> entries = dotColumns(std::span(columns_).first(end), pointers, length);
        for (std::size_t k = begin; k < end; ++k)
            for (std::size_t j = 0; j <= k; ++j)
                grown(k, j) = grown(j, k) = entries[k - begin][j];
    }
    projection = std::move(grown);
}

const ProjectedOperators& ReducedBasis::projected(const Progress& progress) {
    if (hasUnitMass() && projected_.mass[0].rows() < std::ssize(vectors_))
        projected_.mass[0].setIdentity(std::ssize(vectors_), std::ssize(vectors_));
    for (std::size_t part = 0; part < projected_.mass.size(); ++part)
        project(*equation_.mass[part].matrix, projected_.mass[part], progress);
    for (std::size_t term = 0; term < projected_.stiffness.size(); ++term)
        project(*equation_.terms[term].matrix, projected_.stiffness[term], progress);
    return projected_;
}

} // namespace fracvisco
