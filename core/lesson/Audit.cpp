#include "core/lesson/Audit.h"

#include "core/analysis/Simulator.h"
#include "core/lesson/Measure.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

class Auditor {
public:
    Auditor(const LessonStep& step, const Progress& progress) : step_(step), progress_(progress) {}

    Finding check(const Claim& claim) {
        Finding finding{claim.goal.origin, fmt::format("\"{}\"", claim.says), {}, true};
        for (std::size_t run = 0; run < std::max<std::size_t>(1, claim.variants.size()); ++run) {
            std::vector<std::string> assignments = claim.set;
            if (!claim.variants.empty())
                assignments.push_back(claim.variants[run]);
            const Reading reading = judge(claim.goal, outcomeOf(assignments));
            const bool follows = run == 0 || claim.trend == Trend::None ||
                                 (claim.trend == Trend::Rises ? reading.value > finding.values.back()
                                                              : reading.value < finding.values.back());
            finding.holds = finding.holds && reading.met && follows;
            finding.values.push_back(reading.value);
        }
        return finding;
    }

    Finding check(const Goal& goal, const std::vector<std::string>& assignments, bool right) {
        const Reading reading = judge(goal, outcomeInTask(assignments));
        const std::string setting = assignments.empty() ? "the start" : fmt::to_string(fmt::join(assignments, ", "));
        return {goal.origin,
                fmt::format("the task {} {}", right ? "accepts" : "rejects", setting),
                {reading.value},
                reading.met == right};
    }

    /// A ring promises that the curve will pass through it.
    Finding check(const Target& target, const std::vector<std::string>& right) {
        constexpr double ringShare = 0.06;
        const Outcome& outcome = outcomeInTask(right);
        const PlacedTarget placed = placeTarget(target, outcome);
        Finding finding{target.origin,
                        fmt::format("{} {} its target", target.curve, placed.rings ? "passes through" : "can show"),
                        {},
                        true};
        for (std::size_t i = 0; placed.rings && i < placed.x.size(); ++i) {
            finding.values.push_back(
                measure(fmt::format("at({}, {})", target.curve, placed.x[i]), outcome, target.origin));
            finding.holds =
                finding.holds && std::abs(finding.values.back() - placed.y[i]) <= ringShare * std::abs(placed.y[i]);
        }
        return finding;
    }

private:
    const Outcome& outcomeInTask(std::vector<std::string> assignments) {
        if (const std::optional<Prediction>& asked = step_.prediction)
            assignments.insert(assignments.begin(), asked->reveals.begin(), asked->reveals.end());
        return outcomeOf(assignments);
    }

    const Outcome& outcomeOf(const std::vector<std::string>& assignments) {
        const Setting setting = step_.start.with(assignments);
        const std::pair key(setting.file.text(), setting.drawing);
        if (!known_.contains(key))
            known_[key] = runExperiment(step_.experiment, setting, simulator_, progress_);
        return known_[key];
    }

    const LessonStep& step_;
    const Progress& progress_;
    Simulator simulator_;
    std::map<std::pair<std::string, std::vector<double>>, Outcome> known_;
};

} // namespace

std::string Finding::describe() const {
    return origin.describe(fmt::format("{} {}{}{:.4g}", holds ? "holds:" : "FAILS:", subject,
                                       values.empty() ? "" : ": ", fmt::join(values, ", ")));
}

std::vector<Finding> auditStep(const LessonStep& step, const Progress& progress) {
    Auditor auditor(step, progress);
    std::vector<Finding> findings;
    findings.reserve(step.claims.size() + 3);
    for (const Claim& claim : step.claims)
        findings.push_back(auditor.check(claim));
    if (const std::optional<Task>& task = step.task) {
        findings.push_back(auditor.check(task->goal, {}, false));
        findings.push_back(auditor.check(task->goal, task->wrong, false));
        findings.push_back(auditor.check(task->goal, task->right, true));
        for (const Target& target : task->targets)
            findings.push_back(auditor.check(target, task->right));
    }
    return findings;
}

} // namespace fracvisco
