#include "app/mesher/Scripts.h"

#include "app/mesher/WrittenModel.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/mesh/ElementShape.h"

#include <algorithm>
#include <cstdlib>
#include <fmt/format.h>
#include <gmsh.h>
#include <sstream>

namespace fracvisco {
namespace {

std::vector<double> segmentLengths() {
    std::vector<int> types;
    gmsh::model::mesh::getElementTypes(types, 1);
    std::vector<double> lengths;
    for (const int type : types) {
        std::vector<std::size_t> nodes;
        std::vector<double> at;
        std::vector<double> parameters;
        gmsh::model::mesh::getNodesByElementType(type, nodes, at, parameters, -1, false);
        const int stride = 3 * gmshElementType(type).value_or(ElementType{.nodes = 2}).nodes;
        for (std::size_t i = 0; i + 6 <= at.size(); i += stride)
            lengths.push_back(std::hypot(at[i] - at[i + 3], at[i + 1] - at[i + 4], at[i + 2] - at[i + 5]));
    }
    return lengths;
}

/// The surface and solid elements in the datasets 2412 of an I-DEAS universal file.
std::size_t countUniversalCells(const std::string& text) {
    std::istringstream in(text);
    std::size_t cells = 0;
    for (std::string line, previous; std::getline(in, line); previous = line) {
        if (trimmed(line) != "2412" || trimmed(previous) != "-1")
            continue;
        for (long label = 0, kind = 0, other = 0, nodes = 0; in >> label && label != -1;) {
            in >> kind >> other >> other >> other >> nodes;
            const bool beam = kind < 40;
            for (long left = nodes + (beam ? 3 : 0); left > 0 && in >> other;)
                --left;
            cells += !beam && kind < 120;
        }
    }
    return cells;
}

/// Gmsh may stop partway through the elements of a .unv file, without a word.
void refuseLostCells(const std::filesystem::path& script) {
    std::size_t loaded = 0;
    for (const int dimension : {2, 3}) {
        std::vector<int> types;
        std::vector<std::vector<std::size_t>> numbers;
        std::vector<std::vector<std::size_t>> nodes;
        gmsh::model::mesh::getElements(types, numbers, nodes, dimension);
        for (const std::vector<std::size_t>& list : numbers)
            loaded += list.size();
    }
    const std::string text = decodeText(readBytes(script));
    for (const std::string_view line : splitAt(text, '\n')) {
        const std::vector<std::string_view> parts = splitAt(line.substr(0, line.find("//")), '"');
        for (std::size_t i = 1; i < parts.size(); i += 2) {
            if (parts[i - 1].find("Merge") == std::string_view::npos || !lowerCase(parts[i]).ends_with(".unv"))
                continue;
            const std::filesystem::path merged = resolvePath(std::string(parts[i]), script);
            if (const std::size_t cells = std::filesystem::exists(merged) ? countUniversalCells(readBytes(merged)) : 0;
                cells > loaded)
                throw InputError(
                    {.key = "geometry.path"},
                    fmt::format("Gmsh read only {} of the {} elements of '{}'. Export the mesh as .inp or .msh "
                                "from the program that made it.",
                                loaded, cells, parts[i]));
        }
    }
}

} // namespace

void runScript(const std::filesystem::path& path, GmshBody& body) {
    gmsh::merge(path.string());
    refuseLostCells(path);
    body.source = GmshBody::Source::Script;
    // Gmsh itself applies this only on saving.
    const double factor = gmshOption("Mesh.ScalingFactor");
    if (!(factor > 0))
        throw InputError({.key = "geometry.path"},
                         fmt::format("Mesh.ScalingFactor is {}; it must be more than 0.", factor));
    body.unit *= factor;
}

int undoScriptsMesh() {
    const auto made = static_cast<double>(segmentLengths().size());
    gmsh::model::mesh::clear();
    gmsh::model::mesh::generate(1);
    const auto plain = static_cast<double>(segmentLengths().size());
    // Subdividing into quadrilaterals or hexahedra halves the segments too, and will do so again.
    const double algorithm = gmshOption("Mesh.SubdivisionAlgorithm");
    const int subdivided = algorithm == 1 || algorithm == 2;
    return made > plain && plain > 0 ? std::max(0, static_cast<int>(std::lround(std::log2(made / plain))) - subdivided)
                                     : 0;
}

double sizeOfScript() {
    gmsh::model::mesh::generate(1);
    const std::vector<double> lengths = segmentLengths();
    return lengths.empty() ? 0 : std::ranges::max(lengths);
}

// Gmsh has no call that tells, but says so when it writes the model out.
std::optional<int> backgroundField() {
    const std::string text = readBytes(WrittenModel("geo_unrolled").path());
    constexpr std::string_view words = "Background Field = ";
    const std::size_t at = text.rfind(words);
    return at == std::string::npos ? std::nullopt : std::optional(std::atoi(text.c_str() + at + words.size()));
}

} // namespace fracvisco
