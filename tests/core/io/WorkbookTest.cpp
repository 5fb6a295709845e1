#include "core/base/Files.h"
#include "core/formats/SheetCells.h"
#include "tests/core/io/Sweeps.h"
#include "tests/support/Paths.h"

#include <random>

namespace fracvisco::test {
namespace {

/// Each holds a test of a solid that relaxes from 3 MPa to 1 MPa, with one time of 600 s.
TEST(Workbook, CellsAreReadAsAPersonSeesThem) {
    const MaterialPoint solid{makeLaw("fractional-zener", {{{"alpha", {1}}, {"phi0", {0.5}}, {"tau", {600}}}}), 2e6};
    int count = 0;
    for (const char* ending : {".xls", ".xlsx"})
        for (const std::filesystem::path& path : filesIn(sourcePath("tests/core/io/workbooks"), ending)) {
            const Measurement data = sweepsOf(MeasurementFile::read(path)).at(0).measurement;
            EXPECT_GE(data.abscissa.size(), 15) << path;
            EXPECT_THAT(data.values, testing::Pointwise(IsCloseTo(), predictMeasurement(data, solid))) << path;
            ++count;
        }
    EXPECT_EQ(count, 14);
}

TEST(Workbook, WhatIsHiddenIsNamedAndCanBeChosen) {
    const MeasurementFile file = MeasurementFile::read(sourcePath("tests/core/io/workbooks/hidden-rows.xls"));
    EXPECT_THAT(sweepsOf(file).at(0).measurement.notes,
                testing::Contains(testing::HasSubstr("hidden rows of the sheet (2)")));
    EXPECT_EQ(file.choices().at(2).problem, "it is hidden.");
    EXPECT_EQ(file.table("old").rows.size(), 18);
}

TEST(Workbook, FormatCodesAreToldApart) {
    using enum NumberFormat::Kind;
    for (const auto& [code, kind] : {std::pair{"General", Plain},
                                     {"0.00E+00", Plain},
                                     {"0.0\\ \"s\"", Plain},
                                     {"0\\%", Plain},
                                     {"[Red]0.0;\\(0\\)", Plain},
                                     {"0.0%", Percent},
                                     {"[m]", Clock},
                                     {"mm:ss.0", Clock},
                                     {"d/m/yy h:mm", Clock},
                                     {"[$-407]d-mmm", Date}})
        EXPECT_EQ(NumberFormat::coded(code).kind, kind) << code;
}

TEST(Workbook, DamageGivesAnErrorOrATable) {
    std::mt19937 random(24);
    int refused = 0;
    for (int trial = 0; trial < 300; ++trial) {
        std::string bytes = readBytes(sourcePath("tests/core/io/workbooks/formulas.xls"));
        for (int k = 0; k < 5; ++k)
            bytes[8 + random() % (bytes.size() - 8)] = static_cast<char>(random());
        try {
            EXPECT_FALSE(MeasurementFile::parse(bytes, "a.xls").choices().empty());
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 30);
}

} // namespace
} // namespace fracvisco::test
