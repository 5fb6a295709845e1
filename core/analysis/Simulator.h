#pragma once

#include "core/base/Progress.h"
#include "core/results/RunOptions.h"

#include <cstddef>
#include <memory>

namespace fracvisco {

class SystemBuilder;

/// Solves cases one after another, and keeps whatever the next can reuse: mesh, matrices, ordering, factorisation and
/// basis. For one thread at a time. It stays usable after an exception.
class Simulator {
public:
    Simulator();
    ~Simulator();

    /// By the case's own analysis. Throws InputError, RunError or Cancelled.
    std::shared_ptr<Results> solve(const Case& model, const RunOptions& options = {}, const Progress& progress = {});
    /// The same for a case whose analysis is in time.
    std::shared_ptr<TimeHistory> run(const Case& model, const RunOptions& options = {}, const Progress& progress = {});
    /// Of solve() on this machine. It meshes, assembles and orders the unknowns, and counts their time in.
    Forecast forecast(const Case& model, const Progress& progress = {});

    /// The mesh that solve() would use, for a preview. A case that is too large to run is refused before it is meshed.
    std::shared_ptr<const Mesh> mesh(const Case& model, const Progress& progress = {});
    /// With the matrices of this case, for a copy to share.
    const SystemBuilder& builderFor(const Case& model, const Progress& progress = {});

private:
    struct Kept;
    std::unique_ptr<Kept> kept_;
};

} // namespace fracvisco
