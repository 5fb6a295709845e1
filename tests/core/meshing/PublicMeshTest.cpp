#include "tests/core/meshing/Bodies.h"
#include "tests/support/Paths.h"

#include <gtest/gtest.h>

namespace fracvisco {
namespace {

using namespace test;

/// What the project that made a file says of it. No count of cells is known for a file that has yet to be meshed.
struct PublicMesh {
    std::string file;
    int cells = 0;
    double volume = 0;
    double tolerance = 0;
};

void PrintTo(const PublicMesh& mesh, std::ostream* out) {
    *out << mesh.file;
}

class PublicMeshes : public testing::TestWithParam<PublicMesh> {
protected:
    void SetUp() override {
        const std::filesystem::path path = sharedPath("public/meshes/" + GetParam().file);
        if (!std::filesystem::exists(path))
            GTEST_SKIP() << "needs " << path;
        model = bodyCase(fileShape(path));
        model.scriptsAllowed = true;
        // The area that is known for its script is that of straight cells.
        model.mesh.curved = path.extension() != ".geo";
    }

    Case model;
};

TEST_P(PublicMeshes, LoadsWithItsKnownFacts) {
    const Mesh mesh = soundMesh(model);
    EXPECT_NEAR(volumeOf(mesh), GetParam().volume, GetParam().tolerance);
    if (GetParam().cells > 0) {
        EXPECT_EQ(mesh.cells.size(), GetParam().cells);
    }
    if (GetParam().file.starts_with("meshio_insulated")) {
        EXPECT_NEAR(volumeOf(mesh, "wire") + volumeOf(mesh, "insulation"), volumeOf(mesh), 1e-10);
        EXPECT_EQ(boundaryNamed(mesh, "convection").facets.size(), 21);
    }
    if (GetParam().file.starts_with("meshio_insulated-")) {
        EXPECT_EQ(mesh.vertices.size(), 67);
        EXPECT_EQ(regionNamed(mesh, "wire").cells.size(), 45);
    }
    if (GetParam().file.starts_with("nutils")) {
        EXPECT_NEAR(areaOf(mesh, "extra"), 2, 1e-10);
        EXPECT_NEAR(areaOf(mesh, "neumann") + areaOf(mesh, "dirichlet"), 6, 1e-10);
    }
}

/// A body whose boundary moves with a linear velocity that it starts with everywhere keeps that velocity.
TEST_P(PublicMeshes, PassesThePatchTest) {
    Simulator simulator;
    const bool solid = simulator.mesh(model)->dimension == 3;
    VectorField velocity{Formula("1 + 2*x - y + z", {}), Formula("3*x + y - 2*z", {})};
    if (solid)
        velocity.emplace_back("x - z", Constants());
    model.boundaries = {{.on = {"all"}, .type = BoundaryType::Velocity, .value = velocity}};
    model.initialVelocity = model.exactVelocity = velocity;
    model.time.steps = 3;
    for (model.degree = 1; model.degree <= (solid ? 2 : 3); ++model.degree)
        EXPECT_LT(simulator.run(model)->errors.velocity.value_or(ErrorNorms{.h1 = 1}).h1, 1e-9) << model.degree;
}

INSTANTIATE_TEST_SUITE_P(Files, PublicMeshes,
                         testing::Values(PublicMesh{"meshio_insulated-2.2.msh", 111, 27.8544, 5e-5},
                                         PublicMesh{"meshio_insulated-4.1.msh", 111, 27.8544, 5e-5},
                                         PublicMesh{"meshio_insulated.geo", 0, 27.8544, 5e-5},
                                         PublicMesh{"skfem_cylinder_stokes.msh", 293, 48.4505, 5e-5},
                                         PublicMesh{"skfem_mixedtriquad.msh", 16 + 2 * 36, 0.386444, 5e-7},
                                         PublicMesh{"nutils_mesh2d_p2_v4.msh", 134, 2, 1e-10},
                                         PublicMesh{"mshio_test_2.2_bin.msh", 4, 2, 1e-10},
                                         PublicMesh{"abaqusreader_beam.inp", 120, 10000, 1e-8},
                                         PublicMesh{"trimesh_20mm-xyz-cube.stl", 0, 7938.7, 0.05},
                                         PublicMesh{"skfem_quadratic_sphere_tet.msh", 722, 0.5236, 1e-4},
                                         PublicMesh{"meshmode_cube.step", 0, 1000, 1e-8}));

} // namespace
} // namespace fracvisco
