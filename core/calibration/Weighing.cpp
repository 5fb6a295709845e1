#include "core/calibration/Weighing.h"

#include "core/mesh/PointMath.h"

#include <numeric>

namespace fracvisco {
namespace {

using Rows = std::vector<std::size_t>;

// As shares of the data. A damping is measured far less well than a frequency.
constexpr double usualNoise = 0.01;
constexpr double usualDampingNoise = 0.1;
constexpr Eigen::Index fewestToReweigh = 20;

/// Halves a field's rows across its longest side, again and again. A place keeps all its times.
void addPatches(const MeasuredTable& table, Rows rows, int halvings, std::vector<Rows>& patches) {
    std::vector<Point> points;
    for (const std::size_t row : rows)
        points.push_back(table.points[row]);
    if (halvings == 0 || rows.size() < 20) {
        std::ranges::sort(rows);
        return patches.push_back(std::move(rows));
    }
    const BoundingBox box = boxAround(points);
    const Point extent = difference(box.high, box.low);
    const auto axis = std::ranges::max_element(extent) - extent.begin();
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return table.points[row][axis]; });
    const auto middle = rows.begin() + std::ssize(rows) / 2;
    addPatches(table, {rows.begin(), middle}, halvings - 1, patches);
    addPatches(table, {middle, rows.end()}, halvings - 1, patches);
}

std::vector<Rows> stretchesOf(const MeasuredTable& table, const MeasuredCurve& curve) {
    Rows rows;
    for (std::size_t row = 0; row < curve.values.size(); ++row)
        if (!std::isnan(curve.values[row]))
            rows.push_back(row);
    std::vector<Rows> stretches;
    if (table.isField()) {
        addPatches(table, rows, 5, stretches);
    } else if (!rows.empty()) {
        std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return table.at[row]; });
        stretches.push_back(rows);
    }
    return stretches;
}

} // namespace

Weighing::Weighing(std::span<const Comparison> comparisons, std::span<const Measured> measured) {
    for (std::size_t i = 0; i < comparisons.size(); ++i) {
        const MeasuredTable& table = *comparisons[i].table;
        const std::optional<double>& given = measured[comparisons[i].entry].noise;
        std::map<std::pair<Metric, std::string>, std::size_t> known;
        for (std::size_t k = 0; k < table.curves.size(); ++k) {
            const MeasuredCurve& curve = table.curves[k];
            const Metric metric = metricOf(table, curve);
            const bool isDamping = table.analysis == Analysis::Modes && curve.unit.empty();
            // A given noise is of the table's first kind of curve. Of a mode's frequency it is in hertz.
            const bool isKnown =
                given && metric == metricOf(table, table.curves.front()) && curve.unit == table.curves.front().unit;
            for (const Rows& rows : stretchesOf(table, curve)) {
                const auto [place, fresh] = known.try_emplace({metric, curve.unit}, groups_.size());
                if (fresh) {
                    groups_.push_back({{}, table.isField(), isKnown});
                    entries_.push_back(comparisons[i].entry);
                    noises_.push_back(isKnown ? given.value_or(0) : (isDamping ? usualDampingNoise : usualNoise));
                }
                std::vector<Eigen::Index>& stretch = groups_[place->second].stretches.emplace_back();
                for (const std::size_t row : rows) {
                    stretch.push_back(std::ssize(sources_));
                    const double unit = isKnown && table.analysis == Analysis::Modes ? curve.values[row] : 1;
                    sources_.push_back({i, k, row, place->second, unit});
                    sizes_.push_back(metric == Metric::Difference ? -curve.values[row] : unit);
                }
            }
        }
    }
    Vector squares(groups_.size());
    for (std::size_t n = 0; n < sizes_.size(); ++n)
        squares[sources_[n].group] += sizes_[n] * sizes_[n];
    for (std::size_t g = 0; g < groups_.size(); ++g)
        if (!groups_[g].isKnown && squares[g] > 0)
            noises_[g] *= std::sqrt(squares[g] / static_cast<double>(groups_[g].size()));
    for (std::size_t n = 0; n < sizes_.size(); ++n)
        sizes_[n] /= noises_[sources_[n].group];
}

Vector Weighing::residuals(std::span<const Comparison> comparisons) const {
    Vector values(sources_.size());
    for (std::size_t n = 0; n < values.size(); ++n) {
        const auto& [comparison, curve, row, group, unit] = sources_[n];
        if (comparison >= comparisons.size() || row >= comparisons[comparison].table->at.size())
            throw InputError({.key = "unknown"}, "an unknown changes which rows are measured. Keep it out of 'where'.");
        const double value = comparisons[comparison].residuals[curve][row];
        values[n] = std::isfinite(value) ? unit * value / noises_[group] : sizes_[n];
    }
    return values;
}

double Weighing::reweigh(const Vector& residuals) {
    Vector squares(groups_.size());
    Vector wholes(groups_.size());
    for (std::size_t n = 0; n < residuals.size(); ++n) {
        squares[sources_[n].group] += residuals[n] * residuals[n];
        wholes[sources_[n].group] += sizes_[n] * sizes_[n];
    }
    Vector factors(groups_.size(), 1);
    for (std::size_t g = 0; g < groups_.size(); ++g) {
        // Exact data would otherwise take all the weight.
        if (!groups_[g].isKnown && groups_[g].size() >= fewestToReweigh && wholes[g] > 0)
            factors[g] = std::sqrt(std::max(squares[g], 1e-8 * wholes[g]) / static_cast<double>(groups_[g].size()));
        noises_[g] *= factors[g];
    }
    for (std::size_t n = 0; n < sizes_.size(); ++n)
        sizes_[n] /= factors[sources_[n].group];
    return std::ranges::max(factors) / std::ranges::min(factors);
}

} // namespace fracvisco
