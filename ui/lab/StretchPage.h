#pragma once

#include "core/fitting/StretchFit.h"
#include "ui/lab/ShelfPage.h"

namespace fracvisco::ui {

class ChartView;
class ChoiceBox;
class MessageLine;
class ParameterSlider;

/// Stress against stretch in the three tests of rubber, beside measured ones, to which it fits the current material.
class StretchPage : public ShelfPage {
    Q_OBJECT
public:
    explicit StretchPage(MaterialShelf& shelf, QWidget* parent = nullptr);

    void open(const std::vector<std::filesystem::path>& paths);

private:
    void present() override;
    void showKinds();
    void chooseModel(int model);
    void fit();
    /// That of the current material at small strain, after the time under load.
    double shearModulus() const;

    ChoiceBox* model_;
    ParameterSlider* timeSlider_;
    QPushButton* fit_;
    RebuiltPart* kinds_;
    MessageLine* constants_;
    MessageLine* warnings_;
    ChartView* chart_;
    double time_ = 60;
    StretchTests data_;
    std::optional<StretchFit> fitted_;
    QString problem_;
};

} // namespace fracvisco::ui
