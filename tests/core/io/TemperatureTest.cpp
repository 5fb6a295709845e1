#include "core/material/TemperatureShift.h"
#include "core/materialfile/MaterialFile.h"
#include "core/materialfile/PronyExport.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

namespace fracvisco {
namespace {

using testing::HasSubstr;

CaseFile warmBar(std::initializer_list<const char*> changes) {
    CaseFile file(R"(temperature = 40
geometry = { shape = "interval", size = [1] }
time = { end = 1, steps = 10 }
[[material]]
density = 1
tensor = { kind = "isotropic", young = 2, poisson = 0.3 }
relaxation = { law = "prony", phi0 = 1, weights = [1], times = [3] }
bulk_relaxation = { law = "prony", phi0 = 1, weights = [1], times = [3] }
shift = { law = "wlf", reference = 20, c1 = 12, c2 = 100 }
)");
    for (const char* change : changes)
        file.assign(change);
    return file;
}

constexpr const char* tabulatedShift =
    R"(material.0.shift={ law = "table", temperatures = [50, 20, 0], log10_factors = [-3, 0, 4] })";
constexpr const char* arrheniusShift = R"(material.0.shift={ law = "arrhenius", reference = 20, energy = 8e4 })";

TEST(Temperature, EachShiftStretchesBothLaws) {
    const auto expectFactor = [](const CaseFile& file, double factor) {
        const Material material = file.read().materials[0];
        EXPECT_NEAR(material.law->relaxation(3 * factor), 1 + std::exp(-1), 1e-9) << file.text();
        EXPECT_NEAR(material.bulkLaw->relaxation(3 * factor), 1 + std::exp(-1), 1e-9) << file.text();
    };
    expectFactor(warmBar({}), 0.01);
    expectFactor(warmBar({"material.0.temperature=0"}), 1000);
    expectFactor(warmBar({arrheniusShift}), std::exp(8e4 / 8.314462618 * (1 / 313.15 - 1 / 293.15)));
    expectFactor(warmBar({tabulatedShift}), 0.01);
    expectFactor(warmBar({tabulatedShift, "temperature=5"}), 1000);
    expectFactor(warmBar({tabulatedShift, "temperature=60"}), 1e-4);
    CaseFile unheated = warmBar({});
    unheated.erase("temperature");
    expectFactor(unheated, 1);
}

TEST(Temperature, WhatHasNoMeaningIsRefusedAtItsKey) {
    const auto refusal = [](std::initializer_list<const char*> changes) {
        return test::refusalOf([&] { warmBar(changes).read(); });
    };
    EXPECT_THAT(refusal({"temperature=-80"}), HasSubstr("pole at -80 °C"));
    EXPECT_THAT(refusal({"material.0.temperature=-200"}), HasSubstr("material.0.temperature"));
    EXPECT_THAT(refusal({"temperature=-79"}), HasSubstr("decades"));
    EXPECT_THAT(refusal({arrheniusShift, "temperature=-300"}), HasSubstr("-273.15"));
    EXPECT_THAT(refusal({tabulatedShift, "material.0.shift.temperatures=[0,20,10]"}), HasSubstr("in order"));
    EXPECT_THAT(refusal({tabulatedShift, "material.0.shift.temperatures=[0,20]"}), HasSubstr("one for each"));
    EXPECT_THAT(refusal({"material.0.shift.coldest=30", "material.0.shift.warmest=10"}), HasSubstr("warmest"));
}

TEST(Temperature, ExtrapolationAndIdleTemperaturesAreNamed) {
    EXPECT_TRUE(warmBar({tabulatedShift, "temperature=50"}).read().notices.empty());
    EXPECT_THAT(warmBar({tabulatedShift, "temperature=51"}).read().notices.at(0).message, HasSubstr("up to 50 °C"));
    EXPECT_THAT(warmBar({"material.0.shift.coldest=45"}).read().notices.at(0).message, HasSubstr("down to 45 °C"));
    CaseFile file = warmBar({});
    file.erase("material.0.shift");
    EXPECT_THAT(file.read().notices.at(0).message, HasSubstr("no effect"));
}

TEST(Temperature, ASavedMaterialKeepsItsShiftButNotTheCasesTemperature) {
    const Material warm = warmBar({tabulatedShift}).read().materials[0];
    const Material saved = materialsOf(CaseFile(materialText(warm, {}))).front();
    EXPECT_EQ(saved.shiftValues, warm.shiftValues);
    EXPECT_EQ(saved.shiftFactor, 1);
}

TEST(Temperature, AbaqusGetsTheTimesOfTheReferenceAndTheShift) {
    const auto exported = [](std::initializer_list<const char*> changes) {
        return exportProny(warmBar(changes).read().materials[0], PronyFormat::Abaqus, 1e-3, 1, 1e-3).text;
    };
    const std::string text = exported({});
    EXPECT_THAT(text, HasSubstr("*TRS, DEFINITION=WLF\n20, 12, 100\n"));
    EXPECT_NEAR(std::stod(text.substr(text.rfind(',', text.find("** The times")) + 1)), 3, 1e-3);
    EXPECT_THAT(exported({arrheniusShift}), HasSubstr("*TRS, DEFINITION=ARRHENIUS\n20, 80000\n"));
    EXPECT_THAT(exported({tabulatedShift}), HasSubstr("*TRS, DEFINITION=TABULAR\n4, 0\n0, 20\n-3, 50\n"));
}

TEST(Temperature, EachKindIsFoundAgainFromItsFactors) {
    for (const CaseFile& file : {warmBar({}), warmBar({arrheniusShift})}) {
        const Material material = file.read().materials[0];
        const ShiftKind& kind = shiftKind(material.shiftName);
        const ParameterValues found = kind.fitted(sampledShift(kind, material.shiftValues, 7));
        for (const auto& [key, numbers] : material.shiftValues.entries)
            EXPECT_NEAR(found.number(key), numbers[0], 1e-6 * numbers[0]) << key;
    }
}

} // namespace
} // namespace fracvisco
