#pragma once

#include "core/base/Progress.h"
#include "core/resultfile/ResultTable.h"
#include "core/results/Vibration.h"

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace fracvisco {

class VtuGrid;

/// "tip.ux", "tip.uy", "tip.vx", ..., "tip.sxx", ..., "tip.exx", ...: displacement, velocity, stress and strain of each
/// probe, with the components that the body has. Shear strains are engineering ones.
std::vector<std::string> probeColumns(const Results& results);

/// The values of those columns at one of TimeHistory::times.
std::vector<double> probeValues(const TimeHistory& results, std::size_t time);
/// The same for one probe.
std::vector<double> probeValues(const Body& body, const ProbeSample& sample);

/// Writes frames for ParaView as they come: for "out/fields.pvd" they are "out/fields/frame-000012.vtu", by step.
/// The collection is written with the first frame and by finish(). Throws RunError if a file cannot be written.
class FieldWriter {
public:
    /// `makeRoom` is called when the first frame is safely written, just before it takes its name.
    explicit FieldWriter(std::filesystem::path collection, std::function<void()> makeRoom = {});

    /// Takes nodal values, as RunOptions::onFrame gives them. A step that is already written is ignored.
    void add(const Body& body, const Frame& frame);
    /// Adds every frame that the results hold, and finishes. Of a vibration it adds each mode by its number, or up to
    /// `mostFrequencies` by their frequency.
    void add(const Results& results, const Progress& progress = {}, int mostFrequencies = 50);
    /// Lists the frames so far in the collection.
    void finish() const;
    bool isEmpty() const { return entries_.empty(); }

private:
    void addAll(const TimeHistory& results, const Progress& progress, int mostFrequencies);
    void addAll(const FrequencyResponse& results, const Progress& progress, int mostFrequencies);
    void addAll(const DampedModes& results, const Progress& progress, int mostFrequencies);
    void addFile(const Body& body, int step, double time, const std::function<std::string()>& contents);

    std::filesystem::path collection_;
    std::function<void()> makeRoom_;
    std::shared_ptr<const VtuGrid> grid_;
    std::string entries_;
    int lastStep_ = -1;
};

/// "probes", "reactions" and, if the results have energies, "energy"; or "response", or "modes".
std::vector<ResultTable> tablesOf(const Results& results);

/// Writes each of those as a CSV file. Creates the folder.
void writeHistories(const Results& results, const std::filesystem::path& folder);

/// The columns that came after the first release, and so follow all others: "tip.ax", and a support's "base.mz".
std::vector<std::string> accelerationColumns(const Results& results);
std::vector<std::string> momentColumns(const Results& results, const NamedForce& support);

} // namespace fracvisco
