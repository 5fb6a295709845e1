#include "core/study/Forecast.h"
#include "core/model/Capacity.h"

#include <fmt/format.h>

namespace fracvisco {

Forecast forecastOf(const Results& sample, double inSpace, double inTime, int degree) {
    const Mesh& mesh = sample.body->mesh();
    const BoundingBox box = boundingBox(mesh);
    const double growth = std::pow(inSpace * degree / sample.model.degree, mesh.dimension);
    const ProblemSize size{mesh.dimension, degree, 0, difference(box.high, box.low)};
    // A factor outgrows its matrix, most of all in 3D. In a reduced basis, steps cost little.
    const double work = std::pow(growth, std::array{1.0, 1.15, 1.5}.at(mesh.dimension - 1)) *
                        (sample.report.reduced ? std::sqrt(inTime) : inTime);
    return {sample.seconds.total * work, estimateMemory(size, growth * sample.body->space->unknownCount())};
}

std::string describeForecast(const Forecast& forecast) {
    const double seconds = std::max(forecast.seconds, 1.0);
    const auto [amount, unit] = seconds < 90     ? std::pair(seconds, "s")
                                : seconds < 5400 ? std::pair(seconds / 60, "minutes")
                                                 : std::pair(seconds / 3600, "hours");
    return fmt::format("about {:.0f} {} and {}", amount, unit, describeBytes(forecast.bytes));
}

} // namespace fracvisco
