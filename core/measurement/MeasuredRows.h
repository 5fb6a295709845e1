#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// The rows of one curve, read by quantity and in SI units, and the account of what was left out or assumed.
class MeasuredRows {
public:
    /// Picks the temperature and the sweep. Throws InputError if there is a choice to make.
    MeasuredRows(const Table& table, const MeasurementLayout& layout);

    const MeasurementLayout& layout() const { return layout_; }
    std::size_t size() const { return rows_.size(); }
    int line(std::size_t row) const { return table_.rows[rows_[row]].line; }
    /// A force counts as a stress, and a displacement as a strain.
    bool has(Measurand quantity) const;

    /// One value for each row, NaN where there is none. Throws InputError if the column is missing or doubled, or its
    /// unit is in doubt.
    std::vector<double> column(Measurand quantity);
    /// Whether a time or frequency, in SI units, lies in the layout's range.
    bool isInRange(Measurand quantity, double value);

    /// From now on, times count from this one. The layout's range stays on the file's clock.
    void setClockStart(double seconds) { clockStart_ = seconds; }
    /// The layout's start, in seconds.
    std::optional<double> chosenStart();

    void leaveOut(std::size_t row, const std::string& reason) { count(line(row), reason); }
    void note(const std::string& text);
    [[noreturn]] void refuse(const std::string& key, const std::string& message, int line = 0) const;

    /// Adds the account to the measurement.
    void settle(Measurement& measurement) const;

private:
    std::size_t columnIndex(Measurand quantity) const;
    double factorOf(Measurand quantity);
    Measurand sourceOf(Measurand quantity) const;
    double sizeFor(Measurand source) const;
    void noteDrift();
    void chooseSweep();
    void count(int line, const std::string& reason);
    void keepOnly(const std::vector<std::size_t>& kept, const std::string& reason);

    const Table& table_;
    const MeasurementLayout& layout_;
    std::vector<std::size_t> rows_;
    std::optional<double> clockStart_;
    int shiftPower_ = 0; ///< Of the shift factors, if they are to be applied.
    std::vector<LeftOutRows> leftOut_;
    std::vector<std::string> notes_;
};

} // namespace fracvisco
