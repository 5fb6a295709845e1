#include "core/measurement/MeasuredRows.h"

#include "core/base/Text.h"
#include "core/measurement/MeasurementCurves.h"
#include "core/measurement/Specimens.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fracvisco {

MeasuredRows::MeasuredRows(const Table& table, const MeasurementLayout& layout)
    : table_(table), layout_(layout), rows_(table.rows.size()) {
    if (layout.columns.size() != table.columns)
        refuse("columns",
               fmt::format("{} columns are named, but the file has {}.", layout.columns.size(), table.columns));
    for (const TextRow& row : table.skipped)
        count(row.line, "words in place of numbers");
    std::iota(rows_.begin(), rows_.end(), 0);
    keepOnly(rowsAtTemperature(table, layout), "another temperature");

    for (const std::string& text : table.notes)
        note(text);
    if (!layout.temperature && isShiftedAlready(table, layout)) {
        note("The rows of the several temperatures are shifted already, so they are fitted as one curve.");
    } else if (const auto power = layout.sweep ? std::nullopt : powerOfShiftFactors(table, layout, rows_)) {
        shiftPower_ = *power;
        note(*power == 0 ? "The sweeps are shifted already."
                         : fmt::format("The sweeps are shifted onto one curve by {}the file's own factors.",
                                       *power < 0 ? "the inverses of " : ""));
    } else {
        chooseSweep();
        noteDrift();
    }
}

void MeasuredRows::noteDrift() {
    const std::optional<std::size_t> column = layout_.find(Measurand::Temperature);
    double low = std::numeric_limits<double>::infinity();
    double high = -low;
    for (std::size_t i = 0; column && i < rows_.size(); ++i) {
        low = std::min(low, table_.rows[rows_[i]].values[*column]);
        high = std::max(high, table_.rows[rows_[i]].values[*column]);
    }
    if (high - low > 2)
        note(fmt::format("The temperature drifts between {:.1f} and {:.1f}, and is taken as one.", low, high));
}

void MeasuredRows::chooseSweep() {
    const std::vector<RowGroup> sweeps = repeatedSweeps(table_, layout_, rows_);
    const int sweep = layout_.sweep.value_or(0);
    if (!layout_.sweep && sweeps.size() > 1)
        refuse("sweep",
               fmt::format("the rows run over the same range {} times, perhaps at several temperatures. Choose one "
                           "sweep, or all if they are repeats.",
                           sweeps.size()),
               table_.rows[sweeps[1].rows.front()].line);
    if (sweep < 0 || sweep > std::ssize(sweeps))
        refuse("sweep", fmt::format("there is no sweep {}: the file has {}.", sweep, sweeps.size()));
    if (sweep > 0)
        keepOnly(sweeps[sweep - 1].rows, "another sweep");
}

Measurand MeasuredRows::sourceOf(Measurand quantity) const {
    using enum Measurand;
    const Measurand other = quantity == Stress ? Force : (quantity == Strain ? Displacement : quantity);
    // With what was held given, a stress or a strain is enough.
    const bool isNeeded = !layout_.find(quantity) && !(layout_.held && (layout_.find(Stress) || layout_.find(Strain)));
    return isNeeded && layout_.find(other) ? other : quantity;
}

double MeasuredRows::sizeFor(Measurand source) const {
    if (source != Measurand::Force && source != Measurand::Displacement)
        return 1;
    const bool force = source == Measurand::Force;
    const std::optional<double> size = force ? layout_.area : layout_.length;
    if (size && *size > 0 && std::isfinite(*size))
        return *size;
    if (!layout_.area && !layout_.length && layout_.find(Measurand::Force) && layout_.find(Measurand::Displacement))
        refuse("length", "the file holds force and displacement. To make stress and strain of them, give the "
                         "specimen's length and the area of its section.");
    refuse(force ? "area" : "length", force ? "to make a stress of the force, give the area of the specimen's section."
                                            : "to make a strain of the displacement, give the specimen's length.");
}

bool MeasuredRows::has(Measurand quantity) const {
    return layout_.find(sourceOf(quantity)).has_value();
}

std::size_t MeasuredRows::columnIndex(Measurand quantity) const {
    std::vector<std::size_t> numbers;
    for (std::size_t k = 0; k < layout_.columns.size(); ++k)
        if (layout_.columns[k].quantity == quantity)
            numbers.push_back(k + 1);
    const std::string label = lowerCase(measurandSpec(quantity).label);
    if (numbers.empty())
        refuse("columns", fmt::format("no column is known to hold the {}. Say what each column holds.", label));
    if (numbers.size() > 1 && layout_.abscissa() && !specimensOf(table_).empty())
        askForSpecimen(table_, fmt::format("several specimens stand side by side, as in columns {} and {}", numbers[0],
                                           numbers[1]));
    if (numbers.size() > 1)
        refuse("columns",
               fmt::format("columns {} could each be the {}. Say which to use.", fmt::join(numbers, " and "), label));
    return numbers.front() - 1;
}

double MeasuredRows::factorOf(Measurand quantity) {
    const std::size_t index = columnIndex(quantity);
    const std::string& written = layout_.columns[index].unit;
    if (const std::optional<MeasuredUnit> unit = findUnit(quantity, written))
        return unit->factor;

    const MeasurandSpec& spec = measurandSpec(quantity);
    const std::string key = spec.dimension.empty() ? "columns" : spec.dimension + "-unit";
    const std::string label = lowerCase(spec.label);
    const std::vector<std::string> names = namesOf(spec.units.usual);
    if (!written.empty())
        refuse(key, fmt::format("'{}' is not a known unit of {}. Choose one of {}.", written, label,
                                fmt::join(names, ", ")));
    if (quantity == Measurand::Frequency)
        refuse(key, "the file does not say whether the frequency is in Hz or rad/s. Choose one.");
    if (quantity == Measurand::Displacement)
        refuse(key, "the file gives no unit for the displacement. Choose one.");
    // One unit may have been written over both moduli.
    for (const MeasuredColumn& other : layout_.columns)
        if (const std::optional<MeasuredUnit> unit = findUnit(quantity, other.unit);
            unit && isStiffness(quantity) && measurandSpec(other.quantity).dimension == spec.dimension) {
            note(fmt::format("The file gives no unit for the {}: {} is assumed, as for the {}.", label, unit->name,
                             lowerCase(measurandSpec(other.quantity).label)));
            return unit->factor;
        }
    const auto exceeds = [&](double limit) {
        return std::ranges::any_of(rows_,
                                   [&](std::size_t row) { return std::abs(table_.rows[row].values[index]) > limit; });
    };
    if (quantity == Measurand::Strain && exceeds(1))
        refuse(key, "the strain has no unit and exceeds 1, so it may be in per cent. Choose % or 1.");
    if (quantity == Measurand::Phase && !exceeds(1.6))
        refuse(key, "the file does not say whether the phase angle is in degrees or radians. Choose deg or rad.");
    if (quantity != Measurand::LossFactor)
        note(fmt::format("The file gives no unit for the {}: {} is assumed.", label,
                         quantity == Measurand::Strain ? "a plain fraction" : names.front()));
    return spec.units.usual.front().factor;
}

std::vector<double> MeasuredRows::column(Measurand quantity) {
    const Measurand source = sourceOf(quantity);
    const std::size_t index = columnIndex(source);
    const double factor = factorOf(source) / sizeFor(source);
    const std::size_t factors = layout_.find(Measurand::ShiftFactor).value_or(0);
    std::vector<double> values(rows_.size());
    std::ranges::transform(rows_, values.begin(), [&](std::size_t row) {
        const std::vector<double>& cells = table_.rows[row].values;
        double value = factor * cells[index];
        const double shift = shiftPower_ == 0 ? 1 : std::pow(cells[factors], shiftPower_);
        if (quantity == Measurand::Time)
            value = (value - clockStart_.value_or(0)) / shift;
        if (quantity == Measurand::Frequency)
            value *= shift;
        return std::isfinite(value) ? value : std::nan("");
    });
    return values;
}

bool MeasuredRows::isInRange(Measurand quantity, double value) {
    if (!layout_.from && !layout_.to)
        return true;
    const double factor = factorOf(quantity);
    if (quantity == Measurand::Time)
        value += clockStart_.value_or(0);
    return !(layout_.from && value < *layout_.from * factor) && !(layout_.to && value > *layout_.to * factor);
}

std::optional<double> MeasuredRows::chosenStart() {
    return layout_.start ? std::optional(*layout_.start * factorOf(Measurand::Time)) : std::nullopt;
}

void MeasuredRows::note(const std::string& text) {
    if (std::ranges::count(notes_, text) == 0)
        notes_.push_back(text);
}

void MeasuredRows::refuse(const std::string& key, const std::string& message, int line) const {
    throw InputError({table_.file, line, key}, message);
}

void MeasuredRows::settle(Measurement& measurement) const {
    measurement.deformation = layout_.deformation;
    measurement.leftOut = leftOut_;
    measurement.notes = notes_;
    measurement.clockStart = clockStart_;
    if (const std::optional<std::size_t> column = layout_.find(Measurand::Frequency))
        measurement.inHertz = lowerCase(layout_.columns[*column].unit).ends_with("hz");
}

void MeasuredRows::count(int line, const std::string& reason) {
    const auto known = std::ranges::find(leftOut_, reason, &LeftOutRows::reason);
    if (known == leftOut_.end())
        leftOut_.push_back({reason, 1, line});
    else
        ++known->count;
}

void MeasuredRows::keepOnly(const std::vector<std::size_t>& kept, const std::string& reason) {
    for (const std::size_t row : rows_)
        if (!std::ranges::binary_search(kept, row))
            count(table_.rows[row].line, reason);
    rows_ = kept;
}

} // namespace fracvisco
