#include "app/cli/Program.h"

#include "app/cli/Command.h"

#include <new>

namespace fracvisco::cli {

int runProgram(const char* name, Terminal& console, int argc, char** argv) {
    constexpr int failedRun = 1;
    constexpr int badInput = 2;
    try {
        const std::vector<Command> commands{
            runCommand(), harmonicCommand(), modesCommand(), convergeCommand(), sweepCommand(), calibrateCommand(),
            fitCommand(), stretchCommand(),  pronyCommand(), lessonCommand(),   pageCommand(),
        };
        if (const Command* command = parseCommandLine(name, commands, argc, argv))
            command->run(console);
        return 0;
    } catch (const InputError& error) {
        console.fail(error);
        return badInput;
    } catch (const Cancelled&) {
        console.note("Stopped.");
    } catch (const std::bad_alloc&) {
        console.fail(InputError({}, "the machine ran out of memory. Use a coarser mesh or a lower degree."));
    } catch (const std::exception& error) {
        console.fail(InputError({}, error.what()));
    }
    return failedRun;
}

} // namespace fracvisco::cli
