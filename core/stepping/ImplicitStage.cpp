#include "core/stepping/ImplicitStage.h"

#include <algorithm>

namespace fracvisco {

ImplicitStage::ImplicitStage(std::size_t size, std::size_t termCount, bool withEnergy)
    : force(size), velocity(size), momentum(size), memory(termCount, Vector(size)),
      stiffened(withEnergy ? termCount : 0, Vector(size)), rhs_(size) {}

void ImplicitStage::solve(System& system, const std::vector<int>& held, double span, const Vector& leads,
                          const Vector& before) {
    setSum(1, force, 1 / span, before, rhs_);
    for (std::size_t term = 0; term < memory.size(); ++term)
        system.addStiffness(term, -1, memory[term], rhs_);
    system.solve(rhs_, velocity);
    for (std::size_t term = 0; term < memory.size(); ++term)
        addScaled(leads[term], velocity, memory[term]);
    std::ranges::fill(momentum, 0);
    system.addMass(velocity, momentum);
    if (stiffened.empty())
        return;

    for (const int unknown : held)
        force[unknown] += momentum[unknown] / span - rhs_[unknown];
    for (std::size_t term = 0; term < memory.size(); ++term) {
        std::ranges::fill(stiffened[term], 0);
        system.addStiffness(term, 1, velocity, stiffened[term]);
        for (const int unknown : held)
            force[unknown] += leads[term] * stiffened[term][unknown];
    }
}

} // namespace fracvisco
