#pragma once

#include "core/resultfile/VtuGrid.h"

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

namespace fracvisco::python {

/// The results of one run, as arrays. Call it only with the interpreter's lock.
class Solved {
public:
    Solved(std::shared_ptr<const Results> results, std::vector<std::string> warnings)
        : results_(std::move(results)), warnings_(std::move(warnings)) {}

    const std::vector<std::string>& warnings() const { return warnings_; }
    /// JSON text.
    std::string summary() const;
    /// The headings and the rows of each CSV file.
    std::vector<std::pair<std::vector<std::string>, pybind11::array>> tables() const;

    pybind11::array points();
    pybind11::array cells();
    /// The time, or the frequency, of each frame.
    std::vector<double> frames() const;
    /// Frames by points by components. Of a vibration it is the real or the imaginary part.
    pybind11::array_t<double> field(const std::string& name, bool imaginary);

private:
    const VtuGrid& grid();

    std::shared_ptr<const Results> results_;
    std::vector<std::string> warnings_;
    std::shared_ptr<const VtuGrid> grid_;
};

} // namespace fracvisco::python
