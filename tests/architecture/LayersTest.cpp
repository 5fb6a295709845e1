#include "tests/support/Paths.h"

#include <algorithm>
#include <fstream>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

// The table of the manual, in which each folder may include only itself and those before it.
std::vector<std::string> documentedLayers() {
    std::vector<std::string> found;
    std::ifstream page(sourcePath("docs/architecture.md"));
    for (std::string line; std::getline(page, line);)
        if (line.starts_with("| `core/") || line.starts_with("| `ui/"))
            found.push_back(line.substr(3, line.find('`', 3) - 3));
    return found;
}

struct Include {
    std::string file;
    std::string header; ///< With its opening quote or bracket.
};

std::vector<Include> includesBelow(std::string_view top) {
    std::vector<Include> found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath(top))) {
        std::ifstream file(entry.path());
        for (std::string line; entry.is_regular_file() && std::getline(file, line);)
            if (const std::string_view start = "#include "; line.starts_with(start))
                found.push_back({entry.path().lexically_relative(sourcePath("")), line.substr(start.size())});
    }
    return found;
}

std::size_t layerOf(const std::vector<std::string>& layers, const std::string& path) {
    return std::ranges::find_if(layers, [&](const std::string& layer) { return path.starts_with(layer + "/"); }) -
           layers.begin();
}

TEST(Layers, IncludesPointOneWay) {
    const std::vector<std::string> layers = documentedLayers();
    for (const char* top : {"core", "ui"}) {
        const std::vector<Include> includes = includesBelow(top);
        ASSERT_THAT(includes, testing::Not(testing::IsEmpty()));
        for (const auto& [file, header] : includes) {
            ASSERT_LT(layerOf(layers, file), layers.size()) << file << " is in a folder that the manual does not list";
            if (header.starts_with('"')) {
                EXPECT_LE(layerOf(layers, header.substr(1)), layerOf(layers, file)) << file << " includes " << header;
            }
        }
    }
}

TEST(Layers, TheCoreHasNoQtVtkOrGmsh) {
    for (const auto& [file, header] : includesBelow("core"))
        EXPECT_FALSE(header.starts_with("<Q") || header.starts_with("<vtk") || header.starts_with("<gmsh"))
            << file << " includes " << header;
}

} // namespace
} // namespace fracvisco::test
