#include "core/study/Forecast.h"

#include <cmath>

namespace fracvisco {

Forecast forecastOf(const Results& sample, double inSpace, double inTime, int degree) {
    const Mesh& mesh = sample.body->mesh();
    const double growth = std::pow(inSpace * degree / sample.model.degree, mesh.dimension);
    // A factor outgrows its matrix, most of all in 3D. In a reduced basis, steps cost little.
    const double work = std::pow(growth, std::array{1.0, 1.15, 1.5}.at(mesh.dimension - 1)) *
                        (sample.report.reduced ? std::sqrt(inTime) : inTime);
    return {sample.seconds.total * work,
            estimateMemory(sizeOf(mesh, degree), growth * sample.body->space->unknownCount())};
}

} // namespace fracvisco
