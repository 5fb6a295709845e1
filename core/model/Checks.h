#pragma once

#include "core/model/Binding.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace fracvisco {

struct MeshStatistics {
    int cells = 0;
    int vertices = 0;
    std::int64_t unknowns = 0; ///< Held ones too.
    double worstQuality = 1;   ///< 1 for a regular cell, 0 for a flat one.
    double volume = 0;         ///< The length or area in 1D and 2D.
    BoundingBox box;
    double memoryBytes = 0; ///< An estimate for a full solve, without stored frames.
};

MeshStatistics meshStatistics(const Mesh& mesh, int degree);

/// "3.2 GB", for messages and labels.
std::string describeBytes(double bytes);

/// In cycles per unit of time.
struct FrequencyBand {
    double low = 0;
    double high = 0;
};

/// The frequencies that a case's loads and prescribed motions excite. Where they only switch on, or there are none,
/// it is all that the run can show: from one cycle in the whole run to one in ten steps.
FrequencyBand excitedBand(const Case& model);

/// Advice on what would make the results misleading, each at the key that mends it. The mesh's own notices are not
/// among them.
std::vector<Warning> checkBeforeRun(const Case& model, const Mesh& mesh, const Binding& binding);

} // namespace fracvisco
