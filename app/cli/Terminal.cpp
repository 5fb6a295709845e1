#include "app/cli/Terminal.h"

#include "core/formats/TextGrid.h"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <fmt/format.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace fracvisco::cli {
namespace {

using namespace std::chrono_literals;

sigset_t stopSignals() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

// While METIS orders, it puts its own handler on SIGTERM, which crashes any other thread. So no handler may run: every
// thread blocks these signals, and one waits for them. The mesher inherits that, and is ended by this program.
void blockStopSignals() {
    const sigset_t signals = stopSignals();
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

// OpenBLAS starts threads as it is loaded, and only this section runs earlier.
[[gnu::used, gnu::section(".preinit_array")]] void (*const beforeLibraries)() = blockStopSignals;

void watchForSignals(const std::stop_token& closing, const std::stop_source& stop) {
    const std::stop_callback wake(closing, [self = pthread_self()] { pthread_kill(self, SIGINT); });
    const sigset_t signals = stopSignals();
    int number = 0;
    sigwait(&signals, &number);
    stop.request_stop();
    // A later Ctrl-C ends the program at once. One that follows directly is the same signal, sent to the group.
    const auto patience = std::chrono::steady_clock::now() + 1s;
    while (!closing.stop_requested() && std::chrono::steady_clock::now() < patience)
        sigwait(&signals, &number);
    if (closing.stop_requested())
        return;
    std::signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(number);
}

} // namespace

Terminal::Terminal() {
    // A file that outgrows its limit is then a failed write, like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    watcher_ = std::jthread(watchForSignals, stop_);
}

Terminal::~Terminal() {
    clearBar();
}

Progress Terminal::progress() {
    if (isatty(STDERR_FILENO) == 0)
        return {stop_.get_token()};
    return {stop_.get_token(), [this](std::string_view stage, double fraction) { drawBar(stage, fraction); }};
}

void Terminal::drawBar(std::string_view stage, double fraction) {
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

void Terminal::clearBar() {
    if (barShown_)
        std::fputs("\r\x1B[K", stderr);
    barShown_ = false;
}

void Terminal::print(std::string_view text) {
    clearBar();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw RunError(fmt::format("cannot write the output: {}.", std::generic_category().message(errno)));
}

void Terminal::note(std::string_view text) {
    clearBar();
    std::fputs(printable(fmt::format("{}\n", text)).c_str(), stderr);
}

void Terminal::fail(const InputError& error) {
    note("error: " + locate(error.origin()).describe(error.message()));
}

} // namespace fracvisco::cli
