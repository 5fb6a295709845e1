#include "core/measurement/MeasurementCurves.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fracvisco {
namespace {

constexpr double temperatureGap = 0.8;
constexpr double temperatureSpread = 3;

std::size_t firstColumnOf(const MeasurementLayout& layout, Measurand quantity) {
    return std::ranges::find(layout.columns, quantity, &MeasuredColumn::quantity) - layout.columns.begin();
}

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

} // namespace

std::vector<RowGroup> temperatureGroups(const Table& table, const MeasurementLayout& layout) {
    const std::size_t column = firstColumnOf(layout, Measurand::Temperature);
    if (column == layout.columns.size())
        return {};
    const std::vector<double> temperatures = filledColumn(table, column);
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

std::vector<std::size_t> rowsAtTemperature(const Table& table, const MeasurementLayout& layout) {
    const std::vector<RowGroup> groups = temperatureGroups(table, layout);
    const Origin origin{table.file, 0, "temperature"};
    if (groups.empty() && layout.temperature)
        throw InputError(origin, "a temperature is chosen, but no column holds temperatures.");
    if (groups.empty()) {
        std::vector<std::size_t> all(table.rows.size());
        std::iota(all.begin(), all.end(), 0);
        return all;
    }
    const double wanted = layout.temperature.value_or(groups.front().temperature);
    const auto distance = [&](const RowGroup& group) { return std::abs(group.temperature - wanted); };
    const RowGroup& nearest = *std::ranges::min_element(groups, {}, distance);
    if (layout.temperature ? distance(nearest) <= temperatureSpread / 2 : groups.size() == 1)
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
    std::size_t column = firstColumnOf(layout, Measurand::Frequency);
    if (column == layout.columns.size())
        column = firstColumnOf(layout, Measurand::Time);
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
