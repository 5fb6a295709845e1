#include "tests/support/GivenField.h"
#include "tests/ui/window/Bench.h"
#include "ui/lab/MaterialLab.h"
#include "ui/panels/EditorPanel.h"
#include "ui/panels/Pages.h"
#include "ui/plots/PlotTabs.h"
#include "ui/results/Timeline.h"
#include "ui/results/ViewBar.h"
#include "ui/widgets/Inputs.h"

#include <QTest>
#include <QtWidgets>

#include <malloc.h>
#include <random>
#include <set>

namespace fracvisco::test {
namespace {

/// What the window holds at rest.
struct Footprint {
    double megabytes = 0; ///< Of live heap. 0 under a sanitizer, whose allocator glibc does not see.
    qsizetype objects = 0;
};

/// Works whatever controls are on show, without waiting for solves to end.
class RandomUse : public Bench {
protected:
    RandomUse() {
        QObject::connect(&dismisser_, &QTimer::timeout, [] {
            for (QWidget* asking : {QApplication::activeModalWidget(), QApplication::activePopupWidget()})
                if (asking != nullptr)
                    asking->close();
        });
        dismisser_.start(20);
        const ui::SolveController& solver = window->solver();
        QObject::connect(&solver, &ui::SolveController::stateChanged, &dismisser_, [this, &solver] {
            if (solver.results())
                seen.insert(solver.results());
            if (solver.inspection())
                seen.insert(solver.inspection()->mesh);
        });
    }

    void act() {
        const auto& editor = find<ui::EditorPanel>({});
        const unsigned roll = below(40);
        if (roll < 10)
            clickIn(editor);
        else if (roll < 16)
            typeIn(editor);
        else if (roll < 20)
            chooseIn(editor);
        else if (roll < 23)
            slideIn(editor);
        else if (roll < 26)
            dragOnTheBody();
        else if (roll < 32)
            workTheView();
        else
            command(std::array{"Undo", "Undo", "Undo", "Redo", "Redo", "Run", "Run", "Stop"}.at(roll - 32));
        if (window->document().error() && below(2) == 0)
            command("Undo");
        drainEvents();
    }

    void actInTheLab() {
        window->showSection(ui::MainWindow::Section::Lab);
        ui::MaterialLab& lab = window->lab();
        const unsigned roll = below(10);
        if (roll < 2)
            clickIn(lab);
        else if (roll < 6)
            typeIn(lab);
        else if (roll < 7)
            chooseIn(lab);
        else if (roll < 9)
            slideIn(lab);
        else
            lab.shelf().select(static_cast<int>(below(std::ssize(lab.shelf().entries()))));
        drainEvents();
        waitUntil([] { return QApplication::activeModalWidget() == nullptr; });
    }

    /// The graphics driver makes its buffers for translucency and volumes on first use, and keeps them.
    void drawInsideASolid() {
        CaseFile cube(springCube);
        cube.set("load", "[{ force = ['x*y', 0, 0] }]");
        cube.set("view", "{ slices = [{ normal = [1, 0, 0] }], volume = true, opacity = 0.3, arrows = true }");
        open(cube);
        window->view().poseForScreenshot();
        window->repaint();
        waitUntil([this] { return !window->view().isPainting(); });
    }

    /// Opens the block afresh, which drops the history, and builds every page and plot of it.
    Footprint restOnTheBlock() {
        openBlock();
        // The size of the picture decides that of its buffers.
        window->view().findChild<QAction*>("beside")->setChecked(true);
        window->view().findChild<QAction*>("beside")->setChecked(false);
        for (const ui::Page& page : offeredPages())
            click(QString("page ") + page.title);
        click("page Tune");
        for (int tab = window->view().plots().count() - 1; tab >= 0; --tab)
            window->view().plots().setCurrentIndex(tab);
        // Both start by themselves after a pause, and take memory while they work.
        waitUntil([this] { return !window->solver().isPreparing() && !window->accuracy().isChecking(); });
        // A draft that ended after the still picture would leave the renderer with smaller buffers.
        waitUntil([this] { return !window->view().isPainting(); });
        window->view().poseForScreenshot();
        window->repaint();
        waitUntil([this] { return !window->view().isPainting(); });
        QPixmapCache::clear();
        drainEvents();

        const auto heap = mallinfo2();
        return {static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6,
                window->findChildren<QObject*>().size() + QApplication::allWidgets().size()};
    }

    /// Every mesh and every set of results that the window has shown.
    std::set<std::weak_ptr<const void>, std::owner_less<>> seen;

private:
    unsigned below(qsizetype count) { return random_() % count; }

    template <class Widget>
    Widget* any(const QWidget& parent) {
        // These lead away from the workbench, or to meshes that take minutes.
        static const QStringList avoided{"Presets and fits", "mesh.subdivide"};
        QList<Widget*> controls = parent.findChildren<Widget*>();
        controls.removeIf([](const Widget* control) {
            return !control->isVisible() || !control->isEnabled() || avoided.contains(control->objectName());
        });
        return controls.isEmpty() ? nullptr : controls[below(controls.size())];
    }

    void command(const QString& name) const {
        // The Stop button waits half a second before it offers itself.
        name == "Stop" ? window->solver().cancel() : window->findChild<QAction*>(name)->trigger();
    }

    void clickIn(const QWidget& parent) {
        if (auto* button = any<QAbstractButton>(parent))
            button->click();
    }

    void typeIn(const QWidget& parent) {
        const QStringList texts{"",    "0",         "1",       "2",     "0,5",   "0.3",    "-1",  "x",
                                "1/0", "frequency", "x < 0.5", "\"]\\", "1e400", "1e-300", "1e30"};
        if (auto* field = any<ui::TypedField>(parent)) {
            field->setText(texts[below(texts.size())]);
            QTest::keyClick(field, Qt::Key_Return);
        }
    }

    void chooseIn(const QWidget& parent) {
        if (auto* box = any<QComboBox>(parent); box != nullptr && box->count() > 0) {
            box->setCurrentIndex(static_cast<int>(below(box->count())));
            emit box->activated(box->currentIndex());
        }
    }

    /// Presses, moves twice and lets go, and at times runs, undoes or stops on the way.
    void drag(const std::function<QPoint()>& spot) {
        QPoint at = spot();
        QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, at);
        for (unsigned moves = below(3); moves > 0; --moves) {
            QTest::mouseMove(window->windowHandle(), at = spot());
            if (below(8) == 0)
                command(std::array{"Run", "Undo", "Stop"}.at(below(3)));
        }
        QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, at);
    }

    void slideIn(const QWidget& parent) {
        if (const auto* slider = any<QSlider>(parent); slider != nullptr && !slider->visibleRegion().isEmpty()) {
            const QRect seenPart =
                slider->visibleRegion().boundingRect().translated(slider->mapTo(window.get(), QPoint()));
            drag([&] {
                return QPoint(seenPart.left() + static_cast<int>(below(seenPart.width())), seenPart.center().y());
            });
        }
    }

    void dragOnTheBody() {
        drag([this] { return window->view().mapTo(window.get(), QPoint(150 + below(650), 70 + below(280))); });
    }

    void workTheView() {
        ui::ResultsView& view = window->view();
        QList<QAction*> actions = view.viewActions() + find<ui::ViewBar>({}).findChildren<QAction*>();
        const unsigned roll = below(8);
        if (roll < 3)
            actions[below(actions.size())]->trigger();
        else if (roll < 5)
            chooseIn(view);
        else if (roll < 6)
            slideIn(view);
        else
            view.plots().setCurrentIndex(static_cast<int>(below(view.plots().count())));
        // Left to play, it would take the processor from the solver.
        view.timeline().setPlaying(view.timeline().isPlaying() && below(2) == 0);
    }

    std::mt19937 random_{static_cast<unsigned>(qEnvironmentVariableIntValue("FRACVISCO_SEED"))};
    QTimer dismisser_;
};

/// FRACVISCO_SEED and FRACVISCO_ACTIONS give other and longer walks.
TEST_F(RandomUse, UndoesToTheSameCaseAndResultsAndKeepsNothingOfTheWay) {
    constexpr int actionsInARound = 100;
    const int rounds = std::max(3, qEnvironmentVariableIntValue("FRACVISCO_ACTIONS") / actionsInARound);
    drawInsideASolid();
    restOnTheBlock();
    const std::string original = file().text();
    const std::shared_ptr<const TimeHistory> expected = solve(original, {"solver.basis=full"});
    Footprint first;
    Footprint last;
    int edits = 0;
    const QObject listener;
    QObject::connect(&window->document().history(), &QUndoStack::indexChanged, &listener, [&edits] { ++edits; });
    for (int round = 0; round < rounds; ++round) {
        SCOPED_TRACE(round);
        for (int action = 0; action < actionsInARound; ++action)
            act();
        window->tools().stop();
        window->reshaper().cancel();

        window->document().history().setIndex(0);
        trigger("Run");
        ASSERT_EQ(file().text(), original);
        ASSERT_LT(probeDifference(results(), *expected), 1e-6);

        last = restOnTheBlock();
        if (round == 0)
            first = last;

        std::erase_if(seen, [](const auto& kept) { return kept.expired(); });
        EXPECT_EQ(seen.size(), 2) << "Only the present mesh and results may live.";
        // Qt makes a few objects on first use, and the graphics driver keeps each shader that it has compiled.
        // Such caches level off about 12 MB above the first round.
        EXPECT_LE(last.objects, first.objects + 10);
        EXPECT_LE(last.megabytes, first.megabytes + 16);
    }
    std::printf("At rest: %.1f MB and %lld objects after one round, %.1f MB and %lld after %d actions with %d edits "
                "and undos.\n",
                first.megabytes, first.objects, last.megabytes, last.objects, rounds * actionsInARound, edits);
    EXPECT_GT(edits, 5 * rounds);
}

TEST_F(RandomUse, ARingWithPointsAndABulkLawTakesAnyEdit) {
    CaseFile pad = CaseFile::load(sourcePath("resources/examples/bonded-pad.toml"));
    for (const char* change : {"mesh.divisions=[5, 2]", "mesh.degree=2", "time.steps=40"})
        pad.assign(change);
    pad.append("boundary", "{ name = 'rim', on = 'right&bottom', type = 'fixed' }");
    pad.append("boundary", "{ name = 'pin', at = [0.01, 0.005], type = 'fixed', components = ['x'] }");
    pad.append("load", "{ name = 'prod', at = [0.025, 0.005], force = [-10, 0] }");
    open(pad);
    const std::shared_ptr<const TimeHistory> expected = solve(pad.text(), {"solver.basis=full"});
    for (int action = 0; action < std::max(150, qEnvironmentVariableIntValue("FRACVISCO_ACTIONS") / 3); ++action)
        act();
    window->tools().stop();
    window->reshaper().cancel();
    window->document().history().setIndex(0);
    trigger("Run");
    EXPECT_LT(probeDifference(results(), *expected), 1e-6);
}

TEST_F(RandomUse, TheLabTakesAnyValueAndItsEditsUndo) {
    openBlock();
    const std::string original = file().text();
    window->solver().setAutomatic(false);
    window->lab().openMeasurement({folder.write("a.csv", "time,modulus\n1,9\n2,7\n4,5.6\n8,4.7\n16,4.1\n32,3.8\n")});
    const int actions = std::max(90, qEnvironmentVariableIntValue("FRACVISCO_ACTIONS") / 3);
    for (int action = 0; action < actions; ++action) {
        if (action % 15 == 0)
            window->lab().showPage(static_cast<ui::MaterialLab::Page>(action / 15 % 3));
        actInTheLab();
    }
    window->document().history().setIndex(0);
    EXPECT_EQ(file().text(), original);
}

} // namespace
} // namespace fracvisco::test
