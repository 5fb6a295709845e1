#include "core/model/Locking.h"
#include "core/model/TimeScales.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {

BulkRatio bulkRatio(const Case& model, const Mesh& mesh, const Material& material, const ElasticTensor& tensor) {
    if (hasFreeFaces(tensor.dimension, tensor.plane))
        return {};
    const auto at = [&](double rate) {
        const double laws =
            material.bulkLaw ? std::abs(material.bulkLaw->modulus(rate) / material.law->modulus(rate)) : 1;
        return laws * volumeStiffness(tensor) / softestStiffness(tensor);
    };
    const std::array rates = material.bulkLaw ? ratesOf(model, mesh) : std::array{1.0, 1.0};
    const auto [least, most] = std::minmax({at(rates[0]), at(rates[1])});
    return {least, most};
}

bool hasOwnPressure(const Case& model, const BulkRatio& ratio) {
    return model.element != Element::Lagrange && ratio.most > (model.element == Element::Auto ? 10.01 : 0);
}

std::optional<Warning> lockingAdvice(const Case& model, const std::string& materialKey, const std::string& label,
                                     const BulkRatio& ratio) {
    const auto advise = [&](const std::string& key, std::string_view consequence) {
        return Warning{
            model.origin(key),
            fmt::format("{} is nearly incompressible (its bulk modulus reaches {:.3g} times its shear modulus), so {}",
                        label, ratio.most, consequence)};
    };
    if (ratio.most > 1e10)
        return advise(
            materialKey + ".tensor",
            "rounding spoils its stress. Lower the bulk modulus: beyond a ratio of 1e7 it hardly changes the answer.");
    if (!hasOwnPressure(model, ratio) && ratio.most > (model.degree == 1 ? 24 : 100))
        return advise("mesh.element",
                      "the plain element locks: the stress is wrong, and the body may seem too stiff. Use \"auto\".");
    if (model.degree == 1 && ratio.most > 24)
        return advise(
            "mesh.degree",
            "cells of degree 1 must smooth its pressure, which gives only a rough stress. Use degree 2 or 3.");
    return std::nullopt;
}

} // namespace fracvisco
