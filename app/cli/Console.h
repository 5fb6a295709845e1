#pragma once

#include "core/base/Error.h"
#include "core/base/Progress.h"

#include <chrono>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <thread>

namespace fracvisco::cli {

/// The terminal: results on standard output; progress and messages on standard error; Ctrl-C as a request to stop.
/// For one thread at a time.
class Console {
public:
    Console();
    ~Console();
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

    /// Draws a bar if standard error is a terminal.
    Progress progress();

    /// Throws RunError if the text cannot be written.
    void print(std::string_view text);
    /// Each of these adds a line break. A warning is shown only once.
    void note(std::string_view text);
    void warn(const Warning& warning);
    void fail(const InputError& error);

    /// Turns a place in an edited case into the place that the user knows.
    std::function<Origin(const Origin&)> locate = [](const Origin& origin) { return origin; };

private:
    void drawBar(std::string_view stage, double fraction);
    void clearBar();

    std::stop_source stop_;
    std::jthread watcher_;
    std::chrono::steady_clock::time_point drawn_ = std::chrono::steady_clock::now();
    bool barShown_ = false;
    std::set<std::string> warned_;
};

} // namespace fracvisco::cli
