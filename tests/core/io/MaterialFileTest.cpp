#include "core/materialfile/MaterialFile.h"

#include "core/analysis/Simulator.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/Table.h"
#include "core/materialfile/FittedMaterial.h"
#include "core/materialfile/PronyExport.h"
#include "tests/support/Paths.h"
#include "tests/support/SampleCases.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

Material presetNamed(const std::string& stem) {
    return loadMaterial(resourcePath("presets/" + stem + ".toml")).material;
}

TEST(MaterialFile, EveryPresetLoadsAndSaysWhereItComesFrom) {
    const MaterialFolder presets = loadMaterialFolder(resourcePath("presets"));
    EXPECT_THAT(presets.problems, testing::IsEmpty());
    EXPECT_GE(presets.materials.size(), 4);
    for (const SavedMaterial& preset : presets.materials)
        EXPECT_THAT(preset.source, testing::ContainsRegex("llustrative|repository")) << preset.material.name;
}

TEST(MaterialFile, PresetsHaveTheirPublishedModuli) {
    const MaterialPoint core = materialPoint(presetNamed("damping-core"));
    EXPECT_NEAR(core.relaxationModulus(1e9) / 2.98, 350.4e3, 1);
    EXPECT_NEAR(core.relaxationModulus(1e-30) / 2.98, 3.062e9, 1);
    EXPECT_NEAR(materialPoint(presetNamed("polyethylene")).relaxationModulus(1e20), 131.8e6, 0.05e6);
}

TEST(MaterialFile, ASavedMaterialComesBackAndABrokenOneIsReported) {
    Material material = presetNamed("standard-solid");
    material.name = "../My \"best\" gel, né 2";
    material.tensorKind = "voigt";
    material.tensorValues = {{{"matrix", {3, 1, 0, 1, 3, 0, 0, 0, 1}}}};
    const ScratchFolder folder;
    EXPECT_EQ(materialFileName(material.name), "my-best-gel-né-2.toml");
    folder.write(materialFileName(material.name), materialText(material, "two\nlines"));
    folder.write("broken.toml", "format = 1\n[[material]]\ndensity = -1\n");

    const MaterialFolder loaded = loadMaterialFolder(folder.path());
    EXPECT_THAT(loaded.problems, testing::ElementsAre(testing::HasSubstr("broken.toml")));
    ASSERT_EQ(loaded.materials.size(), 1);
    EXPECT_EQ(loaded.materials[0].source, "two\nlines");
    EXPECT_EQ(loaded.materials[0].material.name, material.name);
    EXPECT_EQ(loaded.materials[0].material.lawValues, material.lawValues);
    EXPECT_NEAR(materialPoint(loaded.materials[0].material).modulus, 8.0 / 3, 1e-14);
}

TEST(MaterialFile, PuttingAMaterialReplacesItsLawButNotItsPlace) {
    CaseFile file = changedCase(creepingBar, {"material.0.where='x < 2'"});
    putMaterial(file, 0, presetNamed("polymer-melt"));
    const Material material = file.read().materials.at(0);
    EXPECT_EQ(material.lawValues, presetNamed("polymer-melt").lawValues);
    EXPECT_EQ(material.density, 800);
    EXPECT_TRUE(material.where);
}

TEST(MaterialFile, AShearModulusBecomesYoungs) {
    const ParameterValues values{{{"alpha", {0.5}}}};
    const Fit fit{"power-law", values, {makeLaw("power-law", values), 100}};
    EXPECT_EQ(fittedMaterial(fit, Deformation::Shear, "gel", 1, 0.25).tensorValues.number("young"), 250);
    EXPECT_EQ(fittedMaterial(fit, Deformation::Tensile, "gel", 1, 0.25).tensorValues.number("young"), 100);
    EXPECT_THROW(fittedMaterial(fit, Deformation::Tensile, "gel", 1, 0.5), InputError);
}

TEST(MaterialFile, ItsCantileverVibratesAtTheFrequencyOfBeamTheory) {
    const auto results = Simulator().run(cantileverCase(presetNamed("polyethylene")).read());
    std::vector<double> crossings;
    const std::vector<ProbeSample>& tip = results->probes.at(0).samples;
    for (std::size_t n = tip.size() / 6; n < tip.size(); ++n)
        if (tip[n - 1].displacement[1] < 0 && tip[n].displacement[1] >= 0)
            crossings.push_back(results->times[n]);
    ASSERT_EQ(crossings.size(), 5);
    const double frequency = 0.5596 * 0.02 / 0.04 * std::sqrt(389e6 / (12 * 950));
    EXPECT_NEAR(4 / (crossings.back() - crossings.front()) / frequency, 1, 0.02);
}

TEST(PronyExport, BothFormsGiveBackTheRelaxationModulus) {
    Material material = presetNamed("adhesive-3m-467");
    material.name += "\n*STEP";
    const std::string block = exportProny(material, PronyFormat::Abaqus, 1e-3, 10, 1e-3).text;
    EXPECT_THAT(
        block, testing::HasSubstr(
                   "*MATERIAL, NAME=Material3M_467_adhesive__STEP\n*DENSITY\n1000,\n*ELASTIC, MODULI=INSTANTANEOUS\n"));
    const Table elastic = parseTable(splitAt(block.substr(block.find("INSTANTANEOUS")), '\n').at(1));
    const Table terms = parseTable(block.substr(block.find("TIME=PRONY")));
    const Table csv = parseTable(exportProny(material, PronyFormat::Csv, 1e-3, 10, 1e-3).text);
    EXPECT_EQ(elastic.rows[0].values[1], 0.49);
    for (const double time : {1e-3, 0.07, 10.0}) {
        double abaqus = 1;
        for (const NumberRow& row : terms.rows) {
            EXPECT_EQ(row.values[0], row.values[1]);
            abaqus -= row.values[0] * (1 - std::exp(-time / row.values[2]));
        }
        double listed = csv.rows.back().values[2];
        for (std::size_t j = 0; j + 1 < csv.rows.size(); ++j)
            listed += csv.rows[j].values[2] * std::exp(-time / csv.rows[j].values[0]);
        const double expected = 1e5 * (1 + std::pow(time / 0.1, -0.56) / std::tgamma(0.44));
        EXPECT_NEAR(elastic.rows[0].values[0] * abaqus / expected, 1, 1e-3);
        EXPECT_NEAR(listed / expected, 1, 1e-3);
    }
}

} // namespace
} // namespace fracvisco::test
