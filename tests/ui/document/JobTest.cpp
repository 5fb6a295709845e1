#include "ui/jobs/Job.h"
#include "tests/ui/support/Waiting.h"

#include <gmock/gmock.h>

#include <atomic>
#include <thread>

namespace fracvisco::ui {
namespace {

int spinUntilCancelled(const Progress& progress, std::atomic<bool>& begun) {
    begun = true;
    while (true) {
        progress.report("spinning", 0.5);
        std::this_thread::yield();
    }
}

TEST(Job, DeliversOnlyTheNewestWorkAndOnThisThread) {
    std::atomic<bool> begun = false;
    std::vector<int> delivered;
    std::thread::id receiver;
    Job job;
    const auto receive = [&](int value) {
        delivered.push_back(value);
        receiver = std::this_thread::get_id();
    };
    job.start([&](const Progress& progress) { return spinUntilCancelled(progress, begun); }, receive);
    test::waitUntil([&] { return begun.load(); });
    for (int value = 1; value <= 50; ++value)
        job.start([value](const Progress&) { return value; }, receive);
    test::waitUntil([&] { return !job.isRunning(); });
    EXPECT_THAT(delivered, testing::ElementsAre(50));
    EXPECT_EQ(receiver, std::this_thread::get_id());
}

TEST(Job, ReportsBadInputWithItsKey) {
    Failure seen;
    Job job;
    QObject::connect(&job, &Job::failed, [&](const Failure& failure) { seen = failure; });
    job.start([](const Progress&) -> int { throw InputError({.key = "time.end"}, "is wrong"); }, [](int) { FAIL(); });
    test::waitUntil([&] { return !job.isRunning(); });
    EXPECT_TRUE(seen.badInput);
    EXPECT_EQ(seen.origin.key, "time.end");
}

TEST(Job, DeliversNothingOnceDestroyed) {
    std::atomic<bool> begun = false;
    int deliveries = 0;
    {
        Job job;
        job.start(
            [&](const Progress& progress) {
                job.post([&] { ++deliveries; });
                return spinUntilCancelled(progress, begun);
            },
            [&](int) { ++deliveries; });
        while (!begun)
            std::this_thread::yield();
    }
    test::drainEvents();
    EXPECT_EQ(deliveries, 0);
}

} // namespace
} // namespace fracvisco::ui
