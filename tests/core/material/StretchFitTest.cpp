#include "core/fitting/StretchFit.h"
#include "core/materialfile/MaterialFile.h"
#include "core/materialfile/PronyExport.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

TEST(StretchFit, FindsAMooneyRivlinRubberHoweverItsTestsAreWritten) {
    std::string wide = "strain (%);biaxial stress [kPa];strain (%);uniaxial true stress [kPa]\r\n";
    std::string tall = "test,stretch,stress (MPa)\n";
    for (const bool both : {true, false})
        for (double l = 1; l < 3; l += 0.25) {
            const double tension = 2 * (l - 1 / (l * l)) * (150e3 + 50e3 / l);
            const double biaxial = 2 * (l - std::pow(l, -5)) * (150e3 + 50e3 * l * l);
            wide += both ? fmt::format("{0};{1};{0};{2}\r\n", 100 * (l - 1), biaxial / 1e3, l * tension / 1e3) : "";
            tall += fmt::format("{},{},{}\n", both ? "equibiaxial" : "tension", l, (both ? biaxial : tension) / 1e6);
        }
    const ScratchFolder folder;
    for (const std::string& text : {wide, tall}) {
        const StretchTests data = readStretchTests({folder.write(fmt::format("{}.csv", text.size()), text)});
        EXPECT_THAT(data.notes, testing::IsEmpty());
        const StretchFit fit = fitStretching(data.tests, hyperelasticKind("mooney-rivlin"));
        EXPECT_NEAR(fit.shear, 400e3, 1);
        EXPECT_NEAR(fit.values.number("share"), 0.25, 1e-5);
        EXPECT_LT(fitStretching(data.tests, hyperelasticKind("ogden"), 2).misfits[0], 1e-4);
    }
    EXPECT_THAT(refusalOf([&] { readStretchTests({folder.write("a.csv", "stretch,stress\n1,0\n2,1\n")}); }),
                HasSubstr("unit of its stress"));
    EXPECT_THAT(refusalOf([&] { readStretchTests({folder.write("b.csv", "stretch,stress (Pa)\n1,0\n0.8,1\n")}); }),
                HasSubstr("sign of its strain"));
}

TEST(StretchFit, OgdensThreeTermsFollowTreloarsRubber) {
    const std::filesystem::path path = sourcePath("../shared/public/measurements/treloar_1944.tsv");
    if (!std::filesystem::exists(path))
        GTEST_SKIP() << "There is no " << path;
    const StretchTests data = readStretchTests({path});
    ASSERT_EQ(data.tests.size(), 3U);
    for (std::size_t i = 0; i < 3; ++i)
        EXPECT_EQ(data.tests[i].kind, allStretchings.at(i));
    const StretchFit fit = fitStretching(data.tests, hyperelasticKind("ogden"));
    EXPECT_THAT(fit.misfits, testing::Each(testing::Lt(0.08)));
    EXPECT_NEAR(fit.shear, 0.4e6, 0.03e6);
    EXPECT_THAT(fit.warnings, testing::IsEmpty());
}

TEST(StretchFit, AnUnstableModelIsNamedWithItsStretch) {
    EXPECT_EQ(describeInstability({}), "");
    // Kirchhoff's stress, (l² - 1 / l) (1 - 0.2 (l² + 2 / l - 3)), peaks at l = 2.02.
    EXPECT_THAT(describeInstability({.c2 = -0.1}), HasSubstr("unstable at a stretch above 2.03 (uniaxial)"));
}

TEST(StretchFit, AModelIsSavedAndExportedWithItsInstantaneousModuli) {
    const auto exported = [](const std::string& model) {
        const CaseFile file("[[material]]\ndensity = 1\ntensor = { kind = 'isotropic', bulk = 1000, shear = 1 }\n"
                            "relaxation = { law = 'prony', phi0 = 1, weights = [1], times = [1] }\n"
                            "bulk_relaxation = { law = 'elastic' }\nhyperelastic = " +
                            model);
        const Material saved = materialsOf(CaseFile(materialText(materialsOf(file).front(), ""))).front();
        return exportProny(saved, PronyFormat::Abaqus, 0.01, 100, 0.01).text;
    };
    EXPECT_THAT(exported("{ model = 'neo-hooke' }"),
                HasSubstr("*HYPERELASTIC, NEO HOOKE, MODULI=INSTANTANEOUS\n1, 0.002\n*VISCOELASTIC"));
    EXPECT_THAT(exported("{ model = 'mooney-rivlin', share = 0.25 }"),
                HasSubstr("MOONEY-RIVLIN, MODULI=INSTANTANEOUS\n0.75, 0.25, 0.002\n"));
    EXPECT_THAT(exported("{ model = 'yeoh', c2 = -0.1, c3 = 0.01 }"),
                HasSubstr("YEOH, MODULI=INSTANTANEOUS\n1, -0.1, 0.01, 0.002, 0, 0\n"));
    EXPECT_THAT(exported("{ model = 'ogden', exponents = [1, 5, -2], shares = [0.5, 0.25, 0.25] }"),
                HasSubstr("OGDEN, N=3, MODULI=INSTANTANEOUS\n1, 1, 0.5, 5, 0.5, -2, 0.002, 0\n0\n"));
}

} // namespace
} // namespace fracvisco::test
