#include "core/base/Files.h"
#include "core/casefile/CaseFile.h"
#include "core/formats/ImageFile.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <cstring>
#include <fmt/format.h>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

FormulaEvaluator imageIn(const std::filesystem::path& file, const std::string& corners, const std::string& call) {
    const CaseFile text(fmt::format("geometry = {{ shape = 'interval', size = [1] }}\ntime = {{ end = 1, steps = 1 }}\n"
                                    "image = [{{ name = 'Scan', file = '{}', {} }}]\nload = [{{ force = ['{}'] }}]\n"
                                    "material = [{{ density = 1, tensor = {{ kind = 'isotropic', young = 1, poisson = "
                                    "0 }}, relaxation = {{ law = 'elastic' }} }}]",
                                    file.string(), corners, call));
    return FormulaEvaluator(text.read().loads[0].force[0]);
}

// Each has white and black above a fifth and three fifths.
TEST(Image, EveryKindOfPictureOrTableGivesTheSameField) {
    const ScratchFolder folder;
    std::vector<std::filesystem::path> files = filesIn(sourcePath("tests/fuzz/seeds/Png"), ".png");
    ASSERT_EQ(files.size(), 6U);
    files.push_back(folder.write("plain.csv", "1,0\n0.2,0.6\n"));
    files.push_back(folder.write("saved.txt", "\xEF\xBB\xBF# a map\r\n1;0\r\n0,2;0,6\r\n\r\n"));
    for (const std::filesystem::path& file : files) {
        SCOPED_TRACE(file);
        FormulaEvaluator scan = imageIn(file, "from = [0, 2], to = [4, 4]", "Scan(x, y)");
        EXPECT_NEAR(scan({1, 3.5, 0}, 0), 1, 1e-7);
        EXPECT_NEAR(scan({-9, -9, 0}, 0), 0.2, 1e-7);
        EXPECT_NEAR(scan({1.5, 2.5, 0}, 0), 0.3, 1e-7);
        EXPECT_NEAR(scan({2, 3, 0}, 0), 0.45, 1e-7);
    }
}

TEST(Image, WhatCannotBeUsedIsRefused) {
    const ScratchFolder folder;
    const auto refusal = [](const std::filesystem::path& file, const char* corners = "from = [0, 0], to = [1, 1]",
                            const char* call = "Scan(x, y)") {
        return refusalOf([&] { imageIn(file, corners, call); });
    };
    const std::filesystem::path good = sourcePath("tests/fuzz/seeds/Png/grey.png");
    EXPECT_THAT(refusal(folder.write("cut.png", readBytes(good).substr(0, 45))),
                HasSubstr("image.0.file: 'cut.png' is cut short"));
    EXPECT_THAT(refusal(folder.write("a.jpg", "\xFF\xD8\xFF")), HasSubstr("is not a PNG picture"));
    EXPECT_THAT(refusal(folder.write("gap.csv", "1,2,3\n4,,6\n")), HasSubstr("gap.csv:2: has no number in column 2"));
    EXPECT_THAT(refusal(good, "from = [0, 0], to = [1, 0]"), HasSubstr("has the same y"));
    EXPECT_THAT(refusal(good, "from = [0], to = [1]"), HasSubstr("has no y"));
    EXPECT_THAT(refusal(good, "from = [0, 0], to = [1, 1]", "Scan(x)"), HasSubstr("Call it as Scan(x, y)"));
    EXPECT_THAT(refusal(good, "from = [0, 0], to = [1, 1]", "2*Scan"), HasSubstr("is an image"));
}

// Two by three by two voxels of 16 bits that count up, by the header's layout in nifti1.h.
std::string niftiVolume(float alongX, std::int16_t times) {
    std::string bytes(352, '\0');
    const auto put = [&](std::size_t offset, auto... values) {
        ((std::memcpy(&bytes[offset], &values, sizeof values), offset += sizeof values), ...);
    };
    put(0, 348);
    put(40, std::array<std::int16_t, 8>{4, 2, 3, 2, times, 1, 1, 1});
    put(70, std::int16_t{4}, std::int16_t{16}, std::int16_t{0}, std::array<float, 8>{1, 1, 1, 1, 1, 1, 1, 1}, 352.0F,
        0.5F, 10.0F);
    put(254, std::int16_t{1});
    put(280, std::array<float, 12>{alongX, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
    put(344, std::array{'n', '+', '1', '\0'});
    for (int i = 0; i < 12 * times; ++i)
        bytes += {static_cast<char>(i), '\0'};
    return bytes;
}

TEST(Image, AVolumeIsScaledAndTurnedAsItsHeaderSays) {
#ifndef FRACVISCO_NIFTI
    GTEST_SKIP() << "This build has no libnifti2.";
#endif
    const ScratchFolder folder;
    const auto volume = [&](const char* name, const std::string& bytes) {
        return imageIn(folder.write(name, bytes), "from = [0, 0, 0], to = [2, 3, 2]", "Scan(x, y, z)");
    };
    EXPECT_DOUBLE_EQ(volume("a.nii", niftiVolume(1, 1))({1.5, 2, 1}, 0), 10 + 0.5 * (1 + 3 + 3));
    EXPECT_DOUBLE_EQ(volume("b.nii", niftiVolume(-1, 1))({1.5, 2, 1}, 0), 10 + 0.5 * (0 + 3 + 3));
    EXPECT_THAT(refusalOf([&] { volume("c.nii", niftiVolume(1, 2)); }), HasSubstr("several values for each voxel"));
    EXPECT_THAT(refusalOf([&] { volume("d.nii", niftiVolume(1, 1).substr(0, 360)); }), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf([&] { volume("e.nii", "text"); }), HasSubstr("not a NIfTI file"));
}

} // namespace
} // namespace fracvisco::test
