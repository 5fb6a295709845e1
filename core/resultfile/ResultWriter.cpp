#include "core/resultfile/ResultWriter.h"

#include "core/base/Files.h"
#include "core/comparison/Shock.h"
#include "core/resultfile/EarlierResults.h"
#include "core/resultfile/VibrationTables.h"
#include "core/resultfile/VtuGrid.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Frames of an earlier run would be mistaken for this one's. They go only once this one is known to fit.
void writeFirstFrame(const std::filesystem::path& path, std::string_view bytes, const std::function<void()>& makeRoom) {
    const std::filesystem::path draft = path.parent_path() / ("." + path.filename().string());
    writeAtomically(draft, bytes);
    std::error_code code;
    try {
        makeRoom();
    } catch (const RunError&) {
        std::filesystem::remove(draft, code);
        throw;
    }
    std::filesystem::rename(draft, path, code);
    if (code)
        throw RunError(fmt::format("cannot write '{}': {}. Choose another place.", path.string(), code.message()));
}

ResultTable probeTable(const TimeHistory& results) {
    ResultTable table{"probes", probeColumns(results)};
    table.headings.insert(table.headings.begin(), "t");
    std::ranges::copy(accelerationColumns(results), std::back_inserter(table.headings));
    for (std::size_t time = 0; time < results.times.size(); ++time) {
        table.add({results.times[time]});
        table.add(probeValues(results, time));
        for (const ProbeHistory& probe : results.probes)
            for (int axis = 0; axis < results.body->mesh().dimension; ++axis)
                table.add({probe.samples[time].acceleration[axis]});
    }
    return table;
}

ResultTable reactionTable(const TimeHistory& results) {
    const int dimension = results.body->mesh().dimension;
    ResultTable table{"reactions", {"t"}};
    for (const ForceHistory& entry : results.forces)
        for (int axis = 0; axis < dimension && entry.reaction; ++axis)
            table.headings.push_back(fmt::format("{}.f{}", entry.name, "xyz"[axis]));
    for (const ForceHistory& entry : results.forces)
        std::ranges::copy(momentColumns(results, entry), std::back_inserter(table.headings));
    const std::vector<int> turns = turningAxes(*results.body->space);
    for (std::size_t time = 0; time < results.times.size(); ++time) {
        table.add({results.times[time]});
        for (const ForceHistory& entry : results.forces)
            for (int axis = 0; axis < dimension && entry.reaction; ++axis)
                table.add({entry.force[time][axis]});
        for (const ForceHistory& entry : results.forces)
            for (std::size_t k = 0; k < turns.size() && entry.reaction; ++k)
                table.add({entry.moment[time][turns[k]]});
    }
    return table;
}

ResultTable energyTable(const TimeHistory& results) {
    ResultTable table{"energy", {"t", "kinetic", "stored", "dissipated", "work"}};
    if (results.model.absorbs())
        table.headings.emplace_back("absorbed");
    for (std::size_t time = 0; time < results.energy.size(); ++time) {
        const Energy& energy = results.energy[time];
        table.add({results.times[time], energy.kinetic, energy.stored, energy.dissipated, energy.work});
        if (results.model.absorbs())
            table.add({energy.absorbed});
    }
    return table;
}

ResultTable shockTable(const TimeHistory& results) {
    const ShockSpectra spectra = shockSpectraOf(results);
    ResultTable table{"shock", {"frequency"}};
    for (const auto& curve : spectra.curves)
        table.headings.push_back(curve.first.text());
    for (std::size_t k = 0; k < spectra.frequencies.size(); ++k) {
        table.add({spectra.frequencies[k]});
        for (const auto& curve : spectra.curves)
            table.add({curve.second[k]});
    }
    return table;
}

std::vector<ResultTable> tablesOfKind(const TimeHistory& results) {
    std::vector tables{probeTable(results), reactionTable(results)};
    if (!results.energy.empty())
        tables.push_back(energyTable(results));
    if (hasShock(results.model))
        tables.push_back(shockTable(results));
    return tables;
}

std::vector<ResultTable> tablesOfKind(const FrequencyResponse& results) {
    std::vector tables{responseTable(results)};
    if (results.random)
        tables.insert(tables.end(), {densityTable(results), rmsTable(results, *results.random)});
    if (ResultTable stiffness = stiffnessTable(results); stiffness.headings.size() > 1)
        tables.push_back(std::move(stiffness));
    return tables;
}

std::vector<ResultTable> tablesOfKind(const DampedModes& results) {
    return {modeTable(results)};
}

} // namespace

std::vector<std::string> probeColumns(const Results& results) {
    const int dimension = results.body->mesh().dimension;
    const std::vector<std::string> axes{"x", "y", "z"};
    std::vector<std::string> pairs(results.body->tensorSize(), "zz");
    for (int i = 0; i < dimension; ++i)
        for (int j = i; j < dimension; ++j)
            pairs[voigtIndex(dimension, i, j)] = axes[i] + axes[j];
    std::vector<std::string> columns;
    for (const Probe& probe : results.model.probes)
        for (const char field : {'u', 'v', 's', 'e'})
            for (const std::string& part :
                 field == 'u' || field == 'v' ? std::span(axes).first(dimension) : std::span<const std::string>(pairs))
                columns.push_back(fmt::format("{}.{}{}", probe.name, field, part));
    return columns;
}

std::vector<std::string> accelerationColumns(const Results& results) {
    std::vector<std::string> columns;
    for (const Probe& probe : results.model.probes)
        for (int axis = 0; axis < results.body->mesh().dimension; ++axis)
            columns.push_back(fmt::format("{}.a{}", probe.name, "xyz"[axis]));
    return columns;
}

std::vector<std::string> momentColumns(const Results& results, const NamedForce& support) {
    std::vector<std::string> columns;
    for (const int axis : support.reaction ? turningAxes(*results.body->space) : std::vector<int>())
        columns.push_back(fmt::format("{}.m{}", support.name, "xyz"[axis]));
    return columns;
}

std::vector<double> probeValues(const Body& body, const ProbeSample& sample) {
    std::vector<double> values;
    for (const Point& vector : {sample.displacement, sample.velocity})
        values.insert(values.end(), vector.begin(), vector.begin() + body.mesh().dimension);
    for (const Voigt& tensor : {sample.stress, sample.strain})
        values.insert(values.end(), tensor.begin(), tensor.begin() + body.tensorSize());
    return values;
}

std::vector<double> probeValues(const TimeHistory& results, std::size_t time) {
    std::vector<double> values;
    for (const ProbeHistory& probe : results.probes)
        std::ranges::copy(probeValues(*results.body, probe.samples[time]), std::back_inserter(values));
    return values;
}

FieldWriter::FieldWriter(std::filesystem::path collection, std::function<void()> makeRoom)
    : collection_(std::move(collection)), makeRoom_(std::move(makeRoom)) {}

void FieldWriter::add(const Body& body, const Frame& frame) {
    addFile(body, frame.step, frame.time, [&] { return grid_->file(body, *frame.state); });
}

void FieldWriter::addFile(const Body& body, int step, double time, const std::function<std::string()>& contents) {
    if (step <= lastStep_)
        return;
    const std::filesystem::path folder = collection_.has_extension()
                                             ? collection_.stem()
                                             : std::filesystem::path(collection_.filename().string() + "-frames");
    const std::filesystem::path name = folder / fmt::format("frame-{:06}.vtu", step);
    const bool isFirst = entries_.empty();
    const std::filesystem::path path = collection_.parent_path() / name;
    if (isFirst) {
        createFolder(path.parent_path());
        grid_ = std::make_shared<const VtuGrid>(body);
        writeFirstFrame(path, contents(), [&] {
            if (makeRoom_)
                makeRoom_();
            std::vector<std::filesystem::path> earlier = framesIn(path.parent_path());
            earlier.insert(earlier.begin(), collection_);
            EarlierResults(earlier).remove();
        });
    } else {
        writeAtomically(path, contents());
    }
    entries_ +=
        fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", time, xmlText(name.generic_string()));
    lastStep_ = step;
    if (isFirst)
        finish();
}

void FieldWriter::add(const Results& results, const Progress& progress, int mostFrequencies) {
    visitKind(results.source(), [&](const auto& kind) { addAll(kind, progress, mostFrequencies); });
    finish();
}

void FieldWriter::addAll(const FrequencyResponse& results, const Progress& progress, int mostFrequencies) {
    const int count = static_cast<int>(results.entries.size());
    for (int i = 0; i < count; i += (count - 1) / std::max(mostFrequencies, 1) + 1) {
        progress.report("Writing fields", 1.0 * i / count);
        addFile(*results.body, i + 1, results.entries[i].frequency(), [&] { return grid_->file(results, i); });
    }
}

void FieldWriter::addAll(const DampedModes& results, const Progress& progress, int /*mostFrequencies*/) {
    for (int i = 0; i < std::ssize(results.entries); ++i) {
        progress.report("Writing fields", i / static_cast<double>(results.entries.size()));
        addFile(*results.body, i + 1, i + 1, [&] { return grid_->file(results, i); });
    }
}

void FieldWriter::addAll(const TimeHistory& results, const Progress& progress, int /*mostFrequencies*/) {
    for (std::size_t i = 0; i < results.frames.size(); ++i) {
        progress.report("Writing frames", static_cast<double>(i) / static_cast<double>(results.frames.size()));
        if (const Frame& frame = results.frames[i]; frame.step > lastStep_)
            add(*results.body, {frame.step, frame.time, results.stateAt(i)});
    }
}

void FieldWriter::finish() const {
    if (!entries_.empty())
        writeAtomically(collection_, fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" "
                                                 "version=\"0.1\">\n<Collection>\n{}</Collection>\n</VTKFile>\n",
                                                 entries_));
}

std::vector<ResultTable> tablesOf(const Results& results) {
    return visitKind(results.source(), [](const auto& kind) { return tablesOfKind(kind); });
}

void writeHistories(const Results& results, const std::filesystem::path& folder) {
    createFolder(folder);
    for (const ResultTable& table : tablesOf(results))
        writeAtomically(folder / (table.name + ".csv"), table.csv());
}

} // namespace fracvisco
