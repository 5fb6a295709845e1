#include "core/meshfile/InpReader.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "tests/support/MeshChecks.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <random>

namespace fracvisco {
namespace {

using namespace test;
using testing::HasSubstr;

std::string inpSeed(const std::string& name) {
    return readBytes(sourcePath("tests/fuzz/seeds/Inp/" + name));
}

Mesh inpMesh(const std::string& text) {
    Mesh mesh = parseInp(text, "a.inp").mesh;
    expectSound(mesh);
    return mesh;
}

std::string inpFault(std::string text, const std::string& from, const std::string& to) {
    replaceEvery(text, from, to);
    return refusalOf([&] { parseInp(text, "a.inp"); });
}

Point outwardOf(const Mesh& mesh, const std::string& boundary) {
    return facetGeometry(mesh, boundaryNamed(mesh, boundary).facets.at(0)).normal;
}

TEST(InpReader, PlacesInstancesAndTakesTheirNames) {
    const Mesh mesh = inpMesh(inpSeed("assembly.inp"));
    EXPECT_THAT(namesOf(mesh.regions),
                testing::UnorderedElementsAre("Cube-1", "Cube 2", "Rubber", "Cube-1.Rubber", "Cube 2.Rubber"));
    EXPECT_NEAR(volumeOf(mesh, "Rubber"), 2, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "Floor"), 2, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "Cube-1.Floor"), 1, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "Skin"), 6, 1e-12);
    EXPECT_NEAR(outwardOf(mesh, "Load")[1], 1, 1e-12);
    EXPECT_NEAR(lengthOf(mesh, "Hinge"), 1, 1e-12);
    EXPECT_LT(length(difference(mesh.vertices[markNamed(mesh, "Tip, upper").edges.at(0)[0]], {1, 2, 1})), 1e-12);
    EXPECT_THAT(noticesOf(mesh),
                HasSubstr("Ignored: *Solid Section, *Material, *Elastic, *Step, *Static, *Node Print."));
}

TEST(InpReader, ReadsCurvedPlaneElementsAsEditorsSaveThem) {
    std::string windows = "\xEF\xBB\xBF" + lowerCase(inpSeed("ring.inp"));
    replaceEvery(windows, "\n", " \r\n\r\n");
    replaceEvery(windows, ",", "\t, ");
    for (const std::string& text : {inpSeed("ring.inp"), windows}) {
        const MeshFile file = parseInp(text, "a.inp");
        expectSound(file.mesh);
        EXPECT_EQ(file.plane, Plane::Stress);
        // Between a chord and a parabola lie two thirds of the rectangle round them.
        EXPECT_NEAR(volumeOf(file.mesh), 3 * (0.5 + 2 * (std::sqrt(2.0) - 1) / 3), 1e-12);
        EXPECT_EQ(file.mesh.boundaries.size(), 4);
        EXPECT_THAT(lowerCase(noticesOf(file.mesh)),
                    testing::ContainsRegex("springa were ignored.*cannot be used: 'springs'"));
    }
    const Mesh mesh = inpMesh(inpSeed("ring.inp"));
    EXPECT_NEAR(areaOf(mesh, "Ends"), 2, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "Rim") / areaOf(mesh, "Bore"), 2, 1e-12);
}

TEST(InpReader, NumbersTheSidesAndMidNodesOfSolidsAsAbaqusDoes) {
    struct Solid {
        std::string type;
        std::vector<Point> corners;
        std::string edges;
        std::vector<Point> outward;
    };
    const std::vector<Solid> solids{
        {"C3D10H",
         {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
         "12 23 31 14 24 34",
         {{0, 0, -1}, {0, -1, 0}, {1, 1, 1}, {-1, 0, 0}}},
        {"C3D15",
         {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
         "12 23 31 45 56 64 14 25 36",
         {{0, 0, -1}, {0, 0, 1}, {0, -1, 0}, {1, 1, 0}, {-1, 0, 0}}},
        {"C3D20R",
         {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
         "12 23 34 41 56 67 78 85 15 26 37 48",
         {{0, 0, -1}, {0, 0, 1}, {0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}}};
    for (const Solid& solid : solids) {
        std::vector<Point> nodes = solid.corners;
        for (const std::string_view edge : splitAt(solid.edges, ' ')) {
            const Point a = nodes[edge[0] - '1'];
            const Point b = nodes[edge[1] - '1'];
            nodes.push_back({(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2});
        }
        std::string text = "*Node\n";
        std::string element = "*Element, type=" + solid.type + "\n9";
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            text += fmt::format("{}, {}\n", i + 1, fmt::join(nodes[i], ", "));
            element += fmt::format("{}{}", i == 7 ? "\n" : ", ", i + 1);
        }
        text += element + "\n";
        for (std::size_t side = 1; side <= solid.outward.size(); ++side)
            text += fmt::format("*Surface, name=S{0}\n9, S{0}\n", side);
        const Mesh mesh = inpMesh(text);
        EXPECT_THAT(mesh.curves.first, testing::IsEmpty()) << solid.type;
        for (std::size_t side = 0; side < solid.outward.size(); ++side)
            EXPECT_NEAR(dot(outwardOf(mesh, fmt::format("S{}", side + 1)), solid.outward[side]),
                        length(solid.outward[side]), 1e-12);
    }
}

TEST(InpReader, ANodeSetNamesTheFacetsThatItCoversAndNoShortCut) {
    const Mesh mesh =
        inpMesh("*System\n5, 0, 0, 5, 1, 0\n*Node\n1,0,0\n2,1,0\n3,1,1\n4,,1\n*Element,type=CPE3\n1,1,2,4\n2,2,3,4\n"
                "*Nset,nset=corner\n4,1,2\n*Nset,nset=diagonal\n2,4\n*Nset,nset=point\n3\n*Nset,nset=both\nPOINT,2\n"
                "*Elset,elset=one\n1\n*Nset,nset=round,elset=one\n");
    EXPECT_NEAR(areaOf(mesh, "corner"), 2, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "round"), 2, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "diagonal"), std::sqrt(2.0), 1e-12);
    EXPECT_NEAR(areaOf(mesh, "both"), 1, 1e-12);
    EXPECT_EQ(mesh.vertices[markNamed(mesh, "point").edges.at(0)[0]], (Point{4, 1, 0}));
}

const std::string fourSquares = "*NODE\n1,0,0\n2,1,0\n3,2,0\n4,3,0\n5,4,0\n11,0,1\n12,1,1\n13,2,1\n14,3,1\n15,4,1\n"
                                "*ELEMENT, TYPE=CPS4\n1,1,2,12,11\n2,2,3,13,12\n3,3,4,14,13\n4,4,5,15,14\n";

TEST(InpReader, TakesShortenedWordsAndReportsUnknownOnes) {
    EXPECT_NEAR(volumeOf(inpMesh(fourSquares + "*ELS, EL=A,\nGEN\n1,3\n"), "A"), 3, 1e-12);
    EXPECT_THAT(noticesOf(inpMesh(fourSquares + "*ELSET, ELSET=A, GENRATE\n1,3\n")), HasSubstr("'GENRATE' of *elset"));
    const Mesh turned = inpMesh("*NODE, SYS=C\n1,0,0\n2,2,0\n3,2,90\n*ELEM, T=CPS3, ELSET=A\n1,1,2,3\n");
    EXPECT_NEAR(volumeOf(turned, "A"), 2, 1e-12);
}

TEST(InpReader, ComparesNamesAsAbaqusDoes) {
    const Mesh mesh =
        inpMesh(fourSquares + "*ELSET, ELSET=\"SOFT\"\n1\n*ELSET, ELSET=\"Soft\"\n2,3\n*ELSET, ELSET=mid part\n4\n"
                              "*ELSET, ELSET=B\nMIDPART, soft\n*NSET, NSET=W\n1,11\n*SURFACE, NAME=W\n1,S1\n");
    EXPECT_NEAR(volumeOf(mesh, "Soft"), 2, 1e-12);
    EXPECT_NEAR(volumeOf(mesh, "B"), 2, 1e-12);
    EXPECT_THAT(noticesOf(mesh), HasSubstr("'W' names both a surface and a different node set"));
}

TEST(InpReader, ATieJoinsMatchingFacesAndRefusesOthers) {
    const Mesh mesh = inpMesh(inpSeed("tied.inp"));
    EXPECT_THAT(noticesOf(mesh), testing::Not(HasSubstr("joined")));
    EXPECT_NEAR(surfaceOf(mesh), 22, 1e-12);
    EXPECT_NEAR(areaOf(mesh, "WALL"), 1, 1e-12);
    EXPECT_THAT(inpFault(inpSeed("tied.inp"), "5., 0., 0.", "5., 0.3, 0."), HasSubstr("Merge/Cut"));
    // Every node of the coarse side has its match.
    const std::string finer =
        fourSquares +
        "*NODE\n21,4,0\n22,5,0\n23,4,0.5\n24,5,0.5\n25,4,1\n26,5,1\n*ELEMENT, TYPE=CPS4\n"
        "5,21,22,24,23\n6,23,24,26,25\n*SURFACE,NAME=A\n4,S2\n*SURFACE,NAME=B\n5,S4\n6,S4\n*TIE,NAME=T\nB,A\n";
    EXPECT_THAT(refusalOf([&] { parseInp(finer, "a.inp"); }), HasSubstr("do not match"));
}

TEST(InpReader, IncludesStayBesideOrBelowTheFile) {
    const ScratchFolder folder;
    createFolder(folder.path() / "job/mesh");
    folder.write("job/mesh/Ring.inp", inpSeed("ring.inp"));
    folder.write("job/mesh/loop.inp", "*INCLUDE, INPUT=loop.inp\n");
    const std::filesystem::path outside = folder.write("outside.inp", inpSeed("ring.inp"));
    std::filesystem::create_symlink(outside, folder.path() / "job/link.inp");
    const auto including = [&](const std::string& name) {
        return refusalOf([&] { parseInp("*Include, input=" + name + "\n", folder.path() / "job/a.inp"); });
    };
    EXPECT_EQ(including("\"mesh\\ring.inp\""), "accepted");
    for (const std::string& name : std::vector<std::string>{"../outside.inp", "link.inp", outside.string()})
        EXPECT_THAT(including(name), HasSubstr("lies outside"));
    EXPECT_THAT(including("mesh/loop.inp"), HasSubstr("loop.inp:1: 'loop.inp' includes itself"));
    EXPECT_THAT(including("absent.inp"), HasSubstr("no such file"));
}

TEST(InpReader, NamesTheFaultAndItsLine) {
    const std::string text = inpSeed("assembly.inp");
    EXPECT_THAT(inpFault(text, "6, 7, 8\n", "6, 7, 9\n"), HasSubstr("a.inp:14: element 1 uses node 9"));
    EXPECT_THAT(inpFault(text, "6, 7, 8\n", "6, 7\n"), HasSubstr("a.inp:14: this C3D8R element does not have 8 nodes"));
    EXPECT_THAT(inpFault(text, "3,           1.", "3, <width>"), HasSubstr("a.inp:7: expected a number"));
    EXPECT_THAT(inpFault(text, "_S4, S4", "_S4, S7"), HasSubstr("no side 's7'"));
    EXPECT_THAT(inpFault(text, "Cube-1.Rubber", "Cube-1.Steel"), HasSubstr("'Cube-1.Steel' is no element"));
    EXPECT_THAT(inpFault(text, "*Heading", "*NGEN"), HasSubstr("not supported"));
    EXPECT_THAT(inpFault(text.substr(0, text.find("*Nset")), "C3D8R", "C3D8"), HasSubstr("truncated"));
    EXPECT_THAT(inpFault(inpSeed("ring.inp"), "CPS8R", "U1"), HasSubstr("has no solid"));
}

TEST(InpReader, DamagedFilesGiveAnErrorOrASoundMesh) {
    std::mt19937 random(5);
    for (const std::string& whole : {inpSeed("assembly.inp"), inpSeed("ring.inp")})
        for (int trial = 0; trial < 1000; ++trial) {
            std::string text = whole;
            text[random() % text.size()] = "0123456789,*\n\"=."[random() % 16];
            refusalOf([&] { inpMesh(text); });
        }
}

} // namespace
} // namespace fracvisco
