#include "core/base/HugePages.h"

#include <memory>
#include <sys/mman.h>

namespace fracvisco {

void preferHugePages(void* memory, std::size_t bytes) {
    constexpr std::size_t page = std::size_t{2} << 20;
    if (std::align(page, page, memory, bytes) != nullptr)
        madvise(memory, bytes / page * page, MADV_HUGEPAGE);
}

} // namespace fracvisco
