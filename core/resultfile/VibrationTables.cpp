#include "core/resultfile/VibrationTables.h"

#include "core/resultfile/ResultWriter.h"

#include <fmt/format.h>
#include <numeric>

namespace fracvisco {

ResultTable modeTable(const DampedModes& results) {
    const std::vector<std::string> names = lossNames(results.model);
    ResultTable table{"modes", {"mode", "s.re", "s.im", "frequency", "damping_ratio", "loss_factor"}};
    for (const std::string& name : names)
        table.headings.push_back(name + ".loss");
    table.headings.emplace_back("energy_ratio");
    for (double number = 0; const Oscillation& mode : results.entries) {
        table.add({++number, mode.s.real(), mode.s.imag(), mode.frequency(), mode.dampingRatio(),
                   mode.lossFactor().value_or(std::nan(""))});
        Vector shares = mode.lossShares();
        shares.resize(names.size());
        table.add(shares);
        table.add({mode.energyRatio().value_or(std::nan(""))});
    }
    return table;
}

ResultTable responseTable(const FrequencyResponse& results) {
    const int dimension = results.body->mesh().dimension;
    std::vector<std::string> columns = probeColumns(results);
    for (const NamedForce& entry : results.forces)
        for (int axis = 0; axis < dimension && entry.reaction; ++axis)
            columns.push_back(fmt::format("{}.f{}", entry.name, "xyz"[axis]));
    ResultTable table{"response", {"frequency"}};
    for (const std::string& column : columns)
        for (const char* part : {".re", ".im", ".abs", ".phase"})
            table.headings.push_back(column + part);
    table.headings.emplace_back("power");
    const auto add = [&](Complex value) {
        table.add({value.real(), value.imag(), std::abs(value), std::arg(value) * 180 / std::numbers::pi});
    };
    for (const Oscillation& entry : results.entries) {
        table.add({entry.frequency()});
        for (const Phasor<ProbeSample>& probe : entry.probes)
            std::ranges::for_each(
                joinedParts({probeValues(*results.body, probe.re), probeValues(*results.body, probe.im)}), add);
        for (std::size_t i = 0; i < entry.forces.size(); ++i)
            for (int axis = 0; axis < dimension && results.forces[i].reaction; ++axis)
                add({entry.forces[i].re.force[axis], entry.forces[i].im.force[axis]});
        table.add({std::reduce(entry.losses.begin(), entry.losses.end())});
    }
    return table;
}

std::vector<std::string> lossNames(const Case& model) {
    std::vector<std::string> names;
    for (const Material& material : model.materials) {
        const bool usable = !material.name.empty() && std::ranges::count(names, material.name) == 0;
        names.push_back(usable ? material.name : fmt::format("material{}", names.size() + 1));
    }
    if (model.absorbs())
        names.emplace_back("absorbed");
    return names;
}

} // namespace fracvisco
