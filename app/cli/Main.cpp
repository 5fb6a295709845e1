#include "app/cli/Command.h"
#include "app/cli/Terminal.h"

#include <new>

int main(int argc, char** argv) {
    using namespace fracvisco;
    constexpr int failedRun = 1;
    constexpr int badInput = 2;
    cli::Terminal console;
    try {
        const std::vector<cli::Command> commands{
            cli::runCommand(),   cli::harmonicCommand(),  cli::modesCommand(), cli::convergeCommand(),
            cli::sweepCommand(), cli::calibrateCommand(), cli::fitCommand(),   cli::stretchCommand(),
            cli::pronyCommand(), cli::lessonCommand(),    cli::pageCommand(),
        };
        if (const cli::Command* command = cli::parseCommandLine(commands, argc, argv))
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
