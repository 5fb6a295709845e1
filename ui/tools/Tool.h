#pragma once

#include "ui/document/Inspection.h"
#include "ui/jobs/Reshaper.h"
#include "ui/scene/Overlay.h"

namespace fracvisco::ui {

/// What tools and editors work on.
struct Workspace {
    Document& document;
    SolveController& solver;
    Reshaper& reshaper;

    /// Null until the case has been meshed.
    const Inspection* body() const { return solver.inspection().get(); }
    /// Whether body() has the geometry and mesh settings that the case now has.
    bool isBodyCurrent() const;
    int dimension() const;
    /// Of the body, or a stand-in while there is none.
    BoundingBox box() const;
};

/// One use of the mouse on the bare mesh.
class Tool {
public:
    explicit Tool(const Workspace& workspace) : workspace_(workspace) {}
    virtual ~Tool() = default;

    virtual QString hint() const = 0;
    virtual void press(const Pick& /*pick*/) {}
    virtual void move(const Pick& /*pick*/) {}
    virtual void release(const Pick& /*pick*/) {}
    virtual void doubleClick(const Pick& /*pick*/) {}
    /// Adds what the tool shows of its own.
    virtual void draw(Overlay& /*overlay*/) const {}
    /// Whether it works on an empty sheet, not on the body.
    virtual bool needsBlankSheet() const { return false; }

    bool isDone() const { return done_; }
    /// The key of the entry that it made or changed, if any.
    const std::string& outcome() const { return outcome_; }

protected:
    const Workspace& workspace() const { return workspace_; }
    void finish(std::string outcome = {}) {
        outcome_ = std::move(outcome);
        done_ = true;
    }

private:
    Workspace workspace_;
    std::string outcome_;
    bool done_ = false;
};

/// The point with coordinates no finer than `pixels` on the screen.
Point onGrid(const Point& point, const Pick& pick, double pixels);

/// The place in the body under the mouse, or the nearest one if the mouse is just outside.
std::optional<CellPoint> placeInBody(const Pick& pick);

/// Into the body near its surface; otherwise down, or along a bar. The pick must have a mesh.
Point pushAt(const Pick& pick);

/// In the plane z = 0.
Outline circleOutline(const Point& centre, double radius);

} // namespace fracvisco::ui
