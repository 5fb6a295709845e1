#include "ui/runs/SceneComposer.h"

#include "core/display/Revolution.h"
#include "core/mesh/PointMath.h"
#include "core/results/Vibration.h"
#include "ui/charts/AxisScale.h"
#include "ui/charts/Colours.h"
#include "ui/runs/RunLabels.h"
#include "ui/widgets/Text.h"

namespace fracvisco::ui {
namespace {

bool sameBox(const BoundingBox& a, const BoundingBox& b) {
    return length(difference(a.low, b.low)) + length(difference(a.high, b.high)) <=
           1e-3 * length(difference(a.high, a.low));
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

QString describeCut(const CutPlane& cut) {
    if (!cut.tilt)
        return QObject::tr("cut at %1 = %2").arg(QChar(u'x' + cut.axis), numberText(cut.position));
    QStringList parts;
    for (const double part : *cut.tilt)
        parts << numberText(std::round(100 * part) / 100);
    return QObject::tr("cut %1 along (%2)").arg(numberText(cut.position), parts.join(", "));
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

void SceneComposer::setScales(const RunScales& own, const RunScales& other) {
    scales_.known = own.known && other.known;
    if (!scales_.known)
        return;
    const double typical = std::max(own.field.typicalPeak, other.field.typicalPeak);
    const double wanted = choices.range == RangeMode::Full ? std::max(own.field.peak(), other.field.peak()) : typical;
    const double peak = choices.range == RangeMode::Fixed      ? choices.fixedPeak
                        : quantity().field == FieldKind::Phase ? 180
                        : wanted > 1e-290                      ? roundedUp(wanted)
                                                               : 1;
    const bool diverging = quantity().isSigned();
    scales_.colours = {choices.map.value_or(diverging ? ColourMap::BlueRed : ColourMap::Viridis), diverging ? -peak : 0,
                       peak};
    const double low = std::max(std::min(own.field.lowest, other.field.lowest), -3 * peak);
    const double high = std::min(std::max(own.field.highest, other.field.highest), 3 * peak);
    scales_.curve = high > low ? AxisLimits{low - 0.08 * (high - low), high + 0.08 * (high - low)} : AxisLimits{-1, 1};
    scales_.arrowPeak = std::max(own.arrowPeak, other.arrowPeak);
    const auto [least, most] = std::minmax(own.deformationScale, other.deformationScale);
    scales_.deformation = choices.trueScale ? 1 : choices.deformation * (least > 0 ? least : most);
    scales_.settled = own.settled && other.settled;

    const Results& results = *current.results();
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
    if (overlay_.canvas && !showsResults()) {
        if (!shown)
            stage.box = *overlay_.canvas;
        enclose(stage.box, *overlay_.canvas);
    }
    if (isRevolved())
        return {revolvedBox(stage.box), 3, 1};
    // The axis of a thin ring would leave little room for its section.
    if (isAxisymmetric() && stage.box.low[0] < 3 * length(difference(stage.box.high, stage.box.low)))
        enclose(stage.box, Point{0, stage.box.low[1], 0});
    return stage;
}

std::optional<CutPlane> SceneComposer::cutOf(const Mesh& shown) const {
    if (!choices.cut || shown.dimension < 3)
        return std::nullopt;
    CutPlane cut{choices.cutAxis, 0, choices.cutFlipped, choices.cutTilt};
    const Point normal = cut.normal();
    for (int axis = 0; axis < 3; ++axis) {
        const auto [low, high] = std::minmax({normal[axis] * restBox_.low[axis], normal[axis] * restBox_.high[axis]});
        cut.position += std::lerp(low, high, choices.cutShare);
    }
    return cut;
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
    scene.cut = shown ? cutOf(*shown) : std::nullopt;
    scene.axis = isAxisymmetric() && !isRevolved();
    scene.placeholder = placeholder;
    scene.hint = hint;
    if (showsResults())
        addFields(scene, time, detail);
    else if (shown)
        addBareMesh(scene, shown);
    addOverlay(scene, shown, palette);
    return scene;
}

void SceneComposer::learnFrom(const SceneComposer& copy) {
    current.learnFrom(copy.current);
    pinned.learnFrom(copy.pinned);
    std::tie(bare_, bareCut_, bareGroups_) = std::tie(copy.bare_, copy.bareCut_, copy.bareGroups_);
    if (std::ranges::equal(copy.overlay_.markers, overlay_.markers, {}, &Marker::at, &Marker::at))
        std::tie(markerMesh_, markers_) = std::tie(copy.markerMesh_, copy.markers_);
}

void SceneComposer::addFields(Scene& scene, double time, Detail detail) {
    const Results& results = *current.results();
    PaneRequest request{quantity(), time, scales_.deformation, scales_.arrowPeak, scene.cut, detail, isRevolved()};
    if ((!scales_.settled || !results.complete) && !choices.trueScale) {
        // A scale left from other results must not fling the body out of the view.
        const double room = 0.25 * choices.deformation * length(difference(restBox_.high, restBox_.low));
        const double moved = largestEntry(current.stateNear(time)->displacement);
        if (moved * request.deformationScale > room)
            request.deformationScale = roundedDown(room / moved);
    }
    if (showsPinned()) {
        // Two vibrations keep in phase, whatever their frequencies.
        PaneRequest other = request;
        other.time *= results.vibration ? pinned.results()->model.time.end / results.model.time.end : 1;
        scene.panes.push_back(pinned.pane(other));
    }
    scene.panes.push_back(current.pane(request));
    if (showsPinned()) {
        const Case& held = pinned.results()->model;
        scene.panes[0].caption = captionWith(QObject::tr("Pinned"), describeDifference(held, results.model));
        if (!results.vibration &&
            std::abs(pinned.frameTime(time) - current.frameTime(time)) > 0.005 * results.model.time.end)
            scene.panes[0].caption += QStringLiteral(" (t = %1 s)").arg(numberText(pinned.frameTime(time)));
        scene.panes[1].caption = captionWith(QObject::tr("Now"), describeDifference(results.model, held));
    }
    scene.edges = choices.edges;
    scene.colours = scales_.colours;
    scene.title = toQt(labelOf(request.quantity, results));
    scene.unit = toQt(unitOf(request.quantity, results));
    QStringList notes{"t = " + momentText(current.frameTime(time), results.model.time)};
    if (results.vibration)
        notes = QStringList{QStringLiteral("%1%2 Hz").arg(
            results.model.analysis == Analysis::Modes ? QObject::tr("mode %1, ").arg(results.shown + 1) : QString(),
            numberText(results.vibration->entries[results.shown].frequency(), 4))};
    if (!results.body->layer.empty())
        notes << QObject::tr("hatched: absorbing layer");
    if (request.deformationScale > 0)
        notes << QObject::tr("deformation × %1").arg(numberText(request.deformationScale));
    if (request.arrowPeak > 0)
        notes << QObject::tr("arrows: %1").arg(toQt(nameOf(arrowQuantity(request.quantity).field)));
    if (scene.cut)
        notes << describeCut(*scene.cut);
    if (isAxisymmetric())
        notes << QObject::tr("x: radius, z: hoop");
    scene.subtitle = notes.join("  ·  ");
    scene.faded = freshness == Freshness::OutOfDate;
    if (scene.faded)
        scene.badge = QObject::tr("Out of date");
    else if (freshness == Freshness::Preview || results.report.preview)
        scene.badge = previewLabel(results.report);
    if (scene.stage.dimension == 1)
        addCurve(scene, time);
}

void SceneComposer::addCurve(Scene& scene, double time) {
    Chart chart{.x = {"x (m)"}, .y = {axisTitle(quantity(), *current.results()), false, scales_.curve}};
    for (RunDisplay* run : {&pinned, &current}) {
        if (run == &pinned && !showsPinned())
            continue;
        const auto& space = run->results()->body->space;
        const BoundingBox box = boundingBox(space->mesh());
        const LineSampler sampler(space, box.low, box.high, 800);
        Series curve{.x = sampler.distances(), .colourIndex = 0};
        for (double& x : curve.x)
            x += box.low[0];
        curve.y = sampler.values(quantity(), *run->results(), *run->stateNear(time), run->frameTime(time));
        chart.series.push_back(run == &pinned ? asPinned(std::move(curve)) : std::move(curve));
    }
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
    if (!bare_ || bare_->mesh != shown || bareCut_ != scene.cut || bareGroups_ != groups) {
        const auto groupOf = [&](Facet facet) {
            return facet.opposite >= 0 && groups[sideEntry(facet)] > 0 ? groups[sideEntry(facet)] : groups[facet.cell];
        };
        bare_ = std::make_shared<DisplayMesh>(
            makeDisplayMesh(shown, {.cut = scene.cut, .groupOf = groupOf, .revolved = revolved}));
        bareCut_ = scene.cut;
        bareGroups_ = std::move(groups);
    }
    scene.panes = {{bare_}};
    scene.edges = true;
    scene.title = QObject::tr("Mesh");
    scene.subtitle = QObject::tr("%1 cells").arg(formatCount(static_cast<double>(shown->cells.size())));
}

void SceneComposer::addOverlay(Scene& scene, const std::shared_ptr<const Mesh>& shown, const QPalette& palette) {
    const bool editing = !showsResults();
    if (overlayFits(shown) &&
        (editing || choices.boundaries || std::ranges::any_of(overlay_.facetGroups, &FacetGroup::selected)))
        scene.facetGroups = overlay_.facetGroups;
    if (std::exchange(markerMesh_, shown) != shown || !shown) {
        markers_.clear();
        for (const Marker& marker : overlay_.markers)
            markers_.push_back({marker, shown ? locate(*shown, marker.at) : std::nullopt});
    }
    for (std::size_t i = 0; (editing || choices.probes) && i < markers_.size(); ++i) {
        Marker marker = overlay_.markers[i];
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
