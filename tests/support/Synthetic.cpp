#include "tests/support/Synthetic.h"

#include "core/comparison/Readings.h"
#include "core/formats/Csv.h"

namespace fracvisco::test {

std::string measuredCsv(const Results& results, const std::vector<std::string>& headings,
                        const std::function<double(double)>& spoil) {
    std::vector<std::pair<std::string, Vector>> columns;
    if (const auto* modes = results.as<DampedModes>()) {
        columns = {{"mode", {}}, {"frequency", {}}, {"damping_ratio", {}}};
        for (const Oscillation& mode : modes->entries) {
            columns[0].second.push_back(static_cast<double>(columns[0].second.size() + 1));
            columns[1].second.push_back(mode.frequency());
            columns[2].second.push_back(mode.dampingRatio());
        }
    } else if (const auto* response = results.as<FrequencyResponse>()) {
        columns.emplace_back("frequency", response->model.frequency.values);
        for (const std::string& heading : headings) {
            const ColumnName name = ColumnName::parse(heading).value_or(ColumnName());
            const ComplexVector all = responseOf(*response, name);
            Vector& values = columns.emplace_back(heading, Vector()).second;
            for (const double frequency : response->model.frequency.values)
                values.push_back(partOf(all[response->entryNear(frequency)], name.part));
        }
    } else {
        columns.emplace_back("t", results.as<TimeHistory>()->times);
        for (const std::string& heading : headings)
            columns.emplace_back(
                heading, historyOf(*results.as<TimeHistory>(), ColumnName::parse(heading).value_or(ColumnName())));
    }
    Csv csv;
    for (auto& [heading, values] : columns) {
        csv.add(heading);
        if (&values != &columns.front().second)
            std::ranges::transform(values, values.begin(), spoil);
    }
    for (std::size_t row = 0; row < columns.front().second.size(); ++row) {
        csv.endRow();
        for (const auto& column : columns)
            csv.add(column.second[row]);
    }
    csv.endRow();
    return csv.text();
}

} // namespace fracvisco::test
