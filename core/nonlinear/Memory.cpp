#include "core/nonlinear/Memory.h"

namespace fracvisco {

Memory::Memory(const TermLaw& law, const Vector& start, double step, const System* system, std::size_t term)
    : law_(law), system_(system), term_(term), span_(sdirk::diagonal * step), weights_(law.spectrum, span_),
      variables_(system, term, weights_.recurrences, start), start_(start), rates_{start, start}, impulse_(start),
      known_(start.size()), slope_(law.firstResponse(step)) {}

void Memory::startFrom(const Vector& start) {
    variables_ = InternalVariables(system_, term_, weights_.recurrences, start);
    start_ = impulse_ = start;
}

void Memory::setStep(double step) {
    span_ = sdirk::diagonal * step;
    weights_ = sdirk::Weights(law_.spectrum, span_);
    variables_.retune(weights_.recurrences);
}

void Memory::openStage(int stage) {
    slope_ = weights_.lead / span_;
    setSum(1, variables_.sum(stage), -slope_, start_, known_);
    if (stage == 1)
        addScaled(weights_.carry, rates_[0], known_);
    if (!impulse_.empty())
        addScaled((stage == 0 ? 1 : 1 - sdirk::reach) * law_.spectrum.dashpot / span_, impulse_, known_);
}

void Memory::closeStage(int stage, const Vector& x) {
    setSum(1 / span_, x, -1 / span_, start_, rates_[stage]);
    if (stage == 0)
        return addScaled(sdirk::reach * span_, rates_[0], start_);
    start_ = x;
    std::array<Vector, 2> stiffened;
    for (int k = 0; k < 2 && system_ != nullptr; ++k)
        system_->addStiffness(term_, 1, rates_[k], stiffened[k] = Vector(x.size()));
    variables_.advance({&rates_[0], &rates_[1]},
                       system_ != nullptr ? VectorPair{&stiffened[0], &stiffened[1]} : VectorPair{});
    if (!impulse_.empty())
        addScaled((sdirk::reach - 1) * law_.spectrum.dashpot / span_, impulse_, known_);
    impulse_ = {};
}

Vector Memory::fadingSquares() const {
    Vector weights{0};
    weights.insert(weights.end(), law_.spectrum.weights.begin(), law_.spectrum.weights.end());
    return variables_.weightedSquares(weights);
}

double Memory::storedEnergy() const {
    const Vector& squares = variables_.squares();
    return (spring() * squares[0] + dot(law_.spectrum.weights, std::span(squares).subspan(1))) / 2;
}

} // namespace fracvisco
