#include "core/fitting/FitTable.h"

#include "core/formats/Csv.h"
#include "core/measurement/MeasurementReader.h"

#include <fmt/format.h>

namespace fracvisco {

std::string fitCsv(const Fit& fit, const Measurement& measurement) {
    const std::array<std::vector<std::string>, 5> curves{
        {{"modulus"}, {"compliance"}, {"storage", "loss"}, {"stress"}, {"strain"}}};
    Csv csv;
    csv.add(measurement.kind == TestKind::Oscillation ? "omega" : "t");
    for (const std::string& name : curves[static_cast<int>(measurement.kind)])
        csv.add(name).add(name + "_fit").add(name + "_residual_log10");
    csv.endRow();
    const std::size_t count = measurement.abscissa.size();
    for (std::size_t row = 0; row < count; ++row) {
        csv.add(measurement.abscissa[row]);
        for (std::size_t i = row; i < measurement.values.size(); i += count)
            csv.add(measurement.values[i]).add(fit.predicted[i]).add(fit.residuals[i]);
        csv.endRow();
    }
    return csv.text();
}

std::string describeFitSource(const Fit& fit, const Measurement& measurement, const std::string& fileName) {
    return fmt::format("A fit to {}, with an rms log10 error of {:.3g}. {}", fileName, fit.rmsLog10,
                       describeMeasurement(measurement));
}

std::string describeFiles(const std::vector<std::filesystem::path>& paths) {
    const std::string first = paths.empty() ? "" : paths.front().filename().string();
    return paths.size() > 1 ? fmt::format("{} and {} more", first, paths.size() - 1) : first;
}

} // namespace fracvisco
