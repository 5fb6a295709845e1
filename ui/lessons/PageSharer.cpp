#include "ui/lessons/PageSharer.h"

#include "core/base/Files.h"
#include "core/page/Page.h"
#include "ui/charts/Saving.h"
#include "ui/export/ExportProgress.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QWidget>

namespace fracvisco::ui {

PageSharer::PageSharer(QWidget* window) : window_(window) {
    connect(&job_, &Job::failed, this, [this](const Failure& failure) { reportSaveFailure(window_, failure.text()); });
}

void PageSharer::share(const Lesson& lesson) {
    if (isBusy())
        return reportSaveFailure(window_, tr("Another page is still being written. Wait for it, or cancel that."));
    const QString title = toQt(lesson.title.empty() ? lesson.steps.front().title : lesson.title);
    const std::optional<std::filesystem::path> path = askForFile(window_, fileStem(title, "page"), "html");
    if (!path)
        return;
    job_.start(
        [lesson](const Progress& progress) {
            return forecastPages({&lesson, 1}, progress);
        },
        [this, lesson, file = *path](const PageForecast& forecast) {
            if (!forecast.isLong() || ask(window_, tr("This page takes %1.").arg(toQt(forecast.describe())),
                                          tr("You can work on meanwhile."), {tr("Write it"), tr("Cancel")}) == 0)
                write(lesson, file);
        });
    showProgress();
}

void PageSharer::write(const Lesson& lesson, const std::filesystem::path& path) {
    const auto work = [lesson, path](const Progress& progress) {
        writeAtomically(path, pageOf(lesson, progress));
        return path;
    };
    job_.start(work, [this](const std::filesystem::path& file) { emit message(tr("Saved %1").arg(pathText(file))); });
    showProgress();
}

void PageSharer::showProgress() {
    followJob(*showProgressOf(window_, tr("Solving for the page…")), job_);
}

} // namespace fracvisco::ui
