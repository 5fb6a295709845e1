#include "core/model/Checks.h"
#include "core/results/Difference.h"
#include "core/results/Playback.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace fracvisco {
namespace {

std::vector<std::string> exampleNames() {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(test::sourcePath("resources/examples")))
        if (entry.path().extension() == ".toml")
            names.push_back(entry.path().stem().string());
    std::ranges::sort(names);
    return names;
}

Case withHalvedCellsAndSteps(Case model) {
    model.time.steps = 2 * model.time.steps - (model.time.grows() ? 1 : 0);
    if (!model.mesh.size) {
        ++model.mesh.subdivisions;
        return model;
    }
    *model.mesh.size /= 2;
    for (Refinement& refinement : model.mesh.refinements)
        refinement.size /= 2;
    return model;
}

// What is squeezed at once and then held moves only by what it sinks into its obstacles, which is no result.
bool staysAtRest(const TimeHistory& run) {
    double travel = 0;
    double reach = 0;
    for (const ProbeHistory& probe : run.probes)
        for (std::size_t step = 0; step < run.times.size(); ++step) {
            travel = std::max(travel, run.times[step] * length(probe.samples[step].velocity));
            reach = std::max(reach, length(probe.samples[step].displacement));
        }
    return travel < 1e-2 * reach;
}

class Gallery : public testing::TestWithParam<std::string> {
protected:
    static CaseFile file() { return CaseFile::load(test::sourcePath("resources/examples/" + GetParam() + ".toml")); }
};

TEST(GalleryFolder, OffersAtLeastTwelveExamples) {
    EXPECT_GE(exampleNames().size(), 12);
}

TEST_P(Gallery, IsDescribedAndRaisesNoWarning) {
    const Case model = file().read();
    EXPECT_FALSE(model.title.empty());
    EXPECT_FALSE(model.description.empty());
    EXPECT_TRUE(file().has("view.field"));
    const std::shared_ptr<const Mesh> mesh = Simulator().mesh(model);
    for (const std::string& notice : meshNotices(*mesh, bindToMesh(model, *mesh)))
        ADD_FAILURE() << notice;
    for (const Warning& warning : checkBeforeRun(model, *mesh, bindToMesh(model, *mesh)))
        ADD_FAILURE() << warning.origin.describe(warning.message);
}

TEST_P(Gallery, HalvingCellsAndStepsChangesProbesByUnderFivePerCent) {
    const Case model = file().read();
    ASSERT_FALSE(model.probes.empty());
    const auto coarse = playbackOf(Simulator().solve(model));
    for (const Warning& warning : coarse->source().warnings)
        ADD_FAILURE() << warning.origin.describe(warning.message);
    const auto fine = playbackOf(Simulator().solve(withHalvedCellsAndSteps(model)));
    for (const ProbeHistory& probe : coarse->probes)
        EXPECT_TRUE(std::ranges::any_of(probe.samples, [](const ProbeSample& at) { return length(at.velocity) > 0; }));
    if (coarse->as<Playback>() != nullptr) {
        const RunDifference change = differenceBetween(*coarse, *fine);
        EXPECT_GT(change.motion, 0);
        EXPECT_LT(std::max(change.motion, change.stress), 0.05);
        return;
    }
    TimeHistory atCoarseTimes = *fine;
    atCoarseTimes.times = coarse->times;
    for (ProbeHistory& probe : atCoarseTimes.probes) {
        for (std::size_t step = 1; step < coarse->times.size(); ++step)
            probe.samples[step] = probe.samples[2 * step - (model.time.grows() ? 1 : 0)];
        probe.samples.resize(coarse->times.size());
    }
    TimeHistory compared = *coarse;
    if (staysAtRest(compared) && staysAtRest(atCoarseTimes))
        for (TimeHistory* run : {&compared, &atCoarseTimes})
            for (ProbeHistory& probe : run->probes)
                for (ProbeSample& sample : probe.samples)
                    sample.velocity = {};
    const double change = test::probeDifference(compared, atCoarseTimes);
    RecordProperty("change", std::to_string(change));
    EXPECT_LT(change, 0.05);
}

INSTANTIATE_TEST_SUITE_P(Examples, Gallery, testing::ValuesIn(exampleNames()), [](const auto& example) {
    std::string name = example.param;
    std::ranges::replace(name, '-', '_');
    return name;
});

} // namespace
} // namespace fracvisco
