#include "tests/ui/window/Bench.h"

#include "tests/ui/support/Pixels.h"
#include "ui/charts/Saving.h"
#include "ui/results/Timeline.h"
#include "ui/scene/BodyView.h"

#include <QTest>
#include <QtWidgets>

namespace fracvisco::test {

Bench::Bench() : window(std::make_unique<ui::MainWindow>()) {
    window->resize(1366, 740);
    window->show();
    window->activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(window.get(), 60'000));
}

void Bench::openBlock() {
    CaseFile block = CaseFile::load(sourcePath("tests/support/soft-block.toml")).movedTo(folder.path() / "block.toml");
    for (const char* change : {"mesh.divisions=[12, 6]", "mesh.degree=2", "material.0.relaxation.alpha=0.1",
                               "time.end=2", "time.steps=40", "parameters.frequency=1", "boundary.1.value=1"})
        block.assign(change);
    block.save();
    open(block);
}

void Bench::open(const CaseFile& opened) {
    window->document().open(opened);
    // An animation would only slow the tests.
    window->view().timeline().setPlaying(false);
    settle();
}

void Bench::settle() {
    drainEvents();
    waitUntil([this] { return !window->reshaper().isBusy() && !window->solver().isBusy(); });
    drainEvents();
}

void Bench::click(const QString& name) {
    QTest::mouseClick(&find(name), Qt::LeftButton);
    settle();
}

void Bench::trigger(const QString& action) {
    auto* found = window->findChild<QAction*>(action);
    ASSERT_TRUE(found != nullptr && found->isEnabled()) << action.toStdString();
    found->trigger();
    settle();
}

void Bench::type(const QString& key, const QString& text) {
    auto* field = qobject_cast<QLineEdit*>(&find(key));
    if (field == nullptr)
        field = find(key).findChild<QLineEdit*>();
    field->setFocus();
    field->selectAll();
    QTest::keyClick(field, Qt::Key_Delete);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
    settle();
}

void Bench::choose(const QString& key, const QString& label) {
    auto& box = find<QComboBox>(key);
    const int row = box.findText(label, Qt::MatchStartsWith);
    ASSERT_GE(row, 0) << label.toStdString();
    box.setCurrentIndex(row);
    emit box.activated(row);
    settle();
}

void Bench::press(int key, Qt::KeyboardModifiers modifiers) {
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get(), 60'000));
    QTest::keyClick(window->windowHandle(), static_cast<Qt::Key>(key), modifiers);
    settle();
}

std::vector<ui::Page> Bench::offeredPages() const {
    std::vector<ui::Page> pages = ui::editorPages();
    std::erase_if(pages, [this](const ui::Page& page) { return page.isOptional && !file().has(page.tables.front()); });
    return pages;
}

QPoint Bench::windowPoint(const Point& at) const {
    return window->view().mapTo(window.get(), window->view().positionOf(at)).toPoint();
}

void Bench::clickBody(const Point& at, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(window->windowHandle(), Qt::LeftButton, modifiers, windowPoint(at));
    settle();
}

void Bench::dragBody(const Point& from, const Point& to) {
    const QPoint start = windowPoint(from);
    const QPoint end = windowPoint(to);
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, start);
    for (int step = 1; step <= 4; ++step)
        QTest::mouseMove(window->windowHandle(), start + (end - start) * step / 4);
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, end);
    settle();
}

void Bench::drop(const std::filesystem::path& path, QPoint at) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(ui::pathText(path))});
    QDragEnterEvent enter(at, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    ASSERT_TRUE(enter.isAccepted());
    QDropEvent fall(at, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &fall);
    settle();
}

void Bench::answer(const QString& reply) {
    auto* watch = new QTimer(window.get());
    QObject::connect(watch, &QTimer::timeout, [this, watch, reply] {
        if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
            dialog && reply.startsWith(u'/')) {
            watch->stop();
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(reply);
            static_cast<QDialog*>(dialog)->accept();
        } else if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
            for (QAbstractButton* button : box->buttons())
                if (button->text() == reply) {
                    watch->stop();
                    asked << box->text();
                    button->click();
                }
        }
    });
    watch->start(10);
}

bool Bench::isDrawn(const Point& at, const QColor& colour) const {
    window->view().bodyView().settle();
    return pixelsNear(window->view().grab().toImage(), window->view().positionOf(at), colour, 5) > 0;
}

QString Bench::message(const QString& key) const {
    return find<QLabel>("message " + key).text();
}

QString Bench::status() const {
    return window->findChild<QLabel*>("run summary")->text();
}

const TimeHistory& Bench::results() const {
    const ui::SolveController& solver = window->solver();
    if (const std::optional<ui::Failure>& failure = solver.failure())
        throw std::runtime_error(failure->text().toStdString() + "\n" + file().text());
    if (!solver.isCurrent() || !solver.results()->complete || !window->view().results() ||
        &window->view().results()->source() != solver.results().get())
        throw std::runtime_error("the view does not show the complete results of this case");
    return *window->view().results();
}

void Bench::expectCommandLineToAgree() const {
    QProcess command;
    command.start(ui::pathText(programPath("fracvisco-cli")), {"run", ui::pathText(file().path()), "--json"});
    ASSERT_TRUE(command.waitForFinished(-1));
    ASSERT_EQ(command.exitCode(), 0) << command.readAllStandardError().toStdString();
    const QJsonDocument report = QJsonDocument::fromJson(command.readAllStandardOutput());
    ASSERT_FALSE(results().probes.empty());
    for (const ProbeHistory& probe : results().probes) {
        double peak = 0;
        for (const ProbeSample& sample : probe.samples)
            peak = std::max(peak, length(sample.displacement));
        EXPECT_GT(peak, 0);
        const QJsonArray theirs = report["probes"][QString::fromStdString(probe.name)]["displacement"].toArray();
        ASSERT_EQ(theirs.size(), results().body->mesh().dimension);
        for (int axis = 0; axis < std::ssize(theirs); ++axis)
            EXPECT_NEAR(probe.samples.back().displacement[axis], theirs[axis].toDouble(), 1e-6 * peak);
    }
}

} // namespace fracvisco::test
