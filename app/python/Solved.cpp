#include "app/python/Solved.h"

#include "app/cli/RunReport.h"
#include "core/resultfile/ResultWriter.h"
#include "core/results/Playback.h"

namespace fracvisco::python {
namespace {

template <class Number>
pybind11::array rowsOf(const std::vector<Number>& numbers, std::size_t rows) {
    return pybind11::array_t<Number>(std::vector{rows, rows > 0 ? numbers.size() / rows : 0}, numbers.data());
}

} // namespace

std::string Solved::summary() const {
    return cli::jsonLine(cli::runJson(*results_, warnings_));
}

std::vector<std::pair<std::vector<std::string>, pybind11::array>> Solved::tables() const {
    std::vector<std::pair<std::vector<std::string>, pybind11::array>> tables;
    for (const ResultTable& table : tablesOf(*results_))
        tables.emplace_back(table.headings, rowsOf(table.numbers, table.numbers.size() / table.headings.size()));
    return tables;
}

const VtuGrid& Solved::grid() {
    if (!grid_)
        grid_ = std::make_shared<const VtuGrid>(*results_->body);
    return *grid_;
}

pybind11::array Solved::points() {
    const std::vector<double> numbers = grid().points(*results_->body);
    return rowsOf(numbers, numbers.size() / 3);
}

pybind11::array Solved::cells() {
    return rowsOf(grid().cellPoints(), results_->body->mesh().cells.size());
}

std::vector<double> Solved::frames() const {
    std::vector<double> places;
    if (const auto* vibration = results_->as<Vibration>())
        std::ranges::transform(vibration->entries, std::back_inserter(places), &Oscillation::frequency);
    else
        std::ranges::transform(results_->as<TimeHistory>()->frames, std::back_inserter(places), &Frame::time);
    return places;
}

pybind11::array_t<double> Solved::field(const std::string& name, bool imaginary) {
    const std::vector<std::string> names{"stress", "strain", "curl", "displacement", "velocity"};
    const auto kind = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (kind == names.size())
        throw InputError({}, "there is no field '" + name + "'. " + suggestName(name, names));
    const Body& body = *results_->body;
    const std::size_t count = frames().size();
    const auto points = static_cast<std::size_t>(this->points().shape(0));
    pybind11::array_t<double> values(std::vector<std::size_t>{count, points, kind < 2 ? 6U : 3U});
    for (std::size_t frame = 0; frame < count; ++frame) {
        if (PyErr_CheckSignals() != 0)
            throw pybind11::error_already_set();
        const auto* vibration = results_->as<Vibration>();
        const State state = vibration == nullptr ? *results_->as<TimeHistory>()->stateAt(frame)
                            : imaginary          ? phasorOf(*vibration, frame).im
                                                 : phasorOf(*vibration, frame).re;
        std::ranges::copy(kind < 3
                              ? grid().derivedAtPoints(body, state).at(kind)
                              : grid().atPoints(kind == 3 ? state.displacement : state.velocity, body.mesh().dimension),
                          values.mutable_data(frame));
    }
    return values;
}

} // namespace fracvisco::python
