#include "core/meshfile/MshReader.h"
#include "core/mesh/Subdivide.h"
#include "tests/support/MeshChecks.h"
#include "tests/support/Refusal.h"

#include <algorithm>
#include <bit>
#include <gmock/gmock.h>
#include <random>

namespace fracvisco {
namespace {

using namespace test;
using testing::HasSubstr;

/// A unit square of two triangles, the second clockwise, with gaps in its numbers and an unused node. Both are in
/// "whole body" and the first in group 7 too; "base" is the lower edge and group 9 the diagonal.
const std::string squareV2 = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 5 "base"
2 5 "whole body"
$EndPhysicalNames
$Nodes
5
40 0 1 0
10 0 0 0
99 7 7 7
30 1 1 0
20 1 0 0
$EndNodes
$Elements
6
1 15 2 0 1 99
2 1 2 5 1 10 20
3 1 2 9 2 30 10
4 2 2 5 1 10 20 30
5 2 2 7 1 10 20 30
6 2 2 5 2 10 40 30
$EndElements
)";

/// Writes the numbers of a file as text or in binary, of either byte order.
struct MshWriter {
    bool binary = false;
    bool swapped = false;
    std::string bytes;

    template <class Number>
    MshWriter& put(std::initializer_list<Number> numbers) {
        for (const Number number : numbers) {
            auto raw = std::bit_cast<std::array<char, sizeof number>>(number);
            if (swapped)
                std::ranges::reverse(raw);
            bytes += binary ? std::string(raw.begin(), raw.end()) : std::to_string(number) + " ";
        }
        return *this;
    }
    MshWriter& ints(std::initializer_list<int> numbers) { return put(numbers); }
    MshWriter& sizes(std::initializer_list<std::uint64_t> numbers) { return put(numbers); }
    MshWriter& reals(std::initializer_list<double> numbers) { return put(numbers); }
    MshWriter& text(const std::string& more) {
        bytes += more;
        return *this;
    }
    MshWriter& header(const std::string& version) {
        text("$MeshFormat\n" + version + (binary ? " 1 8\n" : " 0 8\n"));
        if (binary)
            ints({1}).text("\n");
        return text("$EndMeshFormat\n$PhysicalNames\n2\n1 5 \"base\"\n2 5 \"whole body\"\n$EndPhysicalNames\n");
    }
};

std::string squareV4(bool binary, bool swapped = false) {
    MshWriter out{binary, swapped};
    out.header("4.1").text("$Entities\n").sizes({1, 2, 2, 0}).ints({1}).reals({7, 7, 7}).sizes({0});
    out.ints({1}).reals({0, 0, 0, 1, 0, 0}).sizes({1}).ints({-5}).sizes({0});
    out.ints({2}).reals({0, 0, 0, 1, 1, 0}).sizes({1}).ints({9}).sizes({0});
    out.ints({1}).reals({0, 0, 0, 1, 1, 0}).sizes({2}).ints({5, 7}).sizes({2}).ints({1, -2});
    out.ints({2}).reals({0, 0, 0, 1, 1, 0}).sizes({1}).ints({5}).sizes({0});
    out.text("\n$EndEntities\n$Nodes\n").sizes({2, 5, 10, 99});
    out.ints({2, 1, 0}).sizes({3, 40, 10, 99}).reals({0, 1, 0, 0, 0, 0, 7, 7, 7});
    out.ints({1, 1, 1}).sizes({2, 30, 20}).reals({1, 1, 0, 0.5, 1, 0, 0, 0.25});
    out.text("\n$EndNodes\n$Elements\n").sizes({5, 5, 1, 6}).ints({0, 1, 15}).sizes({1, 1, 99});
    out.ints({1, 1, 1}).sizes({1, 2, 10, 20}).ints({1, 2, 1}).sizes({1, 3, 30, 10});
    out.ints({2, 1, 2}).sizes({1, 4, 10, 20, 30}).ints({2, 2, 2}).sizes({1, 6, 10, 40, 30});
    return out.text("\n$EndElements\n").bytes;
}

std::string binarySquareV2(bool swapped) {
    MshWriter out{true, swapped};
    out.header("2.2").text("$Nodes\n4\n").ints({40}).reals({0, 1, 0}).ints({10}).reals({0, 0, 0});
    out.ints({30}).reals({1, 1, 0}).ints({20}).reals({1, 0, 0}).text("\n$EndNodes\n$Elements\n5\n");
    out.ints({1, 2, 2, 2, 5, 1, 10, 20, 3, 9, 2, 30, 10});
    out.ints({2, 3, 1, 4, 5, 10, 20, 30, 5, 7, 10, 20, 30, 6, 5, 10, 40, 30});
    return out.text("\n$EndElements\n").bytes;
}

std::vector<std::string> squareInEveryFormat() {
    return {squareV2,        binarySquareV2(false), binarySquareV2(true),
            squareV4(false), squareV4(true),        squareV4(true, true)};
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

std::string mshOf(const std::string& nodes, const std::string& elements) {
    const auto counted = [](const std::string& rows) {
        return std::to_string(std::ranges::count(rows, ';') + 1) + "\n" + replaced(rows, ";", "\n");
    };
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + counted(nodes) + "\n$EndNodes\n$Elements\n" +
           counted(elements) + "\n$EndElements\n";
}

std::string faultIn(const std::string& bytes) {
    return refusalOf([&] { parseMsh(bytes, "a.msh"); });
}

void expectTheSquare(const std::string& bytes) {
    const Mesh mesh = parseMsh(bytes, "a.msh");
    expectSound(mesh);
    EXPECT_THAT(mesh.vertices, testing::ElementsAre(Point{0, 1, 0}, Point{0, 0, 0}, Point{1, 1, 0}, Point{1, 0, 0}));
    EXPECT_EQ(mesh.cells.size(), 2);
    EXPECT_EQ(volumeOf(mesh, "whole body"), 1);
    EXPECT_EQ(volumeOf(mesh, "7"), 0.5);
    EXPECT_NEAR(areaOf(mesh, "base"), 1, 1e-14);
    EXPECT_NEAR(areaOf(mesh, "9"), std::sqrt(2.0), 1e-14);
    EXPECT_EQ(noticesOf(mesh), "");
}

TEST(MshReader, EveryFormatGivesTheSameMesh) {
    std::ranges::for_each(squareInEveryFormat(), expectTheSquare);
}

TEST(MshReader, ReadsTextAsEditorsSaveIt) {
    for (const std::string& text : {squareV2, squareV4(false)}) {
        expectTheSquare(replaced(text, "\n", "\r\n"));
        expectTheSquare(replaced(text, "\n", " \n\n"));
        expectTheSquare("\xEF\xBB\xBF" + text.substr(0, text.size() - 1));
        expectTheSquare("$Comments\nmade by hand\n$EndComments\n" + text + "$NodeData\n$Nodes\n$EndNodeData\n");
        std::string wide = "\xFF\xFE";
        for (const char letter : text)
            wide += {letter, '\0'};
        expectTheSquare(wide);
    }
    EXPECT_EQ(volumeOf(parseMsh(replaced(squareV2, "whole body", "b\xE9ton"), "a.msh"), "béton"), 1);
}

TEST(MshReader, RefusesEveryTruncation) {
    for (const std::string& bytes : squareInEveryFormat())
        for (std::size_t kept = 0; kept + 1 < bytes.size(); ++kept)
            ASSERT_THAT(faultIn(bytes.substr(0, kept)), testing::StartsWith("a.msh")) << kept;
    EXPECT_THAT(faultIn(squareV2.substr(0, squareV2.size() - 20)), HasSubstr("truncated"));
}

TEST(MshReader, DamagedFilesGiveAnErrorOrASoundMesh) {
    std::mt19937 random(3);
    for (const std::string& whole : squareInEveryFormat())
        for (int trial = 0; trial < 500; ++trial) {
            std::string bytes = whole;
            bytes[random() % bytes.size()] = static_cast<char>(trial % 2 == 0 ? '0' + random() % 10 : random());
            refusalOf([&] { expectSound(parseMsh(bytes, "a.msh")); });
        }
}

TEST(MshReader, NamesTheFaultAndItsLine) {
    EXPECT_THAT(faultIn(replaced(squareV2, "$Nodes\n5", "$Nodes\n4000000000000")),
                HasSubstr("a.msh:10: $Nodes announces"));
    EXPECT_THAT(faultIn(replaced(squareV2, "30 1 1 0", "30 1 nan 0")), HasSubstr("a.msh:14: node 30"));
    EXPECT_THAT(faultIn(replaced(squareV2, "30 1 1 0", "30 1 0,5 0")), HasSubstr("decimal point"));
    EXPECT_THAT(faultIn(replaced(squareV2, "99 7 7 7", "10 7 7 7")), HasSubstr("node 10 is given twice"));
    EXPECT_THAT(faultIn(replaced(squareV2, "10 40 30", "10 41 30")), HasSubstr("a.msh:24: element 6 uses node 41"));
    EXPECT_THAT(faultIn(replaced(squareV2, "$Elements\n6", "$Elements\n5")), HasSubstr("longer than it announces"));
    EXPECT_THAT(faultIn(replaced(squareV2, "2.2 0 8", "4 0 8")), HasSubstr("format 4 is not supported"));
    EXPECT_THAT(faultIn("Point(1) = {0, 0, 0};\n"), HasSubstr("is not a Gmsh mesh"));
}

TEST(MshReader, RefusesCellsThatFillNoBody) {
    EXPECT_THAT(faultIn(replaced(squareV2, "40 0 1 0", "40 2 2 0")),
                HasSubstr("element 6, near (1, 1), is degenerate"));
    EXPECT_THAT(faultIn(replaced(squareV2, "10 40 30", "10 30 30")), HasSubstr("degenerate"));
    EXPECT_THAT(faultIn(replaced(squareV2, "40 0 1 0", "40 0.7 0.2 0")), HasSubstr("overlaps"));
    EXPECT_THAT(faultIn(replaced(squareV2, "40 0 1 0", "40 0 1 1")), HasSubstr("Physical Volume"));
    EXPECT_THAT(faultIn(mshOf("1 0 0 0;2 1 0 0;3 1 1 0", "1 1 0 1 2;2 1 0 2 3")), HasSubstr("Physical Surface"));
}

TEST(MshReader, ReadsABarWithNamedEnds) {
    const Mesh mesh = parseMsh(mshOf("1 0 0 0;2 3 0 0;3 1 0 0", "1 15 1 4 2;2 1 0 1 3;3 1 0 2 3"), "a.msh");
    expectSound(mesh);
    EXPECT_EQ(mesh.dimension, 1);
    EXPECT_EQ(volumeOf(mesh), 3);
    EXPECT_EQ(facetGeometry(mesh, boundaryNamed(mesh, "4").facets.at(0)).centre[0], 3);
}

TEST(MshReader, BringsFlatMeshesIntoThePlane) {
    const Mesh raised = parseMsh(mshOf("1 0 0 5;2 1 0 5;3 0 2 5", "1 2 0 1 2 3"), "a.msh");
    EXPECT_EQ(raised.vertices[2], (Point{0, 2, 0}));
    EXPECT_THAT(noticesOf(raised), HasSubstr("z = 5"));
    const Mesh upright = parseMsh(mshOf("1 0 0 0;2 1 0 0;3 0 0 2", "1 2 0 1 2 3"), "a.msh");
    EXPECT_EQ(upright.vertices, raised.vertices);
    EXPECT_THAT(noticesOf(upright), HasSubstr("x and z are used as x and y"));
}

TEST(MshReader, PointsAtCellsThatTouchWithoutBeingJoined) {
    const std::string nodes = "1 0 0 0;2 1 0 0;3 0 1 0;4 1 1 0;5 0.333333 0.666667 0";
    EXPECT_THAT(noticesOf(parseMsh(mshOf(nodes, "1 2 0 1 2 3;2 2 0 2 4 5;3 2 0 5 4 3"), "a.msh")),
                HasSubstr("hanging nodes"));
    EXPECT_EQ(noticesOf(parseMsh(mshOf(nodes, "1 2 0 1 2 5;2 2 0 2 4 5;3 2 0 5 4 3;4 2 0 1 5 3"), "a.msh")), "");

    // Two pyramids on one square, each cut along another diagonal of it.
    const std::string pyramids = "1 0 0 0;2 1 0 0;3 1 1 0;4 0 1 0;5 0.5 0.5 1;6 0.5 0.5 -1";
    const std::string upper = "1 4 0 1 2 3 5;2 4 0 1 3 4 5;";
    EXPECT_THAT(noticesOf(parseMsh(mshOf(pyramids, upper + "3 4 0 1 2 4 6;4 4 0 2 3 4 6"), "a.msh")),
                HasSubstr("touch without sharing a side"));
    EXPECT_EQ(noticesOf(parseMsh(mshOf(pyramids, upper + "3 4 0 1 2 3 6;4 4 0 1 3 4 6"), "a.msh")), "");
}

TEST(MshReader, ACellThatWouldFoldIsFlattenedTogetherWithItsNeighbour) {
    const std::string corners = "1 0 0 0;2 1 0 0;3 0 1 0;4 1 1 0;5 .5 0 0;6 0 .5 0;7 1 .5 0;8 .5 1 0;";
    const std::string cells = "1 9 0 1 2 3 5 9 6;2 9 0 2 3 4 9 8 7";
    const Mesh folded = parseMsh(mshOf(corners + "9 .05 .05 0", cells), "a.msh");
    expectSound(folded);
    expectSound(subdivide(subdivide(folded)));
    EXPECT_NEAR(volumeOf(folded), 1, 1e-14);
    EXPECT_THAT(noticesOf(folded), HasSubstr("made flatter"));
    const Mesh tight = parseMsh(mshOf(corners + "9 .27 .27 0", cells), "a.msh");
    EXPECT_EQ(noticesOf(tight), "");
    EXPECT_NEAR(positionOf(tight, {0, {0, 0.5, 0.5}})[0], 0.27, 1e-14);
    EXPECT_THAT(parseMsh(mshOf(corners + "9 .5 .5000000000001 0", cells), "a.msh").curves.first, testing::IsEmpty());
}

TEST(MshReader, SubdividingAndBoundingFollowTheFilesOwnCurve) {
    const Mesh upright =
        parseMsh(mshOf("1 0 7 0;2 1 7 0;3 0 7 1;4 .5 7 -.1;5 .5 7 .5;6 0 7 .5", "1 9 0 1 3 2 6 5 4"), "a.msh");
    const Mesh fine = subdivide(subdivide(upright));
    expectSound(fine);
    for (const Mesh* mesh : {&upright, &fine}) {
        EXPECT_NEAR(volumeOf(*mesh), 0.5 + 0.2 / 3, 1e-14);
        EXPECT_NEAR(boundingBox(*mesh).low[1], -0.1, 1e-14);
        EXPECT_NEAR(boundingBox(*mesh).low[0], 0, 1e-15);
    }
}

TEST(MshReader, SaysWhatItChangedOrLeftOut) {
    const Mesh curved =
        parseMsh(mshOf("1 0 0 0;2 1 0 0;3 0 1 0;4 .5 -.1 0;5 .5 .5 0;6 0 .5 0", "1 9 0 1 2 3 4 5 6"), "a.msh");
    EXPECT_EQ(curved.vertices.size(), 3);
    EXPECT_NEAR(volumeOf(curved), 0.5 + 0.2 / 3, 1e-14);
    EXPECT_EQ(noticesOf(curved), "");
    EXPECT_THAT(noticesOf(parseMsh(squareV2 + "$Periodic\n0\n$EndPeriodic\n", "a.msh")), HasSubstr("$Periodic"));
    const Mesh unjoined = parseMsh(mshOf("1 0 0 0;2 1 0 0;3 1 0 0;4 2 0 0", "1 1 0 1 2;2 1 0 3 4"), "a.msh");
    EXPECT_THAT(noticesOf(unjoined), testing::ContainsRegex("2 parts.*on top of each other"));
    const Mesh stray = parseMsh(replaced(squareV2, "5 1 10 20\n", "5 1 40 20\n"), "a.msh");
    EXPECT_THAT(noticesOf(stray), HasSubstr("'base' that are not sides of cells"));
}

} // namespace
} // namespace fracvisco
