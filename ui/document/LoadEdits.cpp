#include "ui/document/LoadEdits.h"

#include "core/mesh/Topology.h"

#include <QRegularExpression>

#include <algorithm>
#include <fmt/ranges.h>
#include <numbers>

namespace fracvisco::ui {
namespace {

std::string pulseFor(const CaseFile& file, std::string_view label = "Pulse") {
    const auto pulse = std::ranges::find(amplitudePresets(), label, &AmplitudePreset::label);
    return tomlString(pulse->formulaFor(file.number("time.end").value_or(1)));
}

std::string directionText(const Point& direction, int dimension, double reach = 1) {
    const double size = length(direction);
    Point unit{};
    for (int axis = 0; axis < dimension; ++axis)
        unit[axis] = reach * (size > 0.1 ? snapped(direction[axis] / size, 0.015) : axis == 0);
    return tomlPoint(unit, dimension);
}

double largestValue(const VectorField& field, const Point& at) {
    double largest = 0;
    for (const Formula& formula : field)
        largest = std::max(largest, std::abs(FormulaEvaluator(formula)(at, 0)));
    return largest;
}

double areaOf(const Inspection& body, const std::vector<Facet>& facets) {
    double area = 0;
    for (const Facet facet : facets) {
        const FacetGeometry geometry = facetGeometry(*body.mesh, facet);
        area +=
            geometry.area * (body.model->plane == Plane::Axisymmetric ? 2 * std::numbers::pi * geometry.centre[0] : 1);
    }
    return area;
}

/// About the stress that the boundaries cause over `width`, so that a tap neither drowns it nor is lost in it.
double stressOfBoundaries(const Inspection& body, double modulus, double width) {
    double stress = 0;
    for (std::size_t i = 0; i < body.boundaryFacets.size(); ++i) {
        const Boundary& boundary = body.model->boundaries[i];
        const bool isStress = boundary.type == BoundaryType::Traction || boundary.type == BoundaryType::Pressure;
        const double travel = boundary.type == BoundaryType::Velocity ? body.model->time.end : 1;
        const std::vector<Facet>& facets = body.boundaryFacets[i];
        const double factor = boundary.type == BoundaryType::Force ? 1 / areaOf(body, facets)
                              : isStress                           ? 1
                                                                   : travel * modulus / width;
        for (std::size_t n = 0; n < facets.size(); n += facets.size() / 64 + 1)
            stress =
                std::max(stress, factor * largestValue(boundary.value, facetGeometry(*body.mesh, facets[n]).centre));
    }
    return stress > 0 ? stress : modulus / 100;
}

std::string bellAround(const Point& at, double width, int dimension) {
    Words squares(dimension);
    for (int axis = 0; axis < dimension; ++axis)
        squares[axis] = fmt::format("({} {} {:.10g})^2", "xyz"[axis], at[axis] < 0 ? '+' : '-',
                                    std::abs(snapped(at[axis], width / 20)));
    return fmt::format("exp(-({})/{:.2g}^2)", fmt::join(squares, " + "), width);
}

} // namespace

std::string AmplitudePreset::formula(const std::string& number) const {
    return QString(pattern).replace(u'#', QString::fromStdString(number)).toStdString();
}

std::string AmplitudePreset::formulaFor(double end) const {
    return formula(fmt::format("{:.2g}", isFrequency ? share / end : share * end));
}

std::optional<std::string> AmplitudePreset::match(const std::string& text) const {
    QString form = QRegularExpression::escape(QString(pattern).remove(u' '));
    if (const qsizetype first = form.indexOf("\\#"); first >= 0)
        form.replace(first, 2, R"(([\d.]+(?:e[-+]?\d+)?|[A-Za-z]\w*))");
    const QRegularExpressionMatch found =
        QRegularExpression("^" + form.replace("\\#", "\\g1") + "$").match(QString::fromStdString(text).remove(u' '));
    return found.hasMatch() ? std::optional(found.captured(1).toStdString()) : std::nullopt;
}

const std::vector<AmplitudePreset>& amplitudePresets() {
    static const std::vector<AmplitudePreset> presets{
        {"Step", "1", nullptr, false, 0},
        {"Ramp and hold", "ramp(t/#)", "Rise time", false, 0.1},
        {"Hold and release", "1 - step(t - #)", "Release time", false, 0.5},
        {"Pulse", "sin(pi*ramp(t/#))^2", "Duration", false, 0.2},
        {"Half-sine", "halfsine(t, #)", "Duration", false, 0.05},
        {"Sine", "sin(2*pi*#*t)", "Frequency", true, 4},
        {"Ricker wavelet", "ricker(t - 1/#, #)", "Frequency", true, 5},
    };
    return presets;
}

bool prescribesMotion(const std::string& type) {
    return type == "fixed" || type == "displacement" || type == "velocity" || type == "acceleration";
}

void setBoundaryType(CaseFile& file, const std::string& entry, const std::string& type, const Point& direction,
                     int dimension, std::optional<double> extent) {
    const std::string former = wordAt(file, entry + ".type");
    const bool hadValue = former != "fixed" && former != "free" && file.has(entry + ".value");
    file.set(entry + ".type", tomlString(type));
    if (!prescribesMotion(type))
        file.erase(entry + ".components");
    file.erase(entry + ".thickness");
    if (type == "free" || type == "fixed" || type == "absorbing") {
        file.erase(entry + ".value");
        file.erase(entry + ".amplitude");
        return;
    }
    // A total cannot vary in space.
    const bool varies =
        QString::fromStdString(file.value(entry + ".value").value_or("")).contains(QRegularExpression(R"(\b[xyz]\b)"));
    // A metre would be absurd for a small part.
    const double reach = type == "displacement" && extent ? std::pow(10, std::floor(std::log10(*extent)) - 2) : 1;
    if (!hadValue || (former == "pressure") != (type == "pressure") || (type == "force" && varies))
        file.set(entry + ".value", type == "pressure" ? "1" : directionText(direction, dimension, reach));
    if (type == "acceleration" && former != type) {
        // A floor is shaken towards the body.
        Words items(dimension, "0");
        const auto axis = std::ranges::max_element(direction, {}, [](double part) { return std::abs(part); });
        items.at(std::min<std::size_t>(axis - direction.begin(), dimension - 1)) = *axis > 0 ? R"("-1 g")" : R"("1 g")";
        file.set(entry + ".value", tomlList(items));
    } else if (former == "acceleration" && type != former && type != "pressure") {
        file.set(entry + ".value", directionText(direction, dimension, reach));
    }
    if (!hadValue && !file.has(entry + ".amplitude"))
        file.set(entry + ".amplitude", pulseFor(file, type == "acceleration" ? "Half-sine" : "Pulse"));
}

int addBoundary(CaseFile& file, const Selection& selection, const std::string& type, const Point& direction,
                int dimension) {
    const std::string name = freshName(file, "boundary", type == "fixed" ? "support" : "load");
    const int added = file.append("boundary", fmt::format("{{ name = {} }}", tomlString(name)));
    setSelection(file, keyOf("boundary", added), selection);
    setBoundaryType(file, keyOf("boundary", added), type, direction, dimension);
    return added;
}

int addRigid(CaseFile& file, const Selection& selection) {
    const int added =
        file.append("rigid", fmt::format("{{ name = {} }}", tomlString(freshName(file, "rigid", "mass"))));
    setSelection(file, keyOf("rigid", added), selection);
    file.set(keyOf("rigid", added) + ".mass", "1");
    return added;
}

Words rigidNames(const CaseFile& file) {
    Words names(file.count("rigid"));
    for (int i = 0; i < std::ssize(names); ++i)
        names[i] = entryTitle(file, "rigid", i);
    return names;
}

int addObstacle(CaseFile& file, const Obstacle& obstacle) {
    const auto text = [](const std::vector<double>& list) {
        return tomlPoint(pointOf(list), static_cast<int>(list.size()));
    };
    const bool ball = obstacle.isSphere();
    std::string keys = fmt::format(
        "name = {}, shape = \"{}\", at = {}, {}", tomlString(freshName(file, "obstacle", ball ? "ball" : "plate")),
        ball ? "sphere" : "plane", text(obstacle.at),
        ball ? "radius = " + tomlRounded(obstacle.radius, 6) : "normal = " + text(obstacle.normal));
    if (length(pointOf(obstacle.value)) > 0)
        keys += ", value = " + text(obstacle.value);
    if (length(pointOf(obstacle.value)) > 0 && file.has("time.end") && !file.has("time.first"))
        keys += fmt::format(", amplitude = \"ramp(t/{})\"", tomlRounded(file.number("time.end").value_or(1) / 10, 2));
    return file.append("obstacle", "{ " + keys + " }");
}

int addBodyForce(CaseFile& file, int dimension) {
    Point down{};
    down[dimension - 1] = -1;
    return file.append("load", fmt::format("{{ name = {}, force = {}, amplitude = {} }}",
                                           tomlString(freshName(file, "load", "force")), tomlPoint(down, dimension),
                                           pulseFor(file)));
}

int addPointForce(CaseFile& file, const Point& at, const Point& direction, int dimension) {
    return file.append("load", fmt::format("{{ name = {}, at = {}, force = {}, amplitude = {} }}",
                                           tomlString(freshName(file, "load", "point force")), tomlPoint(at, dimension),
                                           directionText(direction, dimension), pulseFor(file)));
}

int addProbe(CaseFile& file, const Point& at, int dimension) {
    return file.append("probe", fmt::format("{{ name = {}, at = {} }}", tomlString(freshName(file, "probe", "probe")),
                                            tomlPoint(at, dimension)));
}

int setTap(CaseFile& file, const Inspection& body, const CellPoint& place, const Point& direction) {
    const Case& model = *body.model;
    const int dimension = body.mesh->dimension;
    const Material& material = model.materials.at(std::max(0, body.cellMaterials.at(place.cell)));
    const int shear = voigtSize(dimension) - 1;
    const double quickest = 1 / (40 * model.time.step());
    const double modulus =
        makeTensor(material.tensorKind, material.tensorValues, dimension, model.plane).matrix[shear][shear] *
        std::abs(material.law->modulus({0, 2 * std::numbers::pi * quickest}));
    const double nodeSpacing = longestEdge(*body.mesh, place.cell) / model.degree;
    const double carried = std::sqrt(modulus / material.density) / (12 * nodeSpacing);
    const double frequency = std::max(std::min(quickest, carried), 2.5 / model.time.end);
    const double width = std::max(2 * nodeSpacing, diagonalOf(body.statistics.box) / 60);

    const double peak = 2 * stressOfBoundaries(body, modulus, width) / width;
    const std::string bell = bellAround(positionOf(*body.mesh, place), width, dimension);
    Words force(dimension, "0");
    for (int axis = 0; axis < dimension; ++axis)
        if (std::abs(direction[axis]) > 0.01)
            force[axis] = tomlString(fmt::format("{:.2g}*{}", peak * direction[axis], bell));

    int tap = 0;
    while (tap < file.count("load") && file.plainValue(keyOf("load", tap) + ".name") != "tap")
        ++tap;
    if (tap == file.count("load"))
        file.append("load", R"({ name = "tap" })");
    file.erase(keyOf("load", tap) + ".at");
    file.set(keyOf("load", tap) + ".force", tomlList(force));
    file.set(keyOf("load", tap) + ".amplitude",
             tomlString(amplitudePresets().back().formula(fmt::format("{:.2g}", frequency))));
    return tap;
}

bool isLeftAlone(const Case& model) {
    return model.analysis != Analysis::Modes && model.loads.empty() && model.gravity.empty() &&
           model.obstacles.empty() && model.frequency.stiffness.empty() && model.initialDisplacement.empty() &&
           model.initialVelocity.empty() && !model.hasExactSolution() &&
           std::ranges::all_of(model.boundaries, [](const Boundary& boundary) { return boundary.value.empty(); });
}

} // namespace fracvisco::ui
