#pragma once

#include <functional>

namespace fracvisco {

/// Runs code that calls OpenBLAS or CHOLMOD. Their threads spin while they wait, which costs far more than it gains
/// on small blocks or a busy machine, so they are used only above some 10^10 operations.
void withBlas(double operations, const std::function<void()>& work);

} // namespace fracvisco
