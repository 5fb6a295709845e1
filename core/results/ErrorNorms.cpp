#include "core/results/ErrorNorms.h"

#include "core/base/Parallel.h"
#include "core/base/Stopwatch.h"
#include "core/fem/FormulaField.h"
#include "core/results/CellLocator.h"

#include <fmt/ranges.h>
#include <numbers>

namespace fracvisco {
namespace {

void addSquares(const Body& body, int cell, const FieldValue& a, const FieldValue& b, double weight,
                ErrorNorms& squares) {
    const Point error = difference(a.value, b.value);
    Gradient gradient{};
    squares.l2 += weight * dot(error, error);
    squares.h1 += weight * dot(error, error);
    for (int i = 0; i < 3; ++i) {
        gradient[i] = difference(a.gradient[i], b.gradient[i]);
        squares.h1 += weight * dot(gradient[i], gradient[i]);
    }
    const Voigt strain = strainOf(gradient, body.space->dimension());
    for (const StressTerm& term : body.terms) {
        if (term.material != body.cellMaterials[cell])
            continue;
        const Voigt stress = stressOf(term.tensor, strain);
        for (int i = 0; i < term.tensor.size(); ++i)
            squares.energy += weight * stress[i] * strain[i];
    }
}

// Of every `stride` cells one stands for all.
// makeReference() gives each thread a function that fills a cell's reference values at the points of the rule.
template <class MakeReference>
ErrorNorms normsOfDifference(const Body& body, const Vector& field, const Quadrature& rule, int stride,
                             const Progress& progress, MakeReference makeReference) {
    const Space& space = *body.space;
    constexpr std::size_t grain = 512;
    const std::size_t count = space.cellCount() / stride;
    std::vector<ErrorNorms> pieces(pieceCount(count, grain));
    parallelFor(count, grain, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        auto reference = makeReference();
        std::vector<FieldValue> wanted(rule.size());
        CellValues values(space, rule);
        ErrorNorms squares;
        for (std::size_t i = begin; i < end; ++i) {
            // Unlike a fixed place in the stride, the golden ratio never falls in step with a structured mesh.
            const int cell =
                static_cast<int>(i) * stride + static_cast<int>(stride * std::fmod(i * std::numbers::phi, 1));
            values.moveTo(cell);
            reference(values, wanted);
            for (int q = 0; q < rule.size(); ++q)
                addSquares(body, cell, wanted[q], values.field(q, field), stride * values.weight(q), squares);
        }
        pieces[begin / grain] = squares;
    });
    ErrorNorms sum;
    for (const ErrorNorms& piece : pieces)
        sum = {sum.l2 + piece.l2, sum.h1 + piece.h1, sum.energy + piece.energy};
    return {std::sqrt(sum.l2), std::sqrt(sum.h1), std::sqrt(sum.energy)};
}

std::optional<ErrorNorms> normsAgainst(const VectorField& exact, const Body& body, const Vector& field, double time,
                                       int stride, const Progress& progress) {
    if (exact.empty())
        return std::nullopt;
    const LagrangeElement& element = body.space->element();
    const Quadrature rule = simplexRule(element.dimension(), 2 * element.degree() + (element.dimension() == 3 ? 3 : 5));
    const FormulaDifferentiator differentiator(element, rule);
    return normsOfDifference(body, field, rule, stride, progress, [&] {
        return [&, evaluator = FieldEvaluator(exact)](const CellValues& cell, std::span<FieldValue> out) mutable {
            differentiator.sample(evaluator, time, cell, out);
        };
    });
}

ErrorNorms normsBetween(const Space& coarse, const Vector& coarseField, const CellLocator& locator, const Body& fine,
                        const Vector& fineField, const Progress& progress) {
    const LagrangeElement& element = coarse.element();
    const Quadrature rule =
        simplexRule(coarse.dimension(), 2 * std::max(element.degree(), fine.space->element().degree()));
    return normsOfDifference(fine, fineField, rule, 1, progress, [&] {
        return [&, values = CellValues(coarse)](const CellValues& cell, std::span<FieldValue> out) mutable {
            for (int q = 0; q < rule.size(); ++q) {
                values.moveTo(locator.nearest(cell.point(q).position, q == 0 ? -1 : values.cell()));
                out[q] = values.field(0, coarseField);
            }
        };
    });
}

Errors finalErrors(const TimeHistory& results, int stride, const Progress& progress) {
    const auto last = results.stateAt(results.frames.size() - 1);
    const auto norms = [&](Motion motion, const Vector& field) {
        return normsAgainst(exactField(results.model, motion), *results.body, field, results.frames.back().time, stride,
                            progress);
    };
    return {norms(Motion::Displacement, last->displacement), norms(Motion::Velocity, last->velocity)};
}

} // namespace

VectorField exactField(const Case& model, Motion motion) {
    const VectorField& given = motion == Motion::Velocity ? model.exactVelocity : model.exactDisplacement;
    if (!given.empty() || model.manufactured.empty())
        return given;
    VectorField field;
    for (std::size_t axis = 0; axis < model.manufactured.front().shape.size(); ++axis) {
        std::vector<std::string> terms;
        for (const Manufactured& term : model.manufactured) {
            const double power = motion == Motion::Velocity ? term.power : term.power + 1;
            terms.push_back(fmt::format("t^{} / {} * ({})", power, motion == Motion::Velocity ? 1 : power,
                                        term.shape.at(axis).text()));
        }
        field.emplace_back(fmt::to_string(fmt::join(terms, " + ")), model.parameters, model.origin("manufactured"));
    }
    return field;
}

void measureFinalErrors(TimeHistory& results, const Progress& progress) {
    progress.report("Measuring errors", 0);
    Stopwatch watch;
    results.errors = finalErrors(results, 1, progress);
    results.seconds.errors = watch.lap();
}

Errors roughFinalErrors(const TimeHistory& results, const Progress& progress) {
    return finalErrors(results, 1 + results.body->space->cellCount() / 2000, progress);
}

Errors measureDifference(const TimeHistory& coarse, const TimeHistory& fine, const Progress& progress) {
    const auto a = coarse.stateAt(coarse.frames.size() - 1);
    const auto b = fine.stateAt(fine.frames.size() - 1);
    const Space& space = *coarse.body->space;
    const CellLocator locator(space.mesh());
    return {normsBetween(space, a->displacement, locator, *fine.body, b->displacement, progress),
            normsBetween(space, a->velocity, locator, *fine.body, b->velocity, progress)};
}

} // namespace fracvisco
