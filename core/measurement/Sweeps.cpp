#include "core/measurement/Sweeps.h"

#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/MeasurementReader.h"

#include <fmt/format.h>

#include <algorithm>

namespace fracvisco {
namespace {

double inCelsius(double temperature, const MeasurementLayout& layout) {
    const auto column = std::ranges::find(layout.columns, Measurand::Temperature, &MeasuredColumn::quantity);
    const MeasuredUnit* unit = findUnit(Measurand::Temperature, column->unit);
    if (unit == nullptr || unit->name == "°C")
        return temperature;
    return unit->name == "K" ? temperature - 273.15 : (temperature - 32) / 1.8;
}

} // namespace

std::vector<Sweep> readSweeps(const Table& table, const MeasurementLayout& layout) {
    std::vector<RowGroup> groups;
    if (layout.columns.size() == table.columns)
        groups = temperatureGroups(table, layout);
    if (groups.empty())
        return {{std::nullopt, readMeasurement(table, layout)}};
    if (layout.temperature || groups.size() == 1)
        return {{inCelsius(layout.temperature.value_or(groups.front().temperature), layout),
                 readMeasurement(table, layout)}};

    MeasurementLayout single = layout;
    for (MeasuredColumn& column : single.columns)
        if (column.quantity == Measurand::Temperature)
            column.quantity = Measurand::Ignored;
    std::vector<Sweep> sweeps;
    std::vector<std::string> notes;
    for (const RowGroup& group : groups) {
        Table part{.file = table.file, .columns = table.columns};
        for (const std::size_t row : group.rows)
            part.rows.push_back(table.rows[row]);
        const double temperature = inCelsius(group.temperature, layout);
        try {
            sweeps.push_back({temperature, readMeasurement(part, single)});
        } catch (const InputError& error) {
            if (!error.origin().key.empty() || (sweeps.empty() && &group == &groups.back()))
                throw;
            notes.push_back(fmt::format("{:.1f} °C is left out: {}", temperature, error.message()));
        }
    }
    std::ranges::copy(notes, std::back_inserter(sweeps.front().measurement.notes));
    return sweeps;
}

} // namespace fracvisco
