#pragma once

#include "core/base/Formula.h"
#include "core/fem/RigidMotion.h"
#include "core/material/ElasticTensor.h"
#include "core/system/Excitation.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

namespace fracvisco {

class PressureSpace;

/// One share of the stress: `tensor` times the strain of the term's memory, in the cells of one material.
struct StressTerm {
    int material = 0;
    ElasticTensor tensor;
    /// This much of the tensor's bulk modulus meets the projected volume strain, in place of that at the point.
    double projectedBulk = 0;
    std::shared_ptr<const PressureSpace> pressure;
    /// About a large preload, these stand in for the tensor: CellPolynomials of the stress that each entry of the
    /// gradient gives.
    std::shared_ptr<const Vector> slopes;
};

/// A support whose prescribed value is a rigid motion, however its formulas are written.
struct SupportDrive {
    std::string name;
    Prescribed kind = Prescribed::Displacement;
    RigidMotion motion; ///< About the point that its moment is taken about. Without rotation if it is uniform.

    bool turns() const { return length(motion.rotation) > 0; }
};

/// Of a whole model, with its rigid bodies. What it cannot do, as a bar cannot turn, has none.
struct MassProperties {
    double mass = 0;
    Point centre{};
    std::array<Point, 3> inertia{}; ///< About the centre.
};

/// What turns vectors of unknowns into fields.
struct Body {
    std::shared_ptr<const Space> space;
    std::vector<int> cellMaterials;
    std::vector<StressTerm> terms; ///< They are the first terms of the Equation, and of State::memory.
    std::vector<double> layer; ///< For each cell, from 0 to 1, how strongly an absorbing layer damps it. May be empty.
    std::vector<SupportDrive> drives;
    std::vector<std::optional<Formula>> stiffnessFactors; ///< For each material; or none, if no material has one.
    Vector moduli;                         ///< For each material, its tensor's shear modulus, or a bar's Young's.
    bool isLarge = false;                  ///< Whether its strain, or else that of its preload, is finite.
    std::shared_ptr<const Vector> preload; ///< The displacement that a vibration is about, if it depends on one.
    std::vector<Point> obstacleShifts;     ///< In that state.

    const Mesh& mesh() const { return space->mesh(); }
    /// How many components of a probe's stress and strain are reported.
    int tensorSize() const {
        return voigtSize(space->dimension(), space->isAxisymmetric() ? Plane::Axisymmetric : Plane::Strain);
    }
    /// The factor on the stiffness at each point. Empty if there is none.
    Vector factorsAt(std::span<const CellPoint> points) const;
    /// Not in plane strain with a tensor that leaves out zz.
    bool hasWholeStress() const {
        return std::ranges::none_of(terms,
                                    [](const StressTerm& term) { return std::isnan(term.tensor.outOfPlane[0]); });
    }
};

} // namespace fracvisco
