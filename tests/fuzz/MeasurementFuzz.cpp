#include "core/measurement/MeasurementFile.h"
#include "core/measurement/MeasurementReader.h"
#include "tests/fuzz/Fuzz.h"

#include <algorithm>
#include <cmath>

namespace fracvisco::fuzz {

void tryMeasurement(std::string_view bytes) {
    const MeasurementFile file = MeasurementFile::parse(bytes, "data.csv");
    const std::vector<BlockChoice> choices = file.choices();
    const Table table = file.table(bytes.size() % 7 == 0 ? choices.back().key : "");
    const auto read = [&](const MeasurementLayout& layout) {
        const Measurement measurement = readMeasurement(table, layout);
        const auto finite = [](double value) { return std::isfinite(value); };
        require(std::ranges::all_of(measurement.abscissa, finite) && std::ranges::all_of(measurement.values, finite),
                "a measurement is finite");
        describeMeasurement(measurement);
        describeLeftOut(measurement);
    };
    MeasurementLayout layout = guessLayout(table);
    allowingRefusal([&] { read(layout); });
    // As a user might answer the reader's questions.
    layout.test = static_cast<TestKind>(bytes.size() % 5);
    layout.sweep = static_cast<int>(bytes.size() % 3);
    if (bytes.size() % 2 == 0)
        layout.held = 0.01;
    read(layout);
}

FRACVISCO_FUZZ(tryMeasurement)

} // namespace fracvisco::fuzz
