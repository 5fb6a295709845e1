#include "core/reduction/Trial.h"

#include "core/results/Recorder.h"

#include <numeric>

namespace fracvisco {
namespace {

State mixtureOf(const BasisVectors& vectors, const State& state) {
    State mixed{vectors.mixture(state.displacement), vectors.mixture(state.velocity), {}};
    for (const Vector& memory : state.memory)
        mixed.memory.push_back(vectors.mixture(memory));
    return mixed;
}

double squareIn(const Eigen::MatrixXd& matrix, const Vector& x) {
    return std::max(asColumn(x).dot(matrix.topLeftCorner(std::ssize(x), std::ssize(x)) * asColumn(x)), 0.0);
}

// Root mean squares over the body.
struct FieldSizes {
    double displacement = 0;
    double velocity = 0;
    double stress = 0;

    void includeLargest(const FieldSizes& other) {
        *this = {std::max(displacement, other.displacement), std::max(velocity, other.velocity),
                 std::max(stress, other.stress)};
    }
};

FieldSizes sizesOf(const State& state, const ProjectedOperators& projected, const Equation& equation, double volume) {
    FieldSizes squares;
    for (const Eigen::MatrixXd& mass : projected.mass) {
        squares.displacement += squareIn(mass, state.displacement);
        squares.velocity += squareIn(mass, state.velocity);
    }
    for (std::size_t term = 0; term < state.memory.size(); ++term)
        squares.stress +=
            std::pow(equation.terms[term].weight, 2) * squareIn(projected.stiffness[term], state.memory[term]);
    return {std::sqrt(squares.displacement / volume), std::sqrt(squares.velocity / volume),
            std::sqrt(squares.stress / volume)};
}

State stateDifference(State fine, const State& coarse) {
    const auto subtract = [](const Vector& smaller, Vector& larger) {
        addScaled(-1, smaller, std::span(larger).first(smaller.size()));
    };
    subtract(coarse.displacement, fine.displacement);
    subtract(coarse.velocity, fine.velocity);
    for (std::size_t term = 0; term < fine.memory.size(); ++term)
        subtract(coarse.memory[term], fine.memory[term]);
    return fine;
}

double relative(double error, double size) {
    return error == 0 ? 0 : error / size;
}

// Over the run it is relative to the probe's peak. The final value, which is printed alone, is held to its own size
// unless it has all but died away. A probe that the motion hardly reaches is held to a small share of `typical`.
template <class Values>
double differenceAtProbe(const ProbeHistory& coarse, const ProbeHistory& fine, Values ProbeSample::*quantity,
                         double typical) {
    double peak = 1e-3 * typical;
    double largest = 0;
    double last = 0;
    for (std::size_t n = 0; n < fine.samples.size(); ++n) {
        Values error = coarse.samples[n].*quantity;
        addScaled(-1, fine.samples[n].*quantity, error);
        last = largestMagnitude(error);
        largest = std::max(largest, last);
        peak = std::max(peak, largestMagnitude(fine.samples[n].*quantity));
    }
    return std::max(relative(largest, peak),
                    relative(last, std::max(largestMagnitude(fine.samples.back().*quantity), 1e-3 * peak)));
}

// Relative to the force's peak, or for a support that the motion hardly reaches to a small share of `typical`.
double differenceInForce(const ForceHistory& coarse, const ForceHistory& fine, double typical) {
    double peak = 1e-3 * typical;
    double largest = 0;
    for (std::size_t n = 0; n < fine.force.size(); ++n) {
        largest = std::max(largest, length(difference(coarse.force[n], fine.force[n])));
        peak = std::max(peak, length(fine.force[n]));
    }
    return relative(largest, peak);
}

} // namespace

Trial runTrial(const Problem& problem, ReducedBasis& basis, const ReducedSpace& space, const RunOptions& options,
               const Progress& progress) {
    Trial trial;
    const int steps = problem.dynamics.time.steps;
    const int stride = (steps + 11) / 12;
    Recorder recorder(problem, options, space.vectors());
    StepObserver observer{.energy = recorder.energy()};
    observer.onStep = [&](int step, const State& state) {
        progress.throwIfCancelled();
        recorder.record(step, state);
        if (step > 0 && (steps - step) % stride == 0)
            trial.samples.push_back(state);
    };

    integrate(*space.system(basis, problem.equation), space.reduce(basis, problem.excitation), problem.dynamics,
              observer);
    trial.results = recorder.finish();
    return trial;
}

TrialDifference compareTrials(const Problem& problem, const ProjectedOperators& projected, const Trial& coarse,
                              const Trial& fine) {
    double volume = 0;
    for (const ScaledMatrix& mass : problem.equation.mass)
        volume += std::reduce(mass.matrix->values.begin(), mass.matrix->values.end());
    FieldSizes size;
    FieldSizes error;
    FieldSizes lastError;
    for (std::size_t i = 0; i < fine.samples.size(); ++i) {
        const State sample = mixtureOf(*fine.results.basis, fine.samples[i]);
        size.includeLargest(sizesOf(sample, projected, problem.equation, volume));
        lastError = sizesOf(stateDifference(sample, mixtureOf(*coarse.results.basis, coarse.samples[i])), projected,
                            problem.equation, volume);
        error.includeLargest(lastError);
    }
    // A body that has come to rest has only rounding for a velocity.
    size.velocity = std::max(size.velocity, 1e-3 * size.displacement / problem.dynamics.time.end);

    const double root = std::sqrt(volume);
    TrialDifference result{0,
                           {root * lastError.displacement, root * size.displacement},
                           {root * lastError.velocity, root * size.velocity}};
    result.overall = std::max({relative(error.displacement, size.displacement), relative(error.velocity, size.velocity),
                               relative(error.stress, size.stress)});
    for (std::size_t i = 0; i < fine.results.probes.size(); ++i) {
        const ProbeHistory& a = coarse.results.probes[i];
        const ProbeHistory& b = fine.results.probes[i];
        result.overall =
            std::max({result.overall, differenceAtProbe(a, b, &ProbeSample::displacement, size.displacement),
                      differenceAtProbe(a, b, &ProbeSample::velocity, size.velocity),
                      differenceAtProbe(a, b, &ProbeSample::stress, size.stress)});
    }
    const BoundingBox box = boundingBox(problem.body->mesh());
    const double section = volume / length(difference(box.high, box.low));
    for (std::size_t i = 0; i < fine.results.forces.size(); ++i)
        result.overall = std::max(
            result.overall, differenceInForce(coarse.results.forces[i], fine.results.forces[i], size.stress * section));
    return result;
}

} // namespace fracvisco
