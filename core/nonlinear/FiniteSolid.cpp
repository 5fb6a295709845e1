#include "core/nonlinear/FinitePart.h"
#include "core/nonlinear/Solid.h"

#include <algorithm>
#include <deque>

namespace fracvisco {
namespace {

// The mixed element's changes of volume are unknowns of their own. Were they found from each iterate, a large bulk
// modulus would turn its small errors into pressures that Newton's method could not survive.
class FiniteSolid final : public Solid {
public:
    explicit FiniteSolid(const Problem& problem)
        : problem_(problem), starts_{static_cast<std::size_t>(problem.equation.size())} {
        for (const auto& [material, set] : *problem.cells)
            starts_.push_back(starts_.back() + parts_.emplace_back(problem, material).ownUnknowns());
    }

    Vector firstUnknowns() override {
        Vector unknowns = problem_.excitation.displacement;
        memories.reserve(2 * parts_.size());
        for (FinitePart& part : parts_)
            std::ranges::copy(part.start(memories), std::back_inserter(unknowns));
        return unknowns;
    }

    std::optional<int> evaluate(const Vector& unknowns, Vector& residual) override {
        std::ranges::fill(residual, 0);
        for (std::size_t i = 0; i < parts_.size(); ++i)
            if (const auto folded = parts_[i].evaluate(unknowns, ownOf(i, unknowns), residual, ownOf(i, residual)))
                return folded;
        return std::nullopt;
    }

    MatrixSum tangent() override {
        tangent_.clear();
        for (const FinitePart& part : parts_)
            tangent_.push_back({part.tangent()});
        return tangent_;
    }

    void condense(Vector& residual) const override {
        for (std::size_t i = 0; i < parts_.size(); ++i)
            if (const NodeMatrix& matrix = *tangent_[i].matrix; matrix.projection)
                matrix.projection->addTransposed(matrix.projectionWeight, matrix.projection->solve(ownOf(i, residual)),
                                                 residual);
    }

    double complete(const Vector& residual, Vector& change) const override {
        double most = 0;
        double stress = 0;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            // Where nothing is stressed, as in a rigid turn, only rounding is left to compare with.
            stress = std::max({stress, parts_[i].largestStress(), 1e-6 * parts_[i].modulus()});
            if (const NodeMatrix& matrix = *tangent_[i].matrix; matrix.projection) {
                setSum(1, matrix.projection->project(change), 1, matrix.projection->solve(ownOf(i, residual)),
                       ownOf(i, change));
                most = std::max(most, matrix.projectionWeight * largestMagnitude(ownOf(i, change)));
            }
        }
        return most / stress;
    }

    double modulusIn(int cell) const override { return partOf(cell).modulus(); }
    double thinningIn(int cell) const override { return partOf(cell).thinningIn(cell); }

    std::pair<int, double> flattestCell() const override {
        std::pair<int, double> flattest{0, 1};
        for (const FinitePart& part : parts_)
            flattest = part.flattestCell().second < flattest.second ? part.flattestCell() : flattest;
        return flattest;
    }

    void stabilise() override { std::ranges::for_each(parts_, &FinitePart::stabilise); }

    void closeStage(int stage) override {
        for (FinitePart& part : parts_)
            part.closeStage(stage);
    }

    void describe(State& state) const override {
        for (const FinitePart& part : parts_)
            part.describe(state.stress);
    }

    double storedEnergy() const override {
        double sum = 0;
        for (const FinitePart& part : parts_)
            sum += part.storedEnergy();
        return sum;
    }

    void linearise(double omega, Equation& equation, Body& body) const override {
        equation.terms.clear();
        body.terms.clear();
        for (const FinitePart& part : parts_)
            part.linearise(omega, equation, body);
    }

private:
    std::span<double> ownOf(std::size_t part, Vector& all) const {
        return std::span(all).subspan(starts_[part], starts_[part + 1] - starts_[part]);
    }
    std::span<const double> ownOf(std::size_t part, const Vector& all) const {
        return std::span(all).subspan(starts_[part], starts_[part + 1] - starts_[part]);
    }
    const FinitePart& partOf(int cell) const {
        return *std::ranges::find(parts_, problem_.body->cellMaterials[cell], &FinitePart::material);
    }

    const Problem& problem_;
    std::deque<FinitePart> parts_;
    std::vector<std::size_t> starts_; ///< Of each part's own unknowns.
    MatrixSum tangent_;
};

} // namespace

std::unique_ptr<Solid> makeFiniteSolid(const Problem& problem) {
    return std::make_unique<FiniteSolid>(problem);
}

} // namespace fracvisco
