#include "ui/runs/RunDisplay.h"

#include "core/display/FieldSurvey.h"
#include "core/mesh/PointMath.h"
#include "ui/runs/SurveyKeeper.h"

namespace fracvisco::ui {
namespace {

std::vector<Point> scaledBy(std::vector<Point> vectors, double factor) {
    for (Point& vector : vectors)
        vector = shifted({}, vector, factor);
    return vectors;
}

void widenExtremes(Pane& pane, const Sheet& sheet) {
    // The turned vertices of a revolved body only repeat those of its section.
    for (std::size_t i = 0; sheet.mesh && i < sheet.mesh->points.size(); ++i) {
        const Extreme here{sheet.values[i], sheet.mesh->points[i]};
        if (!std::isfinite(here.value))
            continue;
        auto& [least, most] = pane.extremes ? *pane.extremes : pane.extremes.emplace(std::array{here, here});
        if (here.value < least.value)
            least = here;
        if (here.value > most.value)
            most = here;
    }
}

} // namespace

void RunDisplay::setResults(std::shared_ptr<const TimeHistory> results) {
    results_ = std::move(results);
    state_.reset();
    dropStaleDisplays();
}

void RunDisplay::learnFrom(const RunDisplay& copy) {
    for (const auto& [key, display] : copy.displays_)
        displays_[key] = display;
    dropStaleDisplays();
    if (results_ == copy.results_)
        std::tie(frame_, state_) = std::tie(copy.frame_, copy.state_);
}

void RunDisplay::dropStaleDisplays() {
    std::erase_if(displays_, [this](const auto& entry) {
        return !results_ || entry.second->mesh()->mesh != results_->body->space->sharedMesh();
    });
}

double RunDisplay::frameTime(double time) const {
    return results_->frames[frameNear(*results_, time)].time;
}

std::shared_ptr<const State> RunDisplay::stateNear(double time) {
    const std::size_t frame = frameNear(*results_, time);
    if (std::exchange(frame_, frame) != frame || !state_)
        state_ = results_->stateAt(frame);
    return state_;
}

FieldDisplay& RunDisplay::displayFor(DisplayPart part, const PaneRequest& request, const std::vector<int>& hidden) {
    const Body& body = *results_->body;
    // An error is curved within a cell whatever the degree, and is least at the nodes.
    const int degree = body.space->element().degree() + (request.quantity.field == FieldKind::Error ? 2 : 0);
    constexpr int stillTriangles = 50000;
    const bool divisible = degree > 1 && (body.mesh().dimension == 3 || body.space->cellCount() < stillTriangles);
    const bool fine = divisible && request.detail == Detail::Still;
    DisplayOptions options{.part = part, .pieces = fine ? stillTriangles : 10000, .degree = degree, .hidden = hidden};
    if (part == DisplayPart::Interior) {
        // About six tetrahedra cost what one triangle does, since few of them are drawn.
        options.pieces *= 6;
    } else {
        options.cut = request.cut;
        options.revolved = request.revolved;
        options.slices = part == DisplayPart::Slices ? request.slices : std::vector<CutPlane>();
        options.interfaces = part == DisplayPart::Surface && request.opacity < 1;
    }
    auto& display = displays_[{part, fine ? Detail::Still : Detail::Moving}];
    if (!display || !display->suits(body, options))
        display = std::make_shared<FieldDisplay>(body, options);
    return *display;
}

Pane RunDisplay::pane(const PaneRequest& request, const std::vector<int>& hidden) {
    const auto state = stateNear(request.time);
    // A preload is drawn at its true size, however much the vibration about it is magnified.
    const auto shifts =
        std::make_shared<Vector>(results_->body->preload && !request.volume ? *results_->body->preload : Vector());
    const double time = frameTime(request.time);
    if (request.deformationScale > 0) {
        shifts->resize(state->displacement.size());
        addScaled(request.deformationScale, state->displacement, *shifts);
    }
    const auto sheetOf = [&](FieldDisplay& display, bool placed, bool arrowed) {
        Sheet sheet{.mesh = display.mesh(), .values = display.values(request.quantity, *results_, *state, time)};
        if (placed && !shifts->empty()) {
            sheet.positions = display.vectors(*shifts);
            for (std::size_t i = 0; i < sheet.positions.size(); ++i)
                sheet.positions[i] = shifted(sheet.mesh->positions[i], sheet.positions[i], 1);
        }
        if (arrowed && request.arrowPeak > 0) {
            const bool velocity = arrowQuantity(request.quantity).field == FieldKind::Velocity;
            sheet.arrows =
                scaledBy(display.vectors(velocity ? state->velocity : state->displacement), 1 / request.arrowPeak);
        }
        return sheet;
    };
    const bool sliced = !request.slices.empty();
    Pane pane{sheetOf(displayFor(DisplayPart::Surface, request, hidden), true, !sliced || request.opacity == 1)};
    pane.opacity = request.opacity;
    pane.cut = request.cut;
    if (sliced)
        pane.slices = sheetOf(displayFor(DisplayPart::Slices, request, hidden), true, request.opacity < 1);
    const std::shared_ptr<const Space>& space = results_->body->space;
    // The extremes may lie within a solid. While it moves they are sought there only if they are marked.
    const bool solid = space->dimension() == 3;
    if (solid &&
        (request.volume || !request.levels.empty() || request.marksExtreme || request.detail == Detail::Still)) {
        FieldDisplay& interior = displayFor(DisplayPart::Interior, request, hidden);
        pane.interior = sheetOf(interior, !request.levels.empty(), false);
        pane.levels = request.levels;
        pane.volume = request.volume ? interior.voxels() : nullptr;
    }
    for (const Sheet* sheet : std::array<const Sheet*, 3>{&pane, &pane.slices, &pane.interior})
        widenExtremes(pane, *sheet);
    const auto& searched = solid ? pane.interior.mesh : pane.mesh;
    pane.coarse = !searched || searched->divisions < space->element().degree();

    pane.valueAt = [results = results_, state, time, quantity = request.quantity](const CellPoint& point) {
        return evaluate(quantity, FieldSampler(results->body->space, {point}), *results, *state, time)[0];
    };
    if (!shifts->empty())
        pane.shiftsAt = [space, shifts](std::vector<CellPoint> points) {
            return FieldSampler(space, std::move(points)).values(*shifts);
        };
    return pane;
}

} // namespace fracvisco::ui
