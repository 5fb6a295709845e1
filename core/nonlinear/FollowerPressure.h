#pragma once

#include "core/nonlinear/Points.h"
#include "core/nonlinear/Solid.h"

namespace fracvisco {

/// What the pressures of a case gain by acting on the deformed surface. Their loads on the first one are among the
/// ordinary forces.
class FollowerPressure {
public:
    FollowerPressure(const Case& model, const BodySystem& system);

    bool isAbsent() const { return facets_.empty(); }
    /// One for each point.
    Vector pressuresAt(double time);
    /// Takes the gain from a residual.
    void evaluate(const Vector& displacement, const Vector& pressures, const Solid& solid, Vector& residual) const;
    /// Its symmetric part, which is all of it where the surface is closed or its rim is held.
    std::shared_ptr<const NodeMatrix> tangent(const Vector& displacement, const Vector& pressures,
                                              const Solid& solid) const;

private:
    struct Entry {
        FormulaEvaluator value;
        std::function<double(double)> amplitude;
        std::size_t facets;
    };
    std::vector<Facet> gather(const Case& model, const BodySystem& system);

    std::vector<Entry> entries_;
    std::vector<Facet> facets_;
    Points points_;
    std::shared_ptr<const NodePattern> pattern_;
};

} // namespace fracvisco
