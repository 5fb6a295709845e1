#include "tests/app/Cli.h"

#include "core/base/Files.h"

#include <csignal>
#include <ctime>
#include <fcntl.h>
#include <fstream>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace fracvisco::test {
namespace {

std::vector<char*> pointersTo(std::vector<std::string>& texts) {
    std::vector<char*> pointers(texts.size() + 1);
    std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

CliProcess::Whole ownCommand(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), programPath("fracvisco-cli"));
    return {std::move(arguments)};
}

} // namespace

nlohmann::json CliOutcome::json() const {
    if (status != 0)
        throw std::runtime_error("the program failed: " + err);
    return nlohmann::json::parse(out);
}

CliProcess::CliProcess(std::vector<std::string> arguments, std::vector<std::string> environment)
    : CliProcess(ownCommand(std::move(arguments)), std::move(environment)) {}

CliProcess::CliProcess(Whole whole, std::vector<std::string> environment) {
    std::vector<std::string>& arguments = whole.command;
    for (char** variable = environ; *variable != nullptr; ++variable)
        if (!std::string_view(*variable).starts_with("DISPLAY="))
            environment.emplace_back(*variable);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (streams_.path() / "out").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (streams_.path() / "err").c_str(), O_WRONLY | O_CREAT,
                                     0600);
    const int fault = posix_spawnp(&process_, arguments.front().c_str(), &actions, nullptr,
                                   pointersTo(arguments).data(), pointersTo(environment).data());
    posix_spawn_file_actions_destroy(&actions);
    if (fault != 0)
        throw std::runtime_error("cannot start " + arguments.front());
}

void CliProcess::waitForProcessorTime(double seconds) const {
    clockid_t clock = 0;
    timespec used{};
    clock_getcpuclockid(process_, &clock);
    for (int wait = 0; wait < 6000 && clock_gettime(clock, &used) == 0; ++wait) {
        if (static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec) > seconds)
            return;
        usleep(10000);
    }
}

bool CliProcess::waitForMetis() const {
    for (;; usleep(500)) {
        std::ifstream status("/proc/" + std::to_string(process_) + "/status");
        for (std::string line; std::getline(status, line);) {
            if (line.starts_with("State:\tZ"))
                return false;
            if (line.starts_with("SigCgt:") && (std::stoull(line.substr(7), nullptr, 16) >> (SIGABRT - 1) & 1) != 0)
                return true;
        }
    }
}

void CliProcess::interrupt(int signal) const {
    kill(process_, signal);
}

CliOutcome CliProcess::wait() const {
    int status = 0;
    waitpid(process_, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), readBytes(streams_.path() / "out"),
            readBytes(streams_.path() / "err")};
}

} // namespace fracvisco::test
