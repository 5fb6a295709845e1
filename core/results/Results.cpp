#include "core/results/Results.h"

#include "core/system/BasisVectors.h"

namespace fracvisco {

std::shared_ptr<const State> TimeHistory::stateAt(std::size_t frame) const {
    const std::shared_ptr<const State>& state = frames.at(frame).state;
    if (!relativeTo)
        return basis ? std::make_shared<const State>(basis->expand(*state)) : state;
    State nodal = basis ? basis->expand(*state) : *state;
    addScaled(-1, fieldOf({.translation = forces[*relativeTo].displacement.at(frames[frame].step)}, *body->space),
              nodal.displacement);
    return std::make_shared<const State>(std::move(nodal));
}

Vector TimeHistory::accelerationAt(double time) const {
    const auto frame = std::min(std::ranges::lower_bound(frames, time, {}, &Frame::time), frames.end() - 1);
    if (!frame->acceleration)
        return Vector(body->space->unknownCount(), std::nan(""));
    return basis ? basis->expandAll({*frame->acceleration}).front() : *frame->acceleration;
}

} // namespace fracvisco
