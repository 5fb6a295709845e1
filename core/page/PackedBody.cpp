#include "core/page/PackedBody.h"

#include "core/base/Units.h"
#include "core/display/FieldSurvey.h"
#include "core/display/Palette.h"
#include "core/figures/Labels.h"
#include "core/mesh/PointMath.h"
#include "core/results/Playback.h"

#include <fmt/format.h>
#include <set>

namespace fracvisco {
namespace {

constexpr int pageTriangles = 4000;
constexpr std::size_t mostPageFrequencies = 12;
// Rounding moves a value by half a step. A bar is also drawn as a curve, and has few vertices.
constexpr double colourSteps = 64;
constexpr double barSteps = 1024;
// Of the body's diagonal, as drawn: a coarser step would make its outline jagged.
constexpr double shiftStep = 1e-3;

/// For each frame, the value at each vertex.
using Channel = std::vector<Vector>;

double peakOfChannels(std::span<const Channel> channels) {
    double peak = 0;
    for (const Channel& channel : channels)
        for (const Vector& frame : channel)
            for (const double value : frame)
                peak = std::isfinite(value) ? std::max(peak, std::abs(value)) : peak;
    return peak > 0 ? peak : 1;
}

/// Each whole number is written as its change from the frame before, less that at the vertex before, which is mostly
/// nothing. The sign goes in the lowest bit, and the high bytes after all the low ones.
void appendChannel(std::string& bytes, const Channel& channel, double step) {
    std::string high;
    std::vector<int> last(channel.front().size());
    for (const Vector& frame : channel) {
        int neighbour = 0;
        for (std::size_t i = 0; i < frame.size(); ++i) {
            const auto whole = static_cast<int>(
                std::isfinite(frame[i]) ? std::lround(std::clamp(frame[i] / step, -8000.0, 8000.0)) : 0);
            const int change = whole - std::exchange(last[i], whole);
            const int left = change - std::exchange(neighbour, change);
            const int folded = left < 0 ? -2 * left - 1 : 2 * left;
            bytes.push_back(static_cast<char>(folded & 255));
            high.push_back(static_cast<char>(folded >> 8));
        }
    }
    bytes += high;
}

template <class List>
PageJson flattened(const List& list) {
    PageJson flat = PageJson::array();
    for (const auto& item : list)
        for (const auto value : item)
            flat.push_back(std::is_integral_v<decltype(value)> ? PageJson(value) : briefly(value, 6));
    return flat;
}

/// The resonances, the frequency that the view asks for, and others between them; or every mode.
std::set<std::size_t> entriesToPlay(const Vibration& vibration, const ViewSettings& view) {
    const auto* response = vibration.as<FrequencyResponse>();
    const std::size_t count = vibration.entries.size();
    const std::size_t even = response != nullptr ? std::min(count, mostPageFrequencies) : count;
    std::set entries{vibration.entryFor(view)};
    for (std::size_t k = 0; k < even; ++k)
        entries.insert(k * (count - 1) / std::max<std::size_t>(even - 1, 1));
    for (std::size_t k = 0; response != nullptr && k < std::min(response->resonances.size(), mostPageFrequencies); ++k)
        entries.insert(vibration.entryNear(response->resonances[k]));
    return entries;
}

/// Two frames tell a whole cycle only of what is linear in the motion, or the size of such a vector, or constant.
Quantity playableQuantity(Quantity wanted, const TimeHistory& played) {
    if (played.as<Playback>() != nullptr && wanted.field == FieldKind::Acceleration)
        wanted.field = FieldKind::Displacement; // It has the same shape, and those frames hold no acceleration.
    const Quantity quantity = availableQuantity(wanted, played);
    const bool isLinear =
        quantity.isSigned() && quantity.field != FieldKind::Principal && quantity.field != FieldKind::PrincipalStrain;
    if (played.as<Playback>() == nullptr || isLinear || quantity.field <= FieldKind::Velocity ||
        quantity.field >= FieldKind::Amplitude)
        return quantity;
    return availableQuantity({FieldKind::StressAmplitude}, played);
}

} // namespace

int pageFramesFor(const Case& model) {
    return model.geometry.shape == "interval" ? 150 : 60;
}

void BodyPacker::prepare(const Results& results, const ViewSettings& view) {
    const Mesh& mesh = results.body->mesh();
    const auto placed = [middle = centreOf(displayBox(mesh))](const ViewPlane& plane) {
        return CutPlane{plane.normal, dot(plane.normal, plane.at.value_or(middle))};
    };
    DisplayOptions options{.pieces = pageTriangles,
                           .degree = results.model.degree,
                           .hidden = hiddenMaterials(view, results.model),
                           .revolved = view.revolved && results.body->space->isAxisymmetric()};
    if (mesh.dimension == 3) {
        options.part = view.slices.empty() ? DisplayPart::Surface : DisplayPart::Slices;
        options.cut = view.cut ? std::optional(placed(*view.cut)) : std::nullopt;
        std::ranges::transform(view.slices, std::back_inserter(options.slices), placed);
    }
    const std::shared_ptr<const Vector>& preload = results.body->preload;
    if (display_ && !preload && display_->suits(*results.body, options))
        return;
    display_ = std::make_unique<FieldDisplay>(*results.body, options);
    const DisplayMesh& drawn = *display_->mesh();
    std::vector<std::array<double, 3>> turns;
    for (const Turn& turn : drawn.turns)
        turns.push_back({static_cast<double>(turn.vertex), turn.cosine, turn.sine});
    std::vector<Point> frame;
    if (options.part == DisplayPart::Slices) {
        const DisplayMesh skin = makeDisplayMesh(drawn.mesh, {.pieces = 1});
        for (const auto& [from, to] : skin.outline)
            frame.insert(frame.end(), {skin.positions[from], skin.positions[to]});
    }
    std::vector<Point> positions = drawn.positions;
    if (preload)
        std::ranges::transform(display_->vectors(*preload), positions, positions.begin(),
                               [](const Point& moved, const Point& at) { return shifted(at, moved, 1); });
    Point up{};
    up[upAxisOf(mesh)] = 1;
    meshParcel_ = parcels_.add({{"dimension", options.revolved ? 3 : mesh.dimension},
                                {"positions", flattened(positions)},
                                {"turns", flattened(turns)},
                                {"triangles", flattened(drawn.triangles)},
                                {"outline", flattened(drawn.outline)},
                                {"frame", flattened(frame)},
                                {"up", view.camera.up.value_or(up)},
                                {"eye", view.camera.direction ? PageJson(*view.camera.direction) : PageJson()}});
}

PageJson BodyPacker::packClip(const TimeHistory& played, const ViewSettings& view, std::string& bytes) {
    const Quantity quantity = playableQuantity(view.quantity, played);
    const FieldSurvey survey =
        surveyField(played, quantity, SurveyEffort::Thorough, {}, 0, hiddenMaterials(view, played.model));
    const ColourRange range = colourRangeOf(view, quantity, view.fullRange ? survey.peak() : survey.typicalPeak);
    const double deformation = view.trueScale ? 1 : view.deformation * survey.deformationScale;
    const int dimension = played.body->mesh().dimension;
    const auto* cycles = played.as<Playback>();
    std::vector<Quantity> parts{quantity};
    if (cycles != nullptr && quantity.field <= FieldKind::Velocity && !quantity.isSigned()) {
        parts.clear();
        for (int axis = 0; axis < dimension; ++axis)
            parts.push_back({quantity.field, std::array{Component::X, Component::Y, Component::Z}.at(axis)});
    }

    const std::size_t vertices = display_->mesh()->points.size();
    std::vector<Channel> colours(parts.size());
    std::vector<Channel> shifts(deformation > 0 ? dimension : 0);
    const auto addFrame = [&](const State& state, double time) {
        for (std::size_t k = 0; k < parts.size(); ++k)
            colours[k].emplace_back(display_->values(parts[k], played, state, time)).resize(vertices);
        const std::vector<Point> moved = display_->vectors(state.displacement);
        for (std::size_t axis = 0; axis < shifts.size(); ++axis)
            for (std::size_t i = 0; double& value : shifts[axis].emplace_back(vertices))
                value = moved[i++][axis];
    };
    const std::string unit = unitOf(quantity, played);
    PageJson clip{{"title", labelOf(quantity, played)},
                  {"range", {range.low, range.high}},
                  {"ends", {formatMeasure(range.low, unit, 3), formatMeasure(range.high, unit, 3)}},
                  {"map", range.map},
                  {"deformation", deformation},
                  {"note", deformation > 0 ? "deformation × " + shortNumber(deformation) : ""},
                  {"colours", colours.size()},
                  {"offset", bytes.size()}};
    if (cycles != nullptr) {
        const Phasor<State> state = cycles->phasor();
        const Oscillation& motion = cycles->oscillation();
        addFrame(state.re, 0);
        addFrame(state.im, 0);
        clip["cycle"] = {
            {"frequency", motion.frequency()},
            {"label", (cycles->vibration->as<DampedModes>() != nullptr ? fmt::format("mode {}, ", cycles->entry + 1)
                                                                       : std::string()) +
                          shortNumber(motion.frequency(), 4) + " Hz"},
            {"angle", motion.s.imag() * played.model.time.end},
            {"growth", motion.s.real() * played.model.time.end},
            {"still", quantity.field >= FieldKind::Amplitude},
            {"size", parts.front() != quantity}};
    }
    for (std::size_t frame = 0; cycles == nullptr && frame < played.frames.size(); ++frame) {
        const double time = played.frames[frame].time;
        addFrame(*played.stateAt(frame), time);
        clip["times"].push_back(time);
        clip["moments"].push_back("t = " + shortDuration(time));
    }

    // The errors of several channels add up in a size, and those of two frames in a cycle.
    const double steps = dimension == 1 ? barSteps : colourSteps * (cycles != nullptr ? 2 : 1);
    const auto append = [&](const std::vector<Channel>& channels, double coarsest) {
        const double peak = peakOfChannels(channels);
        for (const Channel& channel : channels) {
            clip["steps"].push_back(std::max(std::min(peak / steps, coarsest), peak / 8000));
            appendChannel(bytes, channel, clip["steps"].back());
        }
    };
    append(colours, std::max(std::abs(range.low), std::abs(range.high)) / steps);
    append(shifts, shiftStep * diagonalOf(displayBox(played.body->mesh())) / deformation);
    return clip;
}

PageJson BodyPacker::pack(const std::shared_ptr<const Results>& results, const ViewSettings& view, std::string& bytes,
                          const Progress& progress) {
    prepare(*results, view);
    PageJson body{{"mesh", meshParcel_}, {"probes", PageJson::array()}, {"first", 0}};
    if (const auto vibration = std::dynamic_pointer_cast<const Vibration>(results)) {
        for (const std::size_t entry : entriesToPlay(*vibration, view)) {
            progress.throwIfCancelled();
            if (entry == vibration->entryFor(view))
                body["first"] = body["clips"].size();
            body["clips"].push_back(packClip(Playback(vibration, entry), view, bytes));
        }
    } else {
        body["clips"].push_back(packClip(*results->as<TimeHistory>(), view, bytes));
    }
    const std::vector<Point>& places = display_->mesh()->positions;
    for (const Probe& probe : results->model.probes) {
        Point at{};
        std::copy_n(probe.at.begin(), std::min(probe.at.size(), at.size()), at.begin());
        const auto nearest =
            std::ranges::min_element(places, {}, [&](const Point& place) { return length(difference(place, at)); });
        if (view.probes && nearest != places.end())
            body["probes"].push_back({{"name", probe.name}, {"at", at}, {"vertex", nearest - places.begin()}});
    }
    return body;
}

} // namespace fracvisco
