#pragma once

#include "core/base/Progress.h"
#include "core/fem/Assembly.h"
#include "core/model/Binding.h"
#include "core/system/Absorber.h"
#include "core/system/Body.h"
#include "core/system/Equation.h"
#include "core/system/RigidBodies.h"
#include "core/system/TermSpan.h"

#include <map>

namespace fracvisco {

/// A case's body as matrices.
struct Discretisation {
    std::shared_ptr<const Body> body;
    Equation equation;
    /// For each material in use. The mass matrices are in this order.
    std::shared_ptr<const std::map<int, CellSet>> cells;
    std::vector<StressTerm> unitTerms; ///< What each stiffness matrix was assembled from: its term over its weight.
    /// For each of those, the share of its matrix that an absorbing layer has taken over, or null.
    std::vector<std::shared_ptr<const NodeMatrix>> layerMatrices;
    BondedBodies rigid;

    std::vector<std::optional<Formula>> densityFactors; ///< For each material.

    /// What a material's mass matrix would give for a field of formulas.
    Vector inertiaLoad(int material, const VectorField& field) const;
    /// What a term's matrix would give for a field of formulas.
    Vector strainLoad(std::size_t term, const VectorField& field) const;
};

/// Assembles only what has changed since the last case.
class Discretiser {
public:
    /// From now on, terms are mixtures of these.
    void keepTo(std::shared_ptr<const TermSpan> span) { span_ = std::move(span); }
    Discretisation discretise(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Binding& binding,
                              const Progress& progress);

private:
    void divide(const Case& model, const Binding& binding);
    void addLayers(double rate, Discretisation& next) const;
    void addTerms(const Case& model, int material, const ElasticTensor& tensor, Body& body, Discretisation& next) const;
    std::shared_ptr<const PressureSpace> pressureOf(int material, double smoothing) const;
    std::shared_ptr<const NodeMatrix> matrixOf(StressTerm& unit) const;

    std::shared_ptr<const TermSpan> span_;
    std::shared_ptr<const Space> space_;
    std::optional<CellSet> whole_;
    std::shared_ptr<const Absorber> absorber_;
    std::vector<int> weightless_; ///< The cells whose mass a rigid body replaces.
    using Factors = std::pair<bool, std::vector<std::optional<Formula>>>;
    Factors factors_; ///< Whether cells yield to their detail, and the factors of each material.
    Discretisation last_;
};

} // namespace fracvisco
