#pragma once

#include "ui/jobs/SolveController.h"
#include "ui/lessons/LessonStage.h"

namespace fracvisco::ui {

class ResultsView;

/// The workbench's view and solver, on a document of their own.
class BodyStage : public LessonStage {
public:
    BodyStage();

    void open(const LessonStep& step) override;
    void change(const Setting& setting) override;
    void compare(bool on) override;
    void setTargets(std::vector<Target> targets) override;
    void setHeld(bool held) override;
    void stop() override { solver_.cancel(); }
    bool isBusy() const override { return solver_.isBusy(); }

    Document& document() { return document_; }
    ResultsView& view() const { return *view_; }
    void setPresenting(bool presenting);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showModel();
    void showState();

    Document document_;
    SolveController solver_{document_};
    ResultsView* view_;
    std::vector<Target> targets_;
    bool comparing_ = false;
};

} // namespace fracvisco::ui
