#include "core/preview/SliderPreview.h"
#include "core/analysis/Transient.h"
#include "core/base/Stopwatch.h"
#include "core/model/Locking.h"
#include "core/preview/RangeBasis.h"
#include "core/results/Validity.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

// Over more than this factor in a stiffness, waves differ too much for one small basis.
constexpr double widestRatio = 10;

std::vector<SliderSpan> decadesOf(const SliderSpan& span, double value) {
    if (!span.logarithmic || span.high <= 2 * widestRatio * span.low)
        return {span};
    const double start = std::clamp(value, span.low, span.high) / std::sqrt(widestRatio);
    std::vector<SliderSpan> stretches;
    for (int reach = -6; reach <= 6; ++reach)
        if (const double low = start * std::pow(widestRatio, reach); low < span.high && low * widestRatio > span.low)
            stretches.push_back({std::max(low, span.low), std::min(low * widestRatio, span.high), true});
    return stretches;
}

// From zero, as for an order or a damping, the answer changes fastest at first.
double valueAlong(const SliderSpan& span, double position) {
    if (span.logarithmic)
        return span.low * std::pow(span.high / span.low, position);
    const bool fromZero = span.low >= 0 && span.low <= 0.051 * span.high;
    return std::lerp(span.low, span.high, fromZero ? position * position : position);
}

std::function<Case(double)> casesAlong(const Slider& slider, const SliderSpan& span) {
    return [caseAt = slider.caseAt, span](double position) { return caseAt(valueAlong(span, position)); };
}

// For each material, 0 with the plain element, and with the mixed one a number that rises with each decade of its
// bulk modulus. Empty where the case cannot be read.
std::vector<int> regimeAt(const Slider& slider, double value, const Mesh& mesh) try {
    const Case model = slider.caseAt(value);
    std::vector<int> regime;
    for (const Material& material : model.materials) {
        const ElasticTensor tensor =
            makeTensor(material.tensorKind, material.tensorValues, mesh.dimension, model.plane);
        const double decades = std::clamp(std::log10(volumeStiffness(tensor) / softestStiffness(tensor)), 1.0, 4.0);
        regime.push_back(hasOwnPressure(model, bulkRatio(model, mesh, material, tensor)) ? static_cast<int>(decades)
                                                                                         : 0);
    }
    return regime;
} catch (const InputError&) {
    return {};
}

// A preview must have the element of the solve that follows it, so a stretch ends where the regime changes.
void addStretches(const Slider& slider, SliderSpan span, const Mesh& mesh, std::vector<SliderSpan>& stretches) {
    const std::vector<int> atEnd = regimeAt(slider, span.high, mesh);
    while (stretches.size() < 24) {
        const std::vector<int> atStart = regimeAt(slider, span.low, mesh);
        double inside = span.high;
        double beyond = span.high;
        if (atStart != atEnd) {
            inside = span.low;
            for (int halving = 0; halving < 16; ++halving) {
                const double middle = std::midpoint(inside, beyond);
                (regimeAt(slider, middle, mesh) == atStart ? inside : beyond) = middle;
            }
        }
        if (!atStart.empty() && inside > span.low)
            stretches.push_back({span.low, inside, span.logarithmic});
        if (atStart == atEnd)
            return;
        span.low = beyond;
    }
}

// A number that cannot be zero, such as a frequency or a factor on a modulus, acts by its ratios.
SliderSpan withoutZero(const SliderSpan& span) {
    return {0.01 * span.high, span.high, true};
}

std::vector<SliderSpan> stretchesOf(const Slider& slider, SliderSpan whole, const Mesh& mesh) {
    if (whole.low == 0 && regimeAt(slider, 0, mesh).empty() && !slider.isOrder)
        whole = withoutZero(whole);
    std::vector<SliderSpan> stretches;
    for (const SliderSpan& span : decadesOf(whole, slider.value))
        addStretches(slider, span, mesh, stretches);
    std::ranges::stable_sort(stretches, {}, [&](const SliderSpan& span) {
        const double nearest = std::clamp(slider.value, span.low, span.high);
        return std::abs(span.logarithmic ? std::log(nearest / slider.value) : nearest - slider.value);
    });
    return stretches;
}

} // namespace

bool isWithin(double value, const SliderSpan& span) {
    const double slack = 1e-9 * std::abs(value);
    return value >= span.low - slack && value <= span.high + slack;
}

struct SliderPreview::Stretch {
    SliderSpan span;
    RangeBasis basis;
    int halvings = 0;
    bool reached = false;

    bool serves() const { return reached && basis.bytes() > 0; }
};

SliderPreview::SliderPreview(Slider slider, Simulator& simulator, const Progress& progress)
    : slider_(std::move(slider)) {
    const Case model = slider_.caseAt(slider_.value);
    // No basis serves these, so their previews are on a coarser mesh.
    if (model.isNonlinear() || model.preload)
        return;
    const std::shared_ptr<const Mesh> mesh = simulator.mesh(model, progress);
    const SystemBuilder& builder = simulator.builderFor(model, progress);
    mesh_ = mesh;
    for (const SliderSpan& span : stretchesOf(slider_, slider_.span, *mesh_))
        stretches_.push_back(
            std::make_unique<Stretch>(Stretch{span, {casesAlong(slider_, span), mesh, builder, slider_.tolerance}}));
}

SliderPreview::~SliderPreview() = default;

bool SliderPreview::prepareMore(const Progress& progress) {
    const auto next = std::ranges::find(stretches_, false, &Stretch::reached);
    if (next == stretches_.end())
        return false;
    Stretch& stretch = **next;
    stretch.basis.prepare(progress);
    stretch.reached = true;
    const auto add = [&](const SliderSpan& span, int halvings) {
        stretches_.push_back(
            std::make_unique<Stretch>(Stretch{span, stretch.basis.blankFor(casesAlong(slider_, span)), halvings}));
    };
    if (stretch.basis.hasFailed() && stretch.span.low == 0)
        for (const SliderSpan& span : stretchesOf(slider_, withoutZero(stretch.span), *mesh_))
            add(span, stretch.halvings);
    // It serves, with its estimate, until its halves are ready.
    if (stretch.basis.isTooWide() && stretch.halvings < 2) {
        const auto [low, high, logarithmic] = stretch.span;
        const double middle = valueAlong(stretch.span, 0.5);
        std::array<SliderSpan, 2> halves{{{low, middle, logarithmic}, {middle, high, logarithmic}}};
        if (slider_.value > middle)
            std::swap(halves[0], halves[1]);
        for (const SliderSpan& half : halves)
            add(half, stretch.halvings + 1);
    }
    dropReplaced();
    return true;
}

void SliderPreview::dropReplaced() {
    const auto isReplaced = [this](const std::unique_ptr<Stretch>& whole) {
        return std::ranges::count_if(stretches_, [&](const std::unique_ptr<Stretch>& half) {
                   return half->halvings == whole->halvings + 1 && half->serves() &&
                          half->span.low >= whole->span.low && half->span.high <= whole->span.high;
               }) == 2;
    };
    if (const auto replaced = std::ranges::find_if(stretches_, isReplaced); replaced != stretches_.end())
        stretches_.erase(replaced);
}

SliderPreview::Stretch* SliderPreview::stretchAt(double value) const {
    Stretch* narrowest = nullptr;
    for (const auto& stretch : stretches_)
        if (stretch->serves() && isWithin(value, stretch->span) &&
            (narrowest == nullptr || stretch->halvings > narrowest->halvings))
            narrowest = stretch.get();
    return narrowest;
}

std::shared_ptr<const Results> SliderPreview::run(const Case& model, double value, const RunOptions& options,
                                                  const Progress& progress) {
    Stopwatch watch;
    Stretch* stretch = stretchAt(value);
    const auto results = stretch != nullptr ? stretch->basis.run(model, options, progress) : nullptr;
    if (!results)
        return nullptr;
    results->report.preview =
        options.preview || std::max(results->report.errorEstimate, results->report.stressEstimate) >
                               std::min(model.solver.tolerance, slider_.tolerance);
    if (!options.preview)
        results->report.errorEstimate = std::max(results->report.errorEstimate, results->report.stressEstimate);
    if (auto* history = dynamic_cast<TimeHistory*>(results.get()); history != nullptr && !results->report.preview)
        completeRun(*history, options, progress);
    if (!results->report.preview)
        noteLimitsOfTheory(*results);
    results->seconds.total = results->seconds.solve = watch.lap();
    results->complete = true;
    return results;
}

double SliderPreview::bytes() const {
    double sum = 0;
    for (const auto& stretch : stretches_)
        sum += stretch->basis.bytes();
    return sum;
}

std::vector<SliderSpan> SliderPreview::served() const {
    std::vector<SliderSpan> spans;
    for (const auto& stretch : stretches_)
        if (stretch->serves())
            spans.push_back(stretch->span);
    return spans;
}

} // namespace fracvisco
