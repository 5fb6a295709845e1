#pragma once

#include "core/stepping/InternalVariables.h"
#include "core/stepping/Stepping.h"

namespace fracvisco {

/// Keeps the energy of a run. What is dissipated is the work done on the dashpots and on the spring-dashpot pairs of
/// the spectra, less what their springs hold. It never comes from the balance, which therefore checks the scheme.
class EnergyLedger {
public:
    /// In each term's variables the spring comes first, then the exponentials.
    EnergyLedger(std::vector<Energy>& entries, const Dynamics& dynamics, double kinetic,
                 const std::vector<InternalVariables>& variables);

    /// Adds the work of one stage, which stands for `duration`.
    void addStage(double duration, const Vector& force, const Vector& displacement, const Vector& velocity,
                  const std::vector<Vector>& memory, const std::vector<Vector>& stiffened);
    void closeStep(double kinetic, const std::vector<InternalVariables>& variables);

private:
    std::vector<Energy>& entries_;
    const Dynamics& dynamics_;
    double work_ = 0;
    double viscousWork_ = 0;
    double absorbingWork_ = 0;
    bool unboundedStart_ = false;
};

} // namespace fracvisco
