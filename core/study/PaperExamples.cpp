#include "core/study/PaperExamples.h"

#include "core/base/Files.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numbers>
#include <set>

namespace fracvisco {
namespace {

/// The velocity is the sum of t^power over `powers`, times one shape.
struct PaperExample {
    const char* name;
    std::vector<double> powers;
};

using PlaneField = std::function<Point(const Point&, double)>;

constexpr double paperAlpha = 0.5;

bool nearlyEqual(double a, double b) {
    return std::abs(a - b) <= 1e-9 * (1 + std::abs(b));
}

bool agree(const PlaneField& a, const PlaneField& b) {
    for (const Point& at : {Point{0.23, 0.61, 0}, Point{0.87, 0.14, 0}, Point{0.58, 0.93, 0}})
        for (const double time : {0.07, 0.43, 1.0})
            if (!std::ranges::equal(a(at, time), b(at, time), nearlyEqual))
                return false;
    return true;
}

PlaneField sampled(const VectorField& field) {
    return [field](const Point& at, double time) {
        Point value{};
        for (std::size_t axis = 0; axis < std::min(field.size(), value.size()); ++axis)
            value[axis] = FormulaEvaluator(field[axis])(at, time);
        return value;
    };
}

/// a X - b div(strain X), for the paper's shape X.
Point paperShape(const Point& at, double a, double b) {
    using std::numbers::pi;
    const double x = at[0];
    const double y = at[1];
    const double sines = std::sin(pi * x) * std::sin(pi * y);
    const double cosines = std::cos(pi * x) * std::cos(pi * y);
    return {a * sines + b * (1.5 * pi * pi * sines - 0.5 * (1 - 2 * x) * (1 - 2 * y)),
            a * x * y * (1 - x) * (1 - y) + b * (-0.5 * pi * pi * cosines + 2 * x * (1 - x) + y * (1 - y)), 0};
}

bool hasPaperMaterial(const Case& model) {
    if (model.materials.size() != 1)
        return false;
    const Material& material = model.materials.front();
    const auto matrix = makeTensor(material.tensorKind, material.tensorValues, 2, model.plane).matrix;
    const auto identity = makeTensor("identity", {}, 2, model.plane).matrix;
    for (std::size_t row = 0; row < matrix.size(); ++row)
        if (!std::ranges::equal(matrix[row], identity[row], nearlyEqual))
            return false;
    return material.density == 1 && std::ranges::all_of(std::array{0.01, 0.3, 1.0}, [&](double time) {
               return nearlyEqual(material.law->relaxation(time),
                                  std::pow(time, -paperAlpha) / std::tgamma(1 - paperAlpha));
           });
}

bool isClampedAllRound(const Case& model) {
    std::set<std::string> sides;
    for (const Boundary& boundary : model.boundaries) {
        if (boundary.type != BoundaryType::Fixed || boundary.where || boundary.components.size() == 1)
            return false;
        sides.insert(boundary.on.begin(), boundary.on.end());
    }
    return sides.contains("all") || sides == std::set<std::string>{"left", "right", "bottom", "top"};
}

bool hasPaperSetting(const Case& model) {
    const std::vector<int>& divisions = model.mesh.divisions;
    return model.geometry.shape == "rectangle" && model.geometry.values.list("size") == std::vector{1.0, 1.0} &&
           divisions.size() == 2 && divisions[0] == divisions[1] && model.mesh.subdivisions == 0 &&
           model.time.end == 1 && model.time.scheme == Scheme::CrankNicolson &&
           std::ranges::all_of(model.initialDisplacement, &Formula::isZero) &&
           std::ranges::all_of(model.initialVelocity, &Formula::isZero) && isClampedAllRound(model) &&
           hasPaperMaterial(model);
}

bool solves(const Case& model, const PaperExample& example) {
    const auto velocity = [&](const Point& at, double time) {
        double factor = 0;
        for (const double power : example.powers)
            factor += std::pow(time, power);
        return paperShape(at, factor, 0);
    };
    const auto neededForce = [&](const Point& at, double time) {
        double rate = 0;
        double memory = 0;
        for (const double power : example.powers) {
            rate += power * std::pow(time, power - 1);
            memory += model.materials.front().law->convolvePower(power, time);
        }
        return paperShape(at, rate, memory);
    };
    const auto force = [&](const Point& at, double time) {
        Point sum{};
        for (const Load& load : model.loads)
            for (int axis = 0; axis < 2; ++axis)
                sum[axis] += sampled(load.force)(at, time)[axis] * load.amplitude.function()(time);
        return sum;
    };
    return agree(sampled(exactField(model, Motion::Velocity)), velocity) &&
           (model.manufactured.empty() ? agree(force, neededForce) : model.loads.empty());
}

} // namespace

PublishedErrors publishedErrors(const Case& model) {
    if (!hasPaperSetting(model))
        return {};
    for (const PaperExample& example : {PaperExample{"nonsmooth", {1, 1.5}}, PaperExample{"smooth", {3.5}}}) {
        if (!solves(model, example))
            continue;
        const std::string start =
            fmt::format("{},{},{},{},", example.name, model.degree, model.mesh.divisions[0], model.time.steps);
        const std::string table = readText(resourcePath("reference/published-errors.csv"), 1);
        for (const std::string_view row : splitAt(table, '\n'))
            if (const auto cells = splitAt(row, ','); row.starts_with(start) && cells.size() == 6)
                return {parseNumber(cells[4]), parseNumber(cells[5])};
    }
    return {};
}

} // namespace fracvisco
