#include "ui/lessons/DiagramStrip.h"

#include "ui/lab/LawDiagram.h"
#include "ui/lessons/Prose.h"

namespace fracvisco::ui {

DiagramStrip::DiagramStrip() {
    fillWithBase(*this);
    hide();
}

void DiagramStrip::setDiagrams(const std::vector<Diagram>& diagrams) {
    shown_.clear();
    auto* row = new QHBoxLayout;
    row->setContentsMargins(12, 6, 12, 0);
    restart()->addLayout(row);
    for (const Diagram& diagram : diagrams) {
        auto* drawing = new LawDiagram;
        drawing->setObjectName("diagram");
        drawing->setFixedWidth(static_cast<int>(54 * diagram.branches.size()) + 10);
        row->addWidget(drawing);
        row->addWidget(makeProse(proseMarkup(diagram.label)), 1);
        shown_.emplace_back(diagram, drawing);
    }
    setVisible(!diagrams.empty());
}

void DiagramStrip::showSetting(const Setting& setting) {
    for (const auto& [diagram, drawing] : shown_)
        drawing->setNetwork(diagram.network(setting.file.read().parameters));
}

} // namespace fracvisco::ui
