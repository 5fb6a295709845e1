#include "core/resultfile/ResultWriter.h"

#include "core/analysis/Simulator.h"
#include "core/base/Files.h"
#include "core/formats/Table.h"
#include "core/mesh/Structured.h"
#include "core/resultfile/VtuGrid.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"
#include "tests/support/SampleCases.h"

#include <cstring>
#include <fmt/format.h>
#include <gmock/gmock.h>

namespace fracvisco {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class Number>
std::vector<Number> vtuArray(const std::string& file, const char* name) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    unsigned bits = 0;
    int count = 0;
    for (std::size_t i = file.find('>', file.find(fmt::format("Name=\"{}\"", name))) + 1;
         letters.find(file[i]) != std::string_view::npos; ++i) {
        bits = bits << 6 | letters.find(file[i]);
        count += 6;
        if (count >= 8)
            bytes += static_cast<char>(bits >> (count -= 8));
    }
    std::uint64_t size = 0;
    std::memcpy(&size, bytes.data(), sizeof size);
    EXPECT_EQ(size + sizeof size, bytes.size());
    std::vector<Number> numbers((bytes.size() - sizeof size) / sizeof(Number));
    std::memcpy(numbers.data(), bytes.data() + sizeof size, numbers.size() * sizeof(Number));
    return numbers;
}

/// A unit cube whose half x > 0.5 is three times as stiff, with the displacement (x^2 + 2y, 4z, 8x).
std::string twoMaterialFrame(int degree) {
    const auto mesh = std::make_shared<const Mesh>(structuredMesh(std::vector{1.0, 1.0, 1.0}, std::vector{2, 1, 1}));
    Body body{std::make_shared<const Space>(mesh, degree)};
    for (int cell = 0; cell < body.space->cellCount(); ++cell)
        body.cellMaterials.push_back(cellCentre(*mesh, cell)[0] > 0.5 ? 1 : 0);
    for (const int material : {0, 1})
        body.terms.push_back({material, makeTensor("identity", {{{"scale", {1.0 + 2 * material}}}}, 3, Plane::Strain)});
    Vector field;
    for (const Point& at : body.space->positions())
        field.insert(field.end(), {at[0] * at[0] + 2 * at[1], 4 * at[2], 8 * at[0]});
    return VtuGrid(body).file(body, State{field, field, {field, field}});
}

TEST(VtuGrid, HoldsEachMaterialsOwnStressInParaViewsOrder) {
    const std::string file = twoMaterialFrame(2);
    const auto points = vtuArray<double>(file, "points");
    const auto displacement = vtuArray<double>(file, "displacement");
    const auto stress = vtuArray<double>(file, "stress");
    const auto cellPoints = vtuArray<int>(file, "connectivity");
    const auto materials = vtuArray<int>(file, "material");
    ASSERT_EQ(points.size(), 3 * 2 * 27);
    ASSERT_EQ(cellPoints.size(), 12 * 10);
    for (std::size_t i = 0; i < cellPoints.size(); ++i) {
        const int point = cellPoints[i];
        const double x = points[3 * point];
        const double scale = 1 + 2 * materials[i / 10];
        EXPECT_NEAR(displacement[3 * point], x * x + 2 * points[3 * point + 1], 1e-14);
        EXPECT_THAT(
            std::vector(&stress[6 * point], &stress[6 * point] + 6),
            testing::Pointwise(testing::DoubleNear(1e-12), {scale * 2 * x, 0.0, 0.0, scale, scale * 2, scale * 4}));
    }
}

TEST(VtuGrid, HoldsTheStrainAsATensorAndTheCurl) {
    const std::string file = twoMaterialFrame(2);
    const auto points = vtuArray<double>(file, "points");
    const auto strain = vtuArray<double>(file, "strain");
    const auto curl = vtuArray<double>(file, "curl");
    ASSERT_EQ(curl.size(), points.size());
    for (std::size_t point = 0; point < points.size() / 3; ++point) {
        EXPECT_THAT(std::vector(&strain[6 * point], &strain[6 * point] + 6),
                    testing::Pointwise(testing::DoubleNear(1e-12), {2 * points[3 * point], 0.0, 0.0, 1.0, 2.0, 4.0}));
        EXPECT_THAT(std::vector(&curl[3 * point], &curl[3 * point] + 3),
                    testing::Pointwise(testing::DoubleNear(1e-12), {-4.0, -8.0, -2.0}));
    }
}

TEST(VtuGrid, HoldsTheDissipationOfAResponse) {
    const auto results = test::solveFor<Vibration>(R"(
        geometry = { shape = "interval", size = [2] }
        material = [{ density = 1e-12, tensor = { kind = "identity", scale = 3 }, relaxation = { law = "power-law", alpha = 0.5 } }]
        boundary = [{ on = "left", type = "fixed" }, { on = "right", type = "displacement", value = [0.2] }]
        frequency = { values = [1] })");
    const double omega = 2 * std::numbers::pi;
    const auto powers = vtuArray<double>(VtuGrid(*results->body).file(*results, 0), "dissipation");
    ASSERT_FALSE(powers.empty());
    EXPECT_THAT(powers, testing::Each(testing::DoubleNear(omega / 2 * 3 * std::sqrt(omega / 2) * 0.01, 1e-8)));
}

TEST(VtuGrid, OrdersTheNodesOfACubicCellAsVtkDoes) {
    // Three times vtkLagrangeTetra's parametric coordinates.
    const std::vector<std::array<int, 3>> expected{
        {0, 0, 0}, {3, 0, 0}, {0, 3, 0}, {0, 0, 3}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 2, 0}, {0, 2, 0}, {0, 1, 0},
        {0, 0, 1}, {0, 0, 2}, {2, 0, 1}, {1, 0, 2}, {0, 2, 1}, {0, 1, 2}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}, {1, 1, 0}};
    const std::string file = twoMaterialFrame(3);
    const auto points = vtuArray<double>(file, "points");
    const auto cellPoints = vtuArray<int>(file, "connectivity");
    EXPECT_THAT(vtuArray<std::uint8_t>(file, "types"), testing::Each(71));
    for (std::size_t node = 0; node < expected.size(); ++node) {
        for (int axis = 0; axis < 3; ++axis) {
            const auto along = [&](std::size_t local) {
                return points[3 * cellPoints[local] + axis] - points[3 * cellPoints[0] + axis];
            };
            EXPECT_NEAR(3 * along(node),
                        expected[node][0] * along(1) + expected[node][1] * along(2) + expected[node][2] * along(3),
                        1e-14);
        }
    }
}

TEST(ResultWriter, AFirstFrameThatCannotBeWrittenLeavesTheOldCollection) {
    const test::ScratchFolder folder;
    const auto collection = folder.write("fields.pvd", "old");
    createFolder(folder.path() / "fields/frame-000000.vtu");
    FieldWriter writer(collection);
    EXPECT_THROW(writer.add(*Simulator().run(test::changedCase(test::creepingBar).read(), {.frames = 1})), RunError);
    writer.finish();
    EXPECT_EQ(readBytes(collection), "old");
}

TEST(ResultWriter, WritesHistoriesAndReplacesOldFrames) {
    const test::ScratchFolder folder;
    const auto stale = folder.write("fields/frame-000007.vtu", "old");
    const auto usersOwn = folder.write("fields/frame-notes.vtu", "mine");
    const auto results = Simulator().run(test::changedCase(test::creepingBar, {"probe.0.name==a,b"}).read(),
                                         {.energy = true, .frames = 4});
    writeHistories(*results, folder.path());
    FieldWriter(folder.path() / "fields.pvd").add(*results);

    const Table probes = readTable(folder.path() / "probes.csv");
    EXPECT_THAT(probes.header.at(0).cells,
                ElementsAre("t", "'=a,b.ux", "'=a,b.vx", "'=a,b.sxx", "'=a,b.exx", "'=a,b.ax"));
    ASSERT_EQ(probes.rows.size(), 101);
    const double strain = 1 / std::tgamma(1.5);
    EXPECT_THAT(probes.rows.back().values,
                testing::Pointwise(testing::DoubleNear(1e-3),
                                   {1.0, 0.7 * strain, 0.35 * strain, 1.0, strain, -0.175 * strain}));
    const Table energy = readTable(folder.path() / "energy.csv");
    EXPECT_THAT(energy.header.at(0).cells, ElementsAre("t", "kinetic", "stored", "dissipated", "work"));
    EXPECT_EQ(energy.rows.size(), 101);
    EXPECT_THAT(readBytes(folder.path() / "fields.pvd"),
                HasSubstr(R"(timestep="0.75" part="0" file="fields/frame-000075.vtu")"));
    const std::string last = readBytes(folder.path() / "fields/frame-000100.vtu");
    EXPECT_NEAR(std::ranges::max(vtuArray<double>(last, "displacement")), strain, 1e-3);
    EXPECT_FALSE(exists(stale));
    EXPECT_TRUE(exists(usersOwn));

    FieldWriter(folder.path() / "a&\"b.pvd").add(*results);
    EXPECT_THAT(readBytes(folder.path() / "a&\"b.pvd"), HasSubstr("file=\"a&#38;&#34;b/frame-000000.vtu\""));
}

} // namespace
} // namespace fracvisco
