#include "core/base/Files.h"
#include "tests/core/meshing/Bodies.h"
#include "tests/support/Paths.h"

#include <cerrno>
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <numbers>
#include <sys/wait.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;
using namespace test;

/// Two unit cubes that share a face.
const std::string twoCubes =
    "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 1, 1, 1};\nBox(2) = {1, 0, 0, 1, 1, 1};\n";
const std::string namedCubes = twoCubes + R"(Coherence;
Physical Volume("soft") = {1};
Physical Volume("both") = {1, 2};
Physical Surface("joint") = Surface In BoundingBox{0.9, -1, -1, 1.1, 2, 2};
Physical Surface(30) = {1};
MeshSize{:} = 0.6;
)";

class Import : public testing::Test {
protected:
    Case scriptCase(const std::string& script, const std::string& mesh = "") const {
        Case model = bodyCase(fileShape(folder.write("modèle 1.geo", script)), mesh);
        model.scriptsAllowed = true;
        return model;
    }

    /// Has Gmsh save what a script builds, and stop there.
    fs::path saved(const std::string& script, const std::string& name) const {
        fs::path path = folder.path() / name;
        EXPECT_THROW(buildMesh(scriptCase(script + "Save \"" + path.string() + "\";\nExit;\n")), RunError);
        return path;
    }

    fs::path mark() const { return folder.path() / "ran"; }
    std::string markingScript() const { return "Printf(\"ran\") > \"" + mark().string() + "\";\n"; }

    static void expectNamedCubes(const Mesh& mesh) {
        EXPECT_NEAR(volumeOf(mesh, "soft"), 1, 1e-10);
        EXPECT_NEAR(volumeOf(mesh, "both"), 2, 1e-10);
        EXPECT_NEAR(areaOf(mesh, "joint"), 1, 1e-10);
        EXPECT_NEAR(areaOf(mesh, "30"), 1, 1e-10);
        EXPECT_NEAR(surfaceOf(mesh), 10, 1e-10);
    }

    ScratchFolder folder;
};

TEST_F(Import, AScriptRunsOnlyWithConsent) {
    Case model = scriptCase(markingScript() + namedCubes);
    model.scriptsAllowed = false;
    EXPECT_THAT(refusalOf([&] { buildMesh(model); }), testing::HasSubstr("--allow-scripts"));

    EXPECT_FALSE(fs::exists(mark()));
    model.scriptsAllowed = true;
    expectNamedCubes(soundMesh(model));
    EXPECT_TRUE(fs::exists(mark()));
}

TEST_F(Import, AScriptWithAByteOrderMarkLosesNothing) {
    expectNamedCubes(soundMesh(scriptCase("\xEF\xBB\xBF" + namedCubes)));
}

TEST_F(Import, NoOtherFileRunsAsAScript) {
    for (const std::string name : {"a.msh", "a.step", "a.brep"}) {
        const std::string disguise = "// ISO-10303-21; END-ISO-10303-21; CASCADE Topology V1\n";
        EXPECT_THAT(meshingFault(fileShape(folder.write(name, disguise + markingScript()))),
                    testing::HasSubstr("geometry"));
        const fs::path path = saved(namedCubes + "Mesh 3;\n", name);
        folder.write(name + ".opt", markingScript());
        EXPECT_NEAR(volumeOf(meshOf(fileShape(path), "size = 1")), 2, 1e-10);
    }
    EXPECT_FALSE(fs::exists(mark()));
}

TEST_F(Import, MeshesAsGmshSavesThem) {
    for (const std::string options :
         {"Mesh.MshFileVersion = 2.2; Mesh 3;",
          "Mesh.MshFileVersion = 2.2; Mesh.Binary = 1; Mesh.ElementOrder = 2; Mesh 3;",
          "Mesh.Binary = 1; Mesh.SaveAll = 1; Mesh.SaveParametric = 1; Mesh 3;", "Mesh.ElementOrder = 3; Mesh 3;",
          "Mesh 3; PartitionMesh 3;", "Mesh.Binary = 1; Mesh.PartitionCreateGhostCells = 1; Mesh 3; PartitionMesh 3;",
          "Mesh.PartitionOldStyleMsh2 = 0; Mesh 3; PartitionMesh 3;",
          "Mesh.PartitionOldStyleMsh2 = 0; Mesh.MshFileVersion = 2.2; Mesh 3; PartitionMesh 3;",
          "Mesh.ElementOrder = 3; Mesh.SecondOrderIncomplete = 1; Mesh 3;", "Mesh.SubdivisionAlgorithm = 2; Mesh 3;",
          "Recombine Surface{1}; Mesh 3;"}) {
        SCOPED_TRACE(options);
        expectNamedCubes(meshOf(fileShape(saved(namedCubes + options + "\n", "cubes.msh"))));
    }
}

TEST_F(Import, CadSolidsAreJoinedNumberedAndScaled) {
    for (const std::string name : {"cubes.step", "cubes.brep"}) {
        const fs::path path = saved(twoCubes, name);
        const Mesh mesh = meshOf(fileShape(path) + ", scale = 0.001", "size = 0.0005");
        EXPECT_NEAR(volumeOf(mesh, "solid2"), 1e-9, 1e-18);
        EXPECT_NEAR(surfaceOf(mesh), 10e-6, 1e-15);
        for (int face = 1; face <= 12; ++face)
            EXPECT_NEAR(areaOf(mesh, "face" + std::to_string(face)), 1e-6, 1e-15);
        const std::string whole = readBytes(path);
        EXPECT_NEAR(volumeOf(meshOf(fileShape(folder.write(name, "\xEF\xBB\xBF" + whole)), "size = 1")), 2, 1e-10);
        EXPECT_THAT(meshingFault(fileShape(folder.write(name, whole.substr(0, whole.size() / 2)))),
                    testing::HasSubstr("truncated"));
    }
}

TEST_F(Import, ABlindHoleWithAConesTipIsMeshed) {
    const fs::path drilled = saved("SetFactory(\"OpenCASCADE\");\nBox(1) = {-5, -5, 0, 10, 10, 10};\n"
                                   "Cylinder(2) = {0, 0, 5, 0, 0, 5, 2};\nCone(3) = {0, 0, 5, 0, 0, -1.2, 2, 0};\n"
                                   "BooleanDifference{ Volume{1}; Delete; }{ Volume{2, 3}; Delete; }\n",
                                   "drilled.step");
    EXPECT_NEAR(volumeOf(meshOf(fileShape(drilled), "size = 3, degree = 2")), 1000 - 4 * std::numbers::pi * 5.4, 0.1);
}

TEST_F(Import, ABodySavedAsFacesIsSewnAndStrayFacesAreNamed) {
    const Mesh sewn = meshOf(fileShape(sourcePath("tests/core/meshing/faces.step")), "size = 5");
    EXPECT_NEAR(volumeOf(sewn), 1000, 1e-9);
    EXPECT_THAT(noticesOf(sewn), testing::Not(testing::HasSubstr("left out")));
    const Mesh solid =
        meshOf(fileShape(saved(twoCubes + "Rectangle(99) = {5, 5, 5, 1, 1};\n", "stray.step")), "size = 1");
    EXPECT_NEAR(volumeOf(solid), 2, 1e-10);
    EXPECT_THAT(noticesOf(solid), testing::HasSubstr("enclose no volume (1)"));
}

TEST_F(Import, CurvedElementsOfEveryShapeAndOrderKeepTheirVolume) {
    // A quarter of a tube with radii 1 and 2, made by turning a square.
    const std::string square = "SetFactory(\"OpenCASCADE\");\nRectangle(1) = {1, 0, 0, 1, 1};\nMeshSize{:} = 0.5;\n";
    const std::string turn = "Extrude{{0, 1, 0}, {0, 0, 0}, Pi / 2}{Surface{1};";
    for (const std::string& cells :
         {turn + "}", turn + "Layers{6}; Recombine;}", turn + "}\nRecombine Surface{3};",
          "Transfinite Surface{1}; Recombine Surface{1};\n" + turn + "Layers{6}; Recombine;}"})
        for (const auto& [order, incomplete, name] :
             {std::tuple(2, 0, "a.msh"), {2, 1, "a.msh"}, {3, 0, "a.msh"}, {3, 1, "a.msh"}, {2, 1, "a.inp"}}) {
            // Pyramids are tried in their complete form of second order.
            if (cells.ends_with("{3};") && order + incomplete > 2)
                continue;
            const std::string options =
                fmt::format("\nMesh.ElementOrder = {}; Mesh.SecondOrderIncomplete = {}; Mesh 3;\n", order, incomplete);
            SCOPED_TRACE(cells + options + name);
            Case model = bodyCase(
                fileShape(saved(fmt::format("{}{}{}", square, cells, options), name)) + ", scale = 10", "degree = 3");
            const Mesh mesh = soundMesh(model);
            EXPECT_EQ(mesh.curves.degree, order);
            EXPECT_NEAR(volumeOf(mesh) / (750 * std::numbers::pi), 1, 3e-4);
            EXPECT_THAT(noticesOf(mesh), testing::Not(testing::HasSubstr("flatter")));
            model.degree = 2;
            EXPECT_EQ(buildMesh(model).curves.degree, 2);
        }
}

TEST_F(Import, ScriptsAndCadModelsFollowTheirCurves) {
    const std::string octant =
        R"(Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0, 1, 0}; Point(4) = {0, 0, 1};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {4, 1, 2}; Line(4) = {1, 2}; Line(5) = {1, 3}; Line(6) = {1, 4};
Curve Loop(1) = {1, 2, 3}; Surface(1) = {1} In Sphere {1};
Curve Loop(2) = {4, 1, -5}; Surface(2) = {2};
Curve Loop(3) = {5, 2, -6}; Plane Surface(3) = {3}; Curve Loop(4) = {6, 3, -4}; Plane Surface(4) = {4};
)";
    const std::string solid = octant + "Surface Loop(1) = {1:4}; Volume(1) = {1};\n";
    EXPECT_NEAR(volumeOf(soundMesh(scriptCase(solid, "size = 0.25"))), std::numbers::pi / 6, 5e-5);
    EXPECT_NEAR(volumeOf(soundMesh(scriptCase(
                    octant + "Physical Surface(1) = {4}; Delete{Surface{1:3};} Delete{Curve{1, 2, 5}; Point{3};}\n",
                    "size = 0.25"))),
                std::numbers::pi / 4, 2e-5);
    const fs::path ball = saved("SetFactory(\"OpenCASCADE\");\nSphere(1) = {0, 0, 0, 1};\n", "ball.step");
    EXPECT_NEAR(volumeOf(meshOf(fileShape(ball), "size = 0.35")), 4 * std::numbers::pi / 3, 2e-3);
    const std::string block = "Point(1) = {0, 0, 0};\nExtrude{1, 0.2, 0}{Point{1};}\nExtrude{0, 1, "
                              "0.3}{Curve{1};}\nExtrude{0, 0, 1}{Surface{5};}\n";
    EXPECT_THAT(soundMesh(scriptCase(block, "size = 0.5")).curves.first, testing::IsEmpty());
}

TEST_F(Import, NamedPointsAndLinesSurviveSubdivision) {
    const std::string script = namedCubes +
                               "Physical Point(\"tip\") = Point In BoundingBox{1.9, 0.9, 0.9, 2.1, 1.1, 1.1};\n"
                               "Physical Curve(\"hinge\") = Curve In BoundingBox{-1, -0.1, -0.1, 3, 0.1, 0.1};\n";
    const Case file = bodyCase(fileShape(saved(script + "Mesh 3;\n", "a.msh")), "subdivide = 1");
    for (const Case& model : {file, scriptCase(script, "subdivide = 1")}) {
        const Mesh mesh = soundMesh(model);
        EXPECT_EQ(mesh.marks.size(), 2);
        EXPECT_NEAR(lengthOf(mesh, "hinge"), 2, 1e-12);
        EXPECT_EQ(markNamed(mesh, "hinge").edges.size(), 8);
        EXPECT_EQ(mesh.vertices[markNamed(mesh, "tip").edges.at(0)[1]], (Point{2, 1, 1}));
        EXPECT_EQ(noticesOf(mesh), "");
    }
}

TEST_F(Import, AScriptKeepsItsScaleAndItsOwnSizes) {
    const std::string square = "SetFactory(\"OpenCASCADE\");\nRectangle(1) = {0, 0, 0, 1, 1};\n"
                               "Physical Curve(\"left\") = {4};\nPhysical Curve(\"right\") = {2};\n";
    const auto segments = [&](const std::string& more, const std::string& settings, const std::string& side) {
        return static_cast<double>(boundaryNamed(soundMesh(scriptCase(square + more, settings)), side).facets.size());
    };
    EXPECT_NEAR(volumeOf(soundMesh(scriptCase(square + "Mesh.ScalingFactor = 0.001;\n"))), 1e-6, 1e-18);
    EXPECT_NEAR(segments("Mesh.ScalingFactor = 0.001;\n", "size = 5e-5", "left"), 20, 1);
    for (const std::string own :
         {"Mesh.MeshSizeMax = 0.05;\n", "MeshSize{:} = 0.2; Mesh 2; RefineMesh; RefineMesh;\n",
          "Field[3] = MathEval; Field[3].F = \"0.05\"; Field[4] = MathEval; Field[4].F = \"0.01\"; Background Field = "
          "3;\n",
          "Mesh.MeshSizeMin = 0.025; Mesh.MeshSizeMax = 0.025; Mesh.MeshSizeFactor = 2;\n"}) {
        SCOPED_TRACE(own);
        EXPECT_NEAR(segments(own, "size = 0.3", "right"), 20, 1);
        EXPECT_NEAR(segments(own, "size = 0.025", "right"), 40, 4);
        EXPECT_NEAR(segments(own, "refine = [{on = 'left', size = 0.02}]", "right"), 20, 1);
        EXPECT_NEAR(segments(own, "refine = [{on = 'left', size = 0.02}]", "left"), 50, 4);
    }
}

TEST_F(Import, CellsThatGmshDropsFromAMergedFileAreMissed) {
    const auto row = [](const std::vector<int>& numbers) { return fmt::format("{:10}\n", fmt::join(numbers, "")); };
    std::string text = "    -1\n  2411\n";
    const std::array<Point, 4> nodes{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int i = 0; i < 4; ++i)
        text += row({i + 1, 1, 1, 11}) + fmt::format("{:25.16E}\n", fmt::join(nodes[i], ""));
    text += "    -1\n    -1\n  2412\n" + row({1, 111, 2, 1, 7, 4}) + row({1, 2, 3, 4});
    folder.write("a.unv", text + "    -1\n");
    EXPECT_NEAR(volumeOf(soundMesh(scriptCase("Merge \"a.unv\";\n"))), 1.0 / 6, 1e-14);
    folder.write("a.unv", text + row({2, 118, 2, 1, 7, 10}) + row({1, 2, 3, 4, 1, 2, 3, 4}) + row({1, 2}) + "    -1\n");
    EXPECT_THAT(refusalOf([&] { buildMesh(scriptCase("Merge \"a.unv\";\n")); }), testing::HasSubstr("only 1 of the 2"));
}

TEST_F(Import, TheCacheFollowsIncludesAndThePlane) {
    const auto nodes = [&](const std::string& x) {
        return folder.write("nodes.inp", "1, 0, 0\n2, " + x + ", 0\n3, 0, 1\n");
    };
    nodes("1");
    Case model =
        bodyCase(fileShape(folder.write("a.inp", "*NODE, INPUT=nodes.inp\n*ELEMENT, TYPE=CAX3\n1, 1, 2, 3\n")));
    MeshCache cache;
    EXPECT_THAT(noticesOf(*cache.meshOf(model)), testing::ContainsRegex("axisymmetric.*solved with .strain"));
    model.plane = Plane::Axisymmetric;
    EXPECT_EQ(noticesOf(*cache.meshOf(model)), "");
    fs::last_write_time(nodes("4"), fs::file_time_type::clock::now() + std::chrono::seconds(5));
    EXPECT_EQ(volumeOf(*cache.meshOf(model)), 2);
}

TEST_F(Import, FaultsOfFilesAreNamed) {
    EXPECT_THAT(meshingFault(fileShape(folder.write("a.vtu", "x"))),
                testing::HasSubstr("meshio convert FILE.vtu FILE.inp"));
    EXPECT_THAT(meshingFault(fileShape(folder.write("a.unv", "x"))),
                testing::HasSubstr("from the program that made it"));
    EXPECT_THAT(meshingFault(fileShape(folder.path() / "absent.step")), testing::HasSubstr("no such file"));
    EXPECT_THAT(meshingFault(fileShape(folder.write("a.dwg", "solid"))),
                testing::HasSubstr("is not a Gmsh mesh (.msh)"));
    EXPECT_THAT(refusalOf([&] { buildMesh(scriptCase("Point(1) = {0, 0, 0};\nLine(1) = {1;\n")); }),
                testing::ContainsRegex("geometry.path.*line 2.*syntax"));
    EXPECT_THAT(refusalOf([&] { buildMesh(scriptCase(twoCubes + "MeshSize{:} = 0.002;\n")); }),
                testing::HasSubstr("would have about"));
    EXPECT_THROW(buildMesh(scriptCase(twoCubes + "Exit;\n")), RunError);
}

TEST_F(Import, CancellingLeavesNoProcess) {
    std::stop_source source;
    const Progress progress{source.get_token(), [&](std::string_view, double) {
                                if (fs::exists(mark()))
                                    source.request_stop();
                            }};
    EXPECT_THROW(buildMesh(scriptCase(markingScript() + "Sleep 1000;\n"), progress), Cancelled);
    EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
    EXPECT_EQ(errno, ECHILD);
}

TEST_F(Import, TheCacheFollowsTheSettingsAndTheFile) {
    const auto bar = [&](const std::string& end) {
        return folder.write("bar.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2\n1 0 0 0\n2 " + end +
                                           " 0 0\n$EndNodes\n$Elements\n1\n1 1 0 1 2\n$EndElements\n");
    };
    Case model = bodyCase(fileShape(bar("1")) + ", scale = 10");
    MeshCache cache;
    const std::shared_ptr<const Mesh> first = cache.meshOf(model);
    model.degree = 3;
    EXPECT_EQ(cache.meshOf(model), first);
    model.mesh.subdivisions = 2;
    EXPECT_EQ(cache.meshOf(model)->cells.size(), 4);
    fs::last_write_time(bar("3"), fs::file_time_type::clock::now() + std::chrono::seconds(5));
    EXPECT_EQ(volumeOf(*cache.meshOf(model)), 30);
}

} // namespace
} // namespace fracvisco
