#pragma once

#include "core/nonlinear/Contact.h"
#include "core/nonlinear/FollowerPressure.h"

#include <deque>

namespace fracvisco {

/// All that acts on the body in one stage.
struct Loading {
    Vector force;
    Vector held; ///< The displacement of each held unknown.
    Vector pressures;
    std::vector<Contact::Place> places;

    /// So far from this one towards another.
    Loading towards(const Loading& other, double share) const;
};

/// The equation of a stage: the solid's forces and its inertia, against loads, pressures and obstacles.
class Balance {
public:
    /// It is evaluated at t = 0, under no load. The problem must outlive it.
    explicit Balance(const Problem& problem);

    /// Without the held displacements.
    Loading loadingAt(double time);
    /// The body would reach `coasting` at the end of the stage if no force acted.
    void openStage(int stage, double span, Vector coasting);

    /// Fills the three vectors below. Returns a cell that folds, if one does.
    std::optional<int> evaluate(const Loading& given);
    /// `drag` adds a spring to the ground at every point, as a share of the body's stiffness.
    MatrixSum tangent(double drag = 0);
    /// Whether points touch in the last evaluation that did not in the last tangent, or the other way round.
    bool touchesOtherwise() const { return touchesOtherwise_; }

    std::unique_ptr<Solid> solid;
    FollowerPressure follower;
    std::deque<Contact> contacts;
    /// The ways in which only obstacles can hold a body that has no inertia.
    std::size_t freeMotions;

    Vector unknowns; ///< The displacements, and then the solid's own.
    Loading loading; ///< Of the last evaluation.
    Vector internal; ///< The solid's forces.
    Vector surface;  ///< Less those of the obstacles, and what pressures gain.
    Vector residual; ///< Their sum, with inertia and less the loads. At a held unknown it is the reaction.

private:
    const Problem& problem_;
    double span_ = 1;
    Vector coasting_;
    bool touchesOtherwise_ = false;
};

} // namespace fracvisco
