#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/formats/Table.h"
#include "core/materialfile/FittedMaterial.h"
#include "core/materialfile/MaterialFile.h"
#include "core/materialfile/PronyExport.h"
#include "tests/support/Refusal.h"
#include "tests/support/SampleCases.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

#include <numbers>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

Material twoLawPreset(const std::string& stem) {
    return loadMaterial(resourcePath("presets/" + stem + ".toml")).material;
}

Material withLaws(double shear, const SampleLaw& shearLaw, double bulk, const SampleLaw& bulkLaw) {
    return {.tensorKind = "isotropic",
            .tensorValues = {{{"bulk", {bulk}}, {"shear", {shear}}}},
            .lawName = shearLaw.name,
            .lawValues = shearLaw.values,
            .law = shearLaw.make(),
            .bulkLawName = bulkLaw.name,
            .bulkLawValues = bulkLaw.values,
            .bulkLaw = bulkLaw.make()};
}

/// The relaxation of a bar whose modulus has this transform.
template <class Modulus>
Measurement tensileRelaxation(const Modulus& young) {
    Measurement data{.deformation = Deformation::Tensile, .abscissa = logSpaced(1e-3, 1e3, 41)};
    for (const double time : data.abscissa)
        data.values.push_back(talbotInverse([&](auto s) { return young(s) / s; }, time));
    return data;
}

void expectBarToFollow(const Material& material, const Measurement& data, double tolerance) {
    const auto [bulk, shear] = bulkAndShear(material.tensorValues);
    const SampleLaw law{material.lawName, material.lawValues};
    const Measurement bar = tensileRelaxation([&, k = 1.0L * bulk, g = 1.0L * shear](auto s) {
        return 9 * k * g * law.modulus(s) / (3 * k + g * law.modulus(s));
    });
    for (std::size_t i = 0; i < data.values.size(); ++i)
        EXPECT_NEAR(bar.values[i] / data.values[i], 1, tolerance) << law.describe() << " at " << data.abscissa[i];
}

TEST(TwoLawMaterial, AMaxwellShearGivesTheTextbookBarAndPoissonsRatio) {
    constexpr double g = 3;
    constexpr double k = 5;
    const Material material = withLaws(g, pronyLaw({1}, {2}, 0), k, elasticLaw());
    const IsotropicPoint point = isotropicPoint(material).value_or(IsotropicPoint{});
    for (const double time : {1e-6, 0.7, 9.0}) {
        const double decay = std::exp(-3 * k / (3 * k + g) * time / 2);
        EXPECT_NEAR(materialPoint(material).relaxationModulus(time), 9 * k * g / (3 * k + g) * decay, 1e-12);
        EXPECT_NEAR(materialPoint(material).creepCompliance(time), 1 / (9 * k) + (1 + time / 2) / (3 * g), 1e-12);
        EXPECT_NEAR(point.poissonBelowHalf(time), 1.5 * g / (3 * k + g) * decay, 1e-13);
    }
    const std::complex shear = g * std::complex(0.0, 2.0) / std::complex(1.0, 2.0);
    EXPECT_LT(std::abs(point.complexPoisson(1) - (3 * k - 2.0 * shear) / (6 * k + 2.0 * shear)), 1e-15);
    EXPECT_NEAR(point.pressureWaveSpeed(1e9), std::sqrt(k + 4 * g / 3), 1e-8);
}

TEST(TwoLawMaterial, ItsBulkLawIsSavedPutIntoACaseAndTakenOutAgain) {
    const Material material = withLaws(3, powerLaw(0.5), 70, zenerLaw(0.4, 2, 1));
    EXPECT_EQ(materialsOf(CaseFile(materialText(material, ""))).at(0).bulkLawValues, material.bulkLawValues);
    CaseFile file(creepingBar);
    putMaterial(file, 0, material);
    EXPECT_EQ(file.read().materials.at(0).bulkLawName, "fractional-zener");
    putMaterial(file, 0, twoLawPreset("polymer-melt"));
    EXPECT_EQ(file.read().materials.at(0).bulkLaw, nullptr);
}

TEST(TwoLawMaterial, PresetsHaveTheirPublishedWaveSpeedsAndModuli) {
    const auto pointOf = [](const char* stem) { return isotropicPoint(twoLawPreset(stem)).value_or(IsotropicPoint{}); };
    for (const auto& [stem, speed] :
         {std::pair{"qiba-liver-1", 1.71}, {"qiba-liver-2", 2.33}, {"qiba-liver-3", 2.84}}) {
        const IsotropicPoint liver = pointOf(stem);
        EXPECT_NEAR(liver.shear.waveSpeed(400 * std::numbers::pi), speed, 0.005) << stem;
        EXPECT_NEAR(liver.bulk.relaxationModulus(1) / liver.shear.relaxationModulus(1e-15), 100, 1e-6) << stem;
    }
    EXPECT_NEAR(pointOf("deltane-350").shear.relaxationModulus(1e-40), 0.54e9, 1);
    EXPECT_NEAR(pointOf("deltane-350").shear.relaxationModulus(1e20), 1.4e6, 1);
    EXPECT_NEAR(std::abs(pointOf("phantom-gel").shear.complexModulus(1)), std::pow(10830, 1 - 0.0226), 1e-8);
}

TEST(ElasticBulk, ZenerAndPronyFitsConvertExactly) {
    for (const SampleLaw& law : {zenerLaw(0.6, 0.7, 0.1), pronyLaw({0.5, 0.3, 0.2}, {0.01, 0.5, 8}, 0.1)})
        for (const double bulk : {0.13e6, 1e6, 1e13}) {
            const Measurement data = tensileRelaxation([&](auto s) { return 1e6L * law.modulus(s); });
            const ElasticBulkFit result = withElasticBulk({law.name, law.values, {law.make(), 1e6}}, data, bulk);
            EXPECT_FALSE(result.refitted);
            EXPECT_LT(result.rmsLog10, 1e-5);
            EXPECT_EQ(result.warnings.size(), bulk < 1e6 / 3 ? 1 : 0) << "Only a negative Poisson's ratio is doubted.";
            expectBarToFollow(result.material, data, 2e-5);
        }
}

TEST(ElasticBulk, AnotherLawIsFittedAnewThroughTheBar) {
    const SampleLaw shear = powerLaw(0.3, 1, 0.5);
    const Measurement data =
        tensileRelaxation([&](auto s) { return 9e7L * shear.modulus(s) / (30.0L + shear.modulus(s)); });
    const Fit fit = fitLaw(data, shear.name);
    const ElasticBulkFit result = withElasticBulk(fit, data, 1e7);
    EXPECT_TRUE(result.refitted);
    EXPECT_GT(fit.rmsLog10, 1e-3);
    EXPECT_NEAR(result.material.lawValues.number("alpha"), 0.3, 1e-5);
    expectBarToFollow(result.material, data, 2e-5);
    const Fit held = fitLaw(data, shear.name, {{{"alpha", {0.25, 0.25}}}});
    EXPECT_EQ(withElasticBulk(held, data, 1e7).material.lawValues.number("alpha"), 0.25);
}

TEST(ElasticBulk, SaysWhatTheBulkModulusDoesNotAllow) {
    const SampleLaw law = powerLaw(0.3);
    Measurement data = tensileRelaxation([&](auto s) { return 1e6L * law.modulus(s); });
    const Fit fit = fitLaw(data, law.name);
    EXPECT_THAT(refusalOf([&] { withElasticBulk(fit, data, 0.6e6); }), HasSubstr("up to 6.12e+06 Pa"));
    EXPECT_THAT(refusalOf([&] { withElasticBulk(fit, data, -1); }), HasSubstr("bulk is -1"));
    EXPECT_THAT(refusalOf([&] { withElasticBulk(fit, data, 1e30); }), HasSubstr("too far"));
    EXPECT_THAT(withElasticBulk(fit, data, 1e6).warnings, testing::Contains(HasSubstr("less well")));
    data.deformation = Deformation::Shear;
    EXPECT_EQ(withElasticBulk(fit, data, 0.6e6).material.tensorValues.number("shear"), 1e6);
}

TEST(PronyExport, GivesShearAndBulkTheirOwnRatios) {
    const SampleLaw shear = kelvinVoigtLaw(0.5, 0.1, 0.02);
    for (const SampleLaw& bulk : {elasticLaw(), zenerLaw(0.7, 0.3, 2)}) {
        const Material material = withLaws(100, shear, 2.2e9, bulk);
        const std::string block = exportProny(material, PronyFormat::Abaqus, 1e-3, 10, 1e-3).text;
        const Table elastic = parseTable(splitAt(block.substr(block.find("INSTANTANEOUS")), '\n').at(1));
        const double young = elastic.rows[0].values[0];
        const double poisson = elastic.rows[0].values[1];
        const Table terms = parseTable(block.substr(block.find("TIME=PRONY")));
        const Table csv = parseTable(exportProny(material, PronyFormat::Csv, 1e-3, 10, 1e-3).text);
        for (const double time : {1e-3, 0.07, 10.0}) {
            std::array left{1.0, 1.0};
            for (const NumberRow& row : terms.rows)
                for (const int column : {0, 1})
                    left[column] += row.values[column] * std::expm1(-time / row.values[2]);
            EXPECT_NEAR(young / (2 + 2 * poisson) * left[0] / (100 * material.law->relaxation(time)), 1, 1e-3);
            EXPECT_NEAR(young / (3 - 6 * poisson) * left[1] / (2.2e9 * material.bulkLaw->relaxation(time)), 1, 1e-3);
            EXPECT_EQ(left[1] == 1, bulk.name == "elastic");
            double listed = csv.rows.back().values[2];
            for (std::size_t j = 0; j + 1 < csv.rows.size(); ++j)
                listed += csv.rows[j].values[2] * std::exp(-time / csv.rows[j].values[0]);
            EXPECT_NEAR(listed / (300 * material.law->relaxation(time)), 1, 1.01e-3);
        }
    }
}

} // namespace
} // namespace fracvisco::test
