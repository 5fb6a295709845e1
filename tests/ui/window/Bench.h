#pragma once

#include "tests/support/Paths.h"
#include "tests/ui/support/Waiting.h"
#include "ui/panels/Pages.h"
#include "ui/results/ResultsView.h"
#include "ui/window/MainWindow.h"

#include <gmock/gmock.h>

namespace fracvisco::test {

/// The real window, worked with the mouse and the keyboard. Each gesture waits for the work that it starts.
/// Controls are found by object name among those on show; one that is not there fails the test.
class Bench : public testing::Test {
protected:
    Bench();

    /// A small block that solves at once, with a support, a load and a probe.
    void openBlock();
    void open(const CaseFile& opened);
    void settle();

    template <class Widget = QWidget>
    Widget& find(const QString& name) const {
        for (Widget* widget : window->findChildren<Widget*>(name))
            if (widget->isVisible())
                return *widget;
        throw std::runtime_error("no control on show is called " + name.toStdString());
    }

    void click(const QString& name);
    void trigger(const QString& action);
    void type(const QString& key, const QString& text);
    void choose(const QString& key, const QString& label);
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    void clickBody(const Point& at, Qt::KeyboardModifiers modifiers = {});
    void dragBody(const Point& from, const Point& to);
    void drop(const std::filesystem::path& path, QPoint at = {700, 300});
    /// Answers the next question with the button of this text, or the next file dialog with this path.
    void answer(const QString& reply);

    std::vector<ui::Page> offeredPages() const;
    QPoint windowPoint(const Point& at) const;
    /// Whether the view has this colour close to a point of the body.
    bool isDrawn(const Point& at, const QColor& colour) const;
    QString message(const QString& key) const;
    QString status() const;
    const CaseFile& file() const { return window->document().file(); }
    /// Fails the test unless they are complete and up to date.
    const TimeHistory& results() const;
    /// Runs fracvisco-cli on the saved case, and compares every probe with the window's.
    void expectCommandLineToAgree() const;

    ScratchFolder folder;
    std::unique_ptr<ui::MainWindow> window;
    QStringList asked; ///< The text of each question so far.
};

} // namespace fracvisco::test
