#include "core/measurement/MeasurementCurves.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace fracvisco {
namespace {

/// Some files state the temperature only where it changes.
std::vector<double> filledColumn(const Table& table, std::size_t column) {
    const auto isStated = [=](const NumberRow& row) { return std::isfinite(row.values[column]); };
    const auto first = std::ranges::find_if(table.rows, isStated);
    if (first == table.rows.end())
        return {};
    std::vector<double> values;
    values.reserve(table.rows.size());
    double latest = first->values[column];
    for (const NumberRow& row : table.rows) {
        latest = isStated(row) ? row.values[column] : latest;
        values.push_back(latest);
    }
    return values;
}

using LogCurve = std::vector<std::pair<double, double>>;

LogCurve logCurve(const Table& table, const RowGroup& group, std::size_t along, std::size_t column) {
    LogCurve curve;
    for (const std::size_t row : group.rows)
        if (const std::vector<double>& values = table.rows[row].values;
            values[along] > 0 && values[column] > 0 && std::isfinite(values[along] + values[column]))
            curve.emplace_back(std::log10(values[along]), std::log10(values[column]));
    std::ranges::sort(curve);
    curve.erase(
        std::unique(curve.begin(), curve.end(), [](const auto& a, const auto& b) { return a.first == b.first; }),
        curve.end());
    return curve;
}

/// In decades, where `next` lies over `curve`, or else at its first point.
double misfitBetween(const LogCurve& curve, const LogCurve& next) {
    double misfit = 0;
    double count = 0;
    for (const auto& [x, y] : next) {
        if (count > 0 && x > curve.back().first)
            break;
        const auto right =
            std::ranges::lower_bound(curve.begin() + 1, curve.end() - 1, x, {}, &LogCurve::value_type::first);
        const auto& [x0, y0] = *(right - 1);
        misfit += std::abs(y0 + (right->second - y0) * (x - x0) / (right->first - x0) - y);
        ++count;
    }
    return misfit / count;
}

/// Whether `next` lies further along than `curve` and carries it on.
bool carriesOn(const LogCurve& curve, const LogCurve& next) {
    return curve.size() > 1 && next.size() > 1 && next.front().first >= curve.front().first + 0.02 &&
           next.back().first >= curve.back().first + 0.02 && next.front().first <= curve.back().first + 1 &&
           misfitBetween(curve, next) < 0.05;
}

/// The column by which curves are compared.
std::optional<std::size_t> leadingColumn(const MeasurementLayout& layout) {
    using enum Measurand;
    for (const Measurand quantity : {Storage, ComplexModulus, StorageCompliance, RelaxationModulus, Compliance})
        if (const std::optional<std::size_t> column = layout.find(quantity))
            return column;
    return std::nullopt;
}

} // namespace

std::vector<RowGroup> temperatureGroups(const Table& table, const MeasurementLayout& layout) {
    const std::optional<std::size_t> column = layout.find(Measurand::Temperature);
    if (!column)
        return {};
    const std::vector<double> temperatures = filledColumn(table, *column);
    std::vector<std::size_t> order(temperatures.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t row) { return temperatures[row]; });

    std::vector<RowGroup> groups;
    for (const std::size_t row : order) {
        if (groups.empty() || temperatures[row] - temperatures[groups.back().rows.back()] > temperatureGap ||
            temperatures[row] - temperatures[groups.back().rows.front()] > temperatureSpread)
            groups.emplace_back();
        groups.back().rows.push_back(row);
        groups.back().temperature += temperatures[row];
    }
    for (RowGroup& group : groups) {
        group.temperature /= static_cast<double>(group.rows.size());
        std::ranges::sort(group.rows);
    }
    return groups;
}

bool isShiftedAlready(const Table& table, const MeasurementLayout& layout) {
    std::vector<RowGroup> groups = temperatureGroups(table, layout);
    const std::optional<std::size_t> along = layout.abscissa();
    if (groups.size() < 2 || !along)
        return false;
    if (isReducedHeading(layout.columns[*along].heading))
        return true;
    // Cold stands for short times and high frequencies.
    if (layout.find(Measurand::Frequency))
        std::ranges::reverse(groups);
    const std::optional<std::size_t> column = leadingColumn(layout);
    return column && std::ranges::adjacent_find(groups, [&](const RowGroup& a, const RowGroup& b) {
                         return !carriesOn(logCurve(table, a, *along, *column), logCurve(table, b, *along, *column));
                     }) == groups.end();
}

std::optional<int> powerOfShiftFactors(const Table& table, const MeasurementLayout& layout,
                                       const std::vector<std::size_t>& rows) {
    const std::optional<std::size_t> factors = layout.find(Measurand::ShiftFactor);
    const std::optional<std::size_t> along = layout.abscissa();
    if (!factors || !along)
        return std::nullopt;
    std::map<double, RowGroup> groups;
    for (const std::size_t row : rows)
        if (const double factor = table.rows[row].values[*factors]; factor > 0 && std::isfinite(factor))
            groups[factor].rows.push_back(row);
    if (groups.size() < 2)
        return std::nullopt;
    if (isReducedHeading(layout.columns[*along].heading))
        return 0;
    const std::optional<std::size_t> column = leadingColumn(layout);
    const auto misfit = [&](int power) {
        std::vector<LogCurve> curves;
        for (const auto& [factor, group] : groups)
            if (LogCurve curve = column ? logCurve(table, group, *along, *column) : LogCurve(); curve.size() > 1) {
                for (auto& point : curve)
                    point.first += (layout.find(Measurand::Frequency) ? power : -power) * std::log10(factor);
                curves.push_back(std::move(curve));
            }
        std::ranges::sort(curves);
        double sum = 0;
        for (std::size_t k = 1; k < curves.size(); ++k)
            sum += misfitBetween(curves[k - 1], curves[k]);
        return sum;
    };
    constexpr std::array powers{1, 0, -1};
    return *std::ranges::min_element(powers, {}, misfit);
}

std::vector<std::size_t> rowsAtTemperature(const Table& table, const MeasurementLayout& layout) {
    const std::vector<RowGroup> groups = temperatureGroups(table, layout);
    const Origin origin{table.file, 0, "temperature"};
    if (groups.empty() && layout.temperature)
        throw InputError(origin, "a temperature is chosen, but no column holds temperatures.");
    if (groups.empty() || (!layout.temperature && isShiftedAlready(table, layout))) {
        std::vector<std::size_t> all(table.rows.size());
        std::iota(all.begin(), all.end(), 0);
        return all;
    }
    const double wanted = layout.temperature.value_or(groups.front().temperature);
    const auto distance = [&](const RowGroup& group) { return std::abs(group.temperature - wanted); };
    const RowGroup& nearest = *std::ranges::min_element(groups, {}, distance);
    if (layout.temperature ? distance(nearest) <= temperatureSpread / 4 : groups.size() == 1)
        return nearest.rows;

    std::vector<std::string> listed;
    for (std::size_t k = 0; k < std::min<std::size_t>(groups.size(), 30); ++k)
        listed.push_back(fmt::format("{:.1f}", groups[k].temperature));
    const std::string list = fmt::format("{}{}", fmt::join(listed, ", "), listed.size() < groups.size() ? ", ..." : "");
    throw InputError(origin,
                     layout.temperature
                         ? fmt::format("no rows were measured at {}. The file has {}.", wanted, list)
                         : fmt::format("the file holds {} temperatures, which are not one curve: {}. Choose one.",
                                       groups.size(), list));
}

std::vector<RowGroup> repeatedSweeps(const Table& table, const MeasurementLayout& layout,
                                     const std::vector<std::size_t>& rows) {
    const std::size_t column = layout.abscissa().value_or(layout.columns.size());
    const auto at = [&](std::size_t row) { return table.rows[row].values[column]; };
    std::vector<std::size_t> placed;
    if (column < layout.columns.size())
        std::ranges::copy_if(rows, std::back_inserter(placed), [&](std::size_t row) { return std::isfinite(at(row)); });

    // A sweep goes one way, for several rows. Rows in no order at all are one curve.
    std::vector<RowGroup> sweeps;
    for (const std::size_t row : placed) {
        const auto turnsBack = [&](const std::vector<std::size_t>& run) {
            return (at(run.back()) - at(run.front())) * (at(row) - at(run.back())) < 0;
        };
        if (sweeps.empty() || turnsBack(sweeps.back().rows))
            sweeps.emplace_back();
        sweeps.back().rows.push_back(row);
    }
    const auto covers = [&](const RowGroup& sweep) {
        const std::vector<std::size_t>& first = sweeps.front().rows;
        const double low = std::min(at(first.front()), at(first.back()));
        const double high = std::max(at(first.front()), at(first.back()));
        const auto inside =
            std::ranges::count_if(sweep.rows, [&](std::size_t row) { return at(row) >= low && at(row) <= high; });
        return sweep.rows.size() >= 3 && 2 * inside > std::ssize(sweep.rows);
    };
    if (sweeps.size() < 2 || 4 * sweeps.size() > placed.size() || !std::ranges::all_of(sweeps, covers))
        return {{0, rows}};
    return sweeps;
}

} // namespace fracvisco
