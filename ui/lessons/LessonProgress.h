#pragma once

#include "core/lesson/AnswerSheet.h"

#include <QVariantMap>

namespace fracvisco::ui {

/// How far a student has come in one lesson. It is kept in the user's settings, by the titles of the steps, so that it
/// survives a step being added.
class LessonProgress {
public:
    /// With no file, nothing is kept.
    explicit LessonProgress(const std::filesystem::path& lessonFile = {});

    int place() const { return record_.value("place").toInt(); }
    void visit(int place, const LessonStep& step);
    /// The positions of a step's choices, in the order in which this student sees them. It is drawn by lot, once.
    std::vector<int> orderOfChoices(const LessonStep& step);
    /// The choice made, if one was.
    std::optional<int> answer(const LessonStep& step) const;
    void setAnswer(const LessonStep& step, int choice);
    bool isSolved(const LessonStep& step) const;
    void setSolved(const LessonStep& step, const std::string& solution);
    StepAnswer answerOn(const LessonStep& step) const;
    /// Seen, with its prediction made and its task solved.
    bool isDone(const LessonStep& step) const;
    void clear();

private:
    void note(const QString& key, const QVariant& value);

    QString settingsKey_;
    QVariantMap record_;
};

} // namespace fracvisco::ui
