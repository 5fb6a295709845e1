#include "core/lesson/Audit.h"

#include "core/analysis/Simulator.h"
#include "core/figures/RunFigures.h"
#include "core/lesson/Marks.h"

#include <algorithm>
#include <fmt/ranges.h>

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
        return {goal.origin,
                fmt::format("the task {} {}", right ? "accepts" : "rejects", describe(assignments)),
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
        if (!figureWith(target, outcome))
            return {target.origin,
                    fmt::format("no plot of this step shows {}, so its target is not seen", target.curve),
                    {},
                    false};
        for (std::size_t i = 0; placed.rings && i < placed.x.size(); ++i) {
            finding.values.push_back(
                measure(fmt::format("at({}, {})", target.curve, placed.x[i]), outcome, target.origin));
            finding.holds =
                finding.holds && std::abs(finding.values.back() - placed.y[i]) <= ringShare * std::abs(placed.y[i]);
        }
        return finding;
    }

    /// A curve that runs through its rings says that the task is solved.
    std::optional<Finding> checkApart(const Task& task, const std::vector<std::string>& rejected) {
        // Of the plot's height: about the radius of a ring.
        constexpr double ringRadius = 0.015;
        const Outcome& outcome = outcomeInTask(rejected);
        bool looksSolved = !task.targets.empty() && !judge(task.goal, outcome).met;
        for (const Target& target : task.targets) {
            const PlacedTarget placed = placeTarget(target, outcome);
            const std::optional<Figure> figure = figureWith(target, outcome);
            if (!figure || !placed.rings)
                return std::nullopt;
            const AxisLimits reach = reachOf(*figure, true).value_or(AxisLimits());
            for (std::size_t i = 0; i < placed.x.size(); ++i) {
                const double value =
                    measure(fmt::format("at({}, {})", target.curve, placed.x[i]), outcome, target.origin);
                looksSolved &= std::abs(shareAlong(figure->y, reach, value) -
                                        shareAlong(figure->y, reach, placed.y[i])) < ringRadius;
            }
        }
        if (!looksSolved)
            return std::nullopt;
        return Finding{task.goal.origin,
                       fmt::format("the curve sits on its rings at {}, though the task is not met", describe(rejected)),
                       {},
                       false};
    }

private:
    static std::string describe(const std::vector<std::string>& assignments) {
        return assignments.empty() ? "the start" : fmt::to_string(fmt::join(assignments, ", "));
    }

    /// With the target drawn.
    static std::optional<Figure> figureWith(const Target& target, const Outcome& outcome) {
        for (Figure figure : outcome.figures)
            if (showsCurve(figure, placeTarget(target, outcome).curve)) {
                addTargets(figure, {target}, outcome);
                return figure;
            }
        return std::nullopt;
    }

    const Outcome& outcomeInTask(std::vector<std::string> assignments) {
        if (const std::optional<Prediction>& asked = step_.prediction)
            assignments.insert(assignments.begin(), asked->reveals.begin(), asked->reveals.end());
        return outcomeOf(assignments);
    }

    const Outcome& outcomeOf(const std::vector<std::string>& assignments) {
        const Setting setting = step_.start.with(assignments);
        const std::pair key(setting.file.text(), setting.drawing);
        if (!known_.contains(key))
            known_[key] = runExperiment(step_, setting, simulator_, progress_);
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
        for (const std::vector<std::string>& rejected : {std::vector<std::string>(), task->wrong})
            if (const std::optional<Finding> finding = auditor.checkApart(*task, rejected))
                findings.push_back(*finding);
    }
    return findings;
}

} // namespace fracvisco
