#include "core/lesson/Measure.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

/// A parabola whose lowest point, -1 at 0.335, lies between samples.
Outcome dip() {
    Outcome outcome{.numbers = {{"half", 0.5}, {"at", 7}}};
    for (int i = 0; i <= 100; i += 2) {
        outcome.curves["the tip.uy"].times.push_back(i / 100.0);
        outcome.curves["the tip.uy"].values.push_back(4 * std::pow(i / 100.0 - 0.335, 2) - 1);
    }
    return outcome;
}

TEST(Measure, ReadsCurves) {
    EXPECT_NEAR(measure("when(the tip.uy)", dip()), 0.335, 1e-12);
    EXPECT_NEAR(measure("peak (the tip.uy) + lowest(the tip.uy)", dip()), 0, 1e-12);
    EXPECT_NEAR(measure("last(the tip.uy)", dip()), 4 * 0.665 * 0.665 - 1, 1e-12);
    EXPECT_NEAR(measure("highest(the tip.uy, 0, half)", dip()), 4 * 0.335 * 0.335 - 1, 1e-12);
    EXPECT_NEAR(measure("at(the tip.uy, when(the tip.uy))^2*at", dip()), 7, 0.01);
    EXPECT_NEAR(measure("integral(the tip.uy)", dip()), 4 * (std::pow(0.665, 3) + std::pow(0.335, 3)) / 3 - 1, 1e-3);
}

TEST(Measure, SaysWhatCannotBeMeasured) {
    const auto refusal = [](const std::string& formula) { return refusalOf([&] { measure(formula, dip()); }); };
    EXPECT_THAT(refusal("last(the tip.ux)"), testing::HasSubstr("Did you mean 'the tip.uy'"));
    EXPECT_THAT(refusal("at(the tip.uy, 2)"), testing::HasSubstr("outside the curve"));
    EXPECT_THAT(refusal("peak(the tip.uy, 1)"), testing::HasSubstr("peak(curve, from, to)"));
    EXPECT_THAT(refusal("peak(the tip.uy, 3, 4)"), testing::HasSubstr("no point"));
    EXPECT_THAT(refusal("peak(the tip.uy"), testing::HasSubstr("never closed"));
    EXPECT_THAT(refusal("peak()"), testing::HasSubstr("cannot be measured"));
    EXPECT_THAT(refusal("t"), testing::HasSubstr("cannot use"));
}

TEST(Measure, PlacesTargetsAsRingsOrAsLinesAcrossTheCurve) {
    const PlacedTarget ring = placeTarget({.curve = "the tip.uy", .x = {"half"}, .y = {"2*at"}}, dip());
    EXPECT_TRUE(ring.rings);
    EXPECT_EQ(std::pair(ring.x.at(0), ring.y.at(0)), std::pair(0.5, 14.0));
    const PlacedTarget level = placeTarget({.curve = "the tip.uy", .y = {"half"}}, dip());
    EXPECT_THAT(level.x, testing::ElementsAre(0, 1, testing::IsNan()));
    EXPECT_THAT(level.y, testing::Each(0.5));
}

TEST(Measure, AGoalHoldsOnlyIfAllItsPartsDo) {
    EXPECT_TRUE(judge({.value = "half", .is = "0.45", .within = "0.1", .above = "0", .below = "1"}, dip()).met);
    EXPECT_FALSE(judge({.value = "half", .is = "0.65", .within = "0.1", .above = "0", .below = "1"}, dip()).met);
    EXPECT_FALSE(judge({.value = "half", .is = "0.45", .within = "0.1", .above = "half"}, dip()).met);
    EXPECT_FALSE(judge({.value = "half", .above = "0", .below = "0.4"}, dip()).met);
}

} // namespace
} // namespace fracvisco::test
