#include "core/model/Capacity.h"

#include "core/mesh/LagrangeElement.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>
#include <limits>

namespace fracvisco {
namespace {

// The longest list with int places is a NodePattern, and it is longest if no cells share a node.
TEST(Capacity, RefusesAnyMeshWhosePatternCouldOverflow) {
    for (int dimension = 1; dimension <= 3; ++dimension) {
        for (int degree = 1; degree <= 3; ++degree) {
            const auto nodes = static_cast<double>(LagrangeElement(dimension, degree).size());
            const ProblemSize size{dimension, degree, std::numeric_limits<int>::max() / (nodes * nodes)};
            EXPECT_THAT(test::refusalOf([&] { requireCapacity(size, {}, ""); }), testing::HasSubstr("the limits are"));
        }
    }
}

TEST(Capacity, PointsToAClusterAndCountsItsMemoryForTheFactorAlone) {
    ProblemSize cube{3, 2, 1000};
    while (estimateMemory(cube, estimateUnknowns(cube)) < machineMemory())
        cube.cells *= 1.2;
    const auto refusal = [&] { return test::refusalOf([&] { requireCapacity(cube, {}, ""); }); };
    EXPECT_THAT(refusal(), testing::HasSubstr("fracvisco-mpi"));
    setRoomForAFactor(1e18);
    EXPECT_NO_THROW(requireCapacity(cube, {}, ""));
    while (memoryBesideTheFactor(cube, estimateUnknowns(cube)) < machineMemory())
        cube.cells *= 1.2;
    EXPECT_THAT(refusal(), testing::ContainsRegex("even in a cluster|the limits are"));
    setRoomForAFactor(0);
}

TEST(Forecasts, SayWhatTheyCannotKnow) {
    EXPECT_EQ(describeForecast({40, 1.2e9}), "about 40 s and 1.2 GB");
    EXPECT_EQ(describeForecast({40, 1.2e9, 600}), "about 40 s and 1.2 GB, or 10 minutes if no small basis serves");
    EXPECT_EQ(describeForecast({40, 1.2e9, std::numeric_limits<double>::infinity()}), "at least 40 s and 1.2 GB");
}

} // namespace
} // namespace fracvisco
