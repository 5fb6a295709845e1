#include "core/base/Files.h"
#include "core/casefile/CaseFile.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace fracvisco::test {
namespace {

// Each case names the source of its answer: a closed form, a published benchmark or an independent solver.
class KnownBody : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Bodies, KnownBody,
                         testing::Values("bar-elastic-bulk", "bonded-pad", "line-force", "nafems-le1", "swirl-2d",
                                         "swirl-3d", "tube-ssna104"));

/// Relative to the largest known component. A null is one that is not known.
void expectComponents(std::span<const double> found, const nlohmann::json& wanted, double tolerance) {
    double largest = 0;
    for (const auto& value : wanted)
        largest = std::max(largest, value.is_null() ? 0 : std::abs(value.get<double>()));
    for (std::size_t i = 0; i < wanted.size(); ++i)
        if (!wanted[i].is_null()) {
            EXPECT_NEAR(found[i], wanted[i].get<double>(), tolerance * largest) << "component " << i;
        }
}

TEST_P(KnownBody, GivesItsAnswerWithDefaultSettings) {
    const std::string stem = "tests/verification/bodies/" + GetParam();
    auto expected = nlohmann::json::parse(readBytes(sourcePath(stem + ".expected.json")));
    const auto results = Simulator().run(CaseFile::load(sourcePath(stem + ".toml")).read());
    const double tolerance = expected["tolerance"];
    std::size_t compared = 0;
    for (const ProbeHistory& probe : results->probes)
        for (const auto& field : expected["probes"][probe.name].items()) {
            SCOPED_TRACE(probe.name + " " + field.key());
            const ProbeSample& last = probe.samples.back();
            expectComponents(field.key() == "stress" ? std::span<const double>(last.stress) : last.displacement,
                             field.value(), expected.value(field.key() + "_tolerance", tolerance));
            ++compared;
        }
    for (const ForceHistory& support : results->forces) {
        expectComponents(support.force.back(), expected["reactions"].at(support.name), tolerance);
        ++compared;
    }
    for (const auto& column : expected["history"].items()) {
        nlohmann::json wanted;
        Vector found;
        for (const auto& sample : column.value()) {
            const auto step = std::lround(sample[0].get<double>() / results->model.time.step());
            found.push_back(results->probes[0].samples[step].displacement[column.key().back() - 'x']);
            wanted.push_back(sample[1]);
        }
        expectComponents(found, wanted, tolerance);
        ++compared;
    }
    EXPECT_GT(compared, 0U);
}

} // namespace
} // namespace fracvisco::test
