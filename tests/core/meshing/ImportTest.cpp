#include "core/base/Files.h"
#include "tests/core/meshing/Bodies.h"
#include "tests/support/Paths.h"

#include <cerrno>
#include <gmock/gmock.h>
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
          "Mesh.SubdivisionAlgorithm = 2; Mesh 3;", "Recombine Surface{1}; Mesh 3;"}) {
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

TEST_F(Import, FaultsOfFilesAreNamed) {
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
