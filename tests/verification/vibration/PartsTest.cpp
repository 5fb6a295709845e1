#include "core/comparison/Shock.h"
#include "core/figures/ResponseFigures.h"
#include "core/figures/RunFigures.h"
#include "core/results/Playback.h"
#include "tests/support/Runs.h"

#include <gmock/gmock.h>
#include <numbers>

// Mounts and bushes, against closed forms and against the same body with a stiff block for its mass.

namespace fracvisco::test {
namespace {

constexpr double weightOfAKilogram = 9.80665;
constexpr double fullTurn = 2 * std::numbers::pi;

// A spring of 1e8 N/m³ that weighs next to nothing.
const std::string isolator = R"case(
geometry = { shape = "interval", size = [0.03] }
mesh = { divisions = [4], degree = 2 }
material = [{ density = 1e-3, tensor = { kind = "isotropic", young = 3e6, poisson = 0 }, relaxation = { law = "elastic" } }]
rigid = [{ name = "machine", on = "right", mass = 1e4 }]
probe = [{ name = "top", on = "machine" }]
boundary = [{ name = "floor", on = "left", type = "acceleration", value = ["2 g"] }]
time = { end = 0.2, steps = 4000 }
)case";
constexpr double isolatorRate = 100;

const std::string carriedBlock = R"case(
geometry = { shape = "rectangle", size = [0.04, 0.04], region = [{ name = "cap", kind = "layer", from = 0.02, to = 0.04 }] }
mesh = { divisions = [4, 4], degree = 2 }
boundary = [{ name = "floor", on = "bottom", type = "fixed" }]
modes = { count = 3 }
[[material]]
density = 1000
tensor = { kind = "isotropic", bulk = 1e7, shear = 1e6 }
relaxation = { law = "power-law", alpha = 0.1, tau = 0.01 }
[[material]]
region = "cap"
density = 8000
tensor = { kind = "isotropic", bulk = 2e12, shear = 1e12 }
relaxation = { law = "elastic" }
)case";

std::string faultOf(const std::string& text, const std::vector<std::string>& assignments) try {
    Simulator().solve(caseFrom(text, assignments));
    return "nothing";
} catch (const InputError& error) {
    return error.what();
}

TEST(Parts, ARigidBodyIsTheLimitOfAStiffOneHoweverItIsGiven) {
    const auto stiff = solveFor<DampedModes>(carriedBlock);
    const std::vector<std::vector<std::string>> ways{
        {"rigid=[{name='m', region='cap'}]"},
        {"rigid=[{name='m', region='cap', mass=6.4}]", "material.1.density=1"},
        {"rigid=[{name='m', on='top', at=[0.02, 0.03], mass=6.4, inertia='6.4*(0.04^2 + 0.02^2)/12'}]",
         "geometry={shape='rectangle', size=[0.04, 0.02]}", "mesh.divisions=[4, 2]",
         "material=[{density=1000, tensor={kind='isotropic', bulk=1e7, shear=1e6}, relaxation={law='power-law', "
         "alpha=0.1, tau=0.01}}]"}};
    for (const std::vector<std::string>& way : ways) {
        const auto rigid = solveFor<DampedModes>(carriedBlock, way);
        for (std::size_t i = 0; i < 3; ++i)
            EXPECT_LT(std::abs(rigid->entries[i].s / stiff->entries[i].s - 1.0), 1e-4) << way[0];
        EXPECT_NEAR(rigid->whole.mass, 7.2, 1e-9);
        EXPECT_NEAR(rigid->whole.centre[1], (0.8 * 0.01 + 6.4 * 0.03) / 7.2, 1e-12);
        EXPECT_NEAR(rigid->whole.inertia[2][2], stiff->whole.inertia[2][2], 1e-12);
        EXPECT_EQ(rigid->directionOf(0).first, "along x");
    }
}

TEST(Parts, TheFloorCarriesTheWeightAndEveryLoadOnTheRigidBody) {
    const char* held =
        "boundary=[{name='floor', on='bottom', type='fixed', about=[0.02, 0]}, {on='m', type='force', moment=0.5}]";
    const auto run = solve(carriedBlock, {"rigid=[{name='m', on='top', at=[0.05, 0.1], mass=10}]", "analysis=static",
                                          "gravity=[0, '-1 g']", "load=[{on='m', force=[3, 0]}]", held});
    const ForceHistory& floor = run->forces.at(0);
    EXPECT_NEAR(floor.force.back()[0], -3, 1e-5);
    EXPECT_NEAR(floor.force.back()[1], 17.2 * weightOfAKilogram, 1e-4);
    EXPECT_NEAR(floor.moment.back()[2], 10 * weightOfAKilogram * 0.03 + 3 * 0.1 - 0.5, 1e-5);
}

TEST(Parts, ASupportOnOneFaceOfARigidRegionFeelsAllOfIt) {
    const auto run = solve(carriedBlock, {"rigid=[{name='m', region='cap'}]", "analysis=static", "gravity=[0, -10]",
                                          "boundary=[{name='hook', on='top', type='fixed'}]"});
    EXPECT_NEAR(run->forces.at(0).force.back()[1], 72, 1e-4);
    EXPECT_NEAR(run->forces.at(0).moment.back()[2], 72 * 0.02, 1e-5);
}

TEST(Parts, AStaticRunIsTheCreepOfItsLaw) {
    const auto run = solve(isolator, {"static.after=100", "analysis=static", "gravity=['-1 g']",
                                      "material.0.relaxation={law='power-law', alpha=0.2, tau=1}"});
    const double sag = 1e-4 * weightOfAKilogram * std::pow(100, 0.2) / std::tgamma(1.2);
    EXPECT_NEAR(run->probes[0].samples.back().displacement[0], -sag, 1e-4 * sag);
}

TEST(Parts, ASuddenAccelerationOfTheFloorIsDoubled) {
    for (const std::string way : {"solver.basis=full", "solver.basis=reduced", "time.scheme=crank-nicolson"}) {
        const auto run = solve(isolator, {way}, {.frames = 40});
        const auto relative = playbackOf(run, {.relative = "floor"});
        const double size = 2 * weightOfAKilogram;
        for (std::size_t frame = 0; frame < run->frames.size(); ++frame) {
            const auto [step, time] = std::pair(run->frames[frame].step, run->frames[frame].time);
            const double wanted = size * (1 - std::cos(isolatorRate * time));
            EXPECT_NEAR(run->probes[0].samples[step].acceleration[0], wanted, 1e-3 * size) << way << time;
            EXPECT_NEAR(std::ranges::max(run->accelerationAt(time)), std::max(wanted, size), 1e-3 * size)
                << way << time;
            EXPECT_NEAR(relative->probes[0].samples[step].displacement[0], -wanted / 1e4, 1e-7 * size) << way << time;
            EXPECT_NEAR(std::ranges::min(relative->stateAt(frame)->displacement), -wanted / 1e4, 1e-7 * size);
        }
        EXPECT_EQ(playbackOf(relative), run);
    }
}

TEST(Parts, TheShockSpectrumOfAHalfSineIsTheTextbooks) {
    const auto run = solve(isolator, {"boundary.0.amplitude='halfsine(t, 0.01)'", "time.shock_damping=0"});
    const ShockSpectra spectra = shockSpectraOf(*run);
    ASSERT_EQ(spectra.curves.back().first.text(), "floor.ax");
    const Vector& peaks = spectra.curves.back().second;
    for (std::size_t k = 0; spectra.frequencies[k] < 45; ++k) {
        const double ratio = 2 * 0.01 * spectra.frequencies[k];
        const double residual = 2 * ratio * std::cos(std::numbers::pi * ratio / 2) / (1 - ratio * ratio);
        EXPECT_NEAR(peaks[k] / (2 * weightOfAKilogram), residual, 2e-3 * residual);
    }
    EXPECT_NEAR(std::ranges::max(peaks) / (2 * weightOfAKilogram), 1.768, 0.004);
}

TEST(Parts, ARandomResponseIsRightAtTwoPointsHoweverSharpThePeak) {
    for (const double damping : {0.05, 1e-3, 1e-6}) {
        const auto run = solveFor<FrequencyResponse>(
            isolator, {"analysis=frequency", "frequency={from=1, to=2, points=2, psd=[[1e-3, 0.01], [5e3, 0.01]]}",
                       "material.0.relaxation={law='power-law', alpha=1, phi0=1, tau=" +
                           std::to_string(2e6 * damping / isolatorRate) + "e-6}"});
        ASSERT_TRUE(run->random.has_value());
        const RandomResponse random = run->random.value_or(RandomResponse());
        // Miles's equation, with the force of the dashpot.
        const double rms =
            2 * weightOfAKilogram * std::sqrt(0.01 * isolatorRate / (8 * damping) * (1 + 4 * damping * damping));
        EXPECT_NEAR(random.probes[0].acceleration[0], rms, 1e-4 * rms) << damping;
        EXPECT_NEAR(random.forces[0].force[0], 1e4 * rms, rms) << damping;
        const auto shown = playbackOf(run);
        const FieldSampler sampler(run->body->space, {{1, {0.5, 0.5}}});
        EXPECT_NEAR(evaluate({FieldKind::RmsStress}, sampler, *shown, *shown->stateAt(0), 0)[0], 1e4 * rms, rms);
    }
}

TEST(Parts, AnUndampedPeakHasNoRmsValue) {
    const auto run = solveFor<FrequencyResponse>(
        isolator, {"analysis=frequency", "frequency={from=5, to=50, psd=[[5, 0.01], [50, 0.01]]}"});
    EXPECT_FALSE(run->random.has_value());
    EXPECT_THAT(run->warnings.at(0).message, testing::HasSubstr("15.91"));
}

TEST(Parts, TheOneModeOfAnIsolatorMovesAllItsMass) {
    const auto modes = solveFor<DampedModes>(isolator, {"analysis=modes", "modes.count=1"});
    EXPECT_NEAR(modes->entries[0].frequency(), isolatorRate / fullTurn, 1e-5);
    EXPECT_NEAR(modes->entries[0].effectiveMass[0], 1e4, 1e-2);
}

TEST(Parts, ALongBushHasTheStiffnessesOfItsClosedForms) {
    const std::string sleeve = R"case(
geometry = { shape = "disk", radius = 0.02, region = [{ name = "core", kind = "circle", centre = [0, 0], radius = 0.01 }] }
rigid = [{ name = "steel", region = "core" }]
mesh = { size = 0.003, degree = 3 }
material = [{ density = 1, tensor = { kind = "isotropic", bulk = 1e12, shear = 1e6 }, relaxation = { law = "power-law", alpha = 0.1, tau = 1 } }]
boundary = [{ on = "rim", type = "fixed" }, { name = "pin", on = "steel", type = "fixed" }]
frequency = { values = [1], stiffness = "pin" }
)case";
    const auto run = solveFor<FrequencyResponse>(sleeve);
    ASSERT_EQ(run->directions.size(), 3U);
    const Complex modulus = 1e6 * std::pow(Complex(0, fullTurn), 0.1);
    const Complex radial = 2 * fullTurn * modulus / (std::log(2.0) - 3.0 / 5);
    const Complex torsional = 2 * fullTurn * modulus * 4e-4 / 3.0;
    EXPECT_EQ(run->directions[1].name, "radial y");
    EXPECT_LT(std::abs(run->directions[1].values[0] / radial - 1.0), 2e-3);
    EXPECT_EQ(run->directions[2].name, "torsional z");
    EXPECT_LT(std::abs(run->directions[2].values[0] / torsional - 1.0), 1e-4);
}

TEST(Parts, AUniformMotionCountsAsSuchHoweverItIsWritten) {
    const auto respond = [](const std::string& value) {
        return solveFor<FrequencyResponse>(
            carriedBlock, {"analysis=frequency", "frequency.values=[5]", "probe=[{at=[0.02, 0.03]}]",
                           "boundary=[{name='floor', on='bottom', type='displacement', value=[0, '" + value + "']}]"});
    };
    const auto written = respond("1e-4*(sin(x)^2 + cos(x)^2) + y");
    EXPECT_NEAR(shakingOf(*written).size, 1e-4, 1e-12);
    EXPECT_NEAR(written->stiffnesses().at(0).values[0].real(), -7.2 * std::pow(5 * fullTurn, 2), 10);
    EXPECT_TRUE(respond("1e-4*x^2")->stiffnesses().empty());

    const Figure plain = amplitudeFigure(*written, nullptr, responseChoices(*written, {}).back());
    const Figure chosen = inChosenUnits(plain, {.millimetres = true, .decibels = true});
    EXPECT_EQ(chosen.y.title, "Stiffness (dB re 1 N/mm²)");
    EXPECT_NEAR(chosen.curves[0].y[0], 20 * std::log10(plain.curves[0].y[0]) - 120, 1e-9);
}

TEST(Parts, WhatCannotBeIsRefusedInPlainWords) {
    using testing::HasSubstr;
    const std::string rigid = "rigid=[{name='m', on='top', mass=1}]";
    EXPECT_THAT(faultOf(carriedBlock, {rigid, "analysis=static", "boundary=[{on='m', type='force', value=[1, 0]}]"}),
                HasSubstr("free to move in 3 ways"));
    EXPECT_THAT(
        faultOf(carriedBlock, {rigid, "analysis=static", "boundary=[{on='left', type='displacement', value=[1, 0]}]"}),
        HasSubstr("would deform 'm'"));
    EXPECT_THAT(faultOf(carriedBlock, {"rigid=[{name='a', on='top'}, {name='b', region='cap'}]"}),
                HasSubstr("touches"));
    EXPECT_THAT(faultOf(carriedBlock, {"rigid=[{name='m', region='cap', mass=1, inertia=0}]",
                                       "geometry.region.0.from=0", "boundary=[{on='top', type='free'}]"}),
                HasSubstr("has no inertia"));
    EXPECT_THAT(faultOf(carriedBlock, {rigid, "rigid.0.inertia=[1, 2, 3]"}), HasSubstr("one number"));
    EXPECT_THAT(faultOf(isolator, {"probe.0.on=machin"}), HasSubstr("machine"));
    EXPECT_THAT(faultOf(isolator, {"boundary.0.value=['15 kg']"}), HasSubstr("an acceleration"));
    EXPECT_THAT(faultOf(isolator, {"parameters.blow='15 g'", "boundary.0.value=['2*blow']"}), HasSubstr("grams"));
    EXPECT_THAT(faultOf(isolator, {"time.first=1e-3"}), HasSubstr("equal steps"));
    EXPECT_THAT(faultOf(isolator, {"frequency={from=1, to=2, psd=[[5, 1], [4, 1]]}"}), HasSubstr("must rise"));
}

TEST(Parts, AThinPlateGetsFewCubicCellsThatBendWell) {
    const std::string plate = R"case(
geometry = { shape = "box", size = [0.3, 0.2, 0.002] }
material = [{ density = 2700, tensor = { kind = "isotropic", young = 70e9, poisson = 0 }, relaxation = { law = "elastic" } }]
boundary = [{ on = "left", type = "fixed" }]
modes = { count = 1 }
)case";
    const auto modes = solveFor<DampedModes>(plate);
    EXPECT_LT(modes->body->mesh().cells.size(), 1000U);
    const double beam = 3.516015 * 0.002 * std::sqrt(70e9 / (12 * 2700)) / (0.09 * fullTurn);
    EXPECT_NEAR(modes->entries[0].frequency(), beam, 2e-3 * beam);
}

} // namespace
} // namespace fracvisco::test
