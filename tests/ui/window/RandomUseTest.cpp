#include "tests/support/Runs.h"
#include "tests/ui/window/Bench.h"
#include "ui/panels/EditorPanel.h"
#include "ui/panels/Form.h"
#include "ui/widgets/Inputs.h"

#include <QTest>
#include <QtWidgets>

#include <random>

namespace fracvisco::test {
namespace {

/// Works whatever controls are on show, without waiting for solves to end.
class RandomUse : public Bench {
protected:
    void act() {
        const unsigned roll = random() % 20;
        if (roll < 7)
            clickSomething();
        else if (roll < 11)
            typeSomething();
        else if (roll < 14)
            chooseSomething();
        else if (roll < 17)
            dragSomewhere();
        else if (roll < 19)
            window->document().history().undo();
        else
            window->solver().cancel();
        if (window->document().error() && random() % 3 == 0)
            window->document().history().undo();
        drainEvents();
    }

    std::mt19937 random{static_cast<unsigned>(qEnvironmentVariableIntValue("FRACVISCO_SEED"))};

private:
    template <class Widget>
    Widget* any() {
        QList<Widget*> controls = find<ui::EditorPanel>({}).findChildren<Widget*>();
        controls.removeIf([](const Widget* control) {
            // These lead away from the workbench, or to meshes that take minutes.
            return !control->isVisible() ||
                   QStringList{"Presets and fits", "mesh.subdivide"}.contains(control->objectName());
        });
        return controls.isEmpty() ? nullptr : controls[random() % controls.size()];
    }

    void clickSomething() {
        if (auto* button = any<QAbstractButton>())
            button->click();
    }

    void typeSomething() {
        const QStringList texts{"",  "0",   "1",         "2",       "0,5",   "0.3",  "-1",
                                "x", "1/0", "frequency", "x < 0.5", "\"]\\", "1e400"};
        if (auto* field = any<ui::TypedField>()) {
            field->setText(texts[random() % texts.size()]);
            QTest::keyClick(field, Qt::Key_Return);
        }
    }

    void chooseSomething() {
        if (auto* box = any<QComboBox>())
            emit box->activated(static_cast<int>(random() % box->count()));
    }

    void dragSomewhere() {
        const auto spot = [this] {
            return window->view().mapTo(window.get(), QPoint(150 + random() % 650, 70 + random() % 330));
        };
        const QPoint start = spot();
        const QPoint end = random() % 2 == 0 ? start : spot();
        QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, start);
        QTest::mouseMove(window->windowHandle(), end);
        QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, end);
    }
};

/// FRACVISCO_SEED and FRACVISCO_ACTIONS give other and longer walks.
TEST_F(RandomUse, UndoesToTheSameCaseAndTheSameResults) {
    QTimer dismisser;
    QObject::connect(&dismisser, &QTimer::timeout, [] {
        if (QWidget* dialog = QApplication::activeModalWidget())
            dialog->close();
    });
    dismisser.start(20);
    openBlock();
    const std::string original = file().text();
    const std::shared_ptr<const Results> first = window->solver().results();
    const int actions = std::max(200, qEnvironmentVariableIntValue("FRACVISCO_ACTIONS"));
    for (int action = 0; action < actions; ++action)
        act();
    window->tools().stop();
    window->reshaper().cancel();
    EXPECT_GT(window->document().history().count(), 0);
    window->document().history().setIndex(0);
    trigger("Run");
    EXPECT_EQ(file().text(), original);
    EXPECT_LT(probeDifference(results(), *first), 1e-6);
}

} // namespace
} // namespace fracvisco::test
