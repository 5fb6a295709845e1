#pragma once

#include "tests/support/Paths.h"

#include <csignal>
#include <nlohmann/json.hpp>
#include <string>
#include <sys/types.h>
#include <vector>

namespace fracvisco::test {

struct CliOutcome {
    int status = 0; ///< Minus the signal, if one ended the program.
    std::string out;
    std::string err;

    /// Throws, with the program's messages, unless it succeeded.
    nlohmann::json json() const;
};

/// The real fracvisco-cli, running without a display. `environment` holds further NAME=VALUE pairs.
class CliProcess {
public:
    explicit CliProcess(std::vector<std::string> arguments, std::vector<std::string> environment = {});
    /// Another program, such as one that starts ours.
    struct Whole {
        std::vector<std::string> command;
    };
    CliProcess(Whole whole, std::vector<std::string> environment);

    /// Unlike the time on the clock, this says how far the work has come however busy the machine is.
    void waitForProcessorTime(double seconds) const;
    /// METIS alone has a handler for SIGABRT. False if the program ends first.
    bool waitForMetis() const;
    void interrupt(int signal = SIGINT) const;
    CliOutcome wait() const;

private:
    ScratchFolder streams_;
    pid_t process_ = 0;
};

inline CliOutcome runCli(std::vector<std::string> arguments, std::vector<std::string> environment = {}) {
    return CliProcess(std::move(arguments), std::move(environment)).wait();
}

} // namespace fracvisco::test
