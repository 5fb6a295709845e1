#pragma once

#include "core/model/Binding.h"

#include <vector>

namespace fracvisco {

/// Advice on what would make the results misleading, each at the key that mends it. The mesh's own notices are not
/// among them.
std::vector<Warning> checkBeforeRun(const Case& model, const Mesh& mesh, const Binding& binding);

/// The mesh's own, but for that of separate parts where rigid bodies join them all.
std::vector<std::string> meshNotices(const Mesh& mesh, const Binding& binding);

} // namespace fracvisco
