#include "app/cli/Console.h"

#include "core/formats/TextGrid.h"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <fmt/format.h>
#include <semaphore.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace fracvisco::cli {
namespace {

using namespace std::chrono_literals;

// A signal handler may post a semaphore but not request a stop, so a thread does that for it.
sem_t interruptions;

void handleSignals(void (*handler)(int)) {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, handler);
}

void watchForSignals(const std::stop_token& closing, const std::stop_source& stop) {
    const std::stop_callback wake(closing, [] { sem_post(&interruptions); });
    while (sem_wait(&interruptions) != 0) {
    }
    stop.request_stop();
    // A later Ctrl-C ends the program at once. One that follows directly is the same signal, sent to the group.
    for (int wait = 0; wait < 100 && !closing.stop_requested(); ++wait)
        std::this_thread::sleep_for(10ms);
    if (!closing.stop_requested())
        handleSignals(SIG_DFL);
}

} // namespace

Console::Console() {
    sem_init(&interruptions, 0, 0);
    handleSignals([](int) { sem_post(&interruptions); });
    // A file that outgrows its limit is then a failed write, like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    watcher_ = std::jthread(watchForSignals, stop_);
}

Console::~Console() {
    clearBar();
}

Progress Console::progress() {
    if (isatty(STDERR_FILENO) == 0)
        return {stop_.get_token()};
    return {stop_.get_token(), [this](std::string_view stage, double fraction) { drawBar(stage, fraction); }};
}

void Console::drawBar(std::string_view stage, double fraction) {
    const auto now = std::chrono::steady_clock::now();
    if (now - drawn_ < 100ms)
        return;
    drawn_ = now;
    constexpr int length = 24;
    const double share = std::clamp(fraction, 0.0, 1.0);
    const std::string line =
        fmt::format("[{:<{}}] {:3.0f}%  {}", std::string(static_cast<std::size_t>(share * length), '#'), length,
                    100 * share, stage);
    winsize window{};
    const int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    std::fputs(fmt::format("\r{}\x1B[K", line.substr(0, columns - 1)).c_str(), stderr);
    barShown_ = true;
}

void Console::clearBar() {
    if (barShown_)
        std::fputs("\r\x1B[K", stderr);
    barShown_ = false;
}

void Console::print(std::string_view text) {
    clearBar();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw RunError(fmt::format("cannot write the output: {}.", std::generic_category().message(errno)));
}

void Console::note(std::string_view text) {
    clearBar();
    std::fputs(printable(fmt::format("{}\n", text)).c_str(), stderr);
}

void Console::warn(const Warning& warning) {
    const std::string text = locate(warning.origin).describe(warning.message);
    if (warned_.insert(text).second)
        note("warning: " + text);
}

void Console::fail(const InputError& error) {
    note("error: " + locate(error.origin()).describe(error.message()));
}

} // namespace fracvisco::cli
