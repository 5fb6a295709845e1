#include "tests/core/meshing/Bodies.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <numbers>

namespace fracvisco {
namespace {

using namespace test;
using std::numbers::pi;

const std::string unitDisk = "shape = 'disk', radius = 1";

TEST(Curves, CellsAreCurvedOnlyWhereAndAsFarAsTheCaseAllows) {
    for (const std::string straight : {"degree = 1", "degree = 3, curved = false"})
        EXPECT_THAT(meshOf(unitDisk, "size = 0.3, " + straight).curves.first, testing::IsEmpty());
    for (const int degree : {2, 3}) {
        const Mesh mesh = meshOf(unitDisk, fmt::format("size = 0.3, degree = {}", degree));
        EXPECT_EQ(mesh.curves.degree, degree);
        EXPECT_EQ(std::ssize(mesh.cells) - std::ranges::count(mesh.curves.first, -1), std::ssize(mesh.exterior));
        EXPECT_THAT(mesh.marks, testing::IsEmpty());
        EXPECT_NEAR(boundingBox(mesh).low[0], -1, 1e-4);
    }
}

TEST(Curves, VolumesConvergeAtTheOrderOfTheirDegreeOnSubdividing) {
    const std::array<std::pair<std::string, double>, 2> bodies{
        {{unitDisk, pi}, {"shape = 'cylinder', radius = 1, inner_radius = 0.5, height = 0.4", 0.3 * pi}}};
    for (const auto& body : bodies)
        for (const int degree : {1, 2, 3}) {
            const auto error = [&](int halvings) {
                return std::abs(volumeOf(meshOf(body.first, fmt::format("size = 0.5, degree = {}, subdivide = {}",
                                                                        degree, halvings))) -
                                body.second);
            };
            EXPECT_GT(std::log2(error(0) / error(1)), degree == 1 ? 1.8 : 3.7) << body.first << ", degree " << degree;
        }
}

TEST(Curves, AnInterfaceIsCurvedFromBothSides) {
    for (const int degree : {2, 3}) {
        const Mesh mesh =
            meshOf("shape = 'box', size = [1, 1, 1], region = [{name = 'ball', kind = 'circle', radius = 0.3, "
                   "centre = [0.5, 0.5, 0.5]}]",
                   fmt::format("size = 0.3, degree = {}", degree));
        EXPECT_NEAR(volumeOf(mesh), 1, 1e-12);
        // Straight cells, twelve to a turn, lose several percent.
        EXPECT_NEAR(volumeOf(mesh, "ball") / (0.036 * pi), 1, 2e-3);
    }
}

/// The exact velocity vanishes on the true circle, so the body's shape and the cells' inner nodes both count.
TEST(Curves, TheSolutionOnADiskConvergesAtFullOrder) {
    for (const int degree : {2, 3}) {
        const auto error = [&](const std::string& size) {
            const std::string text = fmt::format(R"toml(format = 1
geometry = {{ {} }}
mesh = {{ degree = {}, {} }}
time = {{ end = 1, steps = 2, scheme = "crank-nicolson" }}
solver = {{ basis = "full" }}
material = [{{ density = 1, tensor = {{ kind = "identity" }}, relaxation = {{ law = "power-law", alpha = 0 }} }}]
boundary = [{{ on = "rim", type = "fixed" }}]
manufactured = [{{ power = 0, shape = ["1 - x^2 - y^2", "x*(1 - x^2 - y^2)"] }}]
)toml",
                                                 unitDisk, degree, size);
            return solve(text)->errors.displacement.value_or(ErrorNorms{}).h1;
        };
        EXPECT_GT(std::log2(error("size = 0.2") / error("size = 0.2, subdivide = 1")), degree - 0.15);
        EXPECT_GT(std::log2(error("size = 0.2") / error("size = 0.1")), degree - 0.3);
    }
}

TEST(Curves, TheCacheFollowsTheDegreeOfACurvedBodyOnly) {
    Case model = bodyCase(unitDisk, "size = 0.5");
    MeshCache cache;
    for (const int degree : {1, 3, 2, 1}) {
        model.degree = degree;
        EXPECT_EQ(cache.meshOf(model)->curves.degree, degree);
    }
    model = bodyCase("shape = 'l-shape', size = [2, 1], notch = [1, 0.5]", "size = 0.5, degree = 1");
    const std::shared_ptr<const Mesh> straight = cache.meshOf(model);
    model.degree = 3;
    EXPECT_EQ(cache.meshOf(model), straight);
}

} // namespace
} // namespace fracvisco
