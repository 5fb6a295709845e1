#pragma once

#include "core/base/Formula.h"
#include "core/fem/Assembly.h"
#include "core/linalg/Projection.h"

namespace fracvisco {

/// Continuous functions of one degree less than the displacement, on some of its cells: the pressures of Taylor and
/// Hood. A bulk modulus that meets only this much of the volume strain does not lock. Where the cells have a
/// factor on their stiffness, the projection is of the volume strain times that, which is as smooth as the pressure.
class PressureSpace {
public:
    /// Degree 1 has pressures of degree 1, which would alternate from node to node unless their variation within a cell
    /// were made to cost `smoothing` times as much, after Dohrmann and Bochev (2004).
    PressureSpace(const Space& space, const CellSet& set, double smoothing);

    /// In a deformed body.
    std::shared_ptr<const PressureSpace> withRows(Projection::Rows rows) const;

    const LagrangeElement& element() const { return element_; }
    std::span<const int> unknownsOf(int cell) const {
        return std::span(cellUnknowns_).subspan(cell * element_.nodes().size(), element_.nodes().size());
    }
    double smoothing() const { return smoothing_; }
    /// From displacements to their projected volume strain.
    const std::shared_ptr<const Projection>& projection() const { return projection_; }

    /// Of a projected volume strain, at a point of one of the cells.
    double valueAt(const CellPoint& point, const Vector& projected) const;
    /// The weight of each of the displacement's unknowns in the projected volume strain at that point.
    Vector weightsAt(const CellPoint& point) const;
    /// What B' inverse(C) B would give for a field of formulas.
    Vector load(const Space& space, const CellSet& set, std::span<const Formula> field) const;

private:
    template <class Visit>
    void forFunctionsAt(const CellPoint& point, Visit visit) const;
    std::vector<int> number(const Space& space, const CellSet& set);

    LagrangeElement element_;
    double smoothing_;
    std::vector<int> cellUnknowns_; ///< For every cell of the mesh, though only the set's count.
    std::shared_ptr<const Projection> projection_;
};

} // namespace fracvisco
