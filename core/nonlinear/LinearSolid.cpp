#include "core/nonlinear/Solid.h"
#include "core/system/FullSystem.h"

#include <algorithm>

namespace fracvisco {
namespace {

class LinearSolid final : public Solid {
public:
    explicit LinearSolid(const Problem& problem)
        : problem_(problem), system_(problem), displacement_(problem.excitation.displacement),
          responses_(problem.dynamics.terms.size(), displacement_) {
        for (std::size_t term = 0; term < responses_.size(); ++term)
            memories.emplace_back(problem.dynamics.terms[term], displacement_, problem.dynamics.time.step(), &system_,
                                  term);
    }

    Vector firstUnknowns() override { return displacement_; }

    std::optional<int> evaluate(const Vector& unknowns, Vector& residual) override {
        displacement_ = unknowns;
        std::ranges::fill(residual, 0);
        for (std::size_t term = 0; term < memories.size(); ++term) {
            setSum(1, memories[term].known(), memories[term].slope(), unknowns, responses_[term]);
            system_.addStiffness(term, 1, responses_[term], residual);
        }
        return std::nullopt;
    }

    MatrixSum tangent() override {
        MatrixSum sum;
        for (std::size_t term = 0; term < memories.size(); ++term)
            sum.push_back(
                {problem_.equation.terms[term].matrix, problem_.equation.terms[term].weight * memories[term].slope()});
        return sum;
    }

    double modulusIn(int cell) const override {
        const Body& body = *problem_.body;
        const auto term = std::ranges::find(body.terms, body.cellMaterials[cell], &StressTerm::material);
        return softestStiffness(term->tensor) * memories[term - body.terms.begin()].slope();
    }

    void closeStage(int stage) override {
        for (Memory& memory : memories)
            memory.closeStage(stage, displacement_);
    }

    void describe(State& state) const override { state.memory = responses_; }

    double storedEnergy() const override {
        double sum = 0;
        for (const Memory& memory : memories)
            sum += memory.storedEnergy();
        return sum;
    }

private:
    const Problem& problem_;
    FullSystem system_;
    Vector displacement_;
    std::vector<Vector> responses_;
};

} // namespace

std::unique_ptr<Solid> makeLinearSolid(const Problem& problem) {
    return std::make_unique<LinearSolid>(problem);
}

} // namespace fracvisco
