#pragma once

#include <functional>

namespace fracvisco::test {

/// Runs the event loop until the condition holds. Throws if it never does, which fails the test.
void waitUntil(const std::function<bool()>& condition);

/// Delivers what is queued, such as a layout or a deletion.
void drainEvents();

} // namespace fracvisco::test
