#include "core/base/Files.h"
#include "core/model/Schema.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/SampleCases.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <random>

namespace fracvisco {
namespace {

using test::changedCase;
using test::creepingBar;
using testing::ElementsAre;
using testing::HasSubstr;

CaseFile frozenCase() {
    return CaseFile::load(test::sourcePath("tests/core/io/format-1.toml"));
}

TEST(CaseReader, ReadsTheFrozenCase) {
    const Case model = frozenCase().read();
    EXPECT_EQ(model.parameters.at("load"), 0.1);
    EXPECT_EQ(model.plane, Plane::Stress);
    EXPECT_THAT(model.geometry.values.list("points"), ElementsAre(0, 0, 2, 0, 2, 1, 0, 1));
    EXPECT_THAT(model.geometry.holes, ElementsAre(Hole{{0.5, 0.5, 0}, 0.2}));
    EXPECT_THAT(
        model.geometry.regions,
        ElementsAre(RegionShape{.name = "core", .centre = {1.5, 0.5, 0}, .radius = 0.2},
                    RegionShape{.name = "skin", .kind = RegionShape::Kind::Layer, .axis = 1, .from = 0.85, .to = 1}));
    EXPECT_EQ(model.mesh, (MeshSettings{{}, 0.3, {{{"hole1"}, 0.15, 0.2}}, 1}));
    ASSERT_EQ(model.materials.size(), 6);
    EXPECT_EQ(model.materials[1].region, "core");
    EXPECT_NEAR(model.materials[1].law->relaxation(2), 0.7 * std::pow(2, -0.3), 1e-14);
    EXPECT_NEAR(model.materials[5].law->relaxation(1), 1 + std::exp(-10) + 2 * std::exp(-1), 1e-14);
    std::vector<BoundaryType> types(model.boundaries.size());
    std::ranges::transform(model.boundaries, types.begin(), &Boundary::type);
    using enum BoundaryType;
    ASSERT_THAT(types, ElementsAre(Fixed, Displacement, Velocity, Traction, Pressure, Free));
    EXPECT_THAT(model.boundaries[0].components, ElementsAre(0));
    EXPECT_THAT(model.boundaries[3].on, ElementsAre("edge2", "edge3"));
    EXPECT_EQ(model.boundaries[3].amplitude.function()(0.125), 0.25);
    EXPECT_EQ(model.loads.at(0).force.at(1).constantValue(), -0.1);
    EXPECT_EQ(model.initialDisplacement.at(0).text(), "0.01*x");
    EXPECT_EQ(model.exactVelocity.at(1).text(), "t");
    EXPECT_EQ(model.manufactured.at(0).power, 2);
    EXPECT_EQ(model.time.scheme, Scheme::CrankNicolson);
    EXPECT_EQ(model.solver.history, History::Compressed);
    EXPECT_EQ(model.solver.basis, Basis::Full);
    EXPECT_THAT(model.probes.at(0).at, ElementsAre(1, 0.5));
}

TEST(CaseReader, DefaultsAreThoseOfTheFormat) {
    const Case model = changedCase(creepingBar, {"probe.1.at=[0.1]"}).read();
    EXPECT_EQ(model.degree, 2);
    EXPECT_EQ(model.plane, Plane::Strain);
    EXPECT_EQ(model.time.scheme, Scheme::LStable);
    EXPECT_EQ(model.solver.history, History::Auto);
    EXPECT_EQ(model.solver.basis, Basis::Auto);
    EXPECT_EQ(model.solver.tolerance, SolverSettings().tolerance);
    EXPECT_EQ(model.boundaries[1].amplitude.function()(0.3), 1);
    EXPECT_EQ(model.probes[1].name, "probe2");
    EXPECT_FALSE(model.scriptsAllowed);
}

TEST(CaseReader, TakesFormulasForNumbersAndAnyLetterCase) {
    const Case model =
        changedCase(creepingBar, {"parameters.N=2*n", "parameters.n=3", "time.steps=N*0.7/0.1",
                                  "mesh.divisions=[\"N\"]", "TIME.Scheme=Crank_Nicolson",
                                  "material.0.tensor={ Kind = \"Isotropic\", YOUNG = \"n\", Poisson = 0 }"})
            .read();
    EXPECT_EQ(model.time.steps, 42);
    EXPECT_THAT(model.mesh.divisions, ElementsAre(6));
    EXPECT_EQ(model.time.scheme, Scheme::CrankNicolson);
    EXPECT_EQ(model.materials[0].tensorValues.number("young"), 3);
}

TEST(CaseReader, NamesTheLineTheKeyAndTheRemedy) {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"format=2", "case.toml:1: format: is 2, which is newer"},
        {"material.0.density=-1", "case.toml:9: material.0.density: is -1; it must be more than 0."},
        {"material.0.density=nan", "finite"},
        {"material.0.density=x", "cannot use x"},
        {"material.0.density=true", "must be a number"},
        {"material.0.desnity=1", "case.toml:12: material.0.desnity: unknown key 'desnity'. Did you mean 'density'?"},
        {"material.0.alpha=1", "belongs in material.relaxation"},
        {"material.0.relaxation.alpha=1.5",
         "case.toml:11: material.0.relaxation.alpha: is 1.5; it must be at least 0 and at most 1"},
        {"material.0.relaxation.law=powerlaw", "Did you mean 'power-law'?"},
        {"material.0.relaxation={ lwa = 'prony' }", "Did you mean 'law'?"},
        {"material.0.relaxation={ alpha = 0.5 }", "relaxation.law: is missing"},
        {"material.0.relaxation={ law = 'power-law', alpha = 0.5, tau = 1, phi1 = 1 }", "cannot stand beside"},
        {"material.0.relaxation={ law = 'fractional-maxwell', alpha = 0.3, beta = 0.5, tau = 1, phi0 = 0 }",
         "case.toml:11: material.0.relaxation.beta"},
        {"material.0.tensor=identity", "must be a table"},
        {"material.0.tensor={ kind = 'isotropic', young = 1, poisson = 0.5 }", "For rubber, try 0.49."},
        {"material.0.tensor={ kind = 'isotropic', mu = 1 }", "tensor.lambda: is missing"},
        {"material.0.tensor={ kind = 'voigt', matrix = [[-1]] }", "case.toml:10: material.0.tensor.matrix"},
        {"material.0.tensor={ kind = 'voigt', matrix = [[1, 0], [1]] }", "matrix.1: has 1 entries"},
        {"material.0.where=t > 1", "uses t"},
        {"material={ density = 1 }", "[[material]]"},
        {"material=[]", "material: is missing"},
        {"geometry.shape=disk", "geometry.radius: is missing"},
        {"geometry={ shape = 'polygon', points = [[0, 0, 0], [1, 0, 0]] }", "[x, y]"},
        {"geometry.region=[{ name = 'a', kind = 'layer', radius = 1 }]", "belongs to a circle"},
        {"geometry.region=[{ name = 'a', kind = 'layer', from = 1, to = 0 }]", "more than 'from'"},
        {"mesh.degree=4", "at most 3"},
        {"mesh.divisions=[2.5]", "whole number"},
        {"mesh.divisions=[]", "empty list"},
        {"time.steps=1e12", "at most 10000000"},
        {"time={ end = 1 }", "case.toml:19: time.steps: is missing"},
        {"solver.history=direct", "crank-nicolson"},
        {"boundary.0={ type = 'fixed' }", "does not say where"},
        {"boundary.0.value=[1]", "takes no value"},
        {"boundary.0.type=velocity", "boundary.0.value: is missing"},
        {"boundary.0.components=['w']", "not one of the choices"},
        {"boundary.1.components=['x']", "limits only"},
        {"boundary.1={ on = 'right', type = 'pressure', value = [1, 2] }", "one number"},
        {"boundary.1.value=['laod']", "case.toml:18: boundary.1.value.0: in the formula"},
        {"boundary.1.amplitude=x*t", "not x, y or z"},
        {"boundary.1.amplitude=load.csv", "{ file = \"load.csv\" }"},
        {"boundary.1.amplitude.file=none.csv", "boundary.1.amplitude.file: cannot read 'none.csv'"},
        {"manufactured=[{ power = 1, shape = ['t'] }]", "not t"},
        {"probe.1={ name = 'p', at = [0] }", "already called 'p'"},
        {"parameters.t=1", "reserved"},
        {"parameters.a-b=1", "could not use this name"},
        {"parameters={ a = 'b', b = '2*a' }", "a uses b uses a"},
        {"view.field=colour", "view.field"},
        {"probes=[]", "Did you mean 'probe'?"}};
    for (const auto& fault : faults)
        EXPECT_THAT(test::refusalOf([&] { changedCase(creepingBar, {fault.first}).read(); }), HasSubstr(fault.second))
            << fault.first;
}

TEST(CaseReader, ExplainsBrokenToml) {
    std::string deepKey;
    for (int i = 0; i < 100000; ++i)
        deepKey += "a.";
    const std::vector<std::pair<std::string, const char*>> faults{
        {"a = 1\nb = 0,5", "a.toml:2: this is not valid TOML"},
        {"[time]\n[time]", "only once"},
        {"end = 1\nEnd = 2", "a.toml:2: end: this key appears twice"},
        {"path = \"C:\\mesh.msh\"", "write /"},
        {"title = “a”", "straight quotes"},
        {"title = \"\x95\\z\"", "Shift JIS"},
        {"[.]", "name of a table"},
        {deepKey + "a = 1", "nested"},
        {"a = " + std::string(100000, '['), "nested"}};
    for (const auto& fault : faults)
        EXPECT_THAT(test::refusalOf([&] { return CaseFile(fault.first, "a.toml"); }), HasSubstr(fault.second));
}

TEST(CaseReader, ADamagedFileIsReadOrRefusedAndNothingElse) {
    const CaseFile whole = frozenCase();
    std::mt19937 random(1);
    constexpr std::string_view letters = "[]{}\"'#=.,\n \\-0ex\xC3";
    int refused = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        std::string text = whole.text();
        text.replace(random() % text.size(), trial % 10 == 0 ? text.size() : random() % 3, random() % 2,
                     letters[random() % letters.size()]);
        ASSERT_NO_THROW(refused += test::refusalOf([&] { CaseFile(text, whole.path()).read(); }) == "accepted" ? 0 : 1)
            << text;
    }
    EXPECT_GT(refused, 500);
}

TEST(Schema, TheExamplesOfEveryKindMakeAValidCase) {
    const auto check = [](const std::string& table, const char* selector, const KindSpec& kind) {
        CaseFile file = changedCase(test::smoothSquare);
        file.set(table, fmt::format("{{ {} = \"{}\" }}", selector, kind.name));
        for (const ParameterSpec& spec : kind.parameters)
            file.assign(fmt::format("{}.{}={}", table, spec.key, spec.example));
        EXPECT_EQ(test::refusalOf([&] { file.read(); }), "accepted") << kind.name;
    };
    for (const KindSpec& kind : shapeKinds())
        check("geometry", "shape", kind);
    for (const KindSpec& kind : tensorKinds())
        check("material.0.tensor", "kind", kind);
    for (const KindSpec& kind : lawKinds())
        check("material.0.relaxation", "law", kind);
}

} // namespace
} // namespace fracvisco
