#pragma once

#include "core/base/Error.h"
#include "core/base/Progress.h"

#include <functional>
#include <set>
#include <string>
#include <string_view>

namespace fracvisco::cli {

/// Where a command's results and messages go: a terminal, or a script. For one thread at a time.
class Console {
public:
    Console() = default;
    virtual ~Console() = default;
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

    virtual Progress progress() = 0;
    /// Throws RunError if the text cannot be written.
    virtual void print(std::string_view text) = 0;
    /// Adds a line break.
    virtual void note(std::string_view text) = 0;

    /// Each is shown only once.
    void warn(const Warning& warning) {
        if (const std::string text = locate(warning.origin).describe(warning.message); warned_.insert(text).second)
            note("warning: " + text);
    }

    /// Turns a place in an edited case into the place that the user knows.
    std::function<Origin(const Origin&)> locate = [](const Origin& origin) { return origin; };

private:
    std::set<std::string> warned_;
};

} // namespace fracvisco::cli
