#include "tests/support/MeshChecks.h"

#include "core/mesh/Mapping.h"
#include "core/mesh/Quadrature.h"
#include "core/mesh/Topology.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

namespace fracvisco::test {
namespace {

template <class Integrand>
double integralOver(const Mesh& mesh, const std::vector<Facet>& facets, const Integrand& integrand) {
    std::vector<Quadrature> rules;
    for (int side = 0; side <= mesh.dimension; ++side)
        rules.push_back(facetRule(mesh.dimension, side, mesh.curves.first.empty() ? 1 : 7));
    double sum = 0;
    for (const Facet facet : facets) {
        const CellMapping mapping(mesh, facet.cell);
        const Quadrature& rule = rules[facet.opposite];
        for (int q = 0; q < rule.size(); ++q) {
            const FacetGeometry at = facetAt(mapping.at(rule.points[q]), mesh.dimension, facet.opposite);
            sum += rule.weights[q] * at.area * integrand(at);
        }
    }
    return sum;
}

double totalArea(const Mesh& mesh, const std::vector<Facet>& facets) {
    return integralOver(mesh, facets, [](const FacetGeometry&) { return 1.0; });
}

void expectNoFolds(const Mesh& mesh) {
    const LagrangeElement samples(mesh.dimension, 4);
    for (int cell = 0; cell < std::ssize(mesh.curves.first); ++cell)
        for (int sample = 0; sample < samples.size() && mesh.curves.first[cell] >= 0; ++sample)
            ASSERT_GT(CellMapping(mesh, cell).at(samples.nodeWeights(sample)).volume, 0);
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

const NamedEdges& markNamed(const Mesh& mesh, const std::string& name) {
    return mesh.marks.at(std::ranges::find(mesh.marks, name, &NamedEdges::name) - mesh.marks.begin());
}

double lengthOf(const Mesh& mesh, const std::string& mark) {
    double sum = 0;
    for (const auto [a, b] : markNamed(mesh, mark).edges)
        sum += length(difference(mesh.vertices.at(a), mesh.vertices.at(b)));
    return sum;
}

double volumeOf(const Mesh& mesh, const std::string& region) {
    const Quadrature rule = simplexRule(mesh.dimension, mesh.dimension * (mesh.curves.degree - 1));
    double volume = 0;
    for (const int cell : regionNamed(mesh, region).cells)
        for (int q = 0; q < rule.size(); ++q)
            volume += rule.weights[q] * CellMapping(mesh, cell).at(rule.points[q]).volume;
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
    for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
        ASSERT_GT(cellGeometry(mesh, cell).volume, 0);
        for (int corner = 0; corner <= mesh.dimension; ++corner)
            used.at(mesh.cells[cell][corner]) = true;
    }
    EXPECT_EQ(std::count(used.begin(), used.end(), false), 0);
    const FacetTable facets(mesh);
    EXPECT_TRUE(facets.exterior() == mesh.exterior);
    EXPECT_FALSE(facets.overlap());
    expectNoFolds(mesh);
    const double flux = integralOver(mesh, mesh.exterior, [&](const FacetGeometry& at) {
        return dot(at.normal, difference(at.centre, mesh.vertices.front()));
    });
    EXPECT_NEAR(flux / volumeOf(mesh), mesh.dimension, 1e-9);
}

} // namespace fracvisco::test
