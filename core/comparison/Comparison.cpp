#include "core/comparison/Comparison.h"

#include "core/base/Text.h"
#include "core/comparison/Readings.h"
#include "core/mesh/PointMath.h"
#include "core/mesh/Topology.h"
#include "core/results/CellLocator.h"

#include <fmt/format.h>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

/// A point may lie outside by a twentieth of a cell, as on a curve that the cells cut short.
std::optional<CellPoint> placeWithin(const CellLocator& locator, const Mesh& mesh, const Point& point) {
    const CellPoint place = locator.nearest(point);
    const bool inPlane = std::all_of(point.begin() + mesh.dimension, point.end(), [](double x) { return x == 0; });
    return inPlane && std::ranges::min(place.weights) > -0.05 ? std::optional(place) : std::nullopt;
}

ColumnName columnOf(const MeasuredCurve& curve) {
    return ColumnName::parse(curve.name).value_or(ColumnName());
}

/// The times of a run's steps or frames, or its frequencies, and how a measured row is read from those.
class RowReader {
public:
    RowReader(const Results& results, const Measured& measured) : measured_(measured) {
        const auto* history = results.as<TimeHistory>();
        inTime_ = history != nullptr;
        between_ = inTime_ || results.model.frequency.isBand;
        if (inTime_ && !measured.table->isField())
            places_ = history->times;
        for (const Frame& frame :
             inTime_&& measured.table->isField() ? std::span(history->frames) : std::span<const Frame>())
            places_.push_back(frame.time);
        if (const auto* response = results.as<Vibration>())
            for (const Oscillation& entry : response->entries)
                places_.push_back(entry.frequency());
        between_ = between_ && places_.size() > 1;
        order_.resize(places_.size());
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, {}, [&](std::size_t k) { return places_[k]; });
        std::ranges::sort(places_);
    }

    /// `valueAt` takes the position of a step, frame or entry. Before the run starts, the body is as it starts.
    template <class ValueAt>
    double read(std::size_t row, ColumnName::Part part, const ValueAt& valueAt) const {
        const double at = measured_.table->at[row];
        const Stencil stencil(places_, inTime_ ? std::max(0.0, at - measured_.delay) : at);
        if (stencil.weights.empty() || (!between_ && stencil.weights.size() > 1))
            return std::nan("");
        Complex sum;
        for (std::size_t k = 0; k < stencil.weights.size(); ++k)
            sum += stencil.weights[k] * valueAt(order_[stencil.first + k]);
        return partOf(
            measured_.scale * sum * std::polar(1.0, inTime_ ? 0 : -2 * std::numbers::pi * at * measured_.delay), part);
    }

private:
    const Measured& measured_;
    bool inTime_;
    bool between_;
    Vector places_;
    std::vector<std::size_t> order_;
};

std::vector<Vector> curvesAt(const Results& results, const Measured& measured) {
    const MeasuredTable& table = *measured.table;
    const RowReader reader(results, measured);
    const std::vector<std::string> known = [&] {
        std::vector<std::string> names;
        for (const ColumnName& column : columnsOf(results.model, results.body->mesh().dimension))
            names.push_back(column.text());
        return names;
    }();
    std::vector<Vector> curves;
    for (const MeasuredCurve& curve : table.curves) {
        ColumnName column = columnOf(curve);
        const ColumnName::Part part = std::exchange(column.part, ColumnName::Part::Whole);
        ComplexVector values;
        if (const auto* response = results.as<Vibration>(); response != nullptr && findName(column.text(), known))
            values = responseOf(*response, column);
        else if (findName(column.text(), known))
            std::ranges::copy(historyOf(dynamic_cast<const TimeHistory&>(results), column), std::back_inserter(values));
        Vector& modelled = curves.emplace_back(table.at.size(), std::nan(""));
        for (std::size_t row = 0; row < modelled.size() && !values.empty(); ++row)
            modelled[row] = reader.read(row, part, [&](std::size_t k) { return values[k]; });
    }
    return curves;
}

std::vector<Vector> modesAt(const Vibration& results, const MeasuredTable& table) {
    std::vector<Vector> curves;
    for (const MeasuredCurve& curve : table.curves) {
        Vector& modelled = curves.emplace_back(table.at.size(), std::nan(""));
        for (std::size_t row = 0; row < modelled.size(); ++row) {
            if (table.at[row] > static_cast<double>(results.entries.size()))
                continue;
            const Oscillation& mode = results.entries[static_cast<std::size_t>(table.at[row]) - 1];
            modelled[row] = curve.name == "frequency"       ? mode.frequency()
                            : curve.name == "damping_ratio" ? mode.dampingRatio()
                                                            : mode.lossFactor().value_or(std::nan(""));
        }
    }
    return curves;
}

double residualOf(double modelled, double measured, Metric metric) {
    if (metric == Metric::Logarithm) // An undamped mode, or a node, is far off but not infinitely so.
        return std::isnan(modelled) ? modelled : std::log(std::max(modelled / measured, 1e-12));
    return metric == Metric::Angle ? std::remainder(modelled - measured, 360) * std::numbers::pi / 180
                                   : modelled - measured;
}

void checkNames(const Case& model, const MeasuredTable& table, int dimension, const Origin& origin) {
    std::vector<std::string> known;
    for (const ColumnName& column : columnsOf(model, dimension))
        known.push_back(column.text());
    for (const MeasuredCurve& curve :
         table.analysis == Analysis::Modes ? std::span<const MeasuredCurve>() : std::span(table.curves)) {
        ColumnName column = columnOf(curve);
        column.part = ColumnName::Part::Whole;
        if (table.isField() ? column.axis() < dimension : findName(column.text(), known).has_value())
            continue;
        const bool isThere =
            table.isField() || std::ranges::any_of(columnsOf(model, dimension), [&](const ColumnName& other) {
                return lowerCase(other.owner) == lowerCase(column.owner) && other.field == column.field;
            });
        if (isThere)
            throw InputError(origin, fmt::format("it measures '{}', but this body has no such component.", curve.name));
        throw InputError(
            origin,
            fmt::format(
                "it measures '{}', but the case has no {} '{}'. Add one, or name another under 'columns'. {}",
                curve.name, column.field == 'f' ? "support" : "probe", column.owner,
                column.field == 'f' || model.probes.empty() ? "" : suggestName(column.owner, namesOf(model.probes))));
    }
}

} // namespace

Metric metricOf(const MeasuredTable& table, const MeasuredCurve& curve) {
    if (table.analysis == Analysis::Modes || curve.name.ends_with(".abs"))
        return Metric::Logarithm;
    return curve.name.ends_with(".phase") ? Metric::Angle : Metric::Difference;
}

double misfitOf(std::span<const Comparison> comparisons) {
    double sum = 0;
    double count = 0;
    for (const Comparison& comparison : comparisons) {
        std::map<std::pair<Metric, std::string>, std::array<double, 3>> groups; // Residuals, data and their number.
        for (std::size_t k = 0; k < comparison.residuals.size(); ++k) {
            const MeasuredCurve& curve = comparison.table->curves[k];
            const Metric metric = metricOf(*comparison.table, curve);
            auto& [missed, whole, values] = groups[{metric, curve.unit}];
            for (std::size_t row = 0; row < curve.values.size(); ++row)
                if (!std::isnan(comparison.residuals[k][row])) {
                    missed += std::pow(comparison.residuals[k][row], 2);
                    whole += metric == Metric::Difference ? std::pow(curve.values[row], 2) : 1;
                    ++values;
                }
        }
        for (const auto& [kind, group] : groups)
            if (group[1] > 0) {
                sum += group[2] * group[0] / group[1];
                count += group[2];
            }
    }
    return std::sqrt(sum / count);
}

const Comparer::Located& Comparer::locate(const Results& results, std::size_t entry, const MeasuredTable& table) {
    Located& kept = located_[entry];
    if (kept.space == results.body->space && kept.points == table.points)
        return kept;
    kept = {results.body->space, table.points};
    const CellLocator locator(results.body->mesh());
    std::map<Point, std::size_t> known;
    std::vector<CellPoint> places;
    for (const Point& point : table.points) {
        const auto [found, fresh] = known.try_emplace(point, table.points.size());
        if (const std::optional<CellPoint> place =
                fresh ? placeWithin(locator, results.body->mesh(), point) : std::nullopt) {
            found->second = places.size();
            places.push_back(*place);
        }
        kept.placeOfRow.push_back(found->second);
    }
    kept.sampler = std::make_shared<const FieldSampler>(kept.space, std::move(places));
    return kept;
}

std::vector<Vector> Comparer::fieldAt(const Results& results, std::size_t entry, const Measured& measured) {
    const MeasuredTable& table = *measured.table;
    const Located& located = locate(results, entry, table);
    const RowReader reader(results, measured);
    std::vector<Vector> curves;
    for (const MeasuredCurve& curve : table.curves) {
        const ColumnName column = columnOf(curve);
        std::map<std::size_t, ComplexVector> sampled; // Only the frames or frequencies that are needed.
        const auto sample = [&](std::size_t k) {
            ComplexVector values(located.sampler->points().size());
            const auto add = [&](const Vector& field, Complex factor) {
                for (std::size_t i = 0; const Point& value : located.sampler->values(field))
                    values[i++] += factor * value[column.axis()];
            };
            if (const auto* response = results.as<Vibration>()) {
                const Phasor<Vector> shape = response->nodalShape(k);
                const Complex rate = column.field == 'v' ? response->entries[k].s : 1.0;
                add(shape.re, rate);
                add(shape.im, rate * Complex(0, 1));
            } else {
                const std::shared_ptr<const State> state = dynamic_cast<const TimeHistory&>(results).stateAt(k);
                add(column.field == 'v' ? state->velocity : state->displacement, 1);
            }
            return values;
        };
        Vector& modelled = curves.emplace_back(table.at.size(), std::nan(""));
        for (std::size_t row = 0; row < modelled.size(); ++row)
            if (const std::size_t place = located.placeOfRow[row]; place < located.sampler->points().size())
                modelled[row] = reader.read(row, column.part, [&](std::size_t k) {
                    return (sampled.contains(k) ? sampled[k] : sampled[k] = sample(k))[place];
                });
    }
    return curves;
}

std::vector<Comparison> Comparer::compare(const Results& shown, std::span<const Measured> measured) {
    const Results& results = shown.source();
    const Analysis analysis = results.as<TimeHistory>() != nullptr ? Analysis::Time : results.model.analysis;
    std::vector<Comparison> comparisons;
    for (std::size_t entry = 0; entry < measured.size(); ++entry) {
        const std::shared_ptr<const MeasuredTable>& table = measured[entry].table;
        if (!table || table->analysis != analysis)
            continue;
        Comparison& comparison = comparisons.emplace_back(Comparison{entry, table});
        comparison.modelled = table->isField()              ? fieldAt(results, entry, measured[entry])
                              : analysis == Analysis::Modes ? modesAt(dynamic_cast<const Vibration&>(results), *table)
                                                            : curvesAt(results, measured[entry]);
        comparison.residuals = comparison.modelled;
        for (std::size_t k = 0; k < table->curves.size(); ++k) {
            const Metric metric = metricOf(*table, table->curves[k]);
            std::ranges::transform(comparison.modelled[k], table->curves[k].values, comparison.residuals[k].begin(),
                                   [=](double modelled, double value) { return residualOf(modelled, value, metric); });
        }
    }
    return comparisons;
}

std::vector<Comparison> comparisonsOf(const Results& results) {
    return Comparer().compare(results, results.source().model.measured);
}

void checkMeasured(const Case& model, std::size_t entry, const Mesh& mesh) {
    const Measured& measured = model.measured[entry];
    if (measured.fault)
        throw InputError(*measured.fault);
    const MeasuredTable& table = *measured.table;
    const Origin origin = model.origin(fmt::format("measured.{}.file", entry));
    checkNames(model, table, mesh.dimension, origin);
    const double last = std::ranges::max(table.at);
    // A delay may be sought, so it need only fit one way or the other.
    if (table.analysis == Analysis::Time && last - std::max(0.0, measured.delay) > model.time.end * (1 + 1e-6))
        throw InputError(origin,
                         fmt::format("it goes on to t = {:g} s, but the run ends at {:g} s. Run for longer, check "
                                     "the unit of t, or add where = \"t <= {:g}\".",
                                     last, model.time.end, model.time.end));
    if (table.analysis == Analysis::Time && last - measured.delay <= 0)
        throw InputError(origin, fmt::format("it ends at t = {:g} s, before the run starts. Check its delay.", last));
    const std::optional<CellLocator> locator = table.isField() ? std::optional<CellLocator>(mesh) : std::nullopt;
    for (std::size_t row = 0; locator && row < table.points.size(); ++row)
        if (!placeWithin(*locator, mesh, table.points[row]))
            throw InputError(origin,
                             fmt::format("line {} is at {}, outside the body. Check the units of x, y and z, or "
                                         "choose rows with 'where'.",
                                         table.lines[row],
                                         describePoint(table.points[row],
                                                       table.points[row][2] != 0 ? 3 : std::max(2, mesh.dimension))));
}

std::vector<Warning> measuredWarnings(const Case& model, const Mesh& mesh) {
    std::vector<Warning> warnings;
    for (std::size_t entry = 0; entry < model.measured.size(); ++entry) {
        try {
            if (const auto& table = model.measured[entry].table; !table || table->analysis == model.analysis)
                checkMeasured(model, entry, mesh);
        } catch (const InputError& error) {
            warnings.push_back({error.origin(), error.message()});
        }
    }
    return warnings;
}

} // namespace fracvisco
