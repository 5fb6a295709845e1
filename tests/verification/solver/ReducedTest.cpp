#include "core/base/Files.h"
#include "core/system/BasisVectors.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <algorithm>
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <random>

namespace fracvisco::test {
namespace {

class RandomCases {
public:
    explicit RandomCases(int seed) : random_(seed), dimension_(1 + seed % 3), materials_(1 + seed / 3 % 2) {}

    CaseFile draw() {
        const std::array shapes{"interval", "rectangle", "box"};
        const int finest = std::array{60, 9, 3}.at(dimension_ - 1);
        CaseFile file;
        file.set("geometry.shape", shapes.at(dimension_ - 1));
        file.set("geometry.size", list([&] { return fmt::to_string(between(1, 2)); }));
        file.set("mesh.divisions", list([&] { return fmt::to_string(finest - pick(finest / 2 + 1)); }));
        file.set("mesh.degree", fmt::to_string(1 + pick(dimension_ == 3 ? 2 : 3)));
        file.set("time", fmt::format("{{ end = {}, steps = {}, scheme = \"{}\" }}", between(1, 3), 30 + pick(40),
                                     pick(2) == 0 ? "l-stable" : "crank-nicolson"));
        for (int i = 0; i < materials_; ++i)
            file.append("material",
                        fmt::format("{{ where = \"x > {}\", density = {}, relaxation = {}, tensor = {{ kind = "
                                    "\"isotropic\", young = {}, poisson = 0.3 }} }}",
                                    0.6 * i, between(0.5, 2), law(), between(1, 10)));
        if (pick(4) > 0)
            file.append("boundary", fmt::format("{{ on = \"left\", type = \"{}\", value = {}, amplitude = \"{}\" }}",
                                                pick(2) == 0 ? "velocity" : "displacement",
                                                pick(2) == 0 ? field() : list([] { return "0"; }), amplitude()));
        file.append("boundary", fmt::format("{{ on = \"right\", type = \"traction\", value = {}, amplitude = \"{}\" }}",
                                            field(), amplitude()));
        file.append("load", fmt::format("{{ force = {}, amplitude = \"{}\" }}", field(), amplitude()));
        for (const char* key : {"initial.displacement", "initial.velocity"})
            if (pick(3) == 0)
                file.set(key, field());
        for (const char* name : {"a", "b"})
            file.append("probe", fmt::format("{{ name = \"{}\", at = {} }}", name,
                                             list([&] { return fmt::to_string(between(0, 1)); })));
        return file;
    }

    /// One edit, of a kind that leaves some of what was kept valid and makes the rest stale.
    std::string edit() {
        const std::string material = fmt::format("material.{}.", pick(materials_));
        const std::array edits{material + "relaxation=" + law(),
                               material + "relaxation=" + law(),
                               material + fmt::format("density={}", between(0.2, 5)),
                               material + fmt::format("tensor.young={}", between(0.5, 20)),
                               material + fmt::format("tensor.poisson={}", between(0, 0.45)),
                               "load.0.amplitude=" + amplitude(),
                               "load.0.force=" + field(),
                               "boundary.0.value=" + field(),
                               "initial.velocity=" + field(),
                               fmt::format("time.steps={}", 30 + pick(40))};
        return edits.at(pick(edits.size()));
    }

private:
    int pick(int count) { return static_cast<int>(random_() % count); }
    double between(double low, double high) { return low + (high - low) * pick(1000) / 1000; }

    template <class Make>
    std::string list(Make make) {
        std::vector<std::string> entries(dimension_);
        std::ranges::generate(entries, make);
        return fmt::format("[{}]", fmt::join(entries, ", "));
    }

    std::string field() {
        return list([&] { return fmt::format("\"sin({}*x + {}*y + z + 1)\"", between(0, 4), between(0, 4)); });
    }

    std::string amplitude() {
        return std::array<std::string, 3>{"ramp(t)^2", fmt::format("sin({}*t)", between(1, 9)), "ricker(t - 1, 1)"}.at(
            pick(3));
    }

    std::string law() {
        const double alpha = between(0.1, 1);
        const double tau = between(0.05, 1);
        return std::array{
            fmt::format("{{ law = \"power-law\", alpha = {}, tau = {} }}", alpha, tau),
            fmt::format("{{ law = \"fractional-zener\", alpha = {}, tau = {}, phi0 = 1, phi1 = 2 }}", alpha, tau),
            fmt::format("{{ law = \"fractional-maxwell\", alpha = {}, beta = 0.05, tau = {} }}", alpha, tau),
            fmt::format("{{ law = \"fractional-kelvin-voigt\", alpha = {}, beta = 0.05, tau = {} }}", alpha, tau),
            fmt::format("{{ law = \"prony\", phi0 = 1, weights = [1, 2], times = [0.02, {}] }}", tau)}
            .at(pick(5));
    }

    std::mt19937 random_;
    int dimension_;
    int materials_;
};

Case withBasis(const CaseFile& file, Basis basis) {
    Case model = file.read();
    model.solver.basis = basis;
    return model;
}

double finalFieldDifference(const TimeHistory& run, const TimeHistory& reference) {
    const auto wanted = reference.stateAt(reference.frames.size() - 1);
    Vector error = run.stateAt(run.frames.size() - 1)->displacement;
    addScaled(-1, wanted->displacement, error);
    return largestMagnitude(error) / largestMagnitude(wanted->displacement);
}

class RandomSession : public testing::TestWithParam<int> {};

INSTANTIATE_TEST_SUITE_P(Reduced, RandomSession, testing::Range(0, 24));

TEST_P(RandomSession, AgreesWithAFreshFullSolveAfterEveryEdit) {
    RandomCases cases(GetParam());
    CaseFile file = cases.draw();
    Simulator kept;
    for (int move = 0; move < 5; ++move) {
        SCOPED_TRACE(file.text());
        const RunOptions options{.energy = true, .expectedRuns = 10};
        const auto fresh = Simulator().run(withBasis(file, Basis::Full), options);
        const auto reduced = kept.run(withBasis(file, Basis::Reduced), options);
        ASSERT_TRUE(reduced->report.reduced) << reduced->report.fallbackReason;
        EXPECT_LE(reduced->report.errorEstimate, 1e-7);
        EXPECT_LT(probeDifference(*reduced, *fresh), 1e-6);
        EXPECT_LT(finalFieldDifference(*reduced, *fresh), 1e-6);
        const Energy& wanted = fresh->energy.back();
        EXPECT_NEAR(reduced->energy.back().work, wanted.work, 1e-6 * (wanted.stored + wanted.dissipated));
        EXPECT_LT(
            probeDifference(*kept.run(withBasis(file, move % 2 == 0 ? Basis::Full : Basis::Auto), options), *fresh),
            1e-6);
        file.assign(cases.edit());
    }
}

constexpr const char* tappedBlock = R"toml(
format = 1
geometry = { shape = "rectangle", size = [2, 1] }
mesh = { divisions = [24, 12] }
time = { end = 2, steps = 200 }
probe = [{ name = "p", at = [1.41, 0.985] }]
[[material]]
density = 1
tensor = { kind = "isotropic", young = 2.5, poisson = 0.3 }
relaxation = { law = "power-law", alpha = 0.3, tau = 0.1 }
[[boundary]]
on = "bottom"
type = "fixed"
[[boundary]]
on = "top"
type = "pressure"
value = "exp(-((x - 0.7)/0.2)^2)"
amplitude = "ricker(t - 0.6, 2)"
)toml";

TEST(Reduced, OneBasisServesEverySlider) {
    Simulator simulator;
    const RunOptions options{.expectedRuns = 20};
    const auto first = simulator.run(caseFrom(tappedBlock, {"material.0.relaxation.alpha=0.1"}), options);
    ASSERT_TRUE(first->report.reduced);
    for (const char* move :
         {"material.0.relaxation.alpha=0.8", "material.0.relaxation.tau=0.3", "material.0.relaxation.phi0=0.4",
          "material.0.density=0.7", "material.0.tensor.young=3.1", "boundary.1.amplitude=ricker(t - 0.9, 1)"}) {
        std::vector<std::string> stages;
        const Progress progress{{}, [&](std::string_view stage, double) { stages.emplace_back(stage); }};
        const auto moved = simulator.run(caseFrom(tappedBlock, {move}), options, progress);
        EXPECT_THAT(stages, testing::IsEmpty()) << move;
        EXPECT_EQ(moved->report.basisSize, first->report.basisSize) << move;
        EXPECT_LT(probeDifference(*moved, *solve(tappedBlock, {move, "solver.basis=full"})), 1e-6) << move;
    }
}

TEST(Reduced, APreviewIsLabelledAndThenRefined) {
    Simulator simulator;
    const Case model = caseFrom(tappedBlock, {"solver.basis=reduced"});
    const auto preview = simulator.run(model, {.preview = true});
    const auto refined = simulator.run(model);
    EXPECT_TRUE(preview->report.preview);
    EXPECT_FALSE(refined->report.preview);
    EXPECT_LT(preview->report.basisSize, refined->report.basisSize);
    EXPECT_LT(probeDifference(*preview, *refined), 1e-3);
}

TEST(Reduced, IsChosenForASolidOfRealRubberAndPreviewedWhileItGrows) {
    std::vector<std::shared_ptr<const TimeHistory>> previews;
    RunOptions options;
    options.onPartial = [&](std::shared_ptr<const TimeHistory> early) { previews.push_back(std::move(early)); };
    const auto results =
        solve(readBytes(sourcePath("tests/benchmarks/cases/rubber-cube.toml")), {"mesh.divisions=[12,12,12]"}, options);
    EXPECT_TRUE(results->report.reduced);
    ASSERT_EQ(previews.size(), 1);
    EXPECT_TRUE(previews[0]->report.preview);
    EXPECT_LT(3 * previews[0]->basis->size(), results->basis->size());
    EXPECT_LT(probeDifference(*previews[0], *results), 0.1);
}

TEST(Reduced, GivesWayToTheFullSolveForAMovingLoadAndSaysSo) {
    const auto results =
        solve(tappedBlock, {"solver.basis=reduced", "boundary.1.value=exp(-((x - t)/0.2)^2)", "strain=small"});
    EXPECT_FALSE(results->report.reduced);
    ASSERT_EQ(results->warnings.size(), 1);
    EXPECT_THAT(results->warnings[0].message, testing::HasSubstr("changes its shape"));
}

// A basis built while two materials were alike knows nothing of their interface.
TEST(Reduced, NoticesWhenTwoLikeMaterialsPart) {
    const std::string text = std::string(tappedBlock) + R"(
[[material]]
where = "y < 0.5"
density = 1
tensor = { kind = "isotropic", young = 2.5, poisson = 0.3 }
relaxation = { law = "power-law", alpha = 0.3, tau = 0.1 }
)";
    Simulator simulator;
    simulator.run(caseFrom(text, {"solver.basis=reduced"}));
    const std::string move = "material.1.relaxation.alpha=0.5";
    const auto moved = simulator.run(caseFrom(text, {"solver.basis=reduced", move}));
    EXPECT_TRUE(moved->report.reduced);
    EXPECT_LT(probeDifference(*moved, *solve(text, {"solver.basis=full", move})), 1e-6);
}

TEST(Reduced, SurvivesBeingCancelledAtEveryStage) {
    const auto full = solve(tappedBlock, {"solver.basis=full"});
    const Case model = caseFrom(tappedBlock, {"solver.basis=reduced"});
    for (int reports = 1; reports < 9; ++reports) {
        Simulator simulator;
        std::stop_source source;
        int seen = 0;
        const Progress progress{source.get_token(), [&](std::string_view, double) {
                                    if (++seen == reports)
                                        source.request_stop();
                                }};
        EXPECT_THROW(simulator.run(model, {}, progress), Cancelled) << reports;
        EXPECT_LT(probeDifference(*simulator.run(model), *full), 1e-6) << reports;
    }
}

} // namespace
} // namespace fracvisco::test
