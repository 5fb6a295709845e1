#include "core/materialfile/MaterialFile.h"
#include "tests/app/Cli.h"

#include <gmock/gmock.h>

// The files in released/ are as format 1 first had them. They are never edited.

namespace fracvisco::test {
namespace {

TEST(ReleasedFiles, ALessonStillOpensAndItsClaimsHold) {
    const CliOutcome audit = runCli({"lesson", sourcePath("tests/app/released/lesson.toml")});
    EXPECT_EQ(audit.status, 0) << audit.out << audit.err;
}

TEST(ReleasedFiles, ASavedMaterialOpensWhole) {
    const SavedMaterial saved = loadMaterial(sourcePath("tests/app/released/material.toml"));
    EXPECT_EQ(saved.material.name, "Polyethylene (HDPE)");
    EXPECT_EQ(saved.material.density, 950);
    EXPECT_EQ(saved.material.tensorValues.number("young"), 260e6);
    EXPECT_EQ(saved.material.tensorValues.number("poisson"), 0.42);
    EXPECT_EQ(saved.material.lawName, "fractional-zener");
    EXPECT_EQ(saved.material.lawValues.number("tau"), 35.7);
    EXPECT_THAT(saved.source, testing::StartsWith("A fit to the relaxation measurements"));
}

} // namespace
} // namespace fracvisco::test
