#include "core/resultfile/VibrationTables.h"

#include "core/base/Text.h"
#include "core/resultfile/ResultWriter.h"

#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

/// Of the probes and the supports: the released ones, and then accelerations and moments.
template <class Item>
using Readings = std::array<std::vector<Item>, 2>;

Readings<std::string> readingNames(const FrequencyResponse& results) {
    Readings<std::string> names{probeColumns(results), accelerationColumns(results)};
    for (const NamedForce& entry : results.forces) {
        for (int axis = 0; axis < results.body->mesh().dimension && entry.reaction; ++axis)
            names[0].push_back(fmt::format("{}.f{}", entry.name, "xyz"[axis]));
        std::ranges::copy(momentColumns(results, entry), std::back_inserter(names[1]));
    }
    return names;
}

/// `partOf` takes the sample from an item of either list.
template <class Source, class PartOf>
Readings<double> readingsIn(const FrequencyResponse& results, const Source& source, PartOf partOf) {
    const int dimension = results.body->mesh().dimension;
    Readings<double> values;
    for (const auto& probe : source.probes) {
        std::ranges::copy(probeValues(*results.body, partOf(probe)), std::back_inserter(values[0]));
        std::copy_n(partOf(probe).acceleration.begin(), dimension, std::back_inserter(values[1]));
    }
    for (std::size_t i = 0; i < source.forces.size(); ++i) {
        if (!results.forces[i].reaction)
            continue;
        std::copy_n(partOf(source.forces[i]).force.begin(), dimension, std::back_inserter(values[0]));
        for (const int axis : turningAxes(*results.body->space))
            values[1].push_back(partOf(source.forces[i]).moment[axis]);
    }
    return values;
}

Readings<Complex> readingsAt(const FrequencyResponse& results, const Oscillation& entry) {
    const Readings<double> re = readingsIn(results, entry, [](const auto& phasor) { return phasor.re; });
    const Readings<double> im = readingsIn(results, entry, [](const auto& phasor) { return phasor.im; });
    return {joinedParts({re[0], im[0]}), joinedParts({re[1], im[1]})};
}

void addComplexHeadings(const std::vector<std::string>& names, ResultTable& table) {
    for (const std::string& name : names)
        for (const char* part : {".re", ".im", ".abs", ".phase"})
            table.headings.push_back(name + part);
}

void addComplexCells(const ComplexVector& values, ResultTable& table) {
    for (const Complex value : values)
        table.add({value.real(), value.imag(), std::abs(value), std::arg(value) * 180 / std::numbers::pi});
}

ResultTable tableOfReadings(const char* name, std::vector<std::string> headings, const FrequencyResponse& results) {
    for (const std::vector<std::string>& names : readingNames(results))
        headings.insert(headings.end(), names.begin(), names.end());
    return {name, std::move(headings)};
}

} // namespace

ResultTable modeTable(const DampedModes& results) {
    const std::vector<std::string> names = lossNames(results.model);
    ResultTable table{"modes", {"mode", "s.re", "s.im", "frequency", "damping_ratio", "loss_factor"}};
    for (const std::string& name : names)
        table.headings.push_back(name + ".loss");
    table.headings.emplace_back("energy_ratio");
    const int dimension = results.body->mesh().dimension;
    for (int axis = 0; axis < dimension; ++axis)
        table.headings.push_back(fmt::format("effective_mass.{}", "xyz"[axis]));
    for (const int axis : turningAxes(*results.body->space))
        table.headings.push_back(fmt::format("effective_inertia.{}", "xyz"[axis]));
    for (double number = 0; const Oscillation& mode : results.entries) {
        table.add({++number, mode.s.real(), mode.s.imag(), mode.frequency(), mode.dampingRatio(),
                   mode.lossFactor().value_or(std::nan(""))});
        Vector shares = mode.lossShares();
        shares.resize(names.size());
        table.add(shares);
        table.add({mode.energyRatio().value_or(std::nan(""))});
        table.add(Vector(mode.effectiveMass.begin(), mode.effectiveMass.begin() + dimension));
        for (const int axis : turningAxes(*results.body->space))
            table.add({mode.effectiveInertia[axis]});
    }
    return table;
}

ResultTable responseTable(const FrequencyResponse& results) {
    const Readings<std::string> names = readingNames(results);
    ResultTable table{"response", {"frequency"}};
    addComplexHeadings(names[0], table);
    table.headings.emplace_back("power");
    addComplexHeadings(names[1], table);
    for (const Oscillation& entry : results.entries) {
        const Readings<Complex> values = readingsAt(results, entry);
        table.add({entry.frequency()});
        addComplexCells(values[0], table);
        table.add({std::reduce(entry.losses.begin(), entry.losses.end())});
        addComplexCells(values[1], table);
    }
    return table;
}

ResultTable densityTable(const FrequencyResponse& results) {
    ResultTable table = tableOfReadings("density", {"frequency", "input"}, results);
    for (const Oscillation& entry : results.entries) {
        const double density = results.model.frequency.densityAt(entry.frequency());
        table.add({entry.frequency(), density});
        for (const ComplexVector& values : readingsAt(results, entry))
            for (const Complex value : values)
                table.add({density * std::norm(value)});
    }
    return table;
}

ResultTable rmsTable(const FrequencyResponse& results, const RandomResponse& random) {
    ResultTable table = tableOfReadings("rms", {"sigmas"}, results);
    for (const double sigmas : {1.0, 3.0}) {
        table.add({sigmas});
        for (Vector values : readingsIn(results, random, [](const auto& sample) { return sample; })) {
            multiply(values, sigmas);
            table.add(values);
        }
    }
    return table;
}

ResultTable stiffnessTable(const FrequencyResponse& results) {
    const std::vector<StiffnessCurve> curves = results.directions.empty() ? results.stiffnesses() : results.directions;
    ResultTable table{"stiffness", {"frequency"}};
    addComplexHeadings(namesOf(curves), table);
    std::map<double, ComplexVector> rows;
    for (std::size_t i = 0; i < curves.size(); ++i)
        for (std::size_t k = 0; k < curves[i].values.size(); ++k)
            rows.try_emplace(curves[i].frequencies[k], curves.size(), Complex(NAN, NAN)).first->second[i] =
                curves[i].values[k];
    for (const auto& [frequency, values] : rows) {
        table.add({frequency});
        addComplexCells(values, table);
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
