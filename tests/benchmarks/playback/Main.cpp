// Plays a wave on 20,000 quadratic triangles in the real results view, and prints how many frames it draws a second.

#include "core/analysis/Simulator.h"
#include "core/casefile/CaseFile.h"
#include "ui/results/ResultsView.h"
#include "ui/results/Timeline.h"
#include "ui/scene/BodyView.h"
#include "ui/widgets/Theme.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QEventLoop>

#include <fmt/format.h>

using namespace fracvisco;

namespace {

constexpr const char* waveCase = R"toml(
[geometry]
shape = "rectangle"
size = [2.5, 1]
[mesh]
divisions = [160, 63]
[[material]]
density = 1
tensor = { kind = "isotropic", lambda = 2, mu = 1 }
relaxation = { law = "power-law", alpha = 0.05 }
[initial]
velocity = [0, "exp(-((x - 1)^2 + (y - 0.6)^2) / 0.01)"]
[time]
end = 1
steps = 60
[[probe]]
name = "p"
at = [1.5, 0.5]
)toml";

/// Each frame follows as soon as the last is on the screen, so this is the most that playing can reach.
double framesPerSecond(ui::ResultsView& view) {
    constexpr int warmUp = 30;
    constexpr int measured = 180;
    QEventLoop loop;
    QElapsedTimer clock;
    int drawn = 0;
    const auto next = [&] {
        if (++drawn == warmUp)
            clock.start();
        if (drawn == warmUp + measured)
            loop.quit();
        view.timeline().setTime((drawn % 60 + 1) / 60.0);
    };
    QObject::connect(&view.bodyView(), &ui::BodyView::drawn, &loop, next, Qt::QueuedConnection);
    view.timeline().setTime(0);
    loop.exec();
    return measured * 1000.0 / static_cast<double>(clock.elapsed());
}

} // namespace

int main(int argc, char** argv) try {
    qputenv("LIBGL_ALWAYS_SOFTWARE", "1");
    const QApplication application(argc, argv);
    ui::applyTheme(ui::Theme::Light);
    const auto results = Simulator().run(CaseFile(waveCase).read(), {.frames = 60});
    ui::ResultsView view;
    view.resize(1000, 700);
    view.show();
    view.setResults(results);
    fmt::print("{} triangles of degree 2, in a view of 1000 x 700\n", results->body->mesh().cells.size());
    for (const char* field : {"velocity", "von-mises"}) {
        view.setHints({field});
        view.poseForScreenshot();
        view.bodyView().setAnimated(true);
        fmt::print("{:10} {:5.1f} frames a second\n", field, framesPerSecond(view));
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
