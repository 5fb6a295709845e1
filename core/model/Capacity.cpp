#include "core/model/Capacity.h"

#include "core/base/Precision.h"
#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Entries of the Cholesky factor and its workspace in each row, after nested dissection. They grow as log n in 2D, and
/// in 3D with the number of unknowns across the body.
double factorEntriesPerUnknown(const ProblemSize& size, double unknowns) {
    if (size.dimension == 1)
        return size.degree + 1;
    if (size.dimension == 2)
        return 94 * std::log(unknowns + 1) / std::log(132e3);
    // A cube of n divisions has 6 n³ cells and 12 n² facets. A thinner body has more facets for its cells.
    const double facetsOfACube = 12 * std::pow(size.cells / 6, 2.0 / 3);
    const double thickness = size.facets > facetsOfACube ? facetsOfACube / size.facets : 1;
    // Fitted to blocks, rods, plates and tubes, whose factors it meets within a fifth.
    return 24 * std::max(std::pow(thickness, 0.75) * std::cbrt(unknowns), 3.0);
}

double matrixEntriesPerUnknown(const ProblemSize& size) {
    constexpr std::array<std::array<double, 3>, 3> neighbours{{{3, 4, 5}, {7, 11.5, 17}, {15, 29, 48}}};
    return size.dimension * neighbours[size.dimension - 1][std::clamp(size.degree, 1, 3) - 1];
}

std::int64_t countNodes(const Mesh& mesh, int degree) {
    const auto vertices = static_cast<std::int64_t>(mesh.vertices.size());
    const auto cells = static_cast<std::int64_t>(mesh.cells.size());
    if (degree == 1)
        return vertices;
    const std::int64_t facets = ((mesh.dimension + 1) * cells + static_cast<std::int64_t>(mesh.exterior.size())) / 2;
    const std::int64_t edges = mesh.dimension == 1 ? cells : mesh.dimension == 2 ? facets : EdgeTable(mesh).size();
    const std::int64_t triangles = mesh.dimension == 1 ? 0 : mesh.dimension == 2 ? cells : facets;
    return vertices + (degree - 1) * edges + (degree - 1) * (degree - 2) / 2 * triangles;
}

std::string describeSeconds(double seconds) {
    const auto [amount, unit] = seconds < 90     ? std::pair(std::max(seconds, 1.0), "s")
                                : seconds < 5400 ? std::pair(seconds / 60, "minutes")
                                                 : std::pair(seconds / 3600, "hours");
    return fmt::format("{:.0f} {}", amount, unit);
}

} // namespace

ProblemSize sizeOf(const Mesh& mesh, int degree) {
    return {mesh.dimension, degree, static_cast<double>(mesh.cells.size()), static_cast<double>(mesh.exterior.size())};
}

double estimateUnknowns(const ProblemSize& size) {
    constexpr std::array<double, 3> cellsPerVertex{1, 2, 6};
    return size.dimension * std::pow(size.degree, size.dimension) * size.cells / cellsPerVertex[size.dimension - 1];
}

double memoryBesideTheFactor(const ProblemSize& size, double unknowns) {
    // The mass and stiffness matrices with their indices, fitted to the peak memory of runs in 2D and 3D.
    constexpr double bytesPerMatrixEntry = 16;
    constexpr double vectors = 60;
    return unknowns * (sizeof(double) * vectors + bytesPerMatrixEntry * matrixEntriesPerUnknown(size));
}

double estimateMemory(const ProblemSize& size, double unknowns) {
    const double factor = sizeof(double) * unknowns * factorEntriesPerUnknown(size, unknowns);
    return (keepsSingle(Precision::Auto, factor) ? factor / 2 : factor) + memoryBesideTheFactor(size, unknowns);
}

void requireCapacity(const ProblemSize& size, const Origin& origin, std::string_view remedy) {
    const double unknowns = estimateUnknowns(size);
    const double bytes = estimateMemory(size, unknowns);
    const double own = memoryBesideTheFactor(size, unknowns);
    std::string limit;
    std::string further;
    if (!(size.cells <= mostCells && unknowns <= mostUnknowns))
        limit = fmt::format("the limits are {:g} million cells and {:g} million unknowns", mostCells / 1e6,
                            mostUnknowns / 1e6);
    else if (own > machineMemory())
        limit = fmt::format("this machine has {}, and must hold {} of that even in a cluster",
                            describeBytes(machineMemory()), describeBytes(own));
    else if (bytes > roomForAFactor())
        std::tie(limit, further) =
            std::pair((roomForAFactor() > machineMemory() ? "these machines have " : "this machine has ") +
                          describeBytes(roomForAFactor()),
                      " " + remedyOfACluster());
    else
        return;
    throw InputError(origin,
                     fmt::format("the mesh would have about {:.2g} cells and {:.2g} unknowns, and solving would "
                                 "take about {} of memory; {}. {}{}",
                                 size.cells, unknowns, describeBytes(bytes), limit, remedy, further));
}

std::string describeBytes(double bytes) {
    constexpr std::array units{"kB", "MB", "GB", "TB"};
    std::size_t unit = 0;
    for (bytes /= 1000; bytes >= 999.5 && unit + 1 < units.size(); bytes /= 1000)
        ++unit;
    return fmt::format("{:.{}g} {}", bytes, bytes < 99.5 ? 2 : 3, units[unit]);
}

std::string remedyOfACluster() {
    return "Or share the factor among more machines, with fracvisco-mpi: see \"Large models\" in the manual.";
}

std::string describeForecast(const Forecast& forecast) {
    const bool isOpen = std::isinf(forecast.longest);
    const std::string text = fmt::format("{} {} and {}", isOpen ? "at least" : "about",
                                         describeSeconds(forecast.seconds), describeBytes(forecast.bytes));
    return isOpen || forecast.longest == 0
               ? text
               : fmt::format("{}, or {} if no small basis serves", text, describeSeconds(forecast.longest));
}

MeshStatistics meshStatistics(const Mesh& mesh, int degree) {
    MeshStatistics statistics{.cells = static_cast<int>(mesh.cells.size()),
                              .vertices = static_cast<int>(mesh.vertices.size()),
                              .unknowns = mesh.dimension * countNodes(mesh, degree),
                              .volume = totalVolume(mesh),
                              .box = boundingBox(mesh)};
    for (int cell = 0; cell < statistics.cells; ++cell)
        statistics.worstQuality = std::min(statistics.worstQuality, cellQuality(mesh, cell));

    statistics.memoryBytes = estimateMemory(sizeOf(mesh, degree), static_cast<double>(statistics.unknowns));
    return statistics;
}

} // namespace fracvisco
