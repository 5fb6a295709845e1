#pragma once

#include "core/study/Accuracy.h"
#include "ui/runs/RunDisplay.h"
#include "ui/runs/SurveyKeeper.h"
#include "ui/runs/ViewChoices.h"

namespace fracvisco {
struct Calibration;
} // namespace fracvisco

namespace fracvisco::ui {

/// The scales that all runs on show share.
struct SharedScales {
    ColourScale colours;
    AxisLimits curve;
    double arrowPeak = 0;
    double deformation = 0;
    bool settled = false;
    bool known = true;
};

/// Puts runs, mesh, overlay and choices together into a scene. A copy is a snapshot, from which a movie can be made
/// while the user works on.
class SceneComposer {
public:
    RunDisplay current;
    RunDisplay pinned;
    std::shared_ptr<const Accuracy> accuracy;       ///< Of the current run, once it is known.
    std::shared_ptr<const Calibration> calibration; ///< That left the case as it is.
    Freshness freshness = Freshness::Current;
    std::shared_ptr<const Mesh> mesh;
    bool meshPreview = false;
    bool toolMode = false;
    QString hint;
    QString placeholder;
    ViewChoices choices;
    bool plain = false;          ///< Whether there is no OpenGL to draw with.
    std::optional<Outline> line; ///< Along which a plot runs.

    void setOverlay(Overlay overlay);
    bool showsResults() const { return current.hasFrames() && !meshPreview && !toolMode; }
    /// A pinned run is shown only if it has the kind of body and the quantity of the current one.
    bool showsPinned() const;
    /// The mesh of whatever is on show, or null.
    std::shared_ptr<const Mesh> shownMesh() const;
    /// Whether composing a scene would take too long for the GUI thread.
    bool showsLargeBody() const;
    /// Whether that mesh is the section of a body of revolution.
    bool isAxisymmetric() const;
    /// What is chosen, as far as the current run has it.
    Quantity quantity() const;
    /// What the scales of a run on show are to be measured for.
    SurveySubject subjectFor(const TimeHistory& results) const;
    /// The values of the iso-surfaces.
    std::vector<double> levels() const;

    /// Takes the scales of the current run, and those of the pinned one if it is shown.
    void setScales(const RunScales& own, const RunScales& other);
    const SharedScales& scales() const { return scales_; }

    /// What the camera is fitted to. It follows the mesh on show, as does restBox() afterwards.
    Stage stage() { return stageFor(shownMesh().get()); }
    const BoundingBox& restBox() const { return restBox_; }
    /// Of these choices, the plane that the mouse may move on what is shown, or null.
    ViewPlane* grippedPlane(ViewChoices& among) const;

    Scene compose(double time, Detail detail, const QPalette& palette);
    /// Keeps what a copy has built for its scenes, for as long as it fits.
    void learnFrom(const SceneComposer& copy);

private:
    bool showsRunsMesh() const;
    bool isRevolved() const;
    Stage stageFor(const Mesh* shown);
    bool showsSolid() const;
    bool drawsInside() const { return showsSolid() && showsResults() && !plain; }
    CutPlane placed(const ViewPlane& plane) const;
    std::optional<CutPlane> cut() const;
    PaneRequest requestFor(double time, Detail detail);
    QStringList notesOn(const PaneRequest& request) const;
    bool overlayFits(const std::shared_ptr<const Mesh>& shown);
    void addFields(Scene& scene, double time, Detail detail);
    void addCurve(Scene& scene, double time);
    void addBareMesh(Scene& scene, const std::shared_ptr<const Mesh>& shown);
    std::vector<Obstacle> shownObstacles() const;
    void addObstacles(Scene& scene, double time, int dimension, const QColor& colour) const;
    void addOverlay(Scene& scene, const std::shared_ptr<const Mesh>& shown, const QPalette& palette);

    Overlay overlay_;
    SharedScales scales_;
    BoundingBox restBox_; ///< Of the body that reach_ belongs to.
    BoundingBox reach_;   ///< Once measured it only grows, so that the view holds still from run to run.
    bool reachMeasured_ = false;
    std::shared_ptr<const Mesh> markerMesh_;
    std::vector<PlacedMarker> markers_;
    std::shared_ptr<const DisplayMesh> bare_;
    std::optional<CutPlane> bareCut_;
    std::vector<int> bareGroups_;
};

} // namespace fracvisco::ui
