#include "core/figures/MeasuredFigures.h"

#include "core/base/Text.h"
#include "core/comparison/Readings.h"

#include <fmt/format.h>
#include <numeric>

namespace fracvisco {
namespace {

using Shown = MeasuredChoice::Shown;

constexpr std::size_t mostRingsShown = 300;

std::string misfitText(std::span<const Comparison> comparisons) {
    const double misfit = misfitOf(comparisons);
    return std::isnan(misfit) ? "The run does not reach the measurement"
                              : fmt::format("Misfit {}%", shortNumber(100 * misfit));
}

/// "Velocity", or "uy" in a field.
std::string kindOfCurve(const MeasuredTable& table, const MeasuredCurve& curve) {
    const std::optional<ColumnName> column = ColumnName::parse(curve.name);
    if (!column || table.isField())
        return column ? curve.name : (curve.unit.empty() ? "Damping" : "Frequency");
    const std::array fields{"Displacement", "Velocity", "Acceleration", "Stress", "Strain", "Force"};
    return column->part == ColumnName::Part::Phase ? "Phase"
                                                   : fields.at(std::string_view("uvasef").find(column->field));
}

std::string withUnit(const std::string& title, const std::string& unit) {
    return unit.empty() ? title : title + " (" + unit + ")";
}

FigureCurve curveAlong(const MeasuredTable& table, const Vector& values, int axis, FigureCurve curve) {
    std::vector<std::size_t> rows(values.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return coordinateOf(table, row, axis); });
    const std::size_t most = curve.marker == MarkerStyle::Ring ? mostRingsShown : 10 * mostRingsShown;
    for (std::size_t i = 0; i < rows.size(); i += 1 + rows.size() / most) {
        curve.x.push_back(coordinateOf(table, rows[i], axis));
        curve.y.push_back(values[rows[i]]);
    }
    return curve;
}

FigureCurve ringsOf(int colour) {
    return {.line = LineStyle::None, .marker = MarkerStyle::Ring, .colourIndex = colour, .width = 1};
}

} // namespace

double coordinateOf(const MeasuredTable& table, std::size_t row, int axis) {
    return axis < 3 ? table.points[row][axis] : table.at[row];
}

FigureAxis axisOf(const MeasuredTable& table, int axis) {
    if (axis < 3)
        return {fmt::format("{} (m)", "xyz"[axis])};
    const std::array titles{"Time (s)", "Frequency (Hz)", "Mode"};
    const auto [low, high] = std::ranges::minmax(table.at);
    return {titles.at(static_cast<std::size_t>(table.analysis)),
            low > 0 && high > (table.analysis == Analysis::Frequency ? 20 : 1e4) * low};
}

std::vector<int> axesOf(const MeasuredTable& table) {
    std::vector<int> axes;
    for (int axis = table.isField() ? 0 : 3; axis < 4; ++axis)
        for (std::size_t row = 1; row < table.at.size() && (axes.empty() || axes.back() != axis); ++row)
            if (coordinateOf(table, row, axis) != coordinateOf(table, 0, axis))
                axes.push_back(axis);
    return axes.empty() ? std::vector{3} : axes;
}

std::vector<MeasuredChoice> measuredChoices(const Case& model) {
    std::vector<MeasuredChoice> choices;
    std::size_t comparison = 0;
    for (std::size_t entry = 0; entry < model.measured.size(); ++entry) {
        const std::shared_ptr<const MeasuredTable>& table = model.measured[entry].table;
        if (!table || table->analysis != model.analysis)
            continue;
        const std::string number = model.measured.size() > 1 ? fmt::format("{}: ", entry + 1) : "";
        for (std::size_t k = 0; k < table->curves.size(); ++k) {
            const std::string label = number + kindOfCurve(*table, table->curves[k]);
            const auto same = std::ranges::find_if(choices, [&](const MeasuredChoice& choice) {
                return choice.label == label &&
                       metricOf(*table, table->curves[choice.curves[0]]) == metricOf(*table, table->curves[k]);
            });
            if (axesOf(*table).size() > 1)
                for (const auto& [shown, word] : {std::pair<Shown, const char*>{Shown::Measured, "measured"},
                                                  {Shown::Modelled, "modelled"},
                                                  {Shown::Difference, "difference"}})
                    choices.push_back({comparison, {k}, shown, label + ", " + word});
            else if (same != choices.end())
                same->curves.push_back(k);
            else
                choices.push_back({comparison, {k}, Shown::Curves, label});
        }
        ++comparison;
    }
    return choices;
}

Figure measuredFigure(const Comparison& comparison, const MeasuredChoice& choice) {
    const MeasuredTable& table = *comparison.table;
    const std::size_t first = choice.curves.front();
    const MeasuredCurve& lead = table.curves[first];
    const std::vector<int> axes = axesOf(table);
    Figure figure{.x = axisOf(table, axes[0]),
                  .y = {withUnit(kindOfCurve(table, lead), lead.unit), metricOf(table, lead) == Metric::Logarithm}};
    for (int colour = 0; const std::size_t k : choice.curves)
        figure.curves.push_back(curveAlong(table, table.curves[k].values, axes[0], ringsOf(colour++)));
    for (int colour = 0; const std::size_t k : choice.curves)
        figure.curves.push_back(curveAlong(table, comparison.modelled[k], axes[0],
                                           {.name = table.curves[k].name,
                                            .marker = table.at.size() < 12 ? MarkerStyle::Cross : MarkerStyle::None,
                                            .colourIndex = colour++}));
    return figure;
}

Figure measuredResidualFigure(const Comparison& comparison, const MeasuredChoice& choice) {
    const MeasuredTable& table = *comparison.table;
    const MeasuredCurve& lead = table.curves[choice.curves.front()];
    const Metric metric = metricOf(table, lead);
    const std::vector<int> axes = axesOf(table);
    Figure figure{.title = misfitText({&comparison, 1}),
                  .x = axisOf(table, axes[0]),
                  .y = {metric == Metric::Logarithm
                            ? "ln (model / data)"
                            : withUnit("Residual", metric == Metric::Angle ? "rad" : lead.unit)}};
    const bool asDots = axes.size() > 1 || table.at.size() < 30;
    for (int colour = 0; const std::size_t k : choice.curves)
        figure.curves.push_back(
            curveAlong(table, comparison.residuals[k], axes[0],
                       asDots ? ringsOf(colour++) : FigureCurve{.colourIndex = colour++, .width = 1}));
    return figure;
}

ColumnName columnOf(Quantity quantity) {
    return {"", "uvase"[std::min(static_cast<int>(quantity.field), 4)], std::string(nameOf(quantity.component))};
}

void addMeasured(Figure& figure, const Results& results, const ColumnName& column, const Calibration* calibration,
                 double factor) {
    const Case& model = results.source().model;
    const auto* history = results.as<TimeHistory>();
    if (model.measured.empty() || (column.field == 'u' && history != nullptr && history->relativeTo))
        return;
    const bool isPhase = column.part == ColumnName::Part::Phase;
    std::vector<FigureCurve> rings;
    for (FigureCurve& curve : figure.curves) {
        if (curve.line != LineStyle::Solid)
            continue;
        ColumnName own = column;
        own.owner = curve.name;
        if (calibration != nullptr && calibration->bands.contains(model.analysis))
            if (const CalibrationBands& bands = calibration->bands.at(model.analysis);
                bands.widths.contains(own.text())) {
                curve.spread.clear();
                for (const double x : curve.x)
                    curve.spread.push_back(factor *
                                           std::max(0.0, Stencil(bands.at, x).of(bands.widths.at(own.text()))));
            }
        // A vibration that plays has no history to measure.
        for (const Measured& measured : model.measured) {
            if (!measured.table || measured.table->analysis != model.analysis ||
                (model.analysis != Analysis::Time && column.part == ColumnName::Part::Whole))
                continue;
            const std::optional<Vector> values = valuesUnder(*measured.table, own);
            if (!values)
                continue;
            FigureCurve& added =
                rings.emplace_back(curveAlong(*measured.table, *values, 3, ringsOf(curve.colourIndex)));
            for (std::size_t i = 0; i < added.x.size(); ++i) {
                if (isPhase) { // On the same turn as the curve.
                    const double near = curve.y[std::min<std::size_t>(
                        std::ranges::lower_bound(curve.x, added.x[i]) - curve.x.begin(), curve.y.size() - 1)];
                    added.y[i] = near + std::remainder(added.y[i] + 360 * added.x[i] * measured.delay +
                                                           (measured.scale < 0 ? 180 : 0) - near,
                                                       360);
                } else {
                    added.y[i] *=
                        factor / (model.analysis == Analysis::Time ? measured.scale : std::abs(measured.scale));
                }
                added.x[i] -= model.analysis == Analysis::Time ? measured.delay : 0;
            }
        }
    }
    if (rings.empty())
        return;
    rings.front().name = "measured";
    figure.curves.insert(figure.curves.begin(), rings.begin(), rings.end());
    figure.title = isPhase ? figure.title : misfitText(comparisonsOf(results));
}

void addMeasured(Figure& amplitude, Figure& phase, const FrequencyResponse& results, const ResponseChoice& choice,
                 const Calibration* calibration) {
    using enum ResponseChoice::Kind;
    if (choice.kind > Transmissibility || choice.ofDensity || choice.axis > 2)
        return;
    const Shaking shaking = choice.kind == Transmissibility ? shakingOf(results) : Shaking{.size = 1};
    ColumnName column = choice.kind == Probes
                            ? columnOf(choice.quantity)
                            : ColumnName{"", choice.kind == Forces ? 'f' : "uva"[static_cast<int>(shaking.kind)],
                                         std::string(1, "xyz"[choice.axis])};
    column.part = ColumnName::Part::Abs;
    addMeasured(amplitude, results, column, calibration, 1 / std::abs(shaking.size));
    column.part = ColumnName::Part::Phase;
    if (shaking.size > 0)
        addMeasured(phase, results, column, calibration);
}

} // namespace fracvisco
