#include "core/base/Files.h"
#include "core/base/Text.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sstream>

namespace fracvisco::test {
namespace {

// The tables give four digits, and another independent program differs from them by up to 0.09%.
TEST(Published, ErrorsOfJangAndShawAreReproduced) {
    std::istringstream table(readBytes(sourcePath("resources/reference/published-errors.csv")));
    std::string line;
    std::getline(table, line);
    int checked = 0;
    Simulator simulator;
    while (std::getline(table, line)) {
        const auto cells = splitAt(line, ',');
        if (std::stoi(std::string(cells.at(2))) > 32)
            continue;
        const Case model =
            caseFrom(readBytes(sourcePath(fmt::format("resources/examples/unit-square-{}.toml", cells[0]))),
                     {fmt::format("mesh.degree={}", cells[1]), fmt::format("mesh.divisions=[{0},{0}]", cells[2]),
                      fmt::format("time.steps={}", cells[3])});
        const ErrorNorms errors = simulator.run(model)->errors.velocity.value();
        for (const auto& [column, error] : {std::pair(4, errors.l2), std::pair(5, errors.h1)}) {
            if (const std::string published(trimmed(cells.at(column))); !published.empty()) {
                EXPECT_NEAR(error / std::stod(published), 1, 1.5e-3) << line;
                ++checked;
            }
        }
    }
    EXPECT_GE(checked, 280);
}

} // namespace
} // namespace fracvisco::test
