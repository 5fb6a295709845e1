#pragma once

#include "ui/tools/Tool.h"

namespace fracvisco::ui {

enum class ToolKind {
    Support,
    Load,
    Facets,
    Rigid,
    Region,
    Probe,
    PointForce,
    PointSupport,
    Plate,
    Ball,
    Tap,
    Polygon,
    Handles,
    Hole,
    Inclusion
};

/// A tool, with the boundary or material that it works for, if any.
struct ToolChoice {
    ToolKind kind = ToolKind::Probe;
    int entry = -1;
    bool operator==(const ToolChoice&) const = default;
};

/// Holds the one tool in use, and passes it the mouse.
class ToolBox : public QObject {
    Q_OBJECT
public:
    explicit ToolBox(const Workspace& workspace, QObject* parent = nullptr);

    /// Takes up the tool, or puts it down if it is the one in use.
    void toggle(ToolChoice choice);
    void stop();
    bool isUsing(ToolChoice choice) const { return tool_ && choice_ == choice; }
    /// Null if none is in use.
    const Tool* tool() const { return tool_.get(); }

    void press(const Pick& pick) { pass(&Tool::press, pick); }
    void move(const Pick& pick) { pass(&Tool::move, pick); }
    void release(const Pick& pick) { pass(&Tool::release, pick); }
    void doubleClick(const Pick& pick) { pass(&Tool::doubleClick, pick); }

signals:
    void toolChanged();
    /// The tool's drawing or hint may have changed.
    void touched();
    /// A tool has done its work on the entry with this key.
    void used(fracvisco::ui::ToolKind kind, const std::string& key);

private:
    void pass(void (Tool::*handler)(const Pick&), const Pick& pick);

    Workspace workspace_;
    ToolChoice choice_;
    std::shared_ptr<Tool> tool_;
};

} // namespace fracvisco::ui
