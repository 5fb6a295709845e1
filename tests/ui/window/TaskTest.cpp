#include "core/base/Files.h"
#include "core/model/Binding.h"
#include "tests/ui/window/Bench.h"
#include "ui/charts/Colours.h"
#include "ui/charts/Saving.h"
#include "ui/plots/PlotTabs.h"
#include "ui/widgets/Sparkline.h"
#include "ui/window/Gallery.h"

#include <QTest>
#include <QtWidgets>

#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;
using Task = Bench;

double measureOf(const ui::Inspection& body, int boundary) {
    double total = 0;
    for (const Facet facet : body.boundaryFacets.at(boundary))
        total += facetGeometry(*body.mesh, facet).area;
    return total;
}

/// A cube of 20 mm with no names, in six tetrahedra.
constexpr const char* cubeMesh =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n1 0 0 0\n2 20 0 0\n3 0 20 0\n4 20 20 0\n"
    "5 0 0 20\n6 20 0 20\n7 0 20 20\n8 20 20 20\n$EndNodes\n$Elements\n6\n1 4 0 1 2 4 8\n"
    "2 4 0 1 2 6 8\n3 4 0 1 3 4 8\n4 4 0 1 3 7 8\n5 4 0 1 5 6 8\n6 4 0 1 5 7 8\n$EndElements\n";

TEST_F(Task, DrawClampLoadProbeUndoSaveAndReopenAPlateWithAHole) {
    trigger("New");
    click("page Time");
    type("time.steps", "40");
    click("page Geometry");
    click("Draw");
    for (const Point& corner : std::vector<Point>{{0, 0}, {2, 0}, {2, 1}, {0, 1}, {0, 0}})
        clickBody(corner);
    ASSERT_EQ(file().plainValue("geometry.shape"), "polygon");
    click("Hole");
    dragBody({1, 0.5}, {1.2, 0.5});
    click("page Mesh");
    type("mesh.size", "0,125");
    const auto body = [this] { return *window->solver().inspection(); };
    EXPECT_NEAR(body().statistics.volume, 2 - std::numbers::pi * 0.04, 0.02);
    EXPECT_EQ(find<QLabel>("Cells").text(), QString::number(body().mesh->cells.size()));
    EXPECT_TRUE(isDrawn({1, 0.5}, window->palette().color(QPalette::Base)));
    EXPECT_FALSE(isDrawn({0.4, 0.3}, window->palette().color(QPalette::Base)));

    click("page Boundaries");
    click("Add support");
    dragBody({0, 0.05}, {0, 0.45});
    click("Add load");
    clickBody({2, 0.5});
    choose("boundary.1.type", "Traction");
    type("boundary.1.value.1", "-0,5");
    choose("boundary.1.amplitude preset", "Ramp and hold");
    EXPECT_EQ(find<ui::Sparkline>({}).values().back(), 1);
    EXPECT_EQ(file().plainValue("boundary.0.on"), "edge4");
    EXPECT_EQ(file().plainValue("boundary.1.on"), "edge2");
    EXPECT_NEAR(measureOf(body(), 0), 0.5, 1e-9);

    click("page Mesh");
    type("mesh.size", "0.1");
    EXPECT_NEAR(measureOf(body(), 0), 0.5, 1e-9);
    EXPECT_NEAR(measureOf(body(), 1), 1, 1e-9);
    EXPECT_TRUE(isDrawn({0, 0.25}, ui::seriesColour(0, window->palette())));
    EXPECT_FALSE(isDrawn({0, 0.85}, ui::seriesColour(0, window->palette())));
    EXPECT_TRUE(isDrawn({2, 0.3}, ui::seriesColour(1, window->palette())));

    for (const Point& at : std::vector<Point>{{1.7, 0.3}, {0.5, 0.8}}) {
        trigger("Probe");
        clickBody(at);
    }
    EXPECT_EQ(results().probes.size(), 2);
    EXPECT_EQ(window->view().plots().currentIndex(), static_cast<int>(Plot::Probes));
    press(Qt::Key_Z, Qt::ControlModifier);
    ASSERT_EQ(results().probes.size(), 1);
    EXPECT_NEAR(results().model.probes[0].at[0], 1.7, 0.02);
    EXPECT_LT(results().probes[0].samples.back().displacement[1], 0);

    answer(ui::pathText(folder.path() / "my plate"));
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window->isWindowModified());
    const std::string saved = file().text();
    trigger("New");
    answer(window->commands().recentFiles().front());
    trigger("Open");
    EXPECT_EQ(file(), CaseFile(saved, folder.path() / "my plate.toml"));
    expectCommandLineToAgree();
}

TEST_F(Task, AStepModelOpensAtItsTrueSize) {
    openBlock();
    drop(sourcePath("tests/core/meshing/faces.step"));
    EXPECT_NEAR(window->solver().inspection()->statistics.volume, 1e-6, 1e-15);
}

TEST_F(Task, ImportA3DMeshWithNoNamesAndPickAFace) {
    openBlock();
    drop(folder.write("cube.msh", cubeMesh));
    ASSERT_EQ(results().body->mesh().dimension, 3);
    QStringList shown;
    for (const QLabel* label : window->findChildren<QLabel*>())
        shown << (label->isVisible() ? label->text() : QString());
    EXPECT_THAT(shown.join(u'\n').toStdString(), HasSubstr("20 × 20 × 20 m"));
    click("The file is in millimetres");
    EXPECT_NEAR(window->solver().inspection()->statistics.volume, 8e-6, 1e-12);

    click("page Boundaries");
    click("Add support");
    clickBody({0.011, 0.012, 0.02});
    click("page Mesh");
    type("mesh.subdivide", "1");
    const ui::Inspection& body = *window->solver().inspection();
    ASSERT_EQ(body.boundaryFacets.at(2).size(), 8);
    for (const Facet facet : body.boundaryFacets[2])
        EXPECT_NEAR(facetGeometry(*body.mesh, facet).normal[2], 1, 1e-12);
    press(Qt::Key_S, Qt::ControlModifier);
    expectCommandLineToAgree();
}

TEST_F(Task, EveryShapeLeavesACaseThatRunsAndUndoesInOneStep) {
    openBlock();
    click("page Materials");
    choose("material.0.tensor.kind", "Voigt");
    click("page Boundaries");
    click("card boundary.1");
    choose("boundary.1.type", "Traction");
    click("page Time");
    type("time.steps", "4");
    click("page Mesh");
    choose("mesh.degree", "1");
    click("page Geometry");
    const std::string original = file().text();
    int steps = 0;
    for (const char* shape : {"Disk", "Box", "Interval", "Cylinder", "L-shape", "Polygon", "Plate", "Rectangle"}) {
        SCOPED_TRACE(shape);
        choose("geometry.shape", shape);
        EXPECT_GT(results().energy.back().work, 0);
        EXPECT_EQ(results().probes.size(), 2);
        ++steps;
    }
    while (steps-- > 0)
        window->document().history().undo();
    EXPECT_EQ(file().text(), original);
}

TEST_F(Task, DragACornerAsOneUndoStep) {
    openBlock();
    click("page Geometry");
    choose("geometry.shape", "Polygon");
    click("Drag to reshape");
    const int steps = window->document().history().count();
    dragBody({1, 1}, {1.5, 1});
    press(Qt::Key_Escape);
    EXPECT_EQ(window->tools().tool(), nullptr);
    EXPECT_EQ(window->document().history().count(), steps + 1);
    EXPECT_EQ(file().number("geometry.points.3.0"), 1.5);
    EXPECT_NEAR(meshStatistics(results().body->mesh(), 1).volume, 1.9, 1e-9);
}

TEST_F(Task, AnOutlineThatCrossesItselfChangesNothing) {
    openBlock();
    trigger("Draw an outline");
    for (const Point& corner : std::vector<Point>{{0, 0}, {2, 1}, {2, 0}, {0, 1}, {0, 0}})
        clickBody(corner);
    EXPECT_TRUE(window->reshaper().hasFailed());
    EXPECT_FALSE(window->document().isModified());
    EXPECT_EQ(results().model.geometry.shape, "rectangle");
}

TEST_F(Task, DrawRegionsAndAssignAMaterialByClicking) {
    openBlock();
    click("page Geometry");
    for (const double x : {0.5, 1.5}) {
        click("Circle");
        dragBody({x, 0.4}, {x + 0.25, 0.4});
    }
    click("page Materials");
    click("Material");
    click("Pick in the view");
    clickBody({0.5, 0.4});
    const auto materialAt = [this](const Point& at) {
        return results().body->cellMaterials[locate(results().body->mesh(), at).value_or(CellPoint{}).cell];
    };
    EXPECT_EQ(materialAt({0.5, 0.4}), 1);
    EXPECT_EQ(materialAt({1.5, 0.4}), 0);
    click("page Geometry");
    click("card geometry.region.0");
    type("geometry.region.0.name", "R&D <b>core</b>");
    EXPECT_EQ(materialAt({0.5, 0.4}), 1);
    click("remove geometry.region.0");
    EXPECT_EQ(materialAt({0.5, 0.4}), 0);
}

TEST_F(Task, ATapStartsAPulseWhereTheBodyWasClicked) {
    trigger("New");
    click("page Mesh");
    choose("mesh cells", "By divisions");
    type("mesh.divisions.0", "20");
    type("mesh.divisions.1", "10");
    for (const Point& at : std::vector<Point>{{0.3, 0.5}, {1.7, 0.5}}) {
        trigger("Probe");
        clickBody(at);
    }
    for (const int near : {0, 1}) {
        trigger("Tap");
        clickBody({near == 0 ? 0.3 : 1.7, 0.5});
        EXPECT_EQ(results().model.loads.size(), 1);
        const auto early = [this](int probe) { return length(results().probes[probe].samples[35].displacement); };
        EXPECT_GT(early(near), 10 * early(1 - near));
    }
}

TEST_F(Task, AScriptRunsOnlyWithConsent) {
    openBlock();
    const std::filesystem::path mark = folder.path() / "ran.txt";
    const std::filesystem::path script =
        folder.write("disk.geo", "Printf(\"ran\") > \"" + mark.string() +
                                     "\";\nSetFactory(\"OpenCASCADE\");\n"
                                     "Disk(1) = {0, 0, 0, 1};\nMesh.MeshSizeMax = 0.3;\n");
    answer("Do not run");
    drop(script);
    EXPECT_FALSE(std::filesystem::exists(mark));
    EXPECT_FALSE(window->document().isModified());
    answer("Run the script");
    drop(script);
    EXPECT_EQ(results().model.geometry.shape, "file");
    EXPECT_TRUE(std::filesystem::remove(mark));

    trigger("Save");
    answer("Do not run");
    drop(file().path());
    EXPECT_EQ(asked.size(), 3);
    EXPECT_FALSE(std::filesystem::exists(mark));
    click("Show me");
    answer("Run the script");
    click("Run this script…");
    EXPECT_TRUE(results().complete);
}

TEST_F(Task, ExamplesOpenFromTheGalleryAndAreNeverOverwritten) {
    window->solver().setAutomatic(false);
    trigger("Examples");
    auto& gallery = find<ui::Gallery>({});
    int cards = 0;
    for (int i = 0; i < gallery.count(); ++i)
        cards += gallery.item(i)->data(Qt::UserRole).isNull() ? 0 : 1;
    EXPECT_EQ(cards, QDir(ui::pathText(ui::firstExample().parent_path())).entryList({"*.toml"}).size());
    QTest::mouseClick(gallery.viewport(), Qt::LeftButton, {}, gallery.visualItemRect(gallery.item(1)).center());
    settle();
    const std::string original = readBytes(ui::firstExample());
    ASSERT_EQ(file().text(), original);
    type("material.0.relaxation.alpha", "0.3");
    answer("OK");
    EXPECT_FALSE(window->commands().saveAs(ui::firstExample()));
    answer(ui::pathText(folder.path() / "mine.toml"));
    trigger("Save");
    EXPECT_EQ(readBytes(ui::firstExample()), original);
    EXPECT_EQ(CaseFile::load(folder.path() / "mine.toml").number("material.0.relaxation.alpha"), 0.3);
}

} // namespace
} // namespace fracvisco::test
