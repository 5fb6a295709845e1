#pragma once

#include "core/results/FieldSampler.h"

namespace fracvisco {

/// How a model's value is held against a measured one.
enum class Metric {
    Difference,
    Logarithm, ///< Of their ratio: for amplitudes and modes.
    Angle,     ///< Their difference in radians, within half a turn.
};

Metric metricOf(const MeasuredTable& table, const MeasuredCurve& curve);

/// One measurement beside a run.
struct Comparison {
    std::size_t entry = 0; ///< Among the case's measurements.
    std::shared_ptr<const MeasuredTable> table;
    /// For each curve and row: the model, scaled and delayed. NaN where the run does not reach.
    std::vector<Vector> modelled;
    std::vector<Vector> residuals; ///< Model against measurement. NaN where either is missing.
};

/// Relative, in the root mean square. Curves of one unit in one table share their scale. NaN if nothing is compared.
double misfitOf(std::span<const Comparison> comparisons);

/// Sets measurements beside runs. It remembers where the points of a field lie. For one thread.
class Comparer {
public:
    /// Those of the run's analysis that are free of faults. A field in time is read between the run's frames, and a
    /// response between the frequencies of a band.
    std::vector<Comparison> compare(const Results& results, std::span<const Measured> measured);

private:
    struct Located {
        std::shared_ptr<const Space> space;
        std::vector<Point> points;
        std::vector<std::size_t> placeOfRow; ///< Beyond the sampler's points for a row outside the body.
        std::shared_ptr<const FieldSampler> sampler;
    };

    const Located& locate(const Results& results, std::size_t entry, const MeasuredTable& table);
    std::vector<Vector> fieldAt(const Results& results, std::size_t entry, const Measured& measured);

    std::map<std::size_t, Located> located_;
};

/// The case's own measurements beside its run.
std::vector<Comparison> comparisonsOf(const Results& results);

/// Throws InputError if a measurement cannot be read, names what the case lacks, or lies outside the run or the body.
void checkMeasured(const Case& model, std::size_t entry, const Mesh& mesh);
/// The same faults, of those measurements that suit the case's analysis.
std::vector<Warning> measuredWarnings(const Case& model, const Mesh& mesh);

} // namespace fracvisco
