#pragma once

#include "core/nonlinear/Balance.h"

namespace fracvisco {

/// Solves one stage after another. It keeps a factor for as long as that pays, and where a stage is too much at once,
/// it brings on the change of the loads in increments that it cuts and regrows.
class Newton {
public:
    Newton(const Problem& problem, Balance& balance, double tolerance, const Progress& progress);

    /// Leaves the balance evaluated at the solution. Throws RunError, with the time, the place and the cause.
    void solve(const Loading& next, double time);
    /// For when the moduli have changed.
    void dropFactor() { factor_.reset(); }
    /// Without inertia, looks whether the body would stay as it is. `always`, or only once it has moved much.
    void checkStability(bool always);

    /// The first time at which it would not.
    std::optional<double> unstableAt;

private:
    struct Correction {
        Vector change;
        double motion = 0; ///< The largest displacement in it.
        double size = 0;   ///< Against the solution's.
    };

    /// False if it finds no solution.
    bool iterate(const Loading& loading, const Vector& offset);
    void continueTo(const Loading& next, double time, double increment);
    /// `downhill` stiffens the tangent until it is positive definite.
    bool factorise(bool downhill = false);
    Correction correct(const Loading& loading, const Vector& offset) const;
    double shareToTake(const Correction& correction) const;
    double longestIncrement(const Loading& next) const;
    [[noreturn]] void giveUp(double time, double share);

    const Problem& problem_;
    Balance& balance_;
    double tolerance_;
    const Progress& progress_;
    double extent_;
    int patience_; ///< The iterations that cost as much as a factor.

    RealFactor factor_;
    double drag_ = 0; ///< In that factor.
    int wasted_ = 0;  ///< Iterations that a new factor would have spared.
    int iterations_ = 0;
    double peak_ = 0;
    Vector lastChange_;

    Loading loading_; ///< Of the last solution.
    Vector solved_;
    Vector trend_; ///< Its rate of change, if that may be followed.
    Vector checked_;
    double time_ = 0;
};

} // namespace fracvisco
