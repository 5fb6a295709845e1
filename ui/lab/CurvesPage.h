#pragma once

#include "ui/lab/ShelfPage.h"

#include <array>

namespace fracvisco::ui {

class ChartView;
class ChoiceBox;
class LawDiagram;
class MessageLine;

/// The law's diagram and formula, over the material functions of one modulus, or Poisson's ratio, against time and
/// frequency.
class CurvesPage : public ShelfPage {
public:
    explicit CurvesPage(MaterialShelf& shelf, QWidget* parent = nullptr);

    /// The times that the charts span. Their frequencies are 1 / (2 pi t).
    AxisLimits times() const;

private:
    void present() override;
    void describeLaw();
    QLayout* makeHead();
    AxisLimits automaticTimes() const;

    LawDiagram* diagram_;
    QLabel* name_;
    QLabel* formula_;
    MessageLine* about_;
    ChoiceBox* view_;
    TypedField* from_;
    TypedField* to_;
    MessageLine* rangeNote_;
    std::array<ChartView*, 6> charts_{};
    std::vector<int> shown_;
    int viewShown_ = 0;
    std::optional<AxisLimits> automatic_; ///< Kept while sliders move, so that the curves move and the axes do not.
};

} // namespace fracvisco::ui
