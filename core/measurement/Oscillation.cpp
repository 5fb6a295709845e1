#include "core/measurement/Oscillation.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

/// A complex modulus, viscosity or compliance: the parts that go with storing and losing energy, and its magnitude.
struct ComplexColumns {
    Measurand storing;
    Measurand losing;
    Measurand magnitude;
};

using ComplexParts = std::pair<std::vector<double>, std::vector<double>>;

/// From any two of its columns, or from one and the angle.
std::optional<ComplexParts> partsOf(MeasuredRows& rows, const ComplexColumns& form) {
    const bool storing = rows.has(form.storing);
    const bool losing = rows.has(form.losing);
    if (storing && losing)
        return ComplexParts{rows.column(form.storing), rows.column(form.losing)};
    const bool byFactor = rows.has(Measurand::LossFactor);
    const bool byAngle = byFactor || rows.has(Measurand::Phase);
    const bool hasPart = storing || losing;
    if (byAngle ? !hasPart && !rows.has(form.magnitude) : !hasPart || !rows.has(form.magnitude))
        return std::nullopt;
    std::vector<double> first = rows.column(storing ? form.storing : (losing ? form.losing : form.magnitude));
    std::vector<double> second =
        rows.column(byAngle ? (byFactor ? Measurand::LossFactor : Measurand::Phase) : form.magnitude);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!byAngle) {
            second[i] = std::sqrt(second[i] * second[i] - first[i] * first[i]);
            if (losing)
                std::swap(first[i], second[i]);
            continue;
        }
        const double factor = byFactor ? second[i] : std::tan(second[i]);
        first[i] /= storing ? 1 : (losing ? factor : std::hypot(1.0, factor));
        second[i] = first[i] * factor;
    }
    return ComplexParts{first, second};
}

/// A plane wave has the wavenumber omega sqrt(density / modulus).
ComplexParts moduliOfWave(MeasuredRows& rows) {
    if (!rows.has(Measurand::Attenuation))
        rows.refuse("columns", "the speed of a wave gives its modulus only together with its attenuation. Add that "
                               "column, or calibrate a case to the traces.");
    const std::optional<double> given = rows.layout().density;
    if (!rows.has(Measurand::Density) && !(given.value_or(0) > 0))
        rows.refuse("density", "the speed of a wave gives its modulus only with the density. Give it in kg/m³.");
    const std::vector<double> densities =
        rows.has(Measurand::Density) ? rows.column(Measurand::Density) : std::vector(rows.size(), given.value_or(0));
    const std::vector<double> frequencies = rows.column(Measurand::Frequency);
    ComplexParts parts{rows.column(Measurand::PhaseSpeed), rows.column(Measurand::Attenuation)};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::complex<double> slowness(1 / parts.first[i], -parts.second[i] / frequencies[i]);
        const std::complex<double> modulus = densities[i] / (slowness * slowness);
        parts.first[i] = modulus.real();
        parts.second[i] = modulus.imag();
    }
    return parts;
}

} // namespace

std::pair<std::vector<double>, std::vector<double>> storageAndLoss(MeasuredRows& rows) {
    if (const auto moduli = partsOf(rows, {Measurand::Storage, Measurand::Loss, Measurand::ComplexModulus}))
        return *moduli;
    if (auto parts =
            partsOf(rows, {Measurand::ElasticViscosity, Measurand::DynamicViscosity, Measurand::ComplexViscosity})) {
        const std::vector<double> frequencies = rows.column(Measurand::Frequency);
        for (std::vector<double>* part : {&parts->first, &parts->second})
            std::ranges::transform(*part, frequencies, part->begin(), std::multiplies());
        return *parts;
    }
    if (auto parts =
            partsOf(rows, {Measurand::StorageCompliance, Measurand::LossCompliance, Measurand::ComplexCompliance})) {
        auto& [storage, loss] = *parts;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const double square = storage[i] * storage[i] + loss[i] * loss[i];
            storage[i] /= square;
            loss[i] /= square;
        }
        return *parts;
    }
    if (rows.has(Measurand::PhaseSpeed))
        return moduliOfWave(rows);
    rows.refuse("columns",
                "oscillation needs the storage and loss moduli, or one modulus, compliance or viscosity with the "
                "loss factor or phase angle. Say what each column holds.");
}

} // namespace fracvisco
