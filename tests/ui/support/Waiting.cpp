#include "tests/ui/support/Waiting.h"

#include <QCoreApplication>
#include <QTest>

#include <stdexcept>

namespace fracvisco::test {

void waitUntil(const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 180'000))
        throw std::runtime_error("what the test waited for never happened");
}

void drainEvents() {
    for (int round = 0; round < 4; ++round) {
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

} // namespace fracvisco::test
