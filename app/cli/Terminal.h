#pragma once

#include "app/cli/Console.h"

#include <chrono>
#include <thread>

namespace fracvisco::cli {

/// Results on standard output; progress and messages on standard error; Ctrl-C as a request to stop.
class Terminal final : public Console {
public:
    Terminal();
    ~Terminal() override;

    /// Draws a bar if standard error is a terminal.
    Progress progress() override;
    void print(std::string_view text) override;
    void note(std::string_view text) override;
    void fail(const InputError& error);

private:
    void drawBar(std::string_view stage, double fraction);
    void clearBar();

    std::stop_source stop_;
    std::jthread watcher_;
    std::chrono::steady_clock::time_point drawn_ = std::chrono::steady_clock::now();
    bool barShown_ = false;
};

} // namespace fracvisco::cli
