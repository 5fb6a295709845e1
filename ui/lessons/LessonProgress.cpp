#include "ui/lessons/LessonProgress.h"

#include "ui/charts/Saving.h"
#include "ui/widgets/Text.h"

#include <QFileInfo>
#include <QRandomGenerator>
#include <QSettings>
#include <QUrl>
#include <numeric>

namespace fracvisco::ui {

LessonProgress::LessonProgress(const std::filesystem::path& lessonFile) {
    if (lessonFile.empty())
        return;
    // The course goes by its names alone, which stay the same wherever the program is installed.
    const QFileInfo file(pathText(lessonFile));
    const bool inCourse =
        std::ranges::any_of(courseFiles(), [&](const auto& path) { return QFileInfo(pathText(path)) == file; });
    settingsKey_ = "lessons/" + QUrl::toPercentEncoding(inCourse ? file.completeBaseName() : file.canonicalFilePath());
    record_ = QSettings().value(settingsKey_).toMap();
}

void LessonProgress::note(const QString& key, const QVariant& value) {
    record_[key] = value;
    if (!settingsKey_.isEmpty())
        QSettings().setValue(settingsKey_, record_);
}

void LessonProgress::visit(int place, const LessonStep& step) {
    record_["seen " + toQt(step.title)] = true;
    note("place", place);
}

std::vector<int> LessonProgress::orderOfChoices(const LessonStep& step) {
    const QString key = "lot " + toQt(step.title);
    if (!record_.contains(key))
        note(key, QRandomGenerator::global()->generate());
    std::vector<int> order(step.prediction ? step.prediction->choices.size() : 0);
    std::iota(order.begin(), order.end(), 0);
    QRandomGenerator lot(record_.value(key).toUInt());
    std::shuffle(order.begin(), order.end(), lot);
    return order;
}

std::optional<int> LessonProgress::answer(const LessonStep& step) const {
    const int choice = record_.value("answer " + toQt(step.title), -1).toInt();
    const bool offered = step.prediction && choice >= 0 && choice < std::ssize(step.prediction->choices);
    return offered ? std::optional(choice) : std::nullopt;
}

void LessonProgress::setAnswer(const LessonStep& step, int choice) {
    note("answer " + toQt(step.title), choice);
}

bool LessonProgress::isSolved(const LessonStep& step) const {
    return record_.contains("solved " + toQt(step.title));
}

void LessonProgress::setSolved(const LessonStep& step, const std::string& solution) {
    note("solved " + toQt(step.title), toQt(solution));
}

StepAnswer LessonProgress::answerOn(const LessonStep& step) const {
    // Released versions kept only a true.
    const std::string kept = record_.value("solved " + toQt(step.title)).toString().toStdString();
    return {answer(step), kept == "true" ? "yes" : kept};
}

bool LessonProgress::isDone(const LessonStep& step) const {
    return record_.contains("seen " + toQt(step.title)) && (!step.prediction || answer(step)) &&
           (!step.task || isSolved(step));
}

void LessonProgress::clear() {
    record_.clear();
    note("place", 0);
}

} // namespace fracvisco::ui
