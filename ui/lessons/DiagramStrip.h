#pragma once

#include "core/lesson/Lesson.h"
#include "ui/lab/LabWidgets.h"

namespace fracvisco::ui {

class LawDiagram;

/// A step's springs, dashpots and spring-pots, in a row. It hides while there are none.
class DiagramStrip : public RebuiltPart {
public:
    DiagramStrip();

    void setDiagrams(const std::vector<Diagram>& diagrams);
    /// Throws InputError.
    void showSetting(const Setting& setting);

private:
    std::vector<std::pair<Diagram, LawDiagram*>> shown_;
};

} // namespace fracvisco::ui
