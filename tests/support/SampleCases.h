#pragma once

#include "core/casefile/CaseFile.h"

#include <initializer_list>
#include <string_view>

namespace fracvisco::test {

/// A light bar under a sudden unit load: the stress is 1, and the displacement x t^alpha / Gamma(1 + alpha).
inline constexpr const char* creepingBar = R"toml(format = 1
title = "Creep"
[geometry]
shape = "interval"
size = [1]
[mesh]
divisions = [4]
[[material]]
density = 1e-9
tensor = { kind = "identity" }
relaxation = { law = "power-law", alpha = 0.5 }
[[boundary]]
on = "left"
type = "fixed"
[[boundary]]
on = "right"
type = "traction"
value = [1]
[time]
end = 1
steps = 100
[[probe]]
name = "p"
at = [0.7]
)toml";

/// Example 5.2 of Jang and Shaw (2021), under another title.
inline constexpr const char* smoothSquare = R"toml(title = "Homework 3 & 4: 50% of $marks"
[geometry]
shape = "rectangle"
size = [1, 1]
[mesh]
divisions = [8, 8]
[[material]]
density = 1
tensor = { kind = "identity" }
relaxation = { law = "power-law", alpha = 0.5 }
[[boundary]]
on = "all"
type = "fixed"
[[manufactured]]
power = 3.5
shape = ["sin(pi*x)*sin(pi*y)", "x*y*(1-x)*(1-y)"]
[time]
end = 1
steps = 32
scheme = "crank-nicolson"
)toml";

/// The text as "case.toml", changed as by --set.
inline CaseFile changedCase(const char* text, std::initializer_list<std::string_view> assignments = {}) {
    CaseFile file(text, "case.toml");
    for (const std::string_view assignment : assignments)
        file.assign(assignment);
    return file;
}

} // namespace fracvisco::test
