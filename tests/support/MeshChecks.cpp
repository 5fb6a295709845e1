#include "tests/support/MeshChecks.h"

#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/format.h>
#include <gtest/gtest.h>

namespace fracvisco::test {
namespace {

double totalArea(const Mesh& mesh, const std::vector<Facet>& facets) {
    double area = 0;
    for (const Facet facet : facets)
        area += facetGeometry(mesh, facet).area;
    return area;
}

} // namespace

double volumeOf(const Mesh& mesh) {
    return totalVolume(mesh);
}

const Region& regionNamed(const Mesh& mesh, const std::string& name) {
    return mesh.regions.at(std::ranges::find(mesh.regions, name, &Region::name) - mesh.regions.begin());
}

const NamedBoundary& boundaryNamed(const Mesh& mesh, const std::string& name) {
    return mesh.boundaries.at(std::ranges::find(mesh.boundaries, name, &NamedBoundary::name) - mesh.boundaries.begin());
}

double volumeOf(const Mesh& mesh, const std::string& region) {
    double volume = 0;
    for (const int cell : regionNamed(mesh, region).cells)
        volume += cellGeometry(mesh, cell).volume;
    return volume;
}

double areaOf(const Mesh& mesh, const std::string& boundary) {
    return totalArea(mesh, boundaryNamed(mesh, boundary).facets);
}

double surfaceOf(const Mesh& mesh) {
    return totalArea(mesh, mesh.exterior);
}

std::string noticesOf(const Mesh& mesh) {
    return fmt::format("{}", fmt::join(mesh.notices, "\n"));
}

void expectSound(const Mesh& mesh) {
    std::vector<bool> used(mesh.vertices.size());
    for (int cell = 0; cell < mesh.cells.size(); ++cell) {
        ASSERT_GT(cellGeometry(mesh, cell).volume, 0);
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            used.at(mesh.cells[cell][corner]) = true;
    }
    EXPECT_EQ(std::count(used.begin(), used.end(), false), 0);
    const FacetTable facets(mesh);
    EXPECT_TRUE(facets.exterior() == mesh.exterior);
    EXPECT_FALSE(facets.overlap());
    double flux = 0;
    for (const Facet facet : mesh.exterior) {
        const FacetGeometry geometry = facetGeometry(mesh, facet);
        flux += geometry.area * dot(geometry.normal, difference(geometry.centre, mesh.vertices.front()));
    }
    EXPECT_NEAR(flux / volumeOf(mesh), mesh.dimension, 1e-9);
}

} // namespace fracvisco::test
