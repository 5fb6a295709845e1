#include "tests/support/RandomCases.h"
#include "core/calibration/Calibration.h"
#include "core/linalg/Dense.h"
#include "core/mesh/PointMath.h"
#include "core/results/Difference.h"
#include "core/study/Sweep.h"
#include "core/system/BodySystem.h"
#include "core/vibration/Pencil.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"
#include "tests/support/Synthetic.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

// Each test solves one random case in two ways that must agree.

namespace fracvisco::test {
namespace {

using Outcome = std::shared_ptr<const Results>;

// Null for a body that does not vibrate.
Outcome outcomeOf(const Case& model) try {
    return Simulator().solve(model, {.frames = 12});
} catch (const RunError& error) {
    if (!std::string_view(error.what()).starts_with("The body does not vibrate"))
        throw;
    return nullptr;
}

bool warns(const Results& results, std::string_view words) {
    return std::ranges::any_of(
        results.warnings, [&](const Warning& warning) { return warning.message.find(words) != std::string::npos; });
}

// The worst error of any probe's displacement or stress or of any force at any one frequency, against its own size.
double worstAtAnyFrequency(const FrequencyResponse& run, const FrequencyResponse& reference) {
    double worst = 0;
    for (const Oscillation& wanted : reference.entries) {
        Discrepancy discrepancy(*reference.body, Discrepancy::Scale::Shared);
        discrepancy.includeOscillation(run.entries[run.entryNear(wanted.frequency())], wanted);
        worst = std::max(worst, discrepancy.value().largest());
    }
    return worst;
}

double distance(const Results& run, const Results& reference) {
    if (const auto* response = run.as<FrequencyResponse>())
        return worstAtAnyFrequency(*response, *reference.as<FrequencyResponse>());
    return differenceBetween(run, reference).largest();
}

class RandomCases : public testing::TestWithParam<int> {
protected:
    static Case caseOf(const std::string& analysis, std::vector<std::string> changes = {}, Units units = {}) {
        changes.push_back("analysis=" + analysis);
        return caseFrom(randomCase(GetParam(), units), changes);
    }
    void TearDown() override {
        if (HasFailure())
            std::cout << randomCase(GetParam());
    }
};

TEST_P(RandomCases, ABasisAgreesWithTheFullSolve) {
    for (const std::string analysis : {"time", "frequency"}) {
        const Outcome full = outcomeOf(caseOf(analysis, {"solver.basis=full"}));
        for (const std::string basis : {"auto", "reduced"}) {
            const Outcome run = outcomeOf(caseOf(analysis, {"solver.basis=" + basis}));
            EXPECT_LT(distance(*run, *full), std::max(1e-4, 10 * run->report.errorEstimate))
                << analysis << ", " << basis;
            EXPECT_LT(run->report.errorEstimate, 1e-3) << analysis << ", " << basis;
        }
        EXPECT_LT(distance(*outcomeOf(caseOf(analysis, {"solver.tolerance=1e-2"})), *full), 1e-2) << analysis;
    }
}

TEST_P(RandomCases, AFactorInSinglePrecisionGivesWhatOneInDoubleGives) {
    for (const std::string analysis : {"time", "frequency", "modes"}) {
        const Outcome wanted = outcomeOf(caseOf(analysis, {"solver.basis=full"}));
        if (wanted && !warns(*wanted, "unsure")) {
            EXPECT_LT(distance(*outcomeOf(caseOf(analysis, {"solver.basis=full", "solver.precision=single"})), *wanted),
                      1e-5)
                << analysis;
        }
    }
}

// The law and both factors say in a formula what the plain material says in numbers.
TEST_P(RandomCases, ATypedLawAndFactorsGiveWhatTheirNumbersGive) {
    for (const std::string analysis : {"time", "frequency", "modes"}) {
        const Case drawn = caseOf(analysis);
        const double tau = drawn.time.end / 20;
        const std::string one = "material.0.";
        const CaseFile file(randomCase(GetParam()), "test.toml");
        std::vector<std::string> typed{
            fmt::format("{}relaxation={{law='formula', modulus='1 + 3/(1 + (s*{})^-0.4)'}}", one, tau),
            one + "stiffness_factor='4 + 0*x'", one + "density_factor='0.5 + 0*x'"};
        for (const auto& [key, by] : {std::pair("tensor.shear", 0.25), {"tensor.bulk", 0.25}, {"density", 2.0}})
            typed.push_back(fmt::format("{}{}={}", one, key, by * file.number(one + key).value_or(0)));
        const Outcome plain = outcomeOf(caseOf(
            analysis,
            {fmt::format("{}relaxation={{law='fractional-zener', alpha=0.4, phi0=1, phi1=3, tau={}}}", one, tau)}));
        if (plain && plain->warnings.empty()) {
            EXPECT_LT(differenceBetween(*outcomeOf(caseOf(analysis, typed)), *plain).largest(), 1e-3) << analysis;
        }
    }
}

// The loads strain the body by about 1e-4, and a slender or soft one by a hundred times more.
TEST_P(RandomCases, LargeStrainGivesTheLinearAnswerAtSmallLoads) {
    if (caseOf("time").absorbs())
        return;
    const std::vector<std::string> plain{"time.scheme=l-stable", "solver.basis=full"};
    const Outcome linear = outcomeOf(caseOf("time", plain));
    const auto& history = *linear->as<TimeHistory>();
    const double reach =
        largestMagnitude(history.extremes[0].displacement) / diagonalOf(boundingBox(history.body->mesh()));
    if (reach > 2e-3)
        return;
    std::vector<std::string> large = plain;
    large.insert(large.end(), {"strain=large", "material.0.hyperelastic={model='mooney-rivlin', share=0.4}"});
    EXPECT_LT(differenceBetween(*outcomeOf(caseOf("time", large)), *linear).motion, 1e-5 + 30 * reach);

    // An obstacle out of reach changes nothing, though Newton's method then takes the steps.
    const int dimension = history.body->mesh().dimension;
    large = plain;
    large.push_back(fmt::format("obstacle=[{{shape='sphere', radius=1, at=[50{}]}}]",
                                std::string_view(", 0, 0").substr(0, 3 * dimension - 3)));
    EXPECT_LT(distance(*outcomeOf(caseOf("time", large)), history), 1e-4);

    // A preload has the element that suits its own times, unless the case says.
    large = {"time.scheme=l-stable", "mesh.element=mixed"};
    const Outcome modes = outcomeOf(caseOf("modes", large));
    if (!modes || !modes->warnings.empty() || modes->model.degree == 1 ||
        !modes->model.boundaries[0].prescribesMotion())
        return;
    large.insert(large.end(), {"strain=large", "modes.preload=true"});
    if (const Outcome preloaded = outcomeOf(caseOf("modes", large)); !warns(*preloaded, "may err")) {
        EXPECT_LT(differenceBetween(*preloaded, *modes).motion, 5e-3 + 30 * reach);
    }
}

// Numbers that no unit of time or mass changes.
std::vector<ComplexVector> invariantsOf(const Results& results, double second) {
    std::vector<ComplexVector> groups(1);
    if (const auto* history = results.as<TimeHistory>())
        for (const ProbeHistory& probe : history->probes)
            for (const ProbeSample& sample : probe.samples)
                groups[0].insert(groups[0].end(), sample.displacement.begin(), sample.displacement.end());
    if (const auto* response = results.as<FrequencyResponse>())
        for (const double frequency : response->model.frequency.values) {
            groups.emplace_back();
            for (const auto& [re, im] : response->entries[response->entryNear(frequency)].probes)
                for (std::size_t axis = 0; axis < 3; ++axis)
                    groups.back().emplace_back(re.displacement[axis], im.displacement[axis]);
        }
    if (const auto* modes = results.as<DampedModes>())
        for (const Oscillation& mode : modes->entries)
            groups.push_back({mode.s * second});
    return groups;
}

TEST_P(RandomCases, UnitsDoNotMatter) {
    const Units other{.time = GetParam() % 2 == 0 ? 1e6 : 1 / 3600.0, .mass = 1e-3};
    for (const std::string analysis : {"time", "frequency", "modes"}) {
        const Outcome run = outcomeOf(caseOf(analysis));
        const Outcome twin = outcomeOf(caseOf(analysis, {}, other));
        ASSERT_EQ(run == nullptr, twin == nullptr);
        if (!run || warns(*run, "were looked for") || warns(*twin, "were looked for"))
            continue;
        const std::vector<ComplexVector> wanted = invariantsOf(*run, 1);
        const std::vector<ComplexVector> found = invariantsOf(*twin, other.time);
        ASSERT_EQ(found.size(), wanted.size()) << analysis;
        // Steps that grow may start afresh at other times, which changes the scheme's own error.
        const double allowed = run->model.time.grows() ? 2e-3 : 1e-4;
        for (std::size_t i = 0; i < wanted.size(); ++i)
            EXPECT_LE((asColumn(found[i]) - asColumn(wanted[i])).norm(), allowed * asColumn(wanted[i]).norm())
                << analysis << ", " << i;
    }
}

TEST_P(RandomCases, ASweepAgreesWithSingleRuns) {
    const std::string analysis = std::array{"time", "frequency", "modes"}.at(GetParam() % 3);
    // So many loose runs in time share one basis.
    const int count = analysis == "time" ? 30 : 4;
    SweepOptions options{.optionsFor = [](std::size_t) { return RunOptions{.frames = 12}; }};
    std::vector<Case> cases;
    const double density = caseOf(analysis).materials[0].density;
    for (int i = 0; i < count; ++i) {
        options.values.push_back(density * (1 + static_cast<double>(i) / count));
        cases.push_back(
            caseOf(analysis, {fmt::format("material.0.density={}", options.values.back()), "solver.tolerance=1e-2"}));
    }
    if (!outcomeOf(cases.front()) || !outcomeOf(cases.back()))
        return;
    const auto swept = runSweep(cases, options, {});
    for (const int i : {1, count - 2}) {
        cases[i].solver = {.basis = Basis::Full};
        const Outcome single = outcomeOf(cases[i]);
        if (!warns(*single, "were looked for")) {
            EXPECT_LT(distance(*swept[i], *single), 1e-2) << analysis << ", run " << i;
        }
    }
}

TEST_P(RandomCases, ACalibrationFindsTheModulusThatMadeItsData) {
    const std::string analysis = std::array{"time", "frequency", "modes"}.at(GetParam() % 3);
    const Outcome truth = outcomeOf(caseOf(analysis, {"solver.basis=full"}));
    if (!truth || warns(*truth, "were looked for"))
        return;
    const ScratchFolder folder;
    std::vector<std::string> headings{"p.sxx", "q.sxx"};
    for (std::string& heading : headings)
        heading += analysis == "frequency" ? ".re" : "";
    folder.write("data.csv", measuredCsv(*truth, headings));
    CaseFile file(randomCase(GetParam()), folder.path() / "case.toml");
    const std::string key = "material.0.tensor.shear";
    const double shear = file.number(key).value_or(0);
    file.assign(key, fmt::format("{}", 1.3 * shear));
    file.append("measured", "{ file = 'data.csv' }");
    file.append("unknown", fmt::format("{{ key = '{}', from = {}, to = {} }}", key, shear / 3, 2 * shear));
    const Calibration found = calibrate(file, false);
    EXPECT_LT(found.misfit, 2e-3) << analysis;
    // In a bar without inertia, the stress is the same whatever the modulus.
    if (const CalibratedValue& value = found.values[0]; value.isDetermined) {
        EXPECT_NEAR(value.value, shear, 2e-3 * shear + 5 * value.error) << analysis;
    }
}

// The whole body's T(s), whose roots are counted by the turns of its determinant.
class DenseBody {
public:
    explicit DenseBody(const Case& model)
        : springs_(std::pow(model.frequency.values.back(), 2)),
          system_(SystemBuilder().build(model, Simulator().mesh(model), {})),
          pencil_(operators(), system_.equation, std::ssize(freedoms())) {}

    /// Within a rectangle of log s.
    int rootsBetween(Complex low, Complex high, int pieces) const {
        const std::array corners{low, Complex(high.real(), low.imag()), high, Complex(low.real(), high.imag()), low};
        double turned = 0;
        double last = angleAt(low);
        for (std::size_t side = 0; side < 4; ++side)
            for (int i = 0; i < pieces; ++i) {
                const Complex step = (corners[side + 1] - corners[side]) / static_cast<double>(pieces);
                const Complex from = corners[side] + static_cast<double>(i) * step;
                const double next = angleAt(from + step);
                turned += turnAlong(from, from + step, std::exchange(last, next), next, 0);
            }
        return static_cast<int>(std::lround(turned / (2 * std::numbers::pi)));
    }

private:
    std::vector<Functional> freedoms() const {
        std::vector<Functional> free =
            system_.equation.ties ? system_.equation.ties->shapes : std::vector<Functional>();
        for (int i = 0; i < system_.equation.size(); ++i)
            if (!std::ranges::binary_search(system_.solver->sparsity().held, i))
                free.push_back({{i}, {1}});
        return free;
    }

    ProjectedOperators operators() const {
        const std::vector<Functional> free = freedoms();
        const auto dense = [&](const NodeMatrix& matrix) {
            Eigen::MatrixXd whole(free.size(), free.size());
            for (std::size_t j = 0; j < free.size(); ++j) {
                Vector column(system_.equation.size());
                matrix.addColumns(1, free[j], column);
                for (std::size_t i = 0; i < free.size(); ++i)
                    whole.data()[j * free.size() + i] = free[i](column);
            }
            return whole;
        };
        ProjectedOperators all;
        for (const ScaledMatrix& mass : system_.equation.mass)
            all.mass.push_back(dense(*mass.matrix));
        for (const Term& term : system_.equation.terms)
            all.stiffness.push_back(dense(*term.matrix));
        return all;
    }

    // The body on springs, without its mass, has no root above the real axis, and takes out most of the turning.
    double angleAt(Complex logarithm) const {
        const Complex s = std::exp(logarithm);
        const Eigen::MatrixXcd sprung = pencil_.stiffnessAt(s) + springs_ * pencil_.mass;
        return DenseLu(pencil_.at(s)).angle() - DenseLu(sprung).angle();
    }

    double turnAlong(Complex from, Complex to, double atFrom, double atTo, int depth) const {
        const double change = std::remainder(atTo - atFrom, 2 * std::numbers::pi);
        if (std::abs(change) < 1 || depth == 16)
            return change;
        const Complex middle = (from + to) / 2.0;
        const double atMiddle = angleAt(middle);
        return turnAlong(from, middle, atFrom, atMiddle, depth + 1) + turnAlong(middle, to, atMiddle, atTo, depth + 1);
    }

    double springs_;
    BodySystem system_;
    Pencil pencil_;
};

TEST_P(RandomCases, ModesAreTheRootsOfTheDenseProblem) {
    const Case model = caseOf("modes");
    const Outcome outcome = outcomeOf(model);
    const DenseBody body(model);
    const double quarter = std::numbers::pi / 2;
    if (!outcome) {
        const double slow = std::log(model.frequency.values.front());
        EXPECT_EQ(body.rootsBetween({slow, quarter - 0.1}, {slow + 16, quarter + 0.28}, 400), 0);
        return;
    }
    const std::vector<Oscillation>& modes = outcome->as<DampedModes>()->entries;
    const Complex margin = Complex(1, 1) * std::max(1e-4, 10 * outcome->report.errorEstimate);
    for (const Oscillation& mode : modes)
        EXPECT_GE(body.rootsBetween(std::log(mode.s) - margin, std::log(mode.s) + margin, 2), 1) << mode.s;

    const bool lightOnly = warns(*outcome, "were looked for") || warns(*outcome, "could not find");
    const Complex top(std::log(std::abs(modes.back().s)) - 1e-3, quarter + (lightOnly ? 0.28 : 1.2));
    const auto listed = std::ranges::count_if(modes, [&](const Oscillation& mode) {
        return std::log(std::abs(mode.s)) < top.real() && std::arg(mode.s) < top.imag();
    });
    EXPECT_EQ(body.rootsBetween({std::log(std::abs(modes.front().s)) - 3, quarter - 0.1}, top, 120), listed);
}

INSTANTIATE_TEST_SUITE_P(, RandomCases, testing::ValuesIn(randomSeeds(12)), testing::PrintToStringParamName());

} // namespace
} // namespace fracvisco::test
