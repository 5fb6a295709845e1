#include "core/linalg/Projection.h"
#include "core/base/Parallel.h"
#include "core/base/Simd.h"
#include "core/linalg/DirectSolver.h"

namespace fracvisco {

namespace {

template <int D>
inline void gatherRowsIn(const Projection::Rows& rows, const double* x, double* load, std::size_t begin,
                         std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
        const double* entry = rows.entries[i].data();
        Duo sum{};
        double third = 0;
        for (const int node : rows.pattern->row(rows.nodes[i])) {
            const double* values = x + static_cast<std::size_t>(node) * D;
            sum += *duoAt(entry) * *duoAt(values);
            if constexpr (D == 3)
                third += entry[2] * values[2];
            entry += D;
        }
        load[i] = sum[0] + sum[1] + third;
    }
}

template <int D>
inline void scatterRowsIn(const Projection::Rows& rows, double factor, const Vector& p, double* y) {
    for (std::size_t i = 0; i < p.size(); ++i) {
        const double* entry = rows.entries[i].data();
        const double share = factor * p[i];
        for (const int node : rows.pattern->row(rows.nodes[i])) {
            double* values = y + static_cast<std::size_t>(node) * D;
            *duoAt(values) += share * *duoAt(entry);
            if constexpr (D == 3)
                values[2] += share * entry[2];
            entry += D;
        }
    }
}

FRACVISCO_SIMD void gatherRows(const Projection::Rows& rows, const double* x, double* load, std::size_t begin,
                               std::size_t end) {
    rows.dimension == 2 ? gatherRowsIn<2>(rows, x, load, begin, end) : gatherRowsIn<3>(rows, x, load, begin, end);
}

FRACVISCO_SIMD void scatterRows(const Projection::Rows& rows, double factor, const Vector& p, double* y) {
    rows.dimension == 2 ? scatterRowsIn<2>(rows, factor, p, y) : scatterRowsIn<3>(rows, factor, p, y);
}

} // namespace

Projection::Projection(Rows rows, NodeMatrix gram)
    : rows_(std::move(rows)), gram_(std::make_shared<const NodeMatrix>(std::move(gram))) {
    const auto solver = makeDirectSolver({.pattern = gram_->pattern, .perNode = 1, .dimension = rows_.dimension});
    factor_ = solver->factorise({{gram_}}, {});
    factorEntries_ = solver->size({}).entries;
}

double Projection::entryCount() const {
    double count = factorEntries_;
    for (const Vector& row : rows_.entries)
        count += static_cast<double>(row.size());
    return 2 * count;
}

Vector Projection::loadOf(std::span<const double> x) const {
    Vector load(size());
    parallelFor(load.size(), 1024,
                [&](std::size_t begin, std::size_t end) { gatherRows(rows_, x.data(), load.data(), begin, end); });
    return load;
}

Vector Projection::solve(std::span<const double> load) const {
    Vector p(size());
    factor_->solve(load, p);
    return p;
}

void Projection::addTransposed(double factor, const Vector& p, std::span<double> y) const {
    scatterRows(rows_, factor, p, y.data());
}

} // namespace fracvisco
