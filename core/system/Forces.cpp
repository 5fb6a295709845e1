#include "core/system/Forces.h"

#include "core/fem/LoadVectors.h"
#include "core/system/FieldParts.h"
#include "core/system/Totals.h"

#include <algorithm>
#include <fmt/format.h>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

// For the velocity t^power X(x), the load is density T'(t) (X, v) + (phi * T)(t) a(X, v).
std::function<double(double)> inertiaAmplitude(double power, double density, const Origin& origin) {
    return [=](double t) {
        if (t == 0 && power < 1)
            throw InputError(origin, fmt::format("with a power of {} the acceleration is infinite at t = 0, where "
                                                 "crank-nicolson needs it. Use the l-stable scheme, or a power of 0, "
                                                 "or of 1 or more.",
                                                 power));
        return density * power * std::pow(t, power - 1);
    };
}

std::function<double(double)> memoryAmplitude(double power, const Term& term) {
    return [power, modulus = term.weight, law = term.law](double t) {
        return modulus * (t > 0 ? law->convolvePower(power, t) : law->viscosity() * std::pow(0.0, power));
    };
}

// One source for each mass keeps a basis valid while a slider moves one of them.
void addWeights(const Point& gravity, const Discretisation& body, Signal& force) {
    const Vector falling = fieldOf({.translation = gravity}, *body.body->space);
    for (const ScaledMatrix& mass : body.equation.mass) {
        if (std::ranges::any_of(body.rigid, [&](const auto& rigid) { return rigid->rotaryMass == mass.matrix; }))
            continue;
        Vector shape(falling.size());
        mass.matrix->addProduct(1, falling, shape);
        force.sources.push_back(
            {std::make_shared<const Vector>(std::move(shape)), [size = mass.weight](double) { return size; }});
    }
}

} // namespace

Vector ForceBuilder::integrate(const Shape& shape, const Discretisation& body, double time) {
    const Space& space = *body.body->space;
    switch (shape.kind) {
    case Kind::AtPoint:
        return pointLoad(space, {shape.point.first, shape.point.second}, shape.field, time);
    case Kind::Traction:
        return tractionLoad(space, shape.facets, shape.field, time);
    case Kind::Pressure:
        return pressureLoad(space, shape.facets, shape.field.front(), time);
    case Kind::Inertia:
        return body.inertiaLoad(static_cast<int>(shape.part), shape.field);
    case Kind::Strain:
        return body.strainLoad(shape.part, shape.field);
    case Kind::Volume:
        break;
    }
    std::vector<int> everywhere(space.cellCount());
    std::iota(everywhere.begin(), everywhere.end(), 0);
    return volumeLoad(space, everywhere, shape.field, time);
}

std::shared_ptr<const Vector> ForceBuilder::integralOf(const Shape& shape, const Discretisation& body,
                                                       Integrals& used) const {
    for (const Integrals* known : {&std::as_const(used), &kept_}) {
        const auto found = std::ranges::find(*known, shape, &Integrals::value_type::first);
        if (found != known->end())
            return known == &used ? found->second : used.emplace_back(*found).second;
    }
    return used.emplace_back(shape, std::make_shared<const Vector>(integrate(shape, body, 0))).second;
}

Signal ForceBuilder::build(const Case& model, const Binding& binding, const Discretisation& body,
                           const std::vector<std::vector<Facet>>& facets, const Progress& progress) {
    if (!equation_.sharesMatrices(body.equation))
        kept_.clear();
    equation_ = body.equation;

    Signal force;
    Integrals used;
    const auto add = [&](const Shape& shape, const std::function<double(double)>& amplitude, bool changing) {
        progress.throwIfCancelled();
        if (!changing)
            force.sources.push_back({integralOf(shape, body, used), amplitude});
        else
            force.changing.emplace_back([shape, body, amplitude](double t, Vector& sum) {
                if (const double factor = amplitude(t); factor != 0)
                    addScaled(factor, integrate(shape, body, t), sum);
            });
    };

    const auto addTotal = [&](const LoadedFace& face, const VectorField& total, const Point& moment,
                              const Amplitude& amplitude, const std::string& key) {
        if (!(face.area() > 0))
            throw InputError(model.origin(key),
                             "lies on the axis, so it has no area to spread a force over. Use a [[load]] with 'at'.");
        const auto addPart = [&](const VectorField& traction, const std::function<double(double)>& factor) {
            add(
                {Kind::Traction, traction, face.facets()},
                [area = face.area(), factor](double t) { return factor(t) / area; }, false);
        };
        for (const FieldPart& part : splitField(total, amplitude))
            addPart(face.carrying(part.shape), part.amplitude);
        if (length(moment) > 0)
            addPart(face.carrying(VectorField(total.size()), moment), amplitude.function());
    };

    for (std::size_t entry = 0; entry < model.loads.size(); ++entry) {
        const Load& load = model.loads[entry];
        const std::optional<CellPoint>& at = binding.loadPoints[entry];
        if (!load.on.empty())
            addTotal({model, load, body}, load.force, {}, load.amplitude, fmt::format("load.{}.on", entry));
        else
            for (const FieldPart& part : splitField(load.force, load.amplitude))
                add(at ? Shape{Kind::AtPoint, part.shape, {}, 0, {at->cell, at->weights}}
                       : Shape{Kind::Volume, part.shape},
                    part.amplitude, part.changing);
    }
    for (std::size_t entry = 0; entry < model.boundaries.size(); ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        if (!boundary.isLoad() || facets[entry].empty())
            continue;
        if (boundary.type == BoundaryType::Force)
            addTotal({model, boundary, facets[entry], body}, boundary.value, turnOf(boundary.moment),
                     boundary.amplitude, fmt::format("boundary.{}.on", entry));
        else
            for (const FieldPart& part : splitField(boundary.value, boundary.amplitude))
                add({boundary.type == BoundaryType::Pressure ? Kind::Pressure : Kind::Traction, part.shape,
                     facets[entry]},
                    part.amplitude, part.changing);
    }
    if (length(pointOf(model.gravity)) > 0)
        addWeights(pointOf(model.gravity), body, force);
    for (std::size_t entry = 0; entry < model.manufactured.size(); ++entry) {
        const auto& [power, shape] = model.manufactured[entry];
        const Origin origin = model.origin(fmt::format("manufactured.{}.power", entry));
        for (std::size_t material = 0; material < model.materials.size() && power > 0; ++material)
            if (body.cells->contains(static_cast<int>(material)))
                add({Kind::Inertia, shape, {}, material},
                    inertiaAmplitude(power, model.materials[material].density, origin), false);
        for (std::size_t term = 0; term < body.unitTerms.size(); ++term)
            add({Kind::Strain, shape, {}, term}, memoryAmplitude(power, body.equation.terms[term]), false);
    }
    kept_ = std::move(used);
    return force;
}

} // namespace fracvisco
