#include "core/measurement/Steps.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

struct StepColumns {
    std::size_t time = 0;
    std::size_t stress = 0; ///< Or the force.
    std::size_t strain = 0; ///< Or the displacement.
};

std::optional<StepColumns> stepColumnsOf(const MeasurementLayout& layout) {
    const auto either = [&](Measurand first, Measurand second) {
        return layout.find(first) ? layout.find(first) : layout.find(second);
    };
    const auto time = layout.find(Measurand::Time);
    const auto stress = either(Measurand::Stress, Measurand::Force);
    const auto strain = either(Measurand::Strain, Measurand::Displacement);
    if (!time || !stress || !strain || layout.find(Measurand::Frequency))
        return std::nullopt;
    return StepColumns{*time, *stress, *strain};
}

/// The rows of each record that have a time, a stress and a strain.
using StepRows = std::vector<const NumberRow*>;

std::vector<StepRows> rowsOfSteps(const Table& table, const StepColumns& at, std::span<const std::size_t> starts) {
    std::vector<StepRows> steps(starts.size());
    for (std::size_t i = 0; i < table.rows.size(); ++i)
        if (const std::vector<double>& values = table.rows[i].values;
            std::isfinite(values[at.time] + values[at.stress] + values[at.strain]))
            steps[std::ranges::upper_bound(starts, i) - starts.begin() - 1].push_back(&table.rows[i]);
    return steps;
}

/// One quantity in two records, as shares of its peak in both.
struct StepChange {
    double startBefore;
    double endBefore;
    double start;
    double end;

    StepChange(const StepRows& before, const StepRows& after, std::size_t column) {
        double peak = std::numeric_limits<double>::min();
        for (const StepRows* rows : {&before, &after})
            for (const NumberRow* row : *rows)
                peak = std::max(peak, std::abs(row->values[column]));
        startBefore = before.front()->values[column] / peak;
        endBefore = before.back()->values[column] / peak;
        start = after.front()->values[column] / peak;
        end = after.back()->values[column] / peak;
    }

    bool goesOn(double slack) const { return std::abs(start - endBefore) <= slack; }
    bool restarts() const { return std::abs(start) <= 0.02 && !goesOn(0.02); }
    bool startsAlike() const { return std::abs(start - startBefore) <= 0.1; }
    bool isHeldInBoth() const { return goesOn(0.05) && startsAlike() && std::abs(end - start) <= 0.05; }
};

bool stepFollows(const StepRows& before, const StepRows& after, const StepColumns& at) {
    if (before.empty() || after.empty())
        return false;
    const StepChange stress(before, after, at.stress);
    const StepChange strain(before, after, at.strain);
    // Repeats of a test start alike, or hold the same thing.
    if (stress.isHeldInBoth() || strain.isHeldInBoth())
        return false;
    const bool wasHeldAtItsOwnZero = std::abs(strain.endBefore) <= 0.02 && std::abs(stress.endBefore) > 0.02;
    if (strain.restarts() || wasHeldAtItsOwnZero)
        return std::abs(strain.start) <= 0.02 && stress.goesOn(0.25) &&
               std::abs(stress.start - stress.endBefore) < std::abs(stress.start - stress.startBefore);
    return strain.goesOn(0.05) && !(stress.startsAlike() && strain.startsAlike());
}

/// A column that holds the specimen's length, whatever it is called: the strain of a record is its relative change.
std::optional<std::size_t> lengthColumn(const StepRows& rows, const MeasurementLayout& layout, const StepColumns& at,
                                        double strainUnit) {
    const double reached = strainUnit * rows.back()->values[at.strain];
    for (std::size_t k = 0; k < layout.columns.size(); ++k) {
        const auto follows = [&](const NumberRow* row) {
            return std::abs(row->values[k] / rows.front()->values[k] - 1 - strainUnit * row->values[at.strain]) <
                   0.01 * std::abs(reached);
        };
        if (layout.columns[k].quantity == Measurand::Ignored && std::ranges::all_of(rows, follows))
            return k;
    }
    return std::nullopt;
}

/// How long the machine went on after a record's last row, at its last speed, to move so much further.
double unrecordedTime(const StepRows& rows, const StepColumns& at, double further) {
    const std::vector<double>& last = rows.back()->values;
    const std::vector<double>& earlier = rows[(rows.size() - 1) * 9 / 10]->values;
    const double time = further * (last[at.time] - earlier[at.time]) / (last[at.strain] - earlier[at.strain]);
    return time > 0 && time < last[at.time] - earlier[at.time] && std::abs(further) > 1e-3 * std::abs(last[at.strain])
               ? time
               : 0;
}

} // namespace

bool areStepsOfOneTest(const Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts) {
    const std::optional<StepColumns> at = stepColumnsOf(layout);
    if (!at || starts.size() < 2)
        return false;
    const std::vector<StepRows> steps = rowsOfSteps(table, *at, starts);
    return std::ranges::adjacent_find(steps, [&](const StepRows& before, const StepRows& after) {
               return !stepFollows(before, after, *at);
           }) == steps.end();
}

bool restartsUnderLoad(const Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts) {
    const StepColumns at = stepColumnsOf(layout).value_or(StepColumns());
    const std::vector<StepRows> steps = rowsOfSteps(table, at, starts);
    return std::abs(StepChange(steps[0], steps[1], at.strain).start) <= 0.02 &&
           std::abs(StepChange(steps[0], steps[1], at.stress).start) > 0.05;
}

void joinSteps(Table& table, const MeasurementLayout& layout, std::span<const std::size_t> starts) {
    const StepColumns at = stepColumnsOf(layout).value_or(StepColumns());
    const std::vector<StepRows> steps = rowsOfSteps(table, at, starts);
    const double unit = findUnit(Measurand::Strain, layout.columns[at.strain].unit).value_or(MeasuredUnit()).factor;
    const std::optional<std::size_t> length = lengthColumn(steps.front(), layout, at, unit);
    bool changed = false;
    for (std::size_t k = 1; k < steps.size(); ++k) {
        const std::vector<double> last = steps[k - 1].back()->values;
        const std::vector<double> first = steps[k].front()->values;
        const bool restarts = StepChange(steps[k - 1], steps[k], at.strain).restarts();
        // The length also tells what happened between the records, and that each has its own gauge length.
        const double stretch = length && restarts ? first[*length] / steps.front().front()->values[*length] : 0;
        const double offset = stretch > 0 ? (stretch - 1) / unit : (restarts ? last[at.strain] : 0);
        const double delay = first[at.time] < last[at.time]
                                 ? last[at.time] - std::min(0.0, first[at.time]) +
                                       (restarts ? unrecordedTime(steps[k - 1], at, offset - last[at.strain]) : 0)
                                 : 0;
        changed |= restarts || delay != 0;
        for (std::size_t i = starts[k]; i < (k + 1 < starts.size() ? starts[k + 1] : table.rows.size()); ++i) {
            std::vector<double>& values = table.rows[i].values;
            values[at.time] += delay;
            values[at.strain] = offset + (stretch > 0 ? stretch : 1) * values[at.strain];
        }
    }
    if (!changed)
        return;
    // The instrument's own ratios are of one step.
    for (std::size_t k = 0; k < table.columns; ++k)
        if (isStiffness(layout.columns[k].quantity))
            for (NumberRow& row : table.rows)
                row.values[k] = std::nan("");
    table.notes.emplace_back("They are the steps of one test, so time and strain are counted from its start.");
}

} // namespace fracvisco
