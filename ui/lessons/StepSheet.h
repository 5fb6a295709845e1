#pragma once

#include "core/lesson/Measure.h"

#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace fracvisco::ui {

/// The words, formulas, prediction, controls and task of one step. The last two wait until the prediction is made.
class StepSheet : public QWidget {
    Q_OBJECT
public:
    /// `order` is that of the choices. For a presentation it leaves out the text and the task.
    StepSheet(LessonStep step, const std::vector<int>& order, bool presenting, QWidget* parent);

    void showSetting(const Setting& setting);
    void showAnswer(int choice);
    /// `settled` is false while a slider is held. `solved` says whether the task has ever been.
    void showReading(const std::optional<Reading>& reading, bool settled, bool solved);

signals:
    void answered(int choice);
    /// As Setting::assign takes it.
    void assigned(const std::string& assignment);
    void heldChanged(bool held);
    /// A page of the manual, and a heading on it.
    void linkFollowed(const QString& link);

protected:
    void changeEvent(QEvent* event) override;

private:
    QLabel* makeLinked(const QString& markup);
    void addPrediction(const Prediction& prediction, const std::vector<int>& order);
    QWidget* makeSlider(const Control& control);
    QWidget* makeChoice(const Control& control);
    QWidget* makeTask(const Task& task);
    void showVerdict();

    LessonStep step_;
    QVBoxLayout* column_;
    QWidget* choices_ = nullptr;
    QLabel* verdict_ = nullptr;
    QWidget* revealed_ = nullptr; ///< The verdict, and the formulas that come with it.
    QWidget* play_;
    QLabel* reading_ = nullptr;
    std::optional<int> answer_;
    std::vector<std::function<void(const CaseFile&)>> displayers_; ///< Each shows the setting in one control.
};

} // namespace fracvisco::ui
