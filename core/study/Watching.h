#pragma once

#include "core/results/Results.h"

namespace fracvisco {

/// Probes by which runs on other meshes can be compared all over a body. None lies on a line of a regular mesh.
std::vector<Probe> probesAllOver(const Mesh& mesh, std::size_t count);

/// Between two reported times it follows a cubic.
ProbeSample sampleAt(const TimeHistory& run, std::size_t probe, double time);

/// Calls visit(value, other's value) for every number of a sample.
template <class Visit>
void forEachValue(ProbeSample& sample, const ProbeSample& other, Visit visit) {
    const auto through = [&](auto field) {
        for (std::size_t i = 0; i < (sample.*field).size(); ++i)
            visit((sample.*field)[i], (other.*field)[i]);
    };
    through(&ProbeSample::displacement);
    through(&ProbeSample::velocity);
    through(&ProbeSample::acceleration);
    through(&ProbeSample::stress);
    through(&ProbeSample::strain);
}

/// Adds ErrorNorms::history from the probes of `run`: against the same probes of `finer`, or else the exact solution.
void measureHistoryErrors(const TimeHistory& run, const TimeHistory* finer, Errors& errors);

} // namespace fracvisco
