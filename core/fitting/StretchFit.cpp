#include "core/fitting/StretchFit.h"

#include "core/base/Error.h"
#include "core/base/Vectors.h"
#include "core/fitting/LeastSquares.h"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <numeric>

namespace fracvisco {
namespace {

// A stress under this share of its test's largest is known to too few digits to count by its own size.
constexpr double slightestStress = 0.02;

struct StretchTrial {
    double shear = 0;
    ParameterValues values;
};

// The unknowns of Ogden's model are each term's exponent and the logarithm of its modulus. Those of the others are
// that of the shear modulus and their own constants.
StretchTrial trialOf(const HyperelasticKind& kind, const Vector& unknowns) {
    StretchTrial trial;
    if (kind.name != "ogden") {
        trial.shear = std::exp(unknowns[0]);
        for (std::size_t i = 0; i < kind.parameters.size(); ++i)
            trial.values.entries[kind.parameters[i].key] = {unknowns[i + 1]};
        return trial;
    }
    Vector& shares = trial.values.entries["shares"];
    for (std::size_t i = 0; i < unknowns.size(); i += 2) {
        trial.shear += shares.emplace_back(std::exp(unknowns[i]));
        trial.values.entries["exponents"].push_back(
            std::copysign(std::max(std::abs(unknowns[i + 1]), 0.01), unknowns[i + 1]));
    }
    multiply(shares, 1 / trial.shear);
    return trial;
}

Vector errorsOf(const StretchTest& test, const Hyperelastic& model, double shear) {
    const double floor = slightestStress * largestMagnitude(test.stresses);
    Vector errors;
    for (std::size_t i = 0; i < test.stretches.size(); ++i)
        if (test.stretches[i] != 1)
            errors.push_back((shear * nominalStress(model, test.kind, test.stretches[i]) - test.stresses[i]) /
                             std::max(std::abs(test.stresses[i]), floor));
    return errors;
}

std::vector<Vector> stretchStarts(const HyperelasticKind& kind, int terms, double level) {
    if (kind.name != "ogden") {
        Vector start(kind.parameters.size() + 1);
        start[0] = level;
        return {start};
    }
    std::vector<Vector> starts;
    for (const Vector& exponents :
         std::vector<Vector>{{1.5, 5, -2, 9}, {2, -2, 6, -5}, {1, 8, -1, 3}, {-1, 3, 10, -6}, {6, 1, -4, 12}}) {
        Vector& start = starts.emplace_back();
        for (int i = 0; i < terms; ++i)
            start.insert(start.end(), {level - (i > 0 ? 1 + std::abs(exponents.at(i)) : 0), exponents.at(i)});
    }
    return starts;
}

} // namespace

std::string describeInstability(const Hyperelastic& model) {
    std::vector<std::string> places;
    for (const Stretching test : allStretchings)
        for (const double furthest : {10.0, 0.3})
            if (const std::optional<double> stretch = unstableStretch(model, test, furthest))
                places.push_back(
                    fmt::format("{} {:.3g} ({})", furthest > 1 ? "above" : "below", *stretch, nameOf(test)));
    return places.empty() ? std::string()
                          : fmt::format("The model is unstable at a stretch {}: it gives way there as no rubber does. "
                                        "Keep within that, or choose another model.",
                                        fmt::join(places, ", "));
}

StretchFit fitStretching(const std::vector<StretchTest>& tests, const HyperelasticKind& kind, int ogdenTerms,
                         const Progress& progress) {
    const Residuals residuals = [&](const Vector& unknowns) {
        const StretchTrial trial = trialOf(kind, unknowns);
        const Hyperelastic model = kind.make(trial.values);
        Vector all;
        for (const StretchTest& test : tests)
            std::ranges::copy(errorsOf(test, model, trial.shear), std::back_inserter(all));
        return all;
    };
    double stress = 0;
    double unit = 0;
    for (const StretchTest& test : tests)
        for (std::size_t i = 0; i < test.stretches.size(); ++i) {
            stress += std::abs(test.stresses[i]) / std::pow(test.stretches[i], 2);
            unit += std::abs(nominalStress({}, test.kind, test.stretches[i])) / std::pow(test.stretches[i], 2);
        }
    const double level = unit > 0 ? std::log(stress / unit) : 0;
    Minimum best{{}, INFINITY};
    for (const Vector& start : stretchStarts(kind, ogdenTerms, level)) {
        if (const std::size_t count = residuals(start).size(); count <= start.size())
            throw InputError({}, fmt::format("the tests have {} strained points, and {} has {} constants. Choose a "
                                             "simpler model, or add points.",
                                             count, kind.label, start.size()));
        std::vector<Interval> box;
        for (std::size_t i = 0; i < start.size(); ++i)
            box.push_back(i == 0 || (kind.name == "ogden" && i % 2 == 0) ? Interval{level - 60, level + 10}
                          : kind.name == "ogden"                         ? Interval{-30, 30}
                          : kind.name == "yeoh"                          ? Interval{-1e4, 1e4}
                                                                         : Interval{-10, 10});
        Minimum found =
            minimiseSquares(residuals, start, box, {.gain = 1e-10, .residual = 1e-10, .steps = 400}, progress);
        if (best.at.empty() || found.sumOfSquares < best.sumOfSquares)
            best = std::move(found);
    }
    StretchTrial trial = trialOf(kind, best.at);
    const Hyperelastic model = kind.make(trial.values);
    StretchFit fit{&kind, std::move(trial.values), trial.shear};
    for (const StretchTest& test : tests) {
        const Vector errors = errorsOf(test, model, fit.shear);
        fit.misfits.push_back(std::sqrt(sumOfSquares(errors) / static_cast<double>(errors.size())));
    }
    if (const std::string words = describeInstability(model); !words.empty())
        fit.warnings.push_back(words);
    if (!kind.parameters.empty() && kind.name != "yeoh" &&
        std::ranges::count(tests, tests.front().kind, &StretchTest::kind) == std::ssize(tests))
        fit.warnings.push_back(
            fmt::format("There are only {} data, so this model may be far off in other deformations. "
                        "Add another kind of test, or choose Yeoh.",
                        nameOf(tests.front().kind)));
    return fit;
}

} // namespace fracvisco
