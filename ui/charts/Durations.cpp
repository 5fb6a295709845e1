#include "ui/charts/Durations.h"

#include "core/figures/Labels.h"
#include "ui/widgets/Text.h"

namespace fracvisco::ui {

QString durationText(double seconds) {
    return toQt(shortDuration(seconds));
}

std::vector<Tick> durationTicks(const AxisScale& scale, int most) {
    std::vector<Tick> all;
    for (const double seconds :
         {1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1.0, 10.0, 60.0, 600.0, 3600.0, 86400.0, 864000.0, secondsInYear,
          10 * secondsInYear, 100 * secondsInYear, 1e3 * secondsInYear, 1e4 * secondsInYear})
        if (const double fraction = scale.fraction(seconds); fraction > -1e-3 && fraction < 1 + 1e-3)
            all.push_back({seconds, durationText(seconds)});
    std::vector<Tick> ticks;
    const int stride = static_cast<int>(all.size()) / std::max(most, 1) + 1;
    for (int i = static_cast<int>(all.size()) - 1; i >= 0 && all.size() > 2 && scale.logarithmic; i -= stride)
        ticks.insert(ticks.begin(), all[i]);
    return ticks;
}

} // namespace fracvisco::ui
