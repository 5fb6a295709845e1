#include "core/page/Stops.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/figures/Labels.h"

#include <cmath>
#include <fmt/format.h>
#include <set>

namespace fracvisco {
namespace {

struct StopBudget {
    double runs;
    double stops; ///< Of one slider.
};
constexpr StopBudget ofBodies{36, 21};
constexpr StopBudget ofPoints{240, 41};
constexpr std::size_t mostCombinations = 2000;

double toDigits(double value, int digits) {
    return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(0);
}

/// Even steps through `anchor`, so that a task's answer looks like any other stop.
std::set<double> evenStops(const Control& control, int count, double anchor) {
    const auto [low, high, logarithmic] = control.span;
    double step = (logarithmic ? std::log(high / low) : high - low) / (count - 1);
    if (!logarithmic)
        step = control.whole ? std::ceil(step) : toDigits(step, count > 7 ? 1 : 2);
    const auto distance = [inLogarithm = logarithmic](double from, double to) {
        return inLogarithm ? std::log(to / from) : to - from;
    };
    std::set<double> stops{low, high, anchor};
    for (int k = -3 * count; k <= 3 * count; ++k) {
        const double value = logarithmic ? toDigits(anchor * std::exp(k * step), 3) : anchor + k * step;
        if (k != 0 && distance(low, value) > step / 3 && distance(value, high) > step / 3)
            stops.insert(control.whole ? std::round(value) : std::abs(value) < 1e-9 * step ? 0 : toDigits(value, 10));
    }
    return stops;
}

double numberAt(const CaseFile& file, const std::string& key, const std::string& written) {
    const std::optional<double> number = file.number(key);
    if (!number)
        throw InputError({.key = key}, fmt::format("a slider stops at numbers, and '{}' is none.", written));
    return *number;
}

StoppedControl sliderStops(const LessonStep& step, const Control& control, int count) {
    const std::string key = caseKeyOf(control.key);
    const double own = step.revealed().file.number(key).value_or(control.span.low);
    const double right = step.task ? step.revealed().with(step.task->right).file.number(key).value_or(own) : own;
    std::set<double> stops = control.stops.empty() ? evenStops(control, count, right) : std::set<double>();
    for (const std::string& value : control.stops)
        stops.insert(numberAt(step.start.with({control.key + "=" + value}).file, key, value));
    if (control.stops.empty())
        stops.insert({own, step.start.file.number(key).value_or(own)});
    StoppedControl stopped{control.key, control.label};
    for (const double value : stops) {
        stopped.start = value == own ? stopped.values.size() : stopped.start;
        stopped.values.push_back(fmt::format("{}", value));
        stopped.labels.push_back(control.unit.empty() ? shortNumber(value, 4) : formatMeasure(value, control.unit, 4));
    }
    return stopped;
}

StoppedControl listStops(const LessonStep& step, const Control& control) {
    StoppedControl stopped{control.key, control.label, true, control.choices, control.choices};
    const Setting revealed = step.revealed();
    const std::string own = revealed.file.plainValue(caseKeyOf(control.key)).value_or("");
    stopped.start = std::ranges::find(stopped.values, own) - stopped.values.begin();
    if (stopped.start == stopped.values.size()) {
        stopped.values.emplace_back();
        stopped.labels.push_back(own.empty() ? "as it is" : own);
    }
    return stopped;
}

StoppedControl drawingStops(const LessonStep& step) {
    std::vector<std::string> assignments;
    for (const Claim& claim : step.claims)
        for (const std::vector<std::string>* list : {&claim.set, &claim.variants})
            assignments.insert(assignments.end(), list->begin(), list->end());
    const Task task = step.task.value_or(Task());
    for (const std::vector<std::string>* list : {&task.right, &task.wrong})
        assignments.insert(assignments.end(), list->begin(), list->end());
    // In the order of their values, which does not give the right one away.
    std::map<std::vector<double>, std::string> drawings;
    for (const std::string& assignment : assignments)
        if (const Setting drawn = step.revealed().with({assignment}); drawn.drawing != step.revealed().drawing)
            drawings.emplace(drawn.drawing, assignment.substr(assignment.find('=') + 1));
    StoppedControl stopped{"drawing", "Choose the strain, in place of drawing it", true, {""}, {"Drawing A"}};
    for (const auto& [samples, formula] : drawings) {
        stopped.labels.push_back(fmt::format("Drawing {:c}", 'A' + stopped.values.size() % 26));
        stopped.values.push_back(formula);
    }
    return stopped;
}

} // namespace

std::vector<StoppedControl> stopsOf(const LessonStep& step) {
    const StopBudget budget = step.experiment < Experiment::Relaxation ? ofBodies : ofPoints;
    double runs = budget.runs;
    double sliders = 0;
    for (const Control& control : step.controls) {
        runs /= std::max(1.0, static_cast<double>(control.choices.size()));
        sliders += control.choices.empty() ? 1 : 0;
    }
    const auto count =
        static_cast<int>(std::clamp(std::pow(runs, 1 / std::max(sliders, 1.0)) + 1e-9, 3.0, budget.stops));
    std::vector<StoppedControl> controls;
    for (const Control& control : step.controls)
        controls.push_back(control.choices.empty() ? sliderStops(step, control, count) : listStops(step, control));
    if (step.experiment == Experiment::Memory)
        if (StoppedControl drawings = drawingStops(step); drawings.values.size() > 1)
            controls.push_back(std::move(drawings));
    if (controls.size() > 8 || combinationsOf(controls) > mostCombinations)
        throw InputError({}, fmt::format("these controls have over {} combinations, and each must be solved. Choose "
                                         "fewer sliders, or fewer values.",
                                         mostCombinations));
    return controls;
}

std::size_t combinationsOf(const std::vector<StoppedControl>& controls) {
    std::size_t count = 1;
    for (const StoppedControl& control : controls)
        count = std::min(count * control.values.size(), mostCombinations + 1);
    return count;
}

Setting settingAt(const LessonStep& step, const std::vector<StoppedControl>& controls, std::size_t combination) {
    Setting setting = step.revealed();
    for (auto control = controls.rbegin(); control != controls.rend(); ++control) {
        if (const std::string& value = control->values[combination % control->values.size()]; !value.empty())
            setting.assign(control->key + "=" + value);
        combination /= control->values.size();
    }
    return setting;
}

} // namespace fracvisco
