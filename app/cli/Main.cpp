#include "app/cli/Program.h"

int main(int argc, char** argv) {
    fracvisco::cli::Terminal console;
    return fracvisco::cli::runProgram("fracvisco-cli", console, argc, argv);
}
