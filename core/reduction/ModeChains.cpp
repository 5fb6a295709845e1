#include "core/reduction/KrylovChains.h"

#include <deque>

namespace fracvisco {
namespace {

class ModeChains final : public KrylovChains {
public:
    ModeChains(const Equation& equation, const Dynamics& dynamics) : mixture_(mixtureFor(equation, dynamics)) {}

    const MatrixSum& mixture() const override { return mixture_; }
    std::size_t count() const override { return tips_.size(); }

    // Any shift converges in the end, but one made for a very different material would take too many vectors.
    bool serve(const Equation& equation, const Dynamics& dynamics) const override {
        const MatrixSum wanted = mixtureFor(equation, dynamics);
        const double drift = wanted[0].weight / wanted[1].weight * mixture_[1].weight / mixture_[0].weight;
        return drift > 1e-4 && drift < 1e4;
    }

    void start(ReducedBasis& basis, Factorisation& factorisation) override {
        const BasisSeeds& seeds = basis.seeds();
        for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i)
            basis.addHeld(extendHeldShape(basis, i, seeds.bareHeldShapes ? nullptr : &factorisation));
        for (std::size_t i = 0; i < seeds.heldShapes.size(); ++i) {
            if (seeds.bareHeldShapes)
                add(basis, extendHeldShape(basis, i, &factorisation));
            addResponse(basis, factorisation, basis.weigh(*basis.vectors()[i]));
        }
        for (const Vector& initial : seeds.initialValues)
            add(basis, initial);
        for (const auto& force : seeds.forces)
            addResponse(basis, factorisation, *force);
    }

    void advance(ReducedBasis& basis, Factorisation& factorisation) override {
        addResponse(basis, factorisation, tips_.front());
        tips_.pop_front();
    }

private:
    static MatrixSum mixtureFor(const Equation& equation, const Dynamics& dynamics) {
        const double frequency = expansionFrequency(dynamics.time);
        return equation.sum(frequency * frequency, {dynamics.terms[0].law->modulus(frequency).real()});
    }

    void addResponse(ReducedBasis& basis, Factorisation& factorisation, const Vector& force) {
        Vector response(force.size());
        factorisation.solve(force, response);
        add(basis, std::move(response));
    }

    // As in Lanczos's method, a new vector overlaps only the last two of each sequence, but for rounding.
    void add(ReducedBasis& basis, Vector field) {
        if (Vector tip = basis.add(std::move(field), 2 * tips_.size()).weighted; !tip.empty())
            tips_.push_back(std::move(tip));
    }

    MatrixSum mixture_;
    std::deque<Vector> tips_; ///< M times the newest vector of each sequence.
};

} // namespace

std::unique_ptr<KrylovChains> makeModeChains(const Equation& equation, const Dynamics& dynamics) {
    return std::make_unique<ModeChains>(equation, dynamics);
}

} // namespace fracvisco
