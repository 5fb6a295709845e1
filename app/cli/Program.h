#pragma once

#include "app/cli/Terminal.h"

namespace fracvisco::cli {

/// Does what the arguments ask, reports any fault, and returns the exit status.
int runProgram(const char* name, Terminal& console, int argc, char** argv);

} // namespace fracvisco::cli
