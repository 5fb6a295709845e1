#pragma once

#include "app/cli/Console.h"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace fracvisco::cli {

/// A flag or argument, and the variable that it fills.
struct Option {
    std::string name;      ///< "--out", or "CASE" for an argument.
    std::string valueName; ///< As the help shows it: "DIR".
    std::string help;
    /// A list of texts takes one for each use of the flag; a list of numbers takes them with commas between.
    std::variant<bool*, int*, std::optional<double>*, std::string*, std::vector<std::string>*, std::vector<int>*,
                 std::vector<double>*>
        target;
    std::vector<std::string> choices; ///< For a text, in any letter case.
    int least = 0;                    ///< For whole numbers.
    int most = 1000000000;
    bool isOptional = false; ///< For an argument.
};

/// A subcommand. Its `run` owns the variables that the options point to, and throws InputError or RunError.
struct Command {
    std::string name;
    std::string summary;
    std::vector<std::string> examples; ///< What follows the program's name.
    std::vector<Option> options;
    std::function<void(Console&)> run;
};

/// The command that the arguments ask for, with its variables filled; or null after printing the help or version.
/// Throws InputError for a wrong use.
const Command* parseCommandLine(const char* programName, std::span<const Command> commands, int argc, char** argv);

Command runCommand();
Command harmonicCommand();
Command modesCommand();
Command convergeCommand();
Command sweepCommand();
Command calibrateCommand();
Command lessonCommand();
Command pageCommand();
Command fitCommand();
Command stretchCommand();
Command pronyCommand();

} // namespace fracvisco::cli
