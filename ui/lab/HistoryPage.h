#pragma once

#include "ui/lab/ShelfPage.h"

namespace fracvisco::ui {

class ChartView;
class ChoiceBox;
class ParameterSlider;

/// The stress under a strain that is picked or drawn, and the loops of steady oscillation.
class HistoryPage : public ShelfPage {
public:
    explicit HistoryPage(MaterialShelf& shelf, QWidget* parent = nullptr);

private:
    void present() override;
    void presentHistory();
    void presentLoops();
    void suitScales();
    void takePreset(int preset);
    void drawTo(QPointF point);

    ChoiceBox* preset_;
    ParameterSlider* durationSlider_;
    ParameterSlider* frequencySlider_;
    ChartView* strainChart_;
    ChartView* stressChart_;
    ChartView* pathChart_;
    ChartView* loopChart_;

    std::vector<double> percentStrain_; ///< At even times from 0 to the duration.
    double duration_ = 1;
    double frequency_ = 1;
    bool scalesChosen_ = false; ///< By the user, so that they no longer follow the material.
    int scaledFor_ = -1;
    std::optional<QPointF> pen_; ///< The last sample drawn, and its strain.
};

} // namespace fracvisco::ui
