#pragma once

#include "core/base/Formula.h"
#include "core/base/Vectors.h"
#include "core/fem/Space.h"
#include "core/material/ElasticTensor.h"

#include <span>

namespace fracvisco {

/// The nodal values of a field with one formula for each dimension. Zero where there are no formulas.
Vector interpolate(const Space& space, std::span<const Formula> field, double time);

/// The integral over `cells` of force . v, for each basis function v.
Vector volumeLoad(const Space& space, std::span<const int> cells, std::span<const Formula> force, double time,
                  const std::optional<Formula>& factor = {});

/// The integral over `facets` of traction . v.
Vector tractionLoad(const Space& space, std::span<const Facet> facets, std::span<const Formula> traction, double time);

/// The same for a pressure, which pushes against the outward normal.
Vector pressureLoad(const Space& space, std::span<const Facet> facets, const Formula& pressure, double time);

/// force . v at one point.
Vector pointLoad(const Space& space, const CellPoint& point, std::span<const Formula> force, double time);

double areaOf(const Space& space, std::span<const Facet> facets);

/// The integral over `cells` of strain(v) . D strain(field).
Vector strainLoad(const Space& space, std::span<const int> cells, const ElasticTensor& tensor,
                  std::span<const Formula> field, const std::optional<Formula>& factor = {});

} // namespace fracvisco
