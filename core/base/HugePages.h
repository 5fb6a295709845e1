#pragma once

#include <cstddef>

namespace fracvisco {

/// For a large array that is read whole again and again, before it is first written. The system may ignore the wish.
void preferHugePages(void* memory, std::size_t bytes);

} // namespace fracvisco
