#pragma once

#include "core/study/Convergence.h"

namespace fracvisco {

/// What Jang and Shaw (2021) give for this very run; nothing unless the case is one of their two examples, on a mesh
/// and with steps that they tabulate. An example is known by its body, material, supports, loads and solution.
PublishedErrors publishedErrors(const Case& model);

} // namespace fracvisco
