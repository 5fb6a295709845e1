#pragma once

#include "core/results/Results.h"
#include "ui/runs/ViewChoices.h"
#include "ui/scene/Overlay.h"

#include <QWidget>

#include <memory>

namespace fracvisco {
struct Accuracy;
struct Calibration;
} // namespace fracvisco

namespace fracvisco::ui {

class BodyView;
class PlotTabs;
class Renderer;
class SceneComposer;
class Timeline;

/// The centre of the window: a toolbar, the body, the timeline and the plots.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    explicit ResultsView(QWidget* parent = nullptr);
    ~ResultsView() override;

    /// Partial or complete, or null for none. Camera, choices, time and playing all carry on.
    void setResults(std::shared_ptr<const Results> results, Freshness freshness = Freshness::Current);
    void setFreshness(Freshness freshness);
    Freshness freshness() const;
    /// Of the results on show. It goes with them.
    void setAccuracy(const std::shared_ptr<const Accuracy>& accuracy);
    /// Its bands are drawn on the curves. May be null.
    void setCalibration(const std::shared_ptr<const Calibration>& calibration);
    const std::shared_ptr<const TimeHistory>& results() const;

    /// The mesh of the present model, or null. It is shown while there are no results, and in the two modes below.
    void setMesh(std::shared_ptr<const Mesh> mesh);
    /// Shows the bare mesh, with its edges, in place of results.
    void setMeshPreview(bool on);
    /// Shows the bare mesh, and turns the left button into bodyView()'s pick signals. The other buttons and the wheel
    /// still move the camera; in 3D a left drag that starts off the body orbits. `hint` is shown over the view.
    void setToolMode(bool on, const QString& hint = {});
    void setOverlay(Overlay overlay);
    /// Shown where there is neither mesh nor results, such as "Meshing…".
    void setPlaceholder(const QString& text);

    /// For another case: drops results, mesh, overlay and the pinned run, resets camera and clock, and plays.
    void reset(const ViewSettings& settings = {});
    /// The camera stays where the user has put it, unless these settings have another than the last ones.
    void setSettings(const ViewSettings& settings);
    /// All that is chosen, to be kept in a case.
    ViewSettings settings() const;

    /// Adds a tab beside the plots, such as a ConvergencePanel, and takes ownership.
    void addPanel(QWidget* panel, const QString& title);

    /// For the View menu: playing, stepping, fitting, edges, arrows, pinning. They carry their shortcuts.
    QList<QAction*> viewActions() const;

    /// Pauses on a moment at which the field is well developed, with the final colour range, ready for QWidget::grab.
    void poseForScreenshot();
    /// The body with its colour bar and labels, as it is shown now.
    QImage picture(QSize pixels);
    /// The coloured body alone, filling a transparent picture; for a bar, with its curve.
    QImage thumbnail(QSize pixels);
    /// Stops the clock for a while, as when a movie needs the processor.
    void setHeld(bool held);

    /// Whether a picture is on its way.
    bool isPainting() const;
    const SceneComposer& composer() const;
    Renderer& renderer() const;
    Timeline& timeline() const;
    BodyView& bodyView() const;
    PlotTabs& plots() const;
    /// Where an undeformed point of the model is drawn, in this widget's coordinates.
    QPointF positionOf(const Point& point) const;

signals:
    /// What is on show, or its scales, may have changed.
    void refreshed();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace fracvisco::ui
