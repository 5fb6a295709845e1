#pragma once

#include "core/reduction/ReducedBasis.h"
#include "core/results/Vibration.h"
#include "core/system/BodySystem.h"
#include "core/vibration/Pencil.h"

namespace fracvisco {

/// The frequency response within the first vectors of a basis.
class SmallResponse {
public:
    SmallResponse(const BodySystem& system, ReducedBasis& basis, std::size_t size, const Progress& progress);

    const std::shared_ptr<const BasisVectors>& vectors() const { return vectors_; }
    ComplexVector coordinatesAt(double frequency) const;

    struct Peaks {
        Vector resonances;  ///< The frequencies of the modes that the loads excite.
        Vector frequencies; ///< Those that the band lacks, to draw their peaks.
        Vector tops;        ///< Of those, the highest point of each peak.
    };
    /// Sharp peaks are always found. Broad ones are followed for as long as the `effort` lasts.
    Peaks peaksAmong(const Vector& band, double effort, const Progress& progress) const;

    /// At these frequencies, in their order.
    FrequencyResponse results(const Case& model, const Vector& frequencies, Vector resonances,
                              const Progress& progress) const;
    /// At the rising frequencies of a band and at those of its peaks, which are looked for meanwhile.
    FrequencyResponse resultsWithPeaks(const Case& model, const Vector& band, double effort,
                                       const Progress& progress) const;
    /// The rms values under the case's psd, or else a warning.
    void addRandom(const Vector& resonances, FrequencyResponse& results, const Progress& progress) const;

private:
    using Shapes = std::vector<std::pair<double, ComplexVector>>; ///< Each with its frequency.

    Shapes shapesAt(const Vector& frequencies, const Progress& progress) const;
    FrequencyResponse resultsOf(const Case& model, const Shapes& shapes, Vector resonances) const;
    Eigen::VectorXcd heldAt(Complex s) const;

    const BodySystem& system_;
    const BasisSeeds& seeds_;
    const ProjectedOperators& projected_;
    std::shared_ptr<const BasisVectors> vectors_;
    Pencil pencil_;
    Vector force_;
    Vector held_;
};

/// The band's own frequencies and the others, rising.
Vector merged(Vector band, const Vector& others);

} // namespace fracvisco
