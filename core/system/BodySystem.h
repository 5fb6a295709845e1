#pragma once

#include "core/linalg/LinearSolver.h"
#include "core/system/Discretiser.h"
#include "core/system/Forces.h"
#include "core/system/Gauges.h"

namespace fracvisco {

/// A case's body with its supports and loads, ready for any analysis.
struct BodySystem : Discretisation {
    Excitation excitation;  ///< Without initial values.
    std::vector<int> fixed; ///< The held unknowns that never move.
    Supports supports;
    std::vector<CellPoint> probes;
    std::vector<std::vector<Functional>> carriedProbes; ///< For each, as carriedMotionOf gives it.
    std::vector<NamedGauges> gauges;
    std::vector<Warning> warnings;
    std::shared_ptr<const LinearSolver> solver;
};

class Factoriser;

/// In place of this process's own elimination, for all systems that are built later. Call it while no work goes on.
void factoriseBodiesWith(std::shared_ptr<const Factoriser> factoriser);
bool factorisesBodiesElsewhere();

/// Builds the systems of one case after another, and keeps what the next can use again.
class SystemBuilder {
public:
    BodySystem build(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Progress& progress);
    /// For a system whose terms have been changed since.
    void renewSolver(BodySystem& system);
    /// Frees the ordering and any factor, unless another has them.
    void dropSolver() { solver_.reset(); }
    void keepTo(std::shared_ptr<const TermSpan> span) { discretiser_.keepTo(std::move(span)); }

private:
    Discretiser discretiser_;
    ForceBuilder forces_;
    Precision precision_ = Precision::Auto;
    std::shared_ptr<const LinearSolver> solver_;
};

} // namespace fracvisco
