#include "core/study/Convergence.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

const ConvergenceRun* runAt(const ConvergenceStudy& study, std::size_t mesh, std::size_t time) {
    const auto found = std::ranges::find_if(
        study.runs, [&](const ConvergenceRun& run) { return run.mesh == mesh && run.time == time; });
    return found == study.runs.end() ? nullptr : &*found;
}

const std::optional<ErrorNorms>& normsOf(const Errors& errors, Motion motion) {
    return motion == Motion::Velocity ? errors.velocity : errors.displacement;
}

} // namespace

std::vector<Motion> ConvergenceStudy::motions() const {
    std::vector<Motion> known;
    for (const Motion motion : {Motion::Velocity, Motion::Displacement})
        if (!runs.empty() && normsOf(runs.front().errors, motion))
            known.push_back(motion);
    return known;
}

std::optional<double> ConvergenceStudy::error(std::size_t mesh, std::size_t time, Motion motion, Norm norm) const {
    const ConvergenceRun* run = runAt(*this, mesh, time);
    const std::optional<ErrorNorms> norms = run == nullptr ? std::nullopt : normsOf(run->errors, motion);
    if (!norms)
        return std::nullopt;
    return norm == Norm::L2 ? norms->l2 : (norm == Norm::H1 ? norms->h1 : norms->energy);
}

std::optional<double> ConvergenceStudy::published(std::size_t mesh, std::size_t time, Motion motion, Norm norm) const {
    const ConvergenceRun* run = runAt(*this, mesh, time);
    if (run == nullptr || motion != Motion::Velocity || norm == Norm::Energy)
        return std::nullopt;
    return norm == Norm::L2 ? run->published.l2 : run->published.h1;
}

bool ConvergenceStudy::hasPublished() const {
    return std::ranges::any_of(runs, [](const ConvergenceRun& run) { return run.published.l2 || run.published.h1; });
}

std::optional<double> ConvergenceStudy::order(std::size_t mesh, std::size_t time, Refining refining, Motion motion,
                                              Norm norm) const {
    const std::size_t meshStride = refining == Refining::Time ? 0 : 1;
    const std::size_t timeStride = refining == Refining::Space ? 0 : 1;
    if (mesh < meshStride || time < timeStride)
        return std::nullopt;
    const auto fine = error(mesh, time, motion, norm);
    const auto coarse = error(mesh - meshStride, time - timeStride, motion, norm);
    if (!fine || !coarse || *fine <= 0 || *coarse <= 0)
        return std::nullopt;
    const double ratio =
        refining == Refining::Time ? times[time - 1].dt / times[time].dt : meshes[mesh - 1].h / meshes[mesh].h;
    // Two sizes may give nearly one mesh, where a small feature sets the size of the cells.
    return ratio < 1.05 ? std::nullopt : std::optional(std::log(*coarse / *fine) / std::log(ratio));
}

std::vector<ConvergencePoint> ConvergenceStudy::series(Refining refining, Motion motion, Norm norm) const {
    const std::size_t both = std::min(meshes.size(), times.size());
    const std::size_t length =
        refining == Refining::Both ? both : (refining == Refining::Space ? meshes.size() : times.size());
    std::vector<ConvergencePoint> points;
    for (std::size_t left = length; left > 0; --left) {
        const std::size_t mesh = meshes.size() - (refining == Refining::Time ? 1 : left);
        const std::size_t time = times.size() - (refining == Refining::Space ? 1 : left);
        if (const auto value = error(mesh, time, motion, norm))
            points.push_back({mesh, time, refining == Refining::Time ? times[time].dt : meshes[mesh].h, *value,
                              order(mesh, time, refining, motion, norm), published(mesh, time, motion, norm)});
    }
    return points;
}

ExpectedOrder ConvergenceStudy::expectedOrder(Refining refining, Norm norm) const {
    const double space = degree + (norm == Norm::L2 ? 1 : 0);
    if (refining == Refining::Both)
        return {std::min(space, timeOrder.rough), std::min(space, timeOrder.smooth)};
    return refining == Refining::Space ? ExpectedOrder{space, space} : timeOrder;
}

} // namespace fracvisco
