#pragma once

#include "core/reduction/ReducedBasis.h"
#include "core/results/Vibration.h"
#include "core/system/BodySystem.h"
#include "core/vibration/Pencil.h"

namespace fracvisco {

/// The sum of a signal's sources, as a steady size.
Vector steadyValue(const Signal& signal, std::size_t size);

/// The frequency response within the first vectors of a basis.
class SmallResponse {
public:
    SmallResponse(const BodySystem& system, ReducedBasis& basis, std::size_t size, const Progress& progress);

    const std::shared_ptr<const BasisVectors>& vectors() const { return vectors_; }
    ComplexVector coordinatesAt(double frequency) const;

    struct Peaks {
        Vector resonances;  ///< The frequencies of the modes that the loads excite.
        Vector frequencies; ///< Those that the band lacks, to draw their peaks.
    };
    Peaks peaksAmong(const Vector& band, const Progress& progress) const;

    /// At these frequencies, in their order.
    Results results(const Case& model, const Vector& frequencies, Vector resonances, const Progress& progress) const;

private:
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
