#pragma once

#include "core/fractional/RelaxationLaw.h"

#include <QWidget>

namespace fracvisco::ui {

/// A law as springs, dashpots and spring-pots, standing side by side between two bars.
class LawDiagram : public QWidget {
public:
    explicit LawDiagram(QWidget* parent = nullptr);

    void setNetwork(RheologicalNetwork network);
    const RheologicalNetwork& network() const { return network_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    RheologicalNetwork network_;
};

/// Rich text for a formula in which ^{...} is raised and _{...} lowered.
QString formulaMarkup(const std::string& formula);

} // namespace fracvisco::ui
