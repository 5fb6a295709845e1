#include "core/system/Forces.h"

#include "core/fem/LoadVectors.h"
#include "core/system/FieldParts.h"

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

std::function<double(double)> memoryAmplitude(double power, double modulus,
                                              const std::shared_ptr<const RelaxationLaw>& law) {
    return [=](double t) {
        return modulus * (t > 0 ? law->convolvePower(power, t) : law->viscosity() * std::pow(0.0, power));
    };
}

} // namespace

Vector ForceBuilder::integrate(const Shape& shape, const Discretisation& body, double time) {
    const Space& space = *body.body->space;
    const std::vector<int>& cells = (*body.parts)[shape.part].cells;
    switch (shape.kind) {
    case Kind::Traction:
        return tractionLoad(space, shape.facets, shape.field, time);
    case Kind::Pressure:
        return pressureLoad(space, shape.facets, shape.field.front(), time);
    case Kind::Inertia:
        return volumeLoad(space, cells, shape.field, time);
    case Kind::Strain:
        return strainLoad(space, cells, body.unitTensors[shape.part], shape.field);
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

Signal ForceBuilder::build(const Case& model, const Discretisation& body, const std::vector<std::vector<Facet>>& facets,
                           const Progress& progress) {
    if (operators_.lock() != body.operators)
        kept_.clear();
    operators_ = body.operators;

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

    for (const Load& load : model.loads)
        for (const FieldPart& part : splitField(load.force, load.amplitude))
            add({Kind::Volume, part.shape}, part.amplitude, part.changing);
    for (std::size_t entry = 0; entry < model.boundaries.size(); ++entry) {
        const Boundary& boundary = model.boundaries[entry];
        const bool pressure = boundary.type == BoundaryType::Pressure;
        if (pressure || boundary.type == BoundaryType::Traction)
            for (const FieldPart& part : splitField(boundary.value, boundary.amplitude))
                add({pressure ? Kind::Pressure : Kind::Traction, part.shape, facets[entry]}, part.amplitude,
                    part.changing);
    }
    for (std::size_t entry = 0; entry < model.manufactured.size(); ++entry) {
        const auto& [power, shape] = model.manufactured[entry];
        for (std::size_t part = 0; part < body.parts->size(); ++part) {
            const Material& material = model.materials[(*body.parts)[part].material];
            const Origin origin = model.origin(fmt::format("manufactured.{}.power", entry));
            if (power > 0)
                add({Kind::Inertia, shape, {}, part}, inertiaAmplitude(power, material.density, origin), false);
            add({Kind::Strain, shape, {}, part}, memoryAmplitude(power, body.weights.stiffness[part], material.law),
                false);
        }
    }
    kept_ = std::move(used);
    return force;
}

} // namespace fracvisco
