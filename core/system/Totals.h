#pragma once

#include "core/system/Discretiser.h"

namespace fracvisco {

/// Facets that take a total force and a moment.
class LoadedFace {
public:
    /// Of a boundary entry. One that names a rigid body acts through its centre of mass.
    LoadedFace(const Case& model, const Boundary& entry, const std::vector<Facet>& facets, const Discretisation& body);
    /// Of a load on a rigid body.
    LoadedFace(const Case& model, const Load& load, const Discretisation& body);

    const std::vector<Facet>& facets() const { return facets_; }
    double area() const { return area_; }
    /// The traction, times the area, with these totals. It is linear in the position, as in a beam's section.
    VectorField carrying(const VectorField& force, const Point& moment = {}) const;

private:
    const Space& space_;
    const std::vector<Facet>& facets_;
    double area_;
    std::optional<Point> through_;
};

} // namespace fracvisco
