#include "core/model/Case.h"
#include <algorithm>
#include <cmath>

namespace fracvisco {

Origin Case::origin(const std::string& key) const {
    std::string known = key;
    while (!known.empty() && !lines.contains(known)) {
        const std::size_t dot = known.rfind('.');
        known.resize(dot == std::string::npos ? 0 : dot);
    }
    return {fileName, known.empty() ? 0 : lines.at(known), key};
}

double TimeSettings::at(int n) const {
    if (!grows() || n == 0)
        return n == steps ? end : end * n / steps;
    const int count = stepsOfAStretch();
    const std::size_t stretch = (n - 1) / count;
    const double from = stretch == 0 ? 0 : restarts[stretch - 1];
    const double to = stretch < restarts.size() ? restarts[stretch] : end;
    const int within = (n - 1) % count;
    return within == count - 1 ? to : from + first * std::pow((to - from) / first, within / (count - 1.0));
}

int TimeSettings::equalSteps() const {
    return static_cast<int>(std::clamp(2 * (stepsOfAStretch() - 1) / std::log(end / first), 20.0, 1e6));
}

} // namespace fracvisco
