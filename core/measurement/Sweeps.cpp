#include "core/measurement/Sweeps.h"

#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/MeasurementReader.h"
#include "core/measurement/Ramps.h"

#include <fmt/format.h>

#include <algorithm>

namespace fracvisco {

std::vector<Sweep> readSweeps(const Table& written, const MeasurementLayout& layout) {
    checkKindOfTable(written, layout);
    const std::optional<Table> isotherms = isothermsOfRamp(written, layout);
    const Table& table = isotherms ? *isotherms : written;
    std::vector<RowGroup> groups;
    if (layout.columns.size() == table.columns)
        groups = temperatureGroups(table, layout);
    if (groups.empty() || (!layout.temperature && isShiftedAlready(table, layout)))
        return {{std::nullopt, readMeasurement(table, layout)}};
    const std::string& unit = layout.columns[layout.find(Measurand::Temperature).value_or(0)].unit;
    if (layout.temperature || groups.size() == 1)
        return {
            {inCelsius(layout.temperature.value_or(groups.front().temperature), unit), readMeasurement(table, layout)}};

    MeasurementLayout single = layout;
    for (MeasuredColumn& column : single.columns)
        if (column.quantity == Measurand::Temperature)
            column.quantity = Measurand::Ignored;
    std::vector<Sweep> sweeps;
    std::vector<std::string> notes;
    for (const RowGroup& group : groups) {
        Table part{.file = table.file,
                   .columns = table.columns,
                   .header = table.header,
                   .notes = table.notes,
                   .labels = table.labels};
        for (const std::size_t row : group.rows)
            part.rows.push_back(table.rows[row]);
        const double temperature = inCelsius(group.temperature, unit);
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
