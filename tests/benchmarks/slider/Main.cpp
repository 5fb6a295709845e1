// Changes a case in the real window, and prints as JSON the median seconds from each kind of change to the new curves
// and field, ready to draw and drawn. The answers are to the full tolerance, not previews.

#include "ui/results/ResultsView.h"
#include "ui/results/Timeline.h"
#include "ui/scene/BodyView.h"
#include "ui/window/MainWindow.h"
#include "ui/window/SetUp.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QEventLoop>
#include <QTimer>

#include <algorithm>
#include <fmt/format.h>

using namespace fracvisco;

namespace {

struct Slider {
    const char* name;
    const char* key;
    const char* value; ///< A format for one number.
    double from;
    double to;
};

constexpr std::array sliders{
    Slider{"alpha", "material.0.relaxation.alpha", "{}", 0.8, 0.1},
    Slider{"tau", "material.0.relaxation.tau", "{}", 0.1, 0.04},
    Slider{"phi0", "material.0.relaxation.phi0", "{}", 0.2, 0},
    Slider{"density", "material.0.density", "{}", 1.3, 1},
    Slider{"stiffness", "material.0.tensor", "{{ kind = \"isotropic\", lambda = \"2*{0}\", mu = {0} }}", 0.7, 1},
    Slider{"amplitude", "boundary.1.amplitude", "\"ricker(t - 0.3, {})\"", 3, 4}};

void waitForResults(ui::MainWindow& window) {
    const ui::SolveController& solver = window.solver();
    while (!solver.isCurrent() || !solver.results() || !solver.results()->complete) {
        if (solver.failure())
            throw std::runtime_error("the case did not solve");
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

void rest(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

std::string measure(ui::MainWindow& window, const Slider& slider) {
    constexpr int moves = 15;
    std::vector<double> ready;
    std::vector<double> drawn;
    QElapsedTimer clock;
    const auto seconds = [&] { return static_cast<double>(clock.nsecsElapsed()) / 1e9; };
    const QObject listener;
    // Connected after the view's own slot, so the view has the results by now.
    QObject::connect(&window.solver(), &ui::SolveController::resultsChanged, &listener, [&] {
        if (!window.solver().results()->complete)
            return;
        window.view().bodyView().scene();
        ready.push_back(seconds());
    });
    for (int move = 0; move < moves; ++move) {
        const double value = std::lerp(slider.from, slider.to, move / (moves - 1.0));
        clock.start();
        window.document().set(slider.key, fmt::format(fmt::runtime(slider.value), value));
        waitForResults(window);
        window.repaint();
        drawn.push_back(seconds());
        rest(30);
    }
    return fmt::format(R"("{}": {{"ready": {}, "drawn": {}}})", slider.name, median(ready), median(drawn));
}

} // namespace

int main(int argc, char** argv) try {
    const QApplication application(argc, argv);
    if (argc != 2)
        throw std::runtime_error("usage: fracvisco-slider-benchmark tests/benchmarks/cases/surface-pulse.toml");
    ui::setUpApplication();
    ui::MainWindow window;
    window.resize(1366, 768);
    window.show();
    window.document().open(CaseFile::load(argv[1]));
    waitForResults(window);
    window.view().poseForScreenshot();
    rest(500);

    std::vector<std::string> entries;
    entries.reserve(sliders.size());
    for (const Slider& slider : sliders)
        entries.push_back(measure(window, slider));
    fmt::print("{{{}}}\n", fmt::join(entries, ", "));
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
