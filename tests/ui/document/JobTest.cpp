#include "ui/jobs/Job.h"
#include "tests/ui/support/Waiting.h"

#include <gmock/gmock.h>

#include <QCoreApplication>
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

TEST(Job, PostsArriveInOrderAndOnlyFromTheNewestWorkThroughManyRestarts) {
    int round = 0;
    int received = 0;
    ui::Job job;
    for (; round < 200; ++round) {
        received = 0;
        job.start(
            [&, own = round](const Progress& progress) {
                for (int sent = 0; sent < 2000; ++sent) {
                    progress.throwIfCancelled();
                    job.post([&, own, sent] { EXPECT_EQ(std::pair(own, sent), std::pair(round, received++)); });
                    std::this_thread::yield();
                }
                return 0;
            },
            [&](int /*result*/) { EXPECT_EQ(received, 2000); });
        while (received <= round % 20)
            QCoreApplication::processEvents();
        if (round % 3 == 0)
            job.cancel();
    }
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
