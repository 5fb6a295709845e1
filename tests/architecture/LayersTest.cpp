#include "tests/support/Paths.h"

#include <algorithm>
#include <fstream>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

// Each folder may include only itself and those before it.
const std::vector<std::string> layers{"core/base",   "core/fractional", "core/material", "core/mesh",  "core/fem",
                                      "core/model",  "core/meshing",    "core/solver",   "core/post",  "core/run",
                                      "core/study",  "core/io",         "core/lesson",   "ui/widgets", "ui/scene",
                                      "ui/document", "ui/jobs",         "ui/tools",      "ui/panels",  "ui/results",
                                      "ui/lab",      "ui/help",         "ui/lessons",    "ui/report",  "ui/window"};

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

std::size_t layerOf(const std::string& path) {
    return std::ranges::find_if(layers, [&](const std::string& layer) { return path.starts_with(layer + "/"); }) -
           layers.begin();
}

TEST(Layers, IncludesPointOneWay) {
    for (const char* top : {"core", "ui"}) {
        const std::vector<Include> includes = includesBelow(top);
        ASSERT_THAT(includes, testing::Not(testing::IsEmpty()));
        for (const auto& [file, header] : includes) {
            ASSERT_LT(layerOf(file), layers.size()) << file << " is in a folder that this test does not know";
            if (header.starts_with('"')) {
                EXPECT_LE(layerOf(header.substr(1)), layerOf(file)) << file << " includes " << header;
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
