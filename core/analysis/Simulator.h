#pragma once

#include "core/analysis/SliderPreview.h"
#include "core/base/Progress.h"
#include "core/results/RunOptions.h"

#include <cstddef>
#include <memory>

namespace fracvisco {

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
    /// Not yet prepared. It shares matrices with this simulator, so the same thread must use both.
    std::shared_ptr<SliderPreview> previewOf(Slider slider, const Progress& progress = {});

private:
    struct Kept;
    std::unique_ptr<Kept> kept_;
};

} // namespace fracvisco
