#pragma once

#include "core/results/Results.h"

#include <functional>

namespace fracvisco::test {

/// A soft rod that is tapped at one end, with two gauges and a named wall. It solves in milliseconds.
inline constexpr const char* tappedRod = R"toml(format = 1
[geometry]
shape = "interval"
size = [0.1]
[mesh]
divisions = [16]
degree = 3
[[material]]
density = 1000
tensor = { kind = "isotropic", young = "12 kPa", poisson = 0.3 }
relaxation = { law = "power-law", alpha = 0.2, tau = "1 ms" }
[[boundary]]
name = "wall"
on = "right"
type = "fixed"
[[boundary]]
on = "left"
type = "traction"
value = [10]
amplitude = "sin(pi*ramp(t/0.01))^2"
[time]
end = 0.06
steps = 120
[frequency]
from = 2
to = 60
points = 40
[modes]
count = 4
[[probe]]
name = "near"
at = [0.02]
[[probe]]
name = "far"
at = [0.06]
)toml";

/// What an instrument would write of a run: these columns, or for modes their frequency and damping ratio. `spoil`
/// changes each value, a column at a time.
std::string measuredCsv(const Results& results, const std::vector<std::string>& headings,
                        const std::function<double(double)>& spoil = std::identity());

} // namespace fracvisco::test
