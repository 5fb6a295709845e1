#include "app/window/Batch.h"
#include "core/meshfile/MeshFormats.h"
#include "ui/document/ShapeEdits.h"
#include "ui/lessons/LessonPlayer.h"
#include "ui/lessons/LessonsPage.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"
#include "ui/window/Gallery.h"
#include "ui/window/MainWindow.h"
#include "ui/window/SetUp.h"
#include "ui/window/Teaching.h"

#include <QApplication>
#include <QFileInfo>
#include <QScreen>

#include <chrono>
#include <cstdio>
#include <thread>

namespace fracvisco::ui {
namespace {

/// Qt aborts when it cannot reach a display.
void explainMissingDisplay(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtWarningMsg)
        std::fprintf(stderr, "%s\n", qUtf8Printable(message));
    if (type != QtFatalMsg)
        return;
    std::fputs("fracvisco: no window can be opened, since no display answers. Solve cases with fracvisco-cli, or put "
               "xvfb-run before this command to save a picture or a movie.\n",
               stderr);
    std::_Exit(1);
}

void showSized(MainWindow& window, const Options& options) {
    const QSize room = window.screen()->availableSize();
    const QSize usual = options.isBatch() ? QSize(1366, 768) : QSize(1560, 940);
    const bool sizesWindow = !options.isBatch() || !options.screenshot.isEmpty();
    const QSize size = sizesWindow ? options.size.value_or(usual) : usual;
    window.resize(options.isBatch() ? size : size.boundedTo(room));
    // No window manager can then change its size.
    window.setAttribute(Qt::WA_DontShowOnScreen, options.isBatch());
    if (!options.isBatch() && !options.size && size.boundedTo(room) != size)
        window.showMaximized();
    else
        window.show();
}

void openCase(Document& document, const QString& file, bool allowScripts) {
    document.open(CaseFile::load(file.isEmpty() ? firstExample() : toPath(QFileInfo(file).absoluteFilePath())));
    if (allowScripts && document.model())
        document.allowScript(document.model()->geometry.path);
}

void openLesson(MainWindow& window, const Options& options) {
    LessonsPage& lessons = window.teaching().lessons();
    lessons.open(lessonFile(options.lesson.toStdString()));
    const auto steps = std::ssize(lessons.player().lesson().steps);
    if (options.step > steps)
        throw InputError({},
                         "--step is past the end of this lesson, whose last step is " + std::to_string(steps) + ".");
    if (options.step)
        lessons.player().showStep(*options.step - 1);
    window.showSection(MainWindow::Section::Lessons);
}

/// A worker in a factorisation cannot be stopped, and would keep the closed program and its memory for minutes.
void leaveSoon(int status) {
    std::thread([status] {
        std::this_thread::sleep_for(std::chrono::seconds(2));
        std::_Exit(status);
    }).detach();
}

int runWindow(const Options& options) {
    MainWindow window;
    const bool isCase = options.isBatch() ||
                        (options.file.endsWith(".toml", Qt::CaseInsensitive) && !isLessonFile(toPath(options.file)));
    if (options.isBatch() || (isCase && options.allowScripts))
        openCase(window.document(), options.file, options.allowScripts);
    else if (findMeshFormat(toPath(options.file)) != nullptr)
        window.commands().startNew();
    else if (!isCase || !window.commands().open(toPath(options.file)))
        openCase(window.document(), {}, false);
    if (!options.lesson.isEmpty())
        openLesson(window, options);
    showSized(window, options);
    if (options.isBatch()) {
        runBatch(window, options);
        return 0;
    }
    QMetaObject::invokeMethod(
        &window,
        [&] {
            window.commands().offerLeftovers();
            if (!isCase && !options.file.isEmpty())
                window.openAny(toPath(options.file));
        },
        Qt::QueuedConnection);
    const int status = QApplication::exec();
    leaveSoon(status);
    return status;
}

int run(int argc, char** argv) {
    const Options options = parseOptions(QStringList(argv, argv + argc));
    if (options.help || options.version) {
        std::fputs(options.help ? usage().c_str() : "fracvisco " FRACVISCO_VERSION "\n", stdout);
        return 0;
    }
    // The window is tested on X11, so under Wayland go through XWayland.
    if (qEnvironmentVariableIsSet("DISPLAY") && !qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "xcb");
    const QtMessageHandler usual = qInstallMessageHandler(explainMissingDisplay);
    int nameOnly = 1;
    const QApplication application(nameOnly, argv);
    qInstallMessageHandler(usual);
    QApplication::setApplicationVersion(FRACVISCO_VERSION);
    setUpApplication();
    if (options.theme || options.isBatch())
        applyTheme(options.theme.value_or(Theme::Light));
    return runWindow(options);
}

} // namespace
} // namespace fracvisco::ui

int main(int argc, char** argv) {
    try {
        return fracvisco::ui::run(argc, argv);
    } catch (const fracvisco::InputError& error) {
        std::fprintf(stderr, "fracvisco: %s\n", error.what());
        return 2;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "fracvisco: %s\n", error.what());
        return 1;
    }
}
