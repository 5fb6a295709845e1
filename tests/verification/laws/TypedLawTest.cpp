#include "core/fitting/Fit.h"
#include "core/fractional/Spectrum.h"
#include "core/materialfile/MaterialFile.h"
#include "core/results/Difference.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/Runs.h"
#include "tests/support/SampleLaws.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

const std::string typedBlock = R"case(
parameters = { a = 0.6, tau = 0.4 }
geometry = { shape = "rectangle", size = [1, 0.5], plane = "stress" }
mesh = { divisions = [4, 2] }
boundary = [{ name = "wall", on = "left", type = "fixed" }, { on = "right", type = "traction", value = [1e-3, 1e-4] }]
time = { end = 5, steps = 100 }
frequency = { from = 0.02, to = 1, points = 30 }
modes = { count = 4 }
probe = [{ at = [0.9, 0.1] }]
[[material]]
density = 1
tensor = { kind = "isotropic", bulk = 30, shear = 1 }
relaxation = { law = "formula", modulus = "0.5 + 2*(s*tau)^a/(1 + (s*tau)^a)" }
bulk_relaxation = { law = "elastic" }
shift = { law = "wlf", reference = 20, c1 = 8, c2 = 100 }
temperature = 23
)case";

std::string formulaOf(const SampleLaw& law) {
    const ParameterValues& values = law.values;
    const std::string upper = fmt::format("(s*{})^{}", values.numberOr("tau", 1), values.numberOr("alpha", 0));
    const std::string lower = fmt::format("(s*{})^{}", values.numberOr("tau", 1), values.numberOr("beta", 0));
    std::string text = fmt::format("{}", law.name == "elastic" ? 1 : values.numberOr("phi0", 0));
    for (std::size_t j = 0; law.name == "prony" && j < values.list("times").size(); ++j)
        text += fmt::format(" + {}*s/(s + 1/{})", values.list("weights")[j], values.list("times")[j]);
    if (!values.has("alpha"))
        return text;
    return law.name == "power-law" ? fmt::format("{} + {}", text, upper)
           : law.name == "fractional-kelvin-voigt"
               ? fmt::format("{} + {} + {}", text, upper, lower)
               : fmt::format("{} + {}/(1/{} + 1/{})", text, values.numberOr("phi1", 1), upper, lower);
}

TEST(TypedLaw, EveryBuiltInLawCanBeTyped) {
    for (const SampleLaw& sample : sampleLaws()) {
        SCOPED_TRACE(formulaOf(sample));
        const auto typed = makeLaw("formula", {.formula = formulaOf(sample)});
        const auto own = sample.make();
        EXPECT_NEAR(typed->viscosity(), own->viscosity(), 1e-9 + (sample.values.numberOr("beta", 0) > 0.99 ? 0.3 : 0));
        EXPECT_NEAR(typed->modulus(0).real(), own->modulus(0).real(), 1e-9);
        EXPECT_NEAR(typed->relaxation(0.7), own->relaxation(0.7),
                    1e-9 + (sample.values.numberOr("beta", 0) > 0.99 ? 1e-3 : 0));
        EXPECT_NEAR(typed->convolvePower(1, 0.7), own->convolvePower(1, 0.7), 1e-9);
        for (const auto& [step, end] : {std::pair(0.01, 5.0), {1e-7, 1e6}, {1e3, 1e5}, {1e-9, 1e-6}}) {
            const RelaxationSpectrum spectrum = typed->spectrum(step, end, 1e-9);
            EXPECT_LT(spectrum.rates.size(), 12 + 6 * std::log10(48 * end / step));
            double worst = 0;
            for (double omega = 0.1 / end; omega < 3 / step; omega *= 1.37)
                worst = std::max(worst, std::abs(spectrumModulus(spectrum, {1 / end, omega}) /
                                                     sample.modulus(std::complex(1 / end, omega)) -
                                                 1.0));
            // Samples in double precision tell no more of thirteen decades.
            EXPECT_LT(worst, end / step > 1e12 ? 1e-5 : 1e-7) << step;
        }
    }
}

TEST(TypedLaw, AZenerLawGivesTheBuiltInOnesResults) {
    for (const char* change :
         {"analysis=time", "time.scheme=crank-nicolson", "time={first=1e-3, end=1e4, steps=30, inertia=false}",
          "strain=large", "analysis=frequency", "analysis=modes"}) {
        const auto typed = Simulator().solve(caseFrom(typedBlock, {change}), {.frames = 10});
        const auto own = Simulator().solve(
            caseFrom(
                typedBlock,
                {change, "material.0.relaxation={law='fractional-zener', alpha='a', tau='tau', phi0=0.5, phi1=2}"}),
            {.frames = 10});
        EXPECT_LT(differenceBetween(*typed, *own).largest(), 1e-6) << change;
    }
}

TEST(TypedLaw, WhatIsNoMaterialIsRefusedWithItsFrequency) {
    const auto refusal = [](const std::string& formula) {
        return refusalOf([&] { caseFrom(typedBlock, {"material.0.relaxation.modulus='" + formula + "'"}); });
    };
    EXPECT_THAT(refusal("1 + 1/(1 + s)"), HasSubstr("at 0.159 Hz its loss modulus is negative"));
    EXPECT_THAT(refusal("100 + s^1.5"), HasSubstr("at 6.34 Hz its storage modulus is not positive"));
    EXPECT_THAT(refusal("2 + s/(s^2 + s + 1)"), HasSubstr("not a passive material"));
    EXPECT_THAT(refusal("2 + 1/(1 - s)"), HasSubstr("not a passive material"));
    EXPECT_THAT(refusal("0"), HasSubstr("not a passive material"));
    EXPECT_THAT(refusal("1 + (s*tauu)^a"), HasSubstr("Did you mean 'tau'"));
    EXPECT_THAT(refusal("1 + i*s"), HasSubstr("Write s for i times omega"));
    EXPECT_THAT(refusal("s > 1 ? 2 : 1"), HasSubstr("one smooth function"));
    EXPECT_THAT(refusal("1 + (s"), HasSubstr("brackets"));
    EXPECT_EQ(makeLaw("formula", {.formula = "3 - -2^2*(s/2)^-1^2*s"})->modulus(1.0), 11.0);
    EXPECT_THAT(refusalOf([] { caseFrom(typedBlock, {"material.0.relaxation={law='Cole-Cole'}"}); }),
                HasSubstr("That is \"fractional-zener\""));
    EXPECT_THAT(refusalOf([] { lawKind("2S2P1D"); }), HasSubstr("law = \"formula\""));
}

TEST(TypedLaw, APresetBringsItsParametersWithoutTakingThoseOfTheCase) {
    const Material preset = loadMaterial(sourcePath("resources/presets/havriliak-negami.toml")).material;
    CaseFile file(typedBlock);
    file.set("time.end", "'10*tau'");
    putMaterial(file, 0, materialsOf(CaseFile(materialText(preset, ""))).front());
    EXPECT_EQ(file.read().time.end, 4);
    EXPECT_EQ(file.number("parameters.a"), 0.7);
    for (const CaseFile& each : {file, cantileverCase(preset), creepCase(preset)})
        EXPECT_EQ(each.read().materials[0].law->modulus({0, 3e5}), preset.law->modulus({0, 3e5}));
    const std::complex<double> rock =
        loadMaterial(sourcePath("resources/presets/constant-q.toml")).material.law->modulus({0, 7});
    EXPECT_NEAR(rock.real() / rock.imag(), 30, 1e-9);
}

TEST(TypedLaw, ItsParametersAreFitted) {
    Measurement creep{TestKind::Creep};
    for (double t = 1e-3; t < 1e4; t *= 2) {
        creep.abscissa.push_back(t);
        creep.values.push_back((1 + std::pow(t / 20, 0.3) + t / 500) / 4e9);
    }
    const Fit fit =
        fitLaw(creep, "formula", {.typed = {.formula = "1/(1 + gamma(1 + beta)*(s*tauA)^(-beta) + 1/(s*tau))"}});
    EXPECT_NEAR(fit.point.modulus, 4e9, 4e5);
    EXPECT_NEAR(fit.lawValues.number("beta"), 0.3, 1e-4);
    EXPECT_NEAR(fit.lawValues.number("tauA"), 20, 0.02);
    EXPECT_NEAR(fit.lawValues.number("tau"), 500, 0.5);
}

} // namespace
} // namespace fracvisco::test
