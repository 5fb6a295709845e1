#pragma once

#include <chrono>
#include <utility>

namespace fracvisco {

class Stopwatch {
public:
    /// The seconds since the last call, or since it was made.
    double lap() {
        const auto before = std::exchange(last_, std::chrono::steady_clock::now());
        return std::chrono::duration<double>(last_ - before).count();
    }

private:
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

} // namespace fracvisco
