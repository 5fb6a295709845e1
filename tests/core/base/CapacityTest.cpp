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

} // namespace
} // namespace fracvisco
