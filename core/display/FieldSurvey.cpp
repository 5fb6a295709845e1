#include "core/display/FieldSurvey.h"

#include "core/mesh/PointMath.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace fracvisco {
namespace {

constexpr std::array roundMantissas{1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0};

/// A lattice in every cell of a coarse mesh; the corners and centres of some cells of a fine one.
std::vector<CellPoint> surveyPoints(const Body& body, const std::vector<int>& hidden, int wanted) {
    const Mesh& mesh = body.mesh();
    std::vector<int> cells(mesh.cells.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::erase_if(cells, [&](int cell) { return std::ranges::count(hidden, body.cellMaterials[cell]) > 0; });
    const auto isLayer = [&](int cell) { return !body.layer.empty() && body.layer[cell] > 0; };
    if (std::ssize(cells) - std::ranges::count_if(cells, isLayer) > std::ssize(cells) / 20)
        std::erase_if(cells, isLayer);
    const double each = wanted / std::max(1.0, static_cast<double>(cells.size()));
    const LagrangeElement lattice(mesh.dimension,
                                  std::clamp(static_cast<int>(std::pow(each, 1.0 / mesh.dimension)), 1, 5));
    Barycentric centre{};
    std::fill_n(centre.begin(), mesh.dimension + 1, 1.0 / (mesh.dimension + 1));
    std::vector<CellPoint> points;
    for (const int cell : cells) {
        // Unlike a stride, the golden ratio never falls in step with the rows of a structured mesh.
        if (const double turn = cell * 0.6180339887498949; turn - std::floor(turn) >= each / (lattice.size() + 1))
            continue;
        points.push_back({cell, centre});
        for (int node = 0; node < lattice.size(); ++node)
            points.push_back({cell, lattice.nodeWeights(node)});
    }
    return points;
}

double quantileOf(std::vector<double> values, double share) {
    if (values.empty())
        return 0;
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * (values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

/// How much of the body the colours must cover. A source may outshine its waves, but a notch is what stress is for.
double coveredShare(FieldKind field) {
    const bool ofStress = unitOf(field) == "Pa" || field == FieldKind::Strain || field == FieldKind::PrincipalStrain ||
                          field == FieldKind::Dissipation;
    return ofStress ? 0.995 : 0.98;
}

class DeformationRecord {
public:
    explicit DeformationRecord(const FieldSampler& sampler) : sampler_(sampler), spans_(sampler.points().size()) {}

    void add(const Vector& displacement) {
        const std::vector<Point> moved = sampler_.values(displacement);
        for (std::size_t i = 0; i < moved.size(); ++i) {
            largest_ = std::max(largest_, length(moved[i]));
            enclose(spans_[i], moved[i]);
        }
        std::vector<double> strains;
        for (const Gradient& gradient : sampler_.gradients(displacement)) {
            const Voigt strain = strainOf(gradient, 3);
            strains.push_back(std::max({std::abs(strain[0]), std::abs(strain[1]), std::abs(strain[2]),
                                        length({strain[3], strain[4], strain[5]}) / 2}));
        }
        strain_ = std::max(strain_, quantileOf(std::move(strains), 0.995));
    }

    void finish(const TimeHistory& results, FieldSurvey& survey) const {
        const Mesh& mesh = results.body->mesh();
        survey.reach = boundingBox(mesh);
        const double size = diagonalOf(survey.reach);
        const double scale = isDrawnTrue(results) ? 1 : std::min(0.09 * size / largest_, 0.4 / strain_);
        if (!std::isfinite(scale) || scale <= 0)
            return;
        survey.deformationScale = roundedDown(scale);
        const std::vector<Point> rest =
            results.body->preload ? sampler_.values(*results.body->preload) : std::vector<Point>(spans_.size());
        for (std::size_t i = 0; i < spans_.size(); ++i)
            for (const Point& moved : {spans_[i].low, spans_[i].high})
                enclose(survey.reach, shifted(shifted(positionOf(mesh, sampler_.points()[i]), rest[i], 1), moved,
                                              survey.deformationScale));
    }

private:
    const FieldSampler& sampler_;
    std::vector<BoundingBox> spans_; ///< Of each point's displacement.
    double largest_ = 0;
    double strain_ = 0;
};

} // namespace

FieldSurvey surveyField(const TimeHistory& results, const Quantity& quantity, SurveyEffort effort,
                        const Progress& progress, double lively, const std::vector<int>& hidden) {
    const bool glance = effort == SurveyEffort::Glance;
    const FieldSampler sampler(results.body->space, surveyPoints(*results.body, hidden, glance ? 3000 : 24000));
    const std::size_t count = std::min<std::size_t>(results.frames.size(), glance ? 7 : 60);
    FieldSurvey survey;
    DeformationRecord deformation(sampler);
    std::vector<double> framePeaks;
    double liveliest = 0;
    std::set<std::size_t> frames{glance ? frameNear(results, lively) : 0};
    for (std::size_t i = 0; i < count; ++i)
        frames.insert(count > 1 ? i * (results.frames.size() - 1) / (count - 1) : 0);
    for (const std::size_t frame : frames) {
        progress.throwIfCancelled();
        const auto state = results.stateAt(frame);
        std::vector<double> values = evaluate(quantity, sampler, results, *state, results.frames[frame].time);
        std::erase_if(values, [](double value) { return !std::isfinite(value); });
        for (double& value : values) {
            survey.lowest = std::min(survey.lowest, value);
            survey.highest = std::max(survey.highest, value);
            value = std::abs(value);
        }
        const double weight = std::min(1.0, 5.0 * frame / results.frames.size());
        if (const double total = weight * std::reduce(values.begin(), values.end()); total >= liveliest) {
            liveliest = total;
            survey.liveliestTime = results.frames[frame].time;
        }
        framePeaks.push_back(quantileOf(std::move(values), coveredShare(quantity.field)));
        deformation.add(state->displacement);
    }
    // Quiet frames before or after a short pulse say nothing of its size.
    const double loudest = quantileOf(framePeaks, 0.999);
    std::erase_if(framePeaks, [&](double peak) { return peak < 0.02 * loudest; });
    const double typical = quantileOf(framePeaks, 0.9);
    // Peaks are left out by degrees, so that runs which are alike get ranges which are alike.
    const double excess = typical > 0 ? std::clamp((survey.peak() / typical - 1.5) / 0.4, 0.0, 1.0) : 0;
    survey.typicalPeak = excess > 0 ? std::lerp(1.5, 1.1, excess) * typical : survey.peak();
    deformation.finish(results, survey);
    return survey;
}

double roundedUp(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    return *std::ranges::lower_bound(roundMantissas, std::min(10.0, value / decade * (1 - 1e-9))) * decade;
}

double roundedDown(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    return *std::prev(std::ranges::upper_bound(roundMantissas, std::max(1.0, value / decade * (1 + 1e-9)))) * decade;
}

std::size_t frameNear(const TimeHistory& results, double time) {
    const std::size_t after = std::ranges::lower_bound(results.frames, time, {}, &Frame::time) - results.frames.begin();
    if (after == 0 || after == results.frames.size())
        return after == 0 ? 0 : after - 1;
    return time - results.frames[after - 1].time < results.frames[after].time - time ? after - 1 : after;
}

} // namespace fracvisco
