#pragma once

#include "core/base/Error.h"
#include "core/base/Platform.h"
#include "core/mesh/Mesh.h"
#include <cstdint>

namespace fracvisco {

/// The limits of any machine. They keep every count within an int.
constexpr double mostCells = 5e7;
constexpr double mostUnknowns = 5e7;

/// A mesh that may not exist yet.
struct ProblemSize {
    int dimension = 0;
    int degree = 0;
    double cells = 0;
    double facets = 0; ///< On the boundary, if they are known: slender and hollow bodies need less memory.
};

ProblemSize sizeOf(const Mesh& mesh, int degree);

/// For a mesh large enough that its boundary hardly counts.
double estimateUnknowns(const ProblemSize& size);

/// The bytes of the mesh, the matrices and the vectors of a solve. On a cluster they stay on the first rank.
double memoryBesideTheFactor(const ProblemSize& size, double unknowns);

/// The bytes that a full solve needs, with its factor in the precision that `auto` takes.
double estimateMemory(const ProblemSize& size, double unknowns);

/// Throws InputError at `origin`, with the estimate and `remedy`, for a mesh beyond the limits or the memory.
void requireCapacity(const ProblemSize& size, const Origin& origin, std::string_view remedy);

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

/// Ends a message that a run will not fit.
std::string remedyOfACluster();

struct Forecast {
    double seconds = 0;
    double bytes = 0;
    double longest = 0; ///< The seconds if no small basis serves, where one is tried. Infinite if nothing bounds them.
};

/// "about 40 s and 1.2 GB"
std::string describeForecast(const Forecast& forecast);

} // namespace fracvisco
