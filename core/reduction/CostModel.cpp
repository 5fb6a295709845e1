#include "core/reduction/CostModel.h"
#include "core/linalg/Projection.h"

namespace fracvisco {

CostModel::CostModel(const Problem& problem, const FactorSize& factor, bool nothingMoved)
    : oneTerm_(problem.dynamics.terms.size() == 1), modal_(oneTerm_ && nothingMoved),
      unknowns_(problem.equation.size()), steps_(problem.dynamics.time.steps),
      stages_(problem.dynamics.time.scheme == Scheme::LStable ? 2 : 1),
      matrices_(static_cast<double>(problem.equation.matrices().size())), factor_(factor, unknowns_) {
    for (const ScaledMatrix& mass : problem.equation.mass)
        massProduct_ += 1.0 * static_cast<double>(mass.matrix->values.size());
    for (const Term& term : problem.equation.terms)
        stiffnessProduct_ += 0.5 * static_cast<double>(term.matrix->values.size()) +
                             (term.matrix->projection ? term.matrix->projection->entryCount() : 0);
    for (const TermLaw& term : problem.dynamics.terms)
        exponentials_ += static_cast<double>(term.spectrum.rates.size() + 1);

    const auto terms = static_cast<double>(problem.dynamics.terms.size());
    const double history = problem.dynamics.directHistory ? 0.2 * steps_ * terms : 0.5 * exponentials_ / terms;
    historyVectors_ = problem.dynamics.directHistory ? steps_ * terms : exponentials_;
    stepping_ =
        steps_ * (stages_ * (factor_.solve + massProduct_ + stiffnessProduct_ + 3 * unknowns_) + history * unknowns_);
}

double CostModel::growth(double from, double to) const {
    const double size = (from + to) / 2;
    const double products = 4 * massProduct_ + stiffnessProduct_ + 10 * unknowns_;
    const double passesOverTheBasis = (0.6 + 0.1 * matrices_) * unknowns_ * size;
    // Several terms take a second round of both, to turn a state into a force, and the states are orthogonalised too.
    const double states = oneTerm_ ? 0 : products + 1.5 * passesOverTheBasis + 0.4 * exponentials_ * size * size;
    return (to - from) * (factor_.solve + products + passesOverTheBasis + states);
}

double CostModel::typicalSize(double tolerance) const {
    // For each digit. Several laws must also find their mixture.
    return (oneTerm_ ? 10 : 16) * std::max(-std::log10(tolerance), 2.0);
}

double CostModel::trial(double size) const {
    const double products = modal_ ? 0 : 0.2 * stages_ * (matrices_ / 2 + 2) * size * size;
    return steps_ * (2000 + size * (10 + 0.5 * exponentials_) + products) + (modal_ ? 1 : 0.2) * size * size * size;
}

} // namespace fracvisco
