#include "core/linalg/Projection.h"
#include "core/base/Parallel.h"

namespace fracvisco {

Projection::Projection(Rows rows, NodeMatrix gram)
    : rows_(std::move(rows)), gram_(std::make_shared<const NodeMatrix>(std::move(gram))),
      factorisation_({.pattern = gram_->pattern, .perNode = 1, .dimension = rows_.dimension}) {
    factorisation_.factor({{gram_}});
}

double Projection::entryCount() const {
    double count = factorisation_.entryCount();
    for (const Vector& row : rows_.entries)
        count += static_cast<double>(row.size());
    return 2 * count;
}

Vector Projection::project(std::span<const double> x) const {
    Vector load(size());
    const std::size_t d = rows_.dimension;
    parallelFor(load.size(), 2048, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const double* entry = rows_.entries[i].data();
            double sum = 0;
            for (const int node : rows_.pattern->row(rows_.nodes[i]))
                for (std::size_t axis = 0; axis < d; ++axis)
                    sum += *entry++ * x[node * d + axis];
            load[i] = sum;
        }
    });
    return solve(load);
}

Vector Projection::solve(std::span<const double> load) const {
    Vector p(size());
    factorisation_.solve(load, p);
    return p;
}

void Projection::addTransposed(double factor, const Vector& p, std::span<double> y) const {
    const std::size_t d = rows_.dimension;
    for (std::size_t i = 0; i < p.size(); ++i) {
        const double* entry = rows_.entries[i].data();
        const double share = factor * p[i];
        for (const int node : rows_.pattern->row(rows_.nodes[i]))
            for (std::size_t axis = 0; axis < d; ++axis)
                y[node * d + axis] += share * *entry++;
    }
}

} // namespace fracvisco
