#include "core/materialfile/PronyExport.h"

#include "core/formats/Csv.h"
#include "core/materialfile/MaterialFile.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Abaqus takes up to 80 characters that start with a letter; these are the ones that never need quotes.
std::string abaqusName(const std::string& name) {
    std::string safe = name.substr(0, 70);
    const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    std::ranges::replace_if(
        safe, [&](char c) { return !isLetter(c) && (c < '0' || c > '9'); }, '_');
    return !safe.empty() && isLetter(safe.front()) ? safe : "Material" + safe;
}

std::string abaqusElastic(const Material& material, double instantaneous) {
    if (material.tensorKind != "isotropic" && material.tensorKind != "identity")
        return fmt::format(
            "** Add *ELASTIC, MODULI=INSTANTANEOUS here, with every modulus of the tensor times {:.10g}.\n",
            instantaneous);
    const ElasticTensor tensor = makeTensor(material.tensorKind, material.tensorValues, 3, Plane::Strain);
    const double poisson = tensor.matrix[0][1] / (tensor.matrix[0][0] + tensor.matrix[0][1]);
    return fmt::format("*ELASTIC, MODULI=INSTANTANEOUS\n{:.12g}, {:.12g}\n",
                       instantaneous * materialPoint(material).modulus, poisson);
}

} // namespace

std::string describeSeries(const PronySeries& series) {
    const auto percent = [](double error) { return error < 1e-12 ? "1e-10%" : fmt::format("{:.2g}%", 100 * error); };
    return fmt::format("{} term{} for {:.4g} to {:.4g} s, within {} in relaxation and {} in oscillation.",
                       series.times.size(), series.times.size() == 1 ? "" : "s", series.from, series.to,
                       percent(series.relaxationError), percent(series.modulusError));
}

std::string pronyCsv(const PronySeries& series, const Material& material) {
    const double modulus = materialPoint(material).modulus;
    const std::vector<std::string> names{"time", "weight", "modulus",          "ratio",
                                         "from", "to",     "relaxation_error", "modulus_error"};
    Csv csv;
    csv.addRow(names);
    for (std::size_t j = 0; j <= series.times.size(); ++j) {
        const bool isSpring = j == series.times.size();
        const double weight = isSpring ? series.phi0 : series.weights[j];
        csv.add(isSpring ? std::numeric_limits<double>::infinity() : series.times[j]);
        csv.add(weight).add(modulus * weight).add(weight / series.instantaneous());
        for (const double fact : {series.from, series.to, series.relaxationError, series.modulusError})
            csv.add(j == 0 ? fact : std::nan(""));
        csv.endRow();
    }
    return csv.text();
}

// Abaqus relaxes as G(t) = G0 (1 - sum of g (1 - exp(-t / tau))), and the bulk modulus likewise with k. One phi scales
// the whole tensor here, so k = g. Its numbers may have 20 characters at most.
std::string pronyAbaqus(const PronySeries& series, const Material& material) {
    // The ratios must add up to less than 1 as they are printed, even for a fluid.
    const double leastSpring = 1e-12 * series.instantaneous();
    const double instantaneous = series.instantaneous() + std::max(0.0, leastSpring - series.phi0);
    std::string text = fmt::format("** Prony series of the law {}, from fracvisco.\n** {}\n", material.lawName,
                                   describeSeries(series));
    if (series.phi0 < 100 * leastSpring)
        text += "** The long-term modulus is below 1e-10 of the instantaneous one, and these ratios hold it only "
                "roughly.\n";
    text += fmt::format("*MATERIAL, NAME={}\n*DENSITY\n{:.12g},\n", abaqusName(material.name), material.density);
    text += abaqusElastic(material, instantaneous);
    if (!series.times.empty())
        text += "*VISCOELASTIC, TIME=PRONY\n";
    for (std::size_t j = 0; j < series.times.size(); ++j)
        text += fmt::format("{0:.13e}, {0:.13e}, {1:.13e}\n", series.weights[j] / instantaneous, series.times[j]);
    return text;
}

} // namespace fracvisco
