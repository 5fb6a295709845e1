#pragma once

#include "core/base/Progress.h"
#include "core/results/Results.h"

#include <cstddef>
#include <functional>
#include <memory>

namespace fracvisco {

struct RunOptions {
    bool energy = false;
    /// At most this many evenly spaced frames after the first are kept, or passed to onFrame. 0 for the last only.
    int frames = 0;
    /// Fewer frames are kept where they would not fit in this many bytes.
    std::size_t frameBudget = std::size_t{512} << 20;
    /// How many runs that differ only in material values or amplitudes are expected. More make a basis worth more.
    int expectedRuns = 1;
    /// Accept a reduced basis at an estimate of 1e-3, as while a slider is held.
    bool preview = false;
    /// Receives the results so far, some ten times a second, while the full solve steps, and once more if it is
    /// cancelled or fails. With onFrame, a search for a reduced basis that is cancelled gives the state at t = 0.
    std::function<void(std::shared_ptr<const Results>)> onPartial;
    /// If set, frames go here as nodal values instead of being kept; only the last is in the results.
    std::function<void(const Body&, const Frame&)> onFrame;
};

/// Solves cases one after another, and keeps whatever the next can reuse: mesh, matrices, ordering, factorisation and
/// basis. For one thread at a time. It stays usable after an exception.
class Simulator {
public:
    Simulator();
    ~Simulator();

    /// Throws InputError, RunError or Cancelled.
    std::shared_ptr<const Results> run(const Case& model, const RunOptions& options = {},
                                       const Progress& progress = {});

    /// The mesh that run() would use, for a preview. A case that is too large to run is refused before it is meshed.
    std::shared_ptr<const Mesh> mesh(const Case& model, const Progress& progress = {});

private:
    struct Kept;
    std::unique_ptr<Kept> kept_;
};

} // namespace fracvisco
