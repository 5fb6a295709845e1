#include "core/measurement/Ramps.h"

#include "core/measurement/MeasurementCurves.h"

#include <Eigen/Cholesky>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

constexpr double mostIsotherms = 40;

/// The rows at one frequency, from the coldest.
struct Isochrone {
    std::vector<double> temperatures;
    std::vector<const NumberRow*> rows;

    double spacing() const {
        return (temperatures.back() - temperatures.front()) / static_cast<double>(temperatures.size() - 1);
    }
    std::ptrdiff_t placeOf(double temperature) const {
        return std::ranges::lower_bound(temperatures, temperature) - temperatures.begin();
    }
};

/// None unless nearly all the rows belong to one.
std::vector<Isochrone> isochronesOf(const Table& table, std::size_t frequency, std::size_t heat) {
    std::vector<const NumberRow*> rows;
    for (const NumberRow& row : table.rows)
        if (row.values[frequency] > 0 && std::isfinite(row.values[frequency] + row.values[heat]))
            rows.push_back(&row);
    std::ranges::stable_sort(rows, {}, [=](const NumberRow* row) { return row->values[frequency]; });
    std::vector<Isochrone> all;
    for (const NumberRow* row : rows) {
        if (all.empty() || row->values[frequency] > 1.02 * all.back().rows.front()->values[frequency])
            all.emplace_back();
        all.back().rows.push_back(row);
    }
    std::erase_if(all, [](const Isochrone& line) { return line.rows.size() < 5; });
    std::size_t used = 0;
    for (Isochrone& line : all) {
        std::ranges::stable_sort(line.rows, {}, [=](const NumberRow* row) { return row->values[heat]; });
        for (const NumberRow* row : line.rows)
            line.temperatures.push_back(row->values[heat]);
        used += line.rows.size();
    }
    return 5 * used >= 4 * table.rows.size() ? all : std::vector<Isochrone>();
}

/// Either the temperatures lie too close to be told apart, or those of one frequency fall between those of the others.
bool isRamp(const std::vector<Isochrone>& lines) {
    const std::vector<double>& first = lines.front().temperatures;
    double creeping = 0;
    for (std::size_t i = 1; i < first.size(); ++i)
        creeping += first[i] - first[i - 1] <= temperatureGap ? first[i] - first[i - 1] : 0;
    std::size_t between = 0;
    std::size_t count = 0;
    for (const Isochrone& line : std::span(lines).subspan(1))
        for (const double temperature : line.temperatures) {
            const auto above = std::clamp<std::size_t>(lines.front().placeOf(temperature), 1, first.size() - 1);
            const double distance = std::min(first[above] - temperature, temperature - first[above - 1]);
            between += distance > std::min(temperatureSpread / 2, 0.1 * lines.front().spacing()) ? 1 : 0;
            ++count;
        }
    const double range = first.back() - first.front();
    return range > temperatureSpread && (2 * creeping > range || 2 * between > count);
}

/// By a parabola through the rows within `reach`, and at least two on either side; in the logarithm where it can be.
double valueAt(const Isochrone& line, std::size_t column, double temperature, double reach) {
    const std::ptrdiff_t size = std::ssize(line.rows);
    const std::ptrdiff_t middle = std::clamp<std::ptrdiff_t>(line.placeOf(temperature), 2, size - 2);
    std::vector<std::pair<double, double>> points;
    for (std::ptrdiff_t i = std::min(middle - 2, line.placeOf(temperature - reach));
         i < std::max(middle + 2, line.placeOf(temperature + reach)); ++i)
        if (std::isfinite(line.rows[i]->values[column]))
            points.emplace_back((line.temperatures[i] - temperature) / reach, line.rows[i]->values[column]);
    const bool logarithmic = std::ranges::all_of(points, [](const auto& point) { return point.second > 0; });
    Eigen::Matrix3d normal = Eigen::Matrix3d::Zero();
    Eigen::Vector3d right = Eigen::Vector3d::Zero();
    for (const auto& [x, y] : points) {
        const Eigen::Vector3d powers(1, x, x * x);
        normal += powers * powers.transpose();
        right += powers * (logarithmic ? std::log(y) : y);
    }
    if (points.size() < 3 || points.front().first > 0 || points.back().first < 0)
        return std::nan("");
    normal(2, 2) *= 1 + 1e-6; // Rows at only two temperatures then give a line.
    const double value = normal.ldlt().solve(right)[0];
    return logarithmic ? std::exp(value) : value;
}

double roundStep(double least) {
    for (double decade = 1;; decade *= 10)
        for (const double step : {1.0, 2.0, 2.5, 5.0})
            if (step * decade >= least)
                return step * decade;
}

} // namespace

std::optional<Table> isothermsOfRamp(const Table& table, const MeasurementLayout& layout) {
    const std::optional<std::size_t> frequency = layout.find(Measurand::Frequency);
    const std::optional<std::size_t> heat = layout.find(Measurand::Temperature);
    if (!frequency || !heat || layout.columns.size() != table.columns)
        return std::nullopt;
    const std::vector<Isochrone> lines = isochronesOf(table, *frequency, *heat);
    if (lines.size() < 2 || !isRamp(lines))
        return std::nullopt;
    double low = lines.front().temperatures.front();
    double high = lines.front().temperatures.back();
    for (const Isochrone& line : lines) {
        low = std::max(low, line.temperatures.front());
        high = std::min(high, line.temperatures.back());
    }
    if (!(low < high) || std::max(-low, high) > 1e4)
        return std::nullopt;
    if (layout.temperature && !(*layout.temperature >= low && *layout.temperature <= high))
        throw InputError(
            {table.file, 0, "temperature"},
            fmt::format("the ramp has all its frequencies only from {:.1f} to {:.1f}. Choose a temperature "
                        "between those.",
                        low, high));
    const double step = roundStep(std::max(lines.front().spacing(), (high - low) / mostIsotherms));
    std::vector<double> temperatures;
    for (auto k = static_cast<int>(std::ceil(low / step)); k * step <= high && !layout.temperature; ++k)
        temperatures.push_back(k * step);
    if (temperatures.empty())
        temperatures.push_back(layout.temperature.value_or((low + high) / 2));

    Table isotherms = table;
    isotherms.rows.clear();
    for (const double temperature : temperatures)
        for (const Isochrone& line : lines) {
            NumberRow row = *line.rows[line.placeOf(temperature)];
            for (std::size_t k = 0; k < table.columns; ++k)
                if (isResponse(layout.columns[k].quantity))
                    row.values[k] = valueAt(line, k, temperature, step / 2);
            row.values[*heat] = temperature;
            isotherms.rows.push_back(std::move(row));
        }
    isotherms.notes.push_back(fmt::format(
        "This is a temperature ramp at {} frequencies. Each is interpolated between its rows' own "
        "temperatures, {}.",
        lines.size(), layout.temperature ? "to the one chosen" : fmt::format("to a sweep every {:g} degrees", step)));
    return isotherms;
}

} // namespace fracvisco
