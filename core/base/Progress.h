#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string_view>

namespace fracvisco {

/// Unwinds work that was asked to stop.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// How long work tells its caller where it is, and learns that it should stop.
struct Progress {
    std::stop_token stop;
    /// Called on the working thread, possibly very often. `fraction` is of the stage, from 0 to 1.
    std::function<void(std::string_view stage, double fraction)> listener;

    void throwIfCancelled() const {
        if (stop.stop_requested())
            throw Cancelled();
    }

    void report(std::string_view stage, double fraction) const {
        throwIfCancelled();
        if (listener)
            listener(stage, fraction);
    }
};

} // namespace fracvisco
