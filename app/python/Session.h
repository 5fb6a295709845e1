#pragma once

#include "app/cli/CaseOptions.h"
#include "app/python/Solved.h"
#include "core/analysis/Simulator.h"

#include <mutex>

namespace fracvisco::python {

/// Each is "KEY=VALUE", as for --set.
using Changes = std::vector<std::string>;

/// A case, with whatever its runs can share. Its work releases the interpreter's lock, and stops at Ctrl-C.
class Session {
public:
    Session(const std::string& path, bool allowScripts);

    Solved solve(Analysis analysis, const Changes& changes, int frames, bool energy);
    std::vector<Solved> sweep(const std::string& key, const std::vector<std::string>& values, const Changes& changes,
                              int frames);
    /// JSON text.
    std::string calibrate(const Changes& changes);

private:
    CaseFile file_;
    bool allowScripts_;
    std::timed_mutex busy_;
    Simulator simulator_;
    int runs_ = 0;
};

/// What `fracvisco-cli fit` prints with these arguments, and its notes.
std::pair<std::string, std::vector<std::string>> fit(std::vector<std::string> arguments);

} // namespace fracvisco::python
