#include "core/base/Parallel.h"

#include <atomic>
#include <chrono>
#include <gtest/gtest.h>
#include <stdexcept>
#include <thread>

namespace fracvisco::test {
namespace {

TEST(SideBySide, OneTaskRunsToItsEndThoughTheOtherThrows) {
    std::atomic<int> done = 0;
    const std::function<void()> fail = [] { throw std::range_error("stop"); };
    const std::function<void()> work = [&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        parallelFor(100, 1, [&](std::size_t, std::size_t) { ++done; });
    };
    EXPECT_THROW(sideBySide(fail, work), std::range_error);
    EXPECT_THROW(sideBySide(work, fail), std::range_error);
    EXPECT_EQ(done, 200);
}

} // namespace
} // namespace fracvisco::test
