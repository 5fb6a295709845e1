#pragma once

#include "core/linalg/Pace.h"
#include "core/results/Problem.h"

namespace fracvisco {

/// Predicts the time of either way to solve, from counts alone, so that `auto` chooses the same on every run.
/// The unit is that of the FactorCosts. Each coefficient is the measured time of one pass of its kernel over one entry.
class CostModel {
public:
    /// `nothingMoved` says that the basis has no held coordinates.
    CostModel(const Problem& problem, const FactorSize& factor, bool nothingMoved);

    double factorisation() const { return factor_.factorisation; }
    double fullRun() const { return factor_.factorisation + stepping_; }
    /// Of growing a basis from one size to another.
    double growth(double from, double to) const;
    /// Of one run in a reduced space.
    double trial(double size) const;
    /// Of a basis for a body that is a few waves long. Many waves take several times as many vectors.
    double typicalSize(double tolerance) const;
    /// The fields that a full solve remembers.
    double historyVectors() const { return historyVectors_; }

private:
    bool oneTerm_;
    bool modal_;
    double unknowns_;
    double steps_;
    double stages_;
    double matrices_;
    double exponentials_ = 0;
    FactorCosts factor_;
    double massProduct_ = 0;
    double stiffnessProduct_ = 0;
    double historyVectors_;
    double stepping_;
};

} // namespace fracvisco
