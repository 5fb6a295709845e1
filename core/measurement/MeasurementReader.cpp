#include "core/measurement/MeasurementReader.h"

#include "core/base/Text.h"
#include "core/base/Vectors.h"
#include "core/measurement/MeasuredRows.h"
#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/Oscillation.h"
#include "core/measurement/RecordStart.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

const std::string missingValue = "a value is missing or not a number";
const std::string outsideRange = "outside the chosen range";

std::vector<double> withoutGaps(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values;
}

double medianOf(std::vector<double> values) {
    if (values.empty())
        return 0;
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
    std::ranges::nth_element(values, middle);
    return *middle;
}

/// The largest departure from the usual value, relative to it, at positive times.
double unsteadiness(const std::vector<double>& times, const std::vector<double>& values) {
    std::vector<double> later;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (times[i] > 0 && !std::isnan(values[i]))
            later.push_back(values[i]);
    const double usual = medianOf(later);
    for (double& value : later)
        value -= usual;
    return usual == 0 ? std::numeric_limits<double>::infinity() : largestMagnitude(later) / std::abs(usual);
}

/// The typical distance of a sample from the line through its neighbours: noise, or else curvature.
double roughness(const std::vector<double>& times, const std::vector<double>& values) {
    std::vector<double> distances;
    for (std::size_t i = 1; i + 1 < times.size(); ++i) {
        const double share = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
        distances.push_back(std::abs(values[i] - values[i - 1] - share * (values[i + 1] - values[i - 1])));
    }
    return medianOf(withoutGaps(std::move(distances)));
}

TestKind kindOfRecord(MeasuredRows& rows) {
    const std::vector<double> times = rows.column(Measurand::Time);
    const std::vector<double> stress = rows.column(Measurand::Stress);
    const std::vector<double> strain = rows.column(Measurand::Strain);
    const double stressChange = unsteadiness(times, stress);
    const double strainChange = unsteadiness(times, strain);
    // Held from the first row on, it is a step at t = 0. Rows before that time show how it was really applied.
    const bool showsOnset = std::ranges::any_of(times, [](double time) { return time < 0; });
    if (std::min(stressChange, strainChange) < 0.02 && !showsOnset)
        return strainChange <= stressChange ? TestKind::Relaxation : TestKind::Creep;
    // The machine keeps what it controls on straight lines.
    return roughness(times, strain) * largestMagnitude(stress) <= roughness(times, stress) * largestMagnitude(strain)
               ? TestKind::StrainHistory
               : TestKind::StressHistory;
}

/// Whether a load ever falls well back, which takes the response to a strain through zero.
bool fallsBack(const std::vector<double>& load) {
    double reached = 0;
    double fall = 0;
    for (const double value : withoutGaps(load)) {
        reached = std::max(reached, std::abs(value));
        fall = std::max(fall, reached - std::abs(value));
    }
    return fall > reached / 2;
}

/// The typical departure from the usual value, relative to it. The rows in which a step is applied do not count.
double wander(MeasuredRows& rows, Measurand quantity) {
    if (!rows.has(quantity))
        return std::numeric_limits<double>::infinity();
    std::vector<double> values = withoutGaps(rows.column(quantity));
    const double usual = medianOf(values);
    for (double& value : values)
        value = std::abs(value - usual);
    return usual == 0 ? std::numeric_limits<double>::infinity() : medianOf(values) / std::abs(usual);
}

/// Instruments list both ratios of stress and strain, whichever was held.
TestKind kindOfBothRatios(MeasuredRows& rows) {
    const double stress = wander(rows, Measurand::Stress);
    const double strain = wander(rows, Measurand::Strain);
    if (std::min(stress, strain) < 0.005 && stress != strain)
        return strain < stress ? TestKind::Relaxation : TestKind::Creep;
    if (!rows.has(Measurand::Stress) || !rows.has(Measurand::Strain))
        rows.refuse("test", "the file has both a modulus and a compliance. Say whether it is relaxation or creep.");
    return kindOfRecord(rows);
}

/// Each once, and with its unit.
bool hasStressAndStrain(const MeasuredRows& rows) {
    return std::ranges::all_of(std::array{Measurand::Stress, Measurand::Strain}, [&](Measurand quantity) {
        const auto column = rows.layout().find(quantity);
        return column && std::ranges::count(rows.layout().columns, quantity, &MeasuredColumn::quantity) == 1 &&
               findUnit(quantity, rows.layout().columns[*column].unit).has_value();
    });
}

/// A compliance means nothing once the stress has been taken off.
bool endsInRecovery(MeasuredRows& rows) {
    if (!hasStressAndStrain(rows))
        return false;
    const std::vector<double> stress = withoutGaps(rows.column(Measurand::Stress));
    return !stress.empty() && std::abs(stress.back()) < 0.1 * largestMagnitude(stress);
}

TestKind kindOfTest(MeasuredRows& rows) {
    if (const std::optional<TestKind> chosen = rows.layout().test)
        return *chosen;
    if (rows.has(Measurand::Storage) || rows.has(Measurand::Loss) || rows.has(Measurand::Frequency))
        return TestKind::Oscillation;
    const bool modulus = rows.has(Measurand::RelaxationModulus);
    if (rows.has(Measurand::Compliance)) {
        const TestKind kind = modulus ? kindOfBothRatios(rows) : TestKind::Creep;
        return kind == TestKind::Creep && endsInRecovery(rows) ? TestKind::StressHistory : kind;
    }
    // Nor does stress over strain make a relaxation modulus while the strain moves.
    if (modulus && !(hasStressAndStrain(rows) && wander(rows, Measurand::Strain) > 0.1 &&
                     std::isfinite(wander(rows, Measurand::Strain))))
        return TestKind::Relaxation;
    if (rows.has(Measurand::Stress) && rows.has(Measurand::Strain))
        return kindOfRecord(rows);
    if (rows.has(Measurand::Stress) || rows.has(Measurand::Strain))
        return rows.has(Measurand::Strain) ? TestKind::Creep : TestKind::Relaxation;
    rows.refuse("columns", "no header names a modulus, compliance, stress or strain. Say what each column holds.");
}

/// Keeps the rows in which everything is positive, in rising order of the abscissa.
Measurement positiveCurve(MeasuredRows& rows, TestKind kind, Measurand along,
                          const std::vector<std::vector<double>>& curves) {
    const std::vector<double> abscissa = rows.column(along);
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const auto any = [&](auto test) {
            return std::ranges::any_of(curves, [&](const auto& curve) { return test(curve[i]); });
        };
        if (std::isnan(abscissa[i]) || any([](double value) { return !std::isfinite(value); }))
            rows.leaveOut(i, missingValue);
        else if (abscissa[i] <= 0)
            rows.leaveOut(i, fmt::format("the {} is not positive", measurandSpec(along).name));
        else if (!rows.isInRange(along, abscissa[i]))
            rows.leaveOut(i, outsideRange);
        else if (any([](double value) { return value <= 0; }))
            rows.leaveOut(i, fmt::format("the {} is not positive", kind == TestKind::Creep ? "compliance" : "modulus"));
        else
            kept.push_back(i);
    }
    std::ranges::stable_sort(kept, {}, [&](std::size_t i) { return abscissa[i]; });
    Measurement measurement{kind};
    for (const std::size_t i : kept)
        measurement.abscissa.push_back(abscissa[i]);
    for (const std::vector<double>& curve : curves)
        for (const std::size_t i : kept)
            measurement.values.push_back(curve[i]);
    return measurement;
}

Measurement readOscillation(MeasuredRows& rows) {
    const auto [storage, loss] = storageAndLoss(rows);
    return positiveCurve(rows, TestKind::Oscillation, Measurand::Frequency, {storage, loss});
}

/// Rheometers divide by the strain of the moment, even while they are still applying it.
void noteSlowStep(MeasuredRows& rows, Measurand held, double firstTimeUsed) {
    const std::vector<MeasuredColumn>& columns = rows.layout().columns;
    const auto column = std::ranges::find(columns, held, &MeasuredColumn::quantity);
    if (std::ranges::count(columns, held, &MeasuredColumn::quantity) != 1 || !findUnit(held, column->unit))
        return;
    const std::vector<double> times = rows.column(Measurand::Time);
    const std::vector<double> values = rows.column(held);
    const double usual = medianOf(withoutGaps(values));
    double settled = 0;
    for (std::size_t i = 0; i < rows.size(); ++i)
        if (std::abs(values[i] - usual) > 0.02 * std::abs(usual))
            settled = std::max(settled, times[i]);
    if (firstTimeUsed < 10 * settled)
        rows.note(fmt::format("The {0} still changes at {1:.3g} s, so this is not a step until about ten times that. "
                              "Leave out earlier rows, or fit it as a {0} history.",
                              measurandSpec(held).name, settled));
}

/// Machines that compress may count the stress positive and the strain negative.
void reverseSigns(MeasuredRows& rows, std::vector<double>& values) {
    for (double& value : values)
        value = -value;
    rows.note("The stress and the strain have opposite signs, as in compression, so one is reversed.");
}

Measurement readStepTest(MeasuredRows& rows, TestKind kind) {
    const bool creep = kind == TestKind::Creep;
    const Measurand ratio = creep ? Measurand::Compliance : Measurand::RelaxationModulus;
    const Measurand held = creep ? Measurand::Stress : Measurand::Strain;
    const Measurand response = creep ? Measurand::Strain : Measurand::Stress;
    std::vector<double> values = rows.column(rows.has(ratio) || !rows.has(response) ? ratio : response);
    if (!rows.has(ratio) && rows.has(held) && !rows.layout().held)
        values = withoutPreload(rows, held, response);
    if (!rows.has(ratio)) {
        const double level = rows.layout().held.value_or(rows.has(held) ? medianOf(withoutGaps(rows.column(held))) : 0);
        if (level == 0 || !std::isfinite(level))
            rows.refuse("held", creep ? "the file does not give the stress that was held. Give it in Pa."
                                      : "the file does not give the strain that was held. Give it as a fraction.");
        const bool byRow = rows.has(held) && !rows.layout().held;
        const std::vector<double> levels = byRow ? rows.column(held) : std::vector<double>(rows.size(), level);
        std::ranges::transform(values, levels, values.begin(), std::divides());
    }
    if (10 * std::ranges::count_if(values, [](double value) { return value < 0; }) >
        9 * std::ssize(withoutGaps(values)))
        reverseSigns(rows, values);
    settleClock(rows, values);
    Measurement measurement = positiveCurve(rows, kind, Measurand::Time, {values});
    if (!measurement.abscissa.empty())
        noteSlowStep(rows, held, measurement.abscissa.front());
    return measurement;
}

/// A response this small has no logarithm worth fitting: it is noise, or it is passing through zero.
double responseFloor(const std::vector<double>& times, const std::vector<double>& response, bool unloaded) {
    const std::vector<double> values = withoutGaps(response);
    if (values.empty())
        return 0;
    const auto [lowest, highest] = std::ranges::minmax(values);
    const double peak = std::max(-lowest, highest);
    if (unloaded || std::min(-lowest, highest) > 0.05 * peak)
        return 0.05 * peak;
    return std::clamp(10 * roughness(times, response), 0.001 * peak, 0.05 * peak);
}

/// The work done on a material from rest is never negative.
double workOf(const std::vector<double>& stress, const std::vector<double>& strain) {
    double work = 0;
    std::pair<double, double> last;
    for (std::size_t i = 0; i < stress.size(); ++i)
        if (!std::isnan(stress[i] + strain[i])) {
            work += (stress[i] + last.first) / 2 * (strain[i] - last.second);
            last = {stress[i], strain[i]};
        }
    return work;
}

Measurement readHistory(MeasuredRows& rows, TestKind kind) {
    const Measurand imposed = kind == TestKind::StrainHistory ? Measurand::Strain : Measurand::Stress;
    const Measurand measured = kind == TestKind::StrainHistory ? Measurand::Stress : Measurand::Strain;
    if (const std::optional<double> start = rows.chosenStart())
        rows.setClockStart(*start);
    const std::vector<double> times = rows.column(Measurand::Time);
    const std::vector<double> input = rows.column(imposed);
    std::vector<double> response = withoutPreload(rows, imposed, measured);
    if ((imposed == Measurand::Strain ? workOf(response, input) : workOf(input, response)) < 0)
        reverseSigns(rows, response);
    const double floor = responseFloor(times, response, imposed == Measurand::Strain && fallsBack(input));

    // Until the load has started, a small response is the instrument's own.
    const double least = 0.002 * largestMagnitude(withoutGaps(input));
    const double restingNoise = 0.01 * largestMagnitude(withoutGaps(response));
    bool loaded = false;

    Measurement measurement{kind};
    SampledHistory& history = measurement.imposed;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (std::isnan(times[i]) || std::isnan(input[i])) {
            rows.leaveOut(i, missingValue);
            continue;
        }
        if (history.times.empty() && times[i] > 0 && std::abs(input[i]) > 0.01 * largestMagnitude(input)) {
            rows.note(fmt::format("The {} is taken to rise evenly from zero at t = 0 to the first row.",
                                  measurandSpec(imposed).name));
            history = {{0}, {0}};
        }
        if (history.times.empty() && std::abs(input[i]) > 0.01 * largestMagnitude(input))
            rows.note(
                fmt::format("The {} does not start from zero, so it is taken to jump at the first row. If that is a "
                            "preload, subtract it from the column.",
                            measurandSpec(imposed).name));
        if (!history.times.empty() && times[i] < history.times.back())
            rows.refuse("sweep", "the time goes back here. A history must be one record, in the order of time.",
                        rows.line(i));
        const bool sudden = history.times.empty() || times[i] == history.times.back();
        loaded |= std::abs(input[i]) > least;
        history.times.push_back(times[i]);
        history.values.push_back(input[i]);
        if (std::isnan(response[i]))
            rows.leaveOut(i, missingValue);
        else if (!rows.isInRange(Measurand::Time, times[i]))
            rows.leaveOut(i, outsideRange);
        else if (std::abs(response[i]) <= (loaded ? floor : std::max(floor, restingNoise)))
            rows.leaveOut(i, fmt::format("the {} is too near zero for a logarithm", measurandSpec(measured).name));
        else if (sudden)
            rows.leaveOut(i, "no time has passed since the start or the row before");
        else {
            measurement.abscissa.push_back(times[i]);
            measurement.values.push_back(response[i]);
            measurement.samples.push_back(history.times.size() - 1);
        }
    }
    if (!measurement.values.empty() && largestMagnitude(history.values) == 0)
        rows.refuse("columns",
                    fmt::format("the {} is zero throughout. Say what each column holds.", measurandSpec(imposed).name));
    return measurement;
}

/// The ways to write that a cell is empty, or the same as the one above.
bool isBlankWord(const std::string& word) {
    return word.starts_with('#') ||
           std::ranges::count(std::array{"", "-", "--", "–", "\"", "na", "n/a", "null"}, lowerCase(word)) > 0;
}

void checkUsable(const MeasuredRows& rows, const Measurement& measurement) {
    if (measurement.abscissa.size() < 3 || measurement.abscissa.front() == measurement.abscissa.back()) {
        const std::vector<std::string> reasons = describeLeftOut(measurement);
        rows.refuse("", fmt::format("a curve needs at least 3 usable rows, not all at one time or frequency, and there "
                                    "are {}. {}",
                                    measurement.abscissa.size(), fmt::join(reasons, " ")));
    }
    const auto [shortest, longest] = timesProbed(measurement);
    const auto isExtreme = [](double value) { return std::abs(value) < 1e-100 || std::abs(value) > 1e35; };
    if (shortest < 1e-40 || longest > 1e40 || std::ranges::any_of(measurement.values, isExtreme))
        rows.refuse("columns",
                    "some values are too large or too small to be measurements. Check the columns and units.");
}

} // namespace

void checkKindOfTable(const Table& table, const MeasurementLayout& layout) {
    if (layout.columns.size() != table.columns || table.rows.empty())
        return;
    if (!layout.abscissa())
        for (const TextRow& row : table.header)
            if (row.cells.size() != table.columns &&
                std::ssize(row.cells) - std::ranges::count(row.cells, Measurand::Ignored, quantityOfHeading) > 1)
                throw InputError(
                    {table.file, row.line, "columns"},
                    fmt::format("this row has {} headings for {} columns, so it is not clear which is which. "
                                "Say what each column holds.",
                                row.cells.size(), table.columns));
    const std::optional<std::size_t> heat = layout.find(Measurand::Temperature);
    for (const NumberRow& row : table.rows)
        if (const std::string word = heat ? row.wordAt(*heat) : "";
            heat && std::isnan(row.values[*heat]) && !isBlankWord(word))
            throw InputError(
                {table.file, row.line, "columns"},
                fmt::format("'{}' is not a temperature. Write a plain number, or do not use that column.", word));
    if (layout.test.value_or(TestKind::Oscillation) != TestKind::Oscillation)
        return;
    const std::optional<std::size_t> column = layout.find(Measurand::Frequency);
    if (!column && layout.find(Measurand::Storage) &&
        (layout.find(Measurand::Temperature) || layout.find(Measurand::Strain)) &&
        std::ranges::count(layout.columns, Measurand::Ignored, &MeasuredColumn::quantity) == 0)
        throw InputError({table.file},
                         "no column holds the frequency, as in a sweep of temperature or amplitude. A law "
                         "needs a sweep of frequency.");
    std::vector<double> frequencies;
    for (const NumberRow& row : table.rows)
        if (column && row.values[*column] > 0)
            frequencies.push_back(row.values[*column]);
    if (frequencies.size() > 2 && std::ranges::max(frequencies) < 1.02 * std::ranges::min(frequencies))
        throw InputError(
            {table.file},
            temperatureGroups(table, layout).size() > 2
                ? "this is a temperature ramp at one frequency. It cannot tell the law from the shift with "
                  "temperature: measure at several frequencies."
                : "all rows are at one frequency, as in a sweep of amplitude or time. A law needs a sweep "
                  "of frequency.");
}

Measurement readMeasurement(const Table& table, const MeasurementLayout& layout) {
    checkKindOfTable(table, layout);
    MeasuredRows rows(table, layout);
    if (layout.from && layout.to && *layout.from >= *layout.to)
        rows.refuse("from", "the range to fit must start below its end.");
    const TestKind kind = kindOfTest(rows);
    Measurement measurement = kind == TestKind::Oscillation                             ? readOscillation(rows)
                              : kind == TestKind::Relaxation || kind == TestKind::Creep ? readStepTest(rows, kind)
                                                                                        : readHistory(rows, kind);
    rows.settle(measurement);
    checkUsable(rows, measurement);
    return measurement;
}

std::string describeMeasurement(const Measurement& measurement) {
    const std::array kinds{"Relaxation", "Creep", "Oscillation", "Stress under a history of strain",
                           "Strain under a history of stress"};
    const std::array deformations{"", " in shear", " in tension"};
    const auto [unit, factor] = shownUnit(measurement);
    return fmt::format("{}{}: {} points from {:.3g} to {:.3g} {}.", kinds[static_cast<int>(measurement.kind)],
                       deformations[static_cast<int>(measurement.deformation)], measurement.abscissa.size(),
                       measurement.abscissa.front() / factor, measurement.abscissa.back() / factor, unit);
}

std::vector<std::string> describeLeftOut(const Measurement& measurement) {
    std::vector<std::string> lines;
    lines.reserve(measurement.leftOut.size());
    for (const auto& [reason, count, line] : measurement.leftOut)
        lines.push_back(count == 1 ? fmt::format("1 row left out, line {}: {}.", line, reason)
                                   : fmt::format("{} rows left out, from line {}: {}.", count, line, reason));
    return lines;
}

} // namespace fracvisco
