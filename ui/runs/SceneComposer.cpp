#include "ui/runs/SceneComposer.h"

#include "core/display/Palette.h"
#include "core/display/Revolution.h"
#include "core/mesh/PointMath.h"
#include "core/results/Playback.h"
#include "ui/charts/AxisScale.h"
#include "ui/charts/Colours.h"
#include "ui/runs/RunLabels.h"
#include "ui/scene/Marks.h"
#include "ui/scene/ObstacleOutlines.h"
#include "ui/widgets/Text.h"

namespace fracvisco::ui {
namespace {

bool sameBox(const BoundingBox& a, const BoundingBox& b) {
    return length(difference(a.low, b.low)) + length(difference(a.high, b.high)) <= 1e-3 * diagonalOf(a);
}

double largestEntry(const Vector& values) {
    double largest = 0;
    for (const double value : values)
        largest = std::max(largest, std::abs(value));
    return largest;
}

QString captionWith(const QString& name, const QString& detail) {
    return detail.isEmpty() ? name : name + ": " + detail;
}

/// "x", or "(0.6, 0.8, 0)" for a direction that is along no axis.
QString directionText(const Point& direction) {
    QStringList parts;
    for (int axis = 0; axis < 3; ++axis) {
        if (std::abs(direction[axis]) == 1)
            return QChar(u'x' + axis);
        parts << numberText(std::round(100 * direction[axis]) / 100);
    }
    return u'(' + parts.join(", ") + u')';
}

QString describeCut(const CutPlane& cut) {
    const QString direction = directionText(cut.normal);
    if (direction.size() > 1)
        return QObject::tr("cut %1 along %2").arg(quantityText(cut.position, "m"), direction);
    return QObject::tr("cut at %1 = %2").arg(direction, quantityText(cut.position * dot(cut.normal, {1, 1, 1}), "m"));
}

ColourScale colourScaleOf(const ViewChoices& choices, const Quantity& quantity, double size) {
    const auto [map, low, high] = colourRangeOf(choices, quantity, size);
    return {map, low, high};
}

} // namespace

void SceneComposer::setOverlay(Overlay overlay) {
    if (!std::ranges::equal(overlay.markers, overlay_.markers, {}, &Marker::at, &Marker::at))
        markerMesh_.reset();
    overlay_ = std::move(overlay);
}

bool SceneComposer::showsPinned() const {
    return pinned.hasFrames() && current.hasFrames() &&
           pinned.results()->model.analysis == current.results()->model.analysis &&
           pinned.results()->body->mesh().dimension == current.results()->body->mesh().dimension &&
           pinned.results()->body->space->isAxisymmetric() == current.results()->body->space->isAxisymmetric() &&
           availableQuantity(quantity(), *pinned.results()) == quantity();
}

bool SceneComposer::showsRunsMesh() const {
    // While a shape is being drawn, the body of an older run would mislead.
    return showsResults() || (!mesh && current.results() && !overlay_.canvas);
}

std::shared_ptr<const Mesh> SceneComposer::shownMesh() const {
    return showsRunsMesh() ? current.results()->body->space->sharedMesh() : mesh;
}

bool SceneComposer::showsLargeBody() const {
    if (showsResults())
        return isLarge(*current.results()) || (showsPinned() && isLarge(*pinned.results()));
    return shownMesh() && isLarge(*shownMesh());
}

bool SceneComposer::isAxisymmetric() const {
    return showsRunsMesh() ? current.results()->body->space->isAxisymmetric()
                           : overlay_.axisymmetric && (!mesh || mesh->dimension == 2);
}

bool SceneComposer::isRevolved() const {
    // Shapes are drawn in the plane.
    return choices.revolved && isAxisymmetric() && shownMesh() && !overlay_.canvas;
}

Quantity SceneComposer::quantity() const {
    return current.results() ? availableQuantity(choices.quantity, *current.results()) : choices.quantity;
}

bool SceneComposer::showsSolid() const {
    return shownMesh() && shownMesh()->dimension == 3;
}

SurveySubject SceneComposer::subjectFor(const TimeHistory& results) const {
    return {quantity(), choices.arrows && !plain, hiddenMaterials(choices, results.model)};
}

std::vector<double> SceneComposer::levels() const {
    if (choices.levelShare == 0)
        return choices.isosurfaces;
    const auto [map, low, high] = scales_.colours;
    const double least = std::clamp(0.0, low, high);
    std::vector<double> values;
    for (const double end : {low, high})
        if (end != least)
            values.push_back(std::lerp(least, end, choices.levelShare));
    return values;
}

void SceneComposer::setScales(const RunScales& own, const RunScales& other) {
    scales_.known = own.known && other.known;
    if (!scales_.known)
        return;
    const double typical = std::max(own.field.typicalPeak, other.field.typicalPeak);
    scales_.colours = colourScaleOf(choices, quantity(),
                                    choices.fullRange ? std::max(own.field.peak(), other.field.peak()) : typical);
    // A singular moment would flatten the curve of all the others. addCurve makes room for it while it lasts.
    const double peak = std::max(-scales_.colours.low, scales_.colours.high);
    const double low = std::max(std::min(own.field.lowest, other.field.lowest), -3 * peak);
    const double high = std::min(std::max(own.field.highest, other.field.highest), 3 * peak);
    scales_.curve = high > low ? AxisLimits{low - 0.04 * (high - low), high + 0.04 * (high - low)} : AxisLimits{-1, 1};
    scales_.arrowPeak = std::max(own.arrowPeak, other.arrowPeak);
    const auto [least, most] = std::minmax(own.deformationScale, other.deformationScale);
    scales_.deformation = choices.trueScale ? 1 : choices.deformation * (least > 0 ? least : most);
    scales_.settled = own.settled && other.settled;

    const TimeHistory& results = *current.results();
    stageFor(&results.body->mesh());
    // What was glimpsed of a run under way depends on the machine's speed, which the final picture must not.
    if (scales_.settled && results.complete && !results.report.preview && !std::exchange(reachMeasured_, true))
        reach_ = restBox_;
    if (choices.deformation > 0)
        for (const RunScales* scales : {&own, &other})
            enclose(reach_, scales->reach);
}

Stage SceneComposer::stageFor(const Mesh* shown) {
    Stage stage;
    if (shown) {
        if (const BoundingBox rest = displayBox(*shown); !sameBox(rest, restBox_)) {
            reach_ = restBox_ = rest;
            reachMeasured_ = false;
        }
        stage = {reach_, shown->dimension, upAxisOf(*shown)};
    }
    if (showsResults() && showsPinned())
        enclose(stage.box, displayBox(pinned.results()->body->mesh()));
    // With room for the sign, and for its motion.
    for (const FacetGroup& group : overlay_.facetGroups)
        if (group.centre && shown && shown->dimension > 1)
            enclose(stage.box, between(centreOf(restBox_), *group.centre, 1.25));
    for (const Obstacle& obstacle : shown ? shownObstacles() : std::vector<Obstacle>())
        enclose(stage.box, roomFor(obstacle, restBox_, shown->dimension));
    if (overlay_.canvas && !showsResults()) {
        if (!shown)
            stage.box = *overlay_.canvas;
        enclose(stage.box, *overlay_.canvas);
    }
    if (isRevolved())
        return {revolvedBox(stage.box), 3, 1};
    // The axis of a thin ring would leave little room for its section.
    if (isAxisymmetric() && stage.box.low[0] < (shownObstacles().empty() ? 3 : 0.5) * diagonalOf(stage.box))
        enclose(stage.box, Point{0, stage.box.low[1], 0});
    return stage;
}

CutPlane SceneComposer::placed(const ViewPlane& plane) const {
    return {plane.normal, dot(plane.normal, plane.at.value_or(centreOf(restBox_)))};
}

std::optional<CutPlane> SceneComposer::cut() const {
    return choices.cut && showsSolid() ? std::optional(placed(*choices.cut)) : std::nullopt;
}

ViewPlane* SceneComposer::grippedPlane(ViewChoices& among) const {
    if (drawsInside())
        return among.chosenPlane();
    return showsSolid() && among.cut ? &*among.cut : nullptr;
}

bool SceneComposer::overlayFits(const std::shared_ptr<const Mesh>& shown) {
    if (shown && overlay_.mesh && shown != overlay_.mesh && shown->cells == overlay_.mesh->cells &&
        shown->vertices == overlay_.mesh->vertices)
        overlay_.mesh = shown;
    return shown && shown == overlay_.mesh;
}

Scene SceneComposer::compose(double time, Detail detail, const QPalette& palette) {
    const auto shown = shownMesh();
    Scene scene;
    scene.stage = stageFor(shown.get());
    if (const ViewPlane* plane = grippedPlane(choices)) {
        // A case may place it by a point far off the body.
        const Point middle = centreOf(restBox_);
        const bool near = plane->at && length(difference(*plane->at, middle)) < 0.4 * diagonalOf(restBox_);
        scene.gripped = {plane->normal,
                         near ? *plane->at : shifted(middle, plane->normal, -placed(*plane).heightOf(middle))};
    }
    scene.axis = isAxisymmetric() && !isRevolved();
    scene.placeholder = placeholder;
    scene.hint = hint;
    if (showsResults())
        addFields(scene, time, detail);
    else if (shown)
        addBareMesh(scene, shown);
    if (plain && shown)
        scene.subtitle += QObject::tr("  ·  drawn plainly, without OpenGL");
    addOverlay(scene, shown, palette);
    if (shown)
        addObstacles(scene, time, shown->dimension, inkColour(palette, 0.6));
    return scene;
}

std::vector<Obstacle> SceneComposer::shownObstacles() const {
    if (!showsResults())
        return overlay_.obstacles;
    const Case& model = current.results()->model;
    return model.isNonlinear() ? model.obstacles : std::vector<Obstacle>();
}

void SceneComposer::addObstacles(Scene& scene, double time, int dimension, const QColor& colour) const {
    for (std::size_t i = 0; const Obstacle& obstacle : shownObstacles()) {
        Point shift{};
        if (const TimeHistory* results = showsResults() ? current.results().get() : nullptr) {
            const auto own = std::ranges::find(results->forces, obstacle.name, &NamedForce::name);
            if (own != results->forces.end())
                shift =
                    shifted(results->body->preload ? results->body->obstacleShifts.at(i++) : Point(),
                            own->displacement.at(results->frames[frameNear(*results, time)].step), scales_.deformation);
        }
        std::ranges::move(outlinesOf(obstacle, shift, showsResults() ? reach_ : restBox_, dimension, colour),
                          std::back_inserter(scene.outlines));
    }
}

void SceneComposer::learnFrom(const SceneComposer& copy) {
    current.learnFrom(copy.current);
    pinned.learnFrom(copy.pinned);
    std::tie(bare_, bareCut_, bareGroups_) = std::tie(copy.bare_, copy.bareCut_, copy.bareGroups_);
    if (bare_ && bare_->mesh != shownMesh())
        bare_.reset();
    if (std::ranges::equal(copy.overlay_.markers, overlay_.markers, {}, &Marker::at, &Marker::at))
        std::tie(markerMesh_, markers_) = std::tie(copy.markerMesh_, copy.markers_);
}

PaneRequest SceneComposer::requestFor(double time, Detail detail) {
    PaneRequest request{quantity(), time, scales_.deformation, scales_.arrowPeak, detail, isRevolved(), cut()};
    request.marksExtreme = choices.extreme;
    if (drawsInside()) {
        for (const ViewPlane& slice : choices.slices)
            request.slices.push_back(placed(slice));
        request.levels = levels();
        request.volume = choices.volume;
        request.opacity = choices.skinOpacity();
    }
    // Voxels cannot follow the body.
    if (request.volume)
        request.deformationScale = 0;
    if ((!scales_.settled || !current.results()->complete) && !choices.trueScale && !isDrawnTrue(*current.results())) {
        // A scale left from other results must not fling the body out of the view.
        const double room = 0.25 * choices.deformation * diagonalOf(restBox_);
        const double moved = largestEntry(current.stateNear(time)->displacement);
        if (moved * request.deformationScale > room)
            request.deformationScale = roundedDown(room / moved);
    }
    return request;
}

QStringList SceneComposer::notesOn(const PaneRequest& request) const {
    const TimeHistory& results = *current.results();
    QStringList notes{"t = " + momentText(current.frameTime(request.time), results.model.time)};
    if (const auto* playing = results.as<Playback>())
        notes = QStringList{QStringLiteral("%1%2 Hz").arg(playing->vibration->as<DampedModes>() != nullptr
                                                              ? QObject::tr("mode %1, ").arg(playing->entry + 1)
                                                              : QString(),
                                                          numberText(playing->oscillation().frequency(), 4))};
    if (results.body->preload)
        notes << QObject::tr("about the preload");
    if (!results.body->layer.empty())
        notes << QObject::tr("hatched: absorbing layer");
    if (request.deformationScale > 0)
        notes << QObject::tr("deformation × %1").arg(numberText(request.deformationScale));
    if (request.arrowPeak > 0)
        notes << QObject::tr("arrows: %1").arg(toQt(nameOf(arrowQuantity(request.quantity).field)));
    if (request.cut)
        notes << describeCut(*request.cut);
    QStringList values;
    for (const double level : request.levels)
        values << quantityText(level, toQt(unitOf(request.quantity, results)));
    if (!values.isEmpty())
        notes << QObject::tr("surfaces at %1").arg(values.join(", "));
    QStringList hidden;
    for (const int material : hiddenMaterials(choices, results.model))
        hidden << toQt(materialNames(results.model)[material]);
    if (!hidden.isEmpty())
        notes << QObject::tr("hidden: %1").arg(hidden.join(", "));
    if (const CylinderAxis& axis = request.quantity.axis; request.quantity.isCylindrical())
        notes << QObject::tr("about %1 through %2")
                     .arg(directionText(axis.direction),
                          placeText(axis.at, results.body->mesh().dimension, {restBox_}));
    if (isAxisymmetric())
        notes << QObject::tr("x: radius, z: hoop");
    return notes;
}

void SceneComposer::addFields(Scene& scene, double time, Detail detail) {
    const TimeHistory& results = *current.results();
    const PaneRequest request = requestFor(time, detail);
    const bool oscillates = results.as<Playback>() != nullptr;
    if (showsPinned()) {
        // Two vibrations keep in phase, whatever their frequencies.
        PaneRequest other = request;
        other.time *= oscillates ? pinned.results()->model.time.end / results.model.time.end : 1;
        scene.panes.push_back(pinned.pane(other, hiddenMaterials(choices, pinned.results()->model)));
    }
    scene.panes.push_back(current.pane(request, hiddenMaterials(choices, results.model)));
    if (showsPinned()) {
        const Case& held = pinned.results()->model;
        scene.panes[0].caption = captionWith(QObject::tr("Pinned"), describeDifference(held, results.model));
        if (!oscillates && std::abs(pinned.frameTime(time) - current.frameTime(time)) > 0.005 * results.model.time.end)
            scene.panes[0].caption += QStringLiteral(" (t = %1)").arg(quantityText(pinned.frameTime(time), "s"));
        scene.panes[1].caption = captionWith(QObject::tr("Now"), describeDifference(results.model, held));
    }
    scene.edges = choices.edges;
    scene.marksExtreme = choices.extreme;
    scene.colours = scales_.colours;
    scene.title = toQt(labelOf(request.quantity, results));
    scene.unit = toQt(unitOf(request.quantity, results));
    scene.subtitle = notesOn(request).join("  ·  ");
    scene.faded = freshness == Freshness::OutOfDate;
    if (scene.faded)
        scene.badge = QObject::tr("Out of date");
    else if (freshness == Freshness::Preview || results.report.preview)
        scene.badge = previewLabel(results.report);
    if (scene.stage.dimension == 1)
        addCurve(scene, time);
}

void SceneComposer::addCurve(Scene& scene, double time) {
    Chart chart{.x = {"x (m)"}, .y = {toQt(axisTitle(quantity(), *current.results()))}};
    AxisLimits limits = scales_.curve;
    for (RunDisplay* run : {&pinned, &current}) {
        if (run == &pinned && !showsPinned())
            continue;
        const auto& space = run->results()->body->space;
        const BoundingBox box = boundingBox(space->mesh());
        const LineSampler sampler(space, box.low, box.high, 800);
        FigureCurve curve{.x = sampler.distances(), .colourIndex = 0};
        for (double& x : curve.x)
            x += box.low[0];
        curve.y = sampler.values(quantity(), *run->results(), *run->stateNear(time), run->frameTime(time));
        for (const double value : curve.y)
            if (std::isfinite(value))
                limits = {std::min(limits.low, value), std::max(limits.high, value)};
        chart.series.push_back(seriesOf(run == &pinned ? asPinned(std::move(curve)) : std::move(curve)));
    }
    const double margin = 0.04 * (limits.high - limits.low);
    chart.y.limits = {limits.low - margin, limits.high + margin};
    scene.curve = std::move(chart);
}

void SceneComposer::addBareMesh(Scene& scene, const std::shared_ptr<const Mesh>& shown) {
    const bool revolved = isRevolved();
    const bool solid = revolved || shown->dimension == 3;
    // One entry for each cell, then one for each of its sides.
    std::vector<int> groups(shown->cells.size() * (solid ? 5 : 1));
    const auto sideEntry = [&](Facet facet) { return shown->cells.size() + 4 * facet.cell + facet.opposite; };
    scene.groupColours = {QColor()};
    const auto addColour = [&](QColor colour, float strength, const QString& label) {
        colour.setAlphaF(strength < 0.5F ? 1.4F * strength : 1);
        if (!label.isEmpty())
            scene.legend.emplace_back(colour, label);
        colour.setAlphaF(strength);
        scene.groupColours.push_back(colour);
        return static_cast<int>(scene.groupColours.size()) - 1;
    };
    if (overlayFits(shown)) {
        for (const CellGroup& group : overlay_.cellGroups) {
            const int number = addColour(group.colour, 0.3F, group.label);
            for (const int cell : group.cells)
                groups.at(cell) = number;
        }
        for (const FacetGroup& group : overlay_.facetGroups) {
            const int number = addColour(group.colour, group.selected ? 0.95F : 0.65F, group.label);
            for (std::size_t i = 0; solid && i < group.facets.size(); ++i)
                groups.at(sideEntry(group.facets[i])) = number;
        }
    }
    if (!bare_ || bare_->mesh != shown || bareCut_ != cut() || bareGroups_ != groups) {
        const auto groupOf = [&](Facet facet) {
            return facet.opposite >= 0 && groups[sideEntry(facet)] > 0 ? groups[sideEntry(facet)] : groups[facet.cell];
        };
        bare_ = std::make_shared<DisplayMesh>(makeDisplayMesh(shown, {.cut = cut(), .revolved = revolved}, groupOf));
        bareCut_ = cut();
        bareGroups_ = std::move(groups);
    }
    scene.panes = {{{bare_}}};
    scene.panes[0].cut = bareCut_;
    scene.edges = true;
    scene.title = QObject::tr("Mesh");
    scene.subtitle = QObject::tr("%1 cells").arg(formatCount(static_cast<double>(shown->cells.size())));
}

void SceneComposer::addOverlay(Scene& scene, const std::shared_ptr<const Mesh>& shown, const QPalette& palette) {
    const bool editing = !showsResults();
    if (overlayFits(shown) &&
        (editing || choices.supports || std::ranges::any_of(overlay_.facetGroups, &FacetGroup::selected)))
        scene.facetGroups = overlay_.facetGroups;
    if (const auto hidden = editing ? std::vector<int>() : subjectFor(*current.results()).hidden; !hidden.empty()) {
        const auto isHidden = [&](int cell) {
            return std::ranges::count(hidden, current.results()->body->cellMaterials[cell]) > 0;
        };
        for (FacetGroup& group : scene.facetGroups) {
            std::erase_if(group.facets, [&](Facet facet) { return isHidden(facet.cell); });
            std::erase_if(group.edges, [&](const auto& ends) { return isHidden(ends[0].cell); });
        }
    }
    if (std::exchange(markerMesh_, shown) != shown || !shown) {
        markers_.clear();
        for (const Marker& marker : overlay_.markers)
            markers_.push_back({marker, shown ? locate(*shown, marker.at) : std::nullopt});
    }
    for (std::size_t i = 0; (editing || choices.probes) && i < markers_.size(); ++i) {
        Marker marker = overlay_.markers[i];
        if (!overlayFits(shown))
            marker.carriers.clear();
        if (!marker.colour.isValid())
            marker.colour = seriesColour(static_cast<int>(i), palette);
        scene.markers.push_back({marker, markers_[i].cell});
    }
    scene.handles = overlay_.handles;
    scene.outlines = overlay_.outlines;
    if (line && !editing && scene.stage.dimension > 1) {
        scene.outlines.push_back(*line);
        scene.plotLine = {line->points.front(), line->points.back()};
    }
    scene.grid = editing && overlay_.canvas && scene.stage.dimension == 2;
}

} // namespace fracvisco::ui
