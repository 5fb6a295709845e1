#include "core/base/Files.h"
#include "tests/support/Paths.h"
#include "tests/support/Runs.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace fracvisco::test {
namespace {

// The answers beside each case come from an independent FEniCS solver, or from a closed form.
class ReferenceCase : public testing::TestWithParam<std::tuple<std::string, std::string>> {};

INSTANTIATE_TEST_SUITE_P(Reference, ReferenceCase,
                         testing::Combine(testing::Values("cantilever", "layered-block", "plucked-bar", "sudden-creep"),
                                          testing::Values("auto", "full", "reduced")));

TEST_P(ReferenceCase, GivesItsKnownAnswer) {
    const auto& [name, basis] = GetParam();
    const std::string stem = "tests/verification/reference/" + name;
    const auto expected = nlohmann::json::parse(readBytes(sourcePath(stem + ".expected.json")));
    const auto results = solve(readBytes(sourcePath(stem + ".toml")), {"solver.basis=" + basis});
    if (basis != "auto") {
        EXPECT_EQ(results->report.reduced, basis == "reduced");
    }

    ASSERT_EQ(results->probes.size(), expected["probes"].size());
    for (const ProbeHistory& probe : results->probes) {
        const ProbeSample& last = probe.samples.back();
        const std::map<std::string, std::span<const double>> fields{
            {"displacement", last.displacement}, {"velocity", last.velocity}, {"stress", last.stress}};
        for (const auto& field : expected["probes"][probe.name].items()) {
            const auto wanted = field.value().get<Vector>();
            for (std::size_t i = 0; i < wanted.size(); ++i)
                EXPECT_NEAR(fields.at(field.key())[i], wanted[i],
                            expected["tolerance"].get<double>() * largestMagnitude(wanted))
                    << probe.name << " " << field.key() << " " << i;
        }
    }
}

} // namespace
} // namespace fracvisco::test
