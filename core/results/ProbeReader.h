#pragma once

#include "core/results/FieldSampler.h"
#include "core/system/BodySystem.h"

namespace fracvisco {

/// Reads displacement, velocity, strain and stress at one point, from nodal values or from reduced coordinates.
class ProbeReader {
public:
    ProbeReader(const Body& body, const CellPoint& point, const BasisVectors* basis);
    /// Of a system's probe. One on a rigid body has no strain.
    static ProbeReader of(const BodySystem& system, std::size_t probe, const BasisVectors* basis);

    ProbeSample read(const State& state) const;

private:
    ProbeReader() = default;
    Voigt strainIn(const Vector& field) const;

    std::vector<Functional> values_;
    std::vector<Functional> strains_;
    struct Share {
        std::size_t term;
        ElasticTensor tensor;
        Functional correction;            ///< Of each normal stress, where the volume strain is projected.
        std::vector<Functional> stresses; ///< In place of the tensor, about a large preload.
    };
    std::vector<Share> shares_;
    /// At large strain, which no functional can read.
    std::optional<std::pair<Body, FieldSampler>> large_;
};

} // namespace fracvisco
