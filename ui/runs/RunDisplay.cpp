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

} // namespace

void RunDisplay::setResults(std::shared_ptr<const Results> results) {
    results_ = std::move(results);
    state_.reset();
    if (!results_)
        displays_ = {};
}

void RunDisplay::learnFrom(const RunDisplay& copy) {
    if (results_)
        displays_ = copy.displays_;
    if (results_ == copy.results_)
        std::tie(frame_, state_) = std::tie(copy.frame_, copy.state_);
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

Pane RunDisplay::pane(const PaneRequest& request) {
    const Body& body = *results_->body;
    // An error is curved within a cell whatever the degree, and is least at the nodes.
    const int degree = body.space->element().degree() + (request.quantity.field == FieldKind::Error ? 2 : 0);
    constexpr int stillTriangles = 50000;
    const bool divisible = degree > 1 && (body.mesh().dimension == 3 || body.space->cellCount() < stillTriangles);
    const bool fine = divisible && request.detail == Detail::Still;
    const DisplayOptions options{
        .triangles = fine ? stillTriangles : 10000, .degree = degree, .cut = request.cut, .revolved = request.revolved};
    auto& display = displays_.at(fine ? 1 : 0);
    if (!display || !display->suits(body, options))
        display = std::make_shared<FieldDisplay>(body, options);

    const auto state = stateNear(request.time);
    const double time = frameTime(request.time);
    Pane pane{display->mesh()};
    pane.values = display->values(request.quantity, *results_, *state, time);
    pane.valueAt = [results = results_, state, time, quantity = request.quantity](const CellPoint& point) {
        return evaluate(quantity, FieldSampler(results->body->space, {point}), *results, *state, time)[0];
    };
    if (const double scale = request.deformationScale; scale > 0) {
        pane.positions = display->vectors(state->displacement);
        for (std::size_t i = 0; i < pane.positions.size(); ++i)
            pane.positions[i] = shifted(pane.mesh->positions[i], pane.positions[i], scale);
        pane.shiftsAt = [space = body.space, state, scale](std::vector<CellPoint> points) {
            return scaledBy(FieldSampler(space, std::move(points)).values(state->displacement), scale);
        };
    }
    if (request.arrowPeak > 0) {
        const bool velocity = arrowQuantity(request.quantity).field == FieldKind::Velocity;
        pane.arrows =
            scaledBy(display->vectors(velocity ? state->velocity : state->displacement), 1 / request.arrowPeak);
    }
    return pane;
}

} // namespace fracvisco::ui
