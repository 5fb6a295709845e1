#include "core/materialfile/PronyExport.h"

#include "core/formats/Csv.h"
#include "core/material/TemperatureShift.h"
#include "core/materialfile/MaterialModuli.h"

#include <fmt/ranges.h>

#include <map>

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

std::string describeSeries(const PronySeries& series) {
    const auto percent = [](double error) { return error < 1e-12 ? "1e-10%" : fmt::format("{:.2g}%", 100 * error); };
    return fmt::format("{} term{} for {:.4g} to {:.4g} s, within {} in relaxation and {} in oscillation.",
                       series.times.size(), series.times.size() == 1 ? "" : "s", series.from, series.to,
                       percent(series.relaxationError), percent(series.modulusError));
}

std::string describePart(const PronyPart& part) {
    if (part.name.empty())
        return describeSeries(part.series);
    const bool elastic = part.series.times.empty() && part.series.modulusError < 1e-12;
    return fmt::format("{}: {}", part.name, elastic ? "elastic." : describeSeries(part.series));
}

/// The band was asked for at the material's temperature, which need not be the reference of its shift.
std::string describeTemperature(const Material& material, const PronySeries& series) {
    if (material.shiftFactor == 1)
        return {};
    return fmt::format("That band holds at {:g} degrees C. Where the shift is 1 it is {:.4g} to {:.4g} s.",
                       material.temperatureFelt, series.from / material.shiftFactor, series.to / material.shiftFactor);
}

std::string pronyCsv(const PronySeries& series, double modulus) {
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

/// Abaqus wants ratios that add up to less than 1 as they are printed, so even a fluid gets a slight spring.
double abaqusInstantaneous(const PronySeries& series) {
    return series.instantaneous() + std::max(0.0, 1e-12 * series.instantaneous() - series.phi0);
}

// D1 is 2 / K, and the further Ds of a model are 0, which leaves their terms out. A line holds eight numbers.
std::string abaqusHyperelastic(const Material& material, double shear, double bulk) {
    const Hyperelastic& model = material.hyperelastic;
    const std::string& name = material.hyperelasticName;
    std::vector<double> numbers;
    for (std::size_t term = 0; term < model.shares.size(); ++term)
        if (name == "ogden")
            numbers.insert(numbers.end(), {shear * model.shares[term], model.exponents[term]});
        else
            numbers.push_back(shear * model.shares[term] / 2);
    if (name == "yeoh")
        numbers.insert(numbers.end(), {shear / 2 * model.c2, shear / 2 * model.c3});
    numbers.push_back(2 / bulk);
    numbers.resize(numbers.size() + (name == "yeoh" ? 2 : name == "ogden" ? model.shares.size() - 1 : 0));
    std::string text = fmt::format("*HYPERELASTIC, {}, MODULI=INSTANTANEOUS\n",
                                   name == "ogden"       ? fmt::format("OGDEN, N={}", model.shares.size())
                                   : name == "yeoh"      ? "YEOH"
                                   : name == "neo-hooke" ? "NEO HOOKE"
                                                         : "MOONEY-RIVLIN");
    for (std::size_t i = 0; i < numbers.size(); ++i)
        text += fmt::format("{:.12g}{}", numbers[i], i % 8 == 7 || i + 1 == numbers.size() ? "\n" : ", ");
    return text;
}

std::string abaqusElastic(const Material& material, const PronySeries& shear, const PronySeries& bulk) {
    const std::optional<IsotropicPoint> point = isotropicPoint(material);
    if (!point)
        return fmt::format(
            "** Add *ELASTIC, MODULI=INSTANTANEOUS here, with every modulus of the tensor times {:.10g}.\n",
            abaqusInstantaneous(shear));
    const double g = point->shear.modulus * abaqusInstantaneous(shear);
    const double k = point->bulk.modulus * abaqusInstantaneous(bulk);
    if (!material.hyperelasticName.empty())
        return abaqusHyperelastic(material, g, k);
    // The bulk modulus of a gel is in the last digits of its Poisson's ratio.
    return fmt::format("*ELASTIC, MODULI=INSTANTANEOUS\n{:.12g}, {:.{}g}\n", 9 * k * g / (3 * k + g),
                       std::round(1e15 * (3 * k - 2 * g) / (6 * k + 2 * g)) / 1e15 + 0.0, k > 1e3 * g ? 15 : 12);
}

std::string abaqusShift(const Material& material) {
    const ParameterValues& values = material.shiftValues;
    const std::string opening = "** The times above are those where the shift is 1. Temperatures are in Celsius.\n";
    if (material.shiftName == "wlf")
        return opening + fmt::format("*TRS, DEFINITION=WLF\n{:.12g}, {:.12g}, {:.12g}\n", values.number("reference"),
                                     values.number("c1"), values.number("c2"));
    if (material.shiftName == "arrhenius")
        return opening +
               fmt::format("** The model also needs *PHYSICAL CONSTANTS, ABSOLUTE ZERO={}, UNIVERSAL GAS CONSTANT={}\n"
                           "*TRS, DEFINITION=ARRHENIUS\n{:.12g}, {:.12g}\n",
                           absoluteZero, gasConstant, values.number("reference"), values.number("energy"));
    std::map<double, double> rising;
    for (std::size_t k = 0; k < values.list("temperatures").size(); ++k)
        rising[values.list("temperatures")[k]] = values.list("log10_factors")[k];
    std::string text = opening + "*TRS, DEFINITION=TABULAR\n";
    for (const auto& [temperature, factor] : rising)
        text += fmt::format("{:.12g}, {:.12g}\n", factor, temperature);
    return text;
}

// Abaqus relaxes as G(t) = G0 (1 - sum of g (1 - exp(-t / tau))), and the bulk modulus likewise with k. Each line has
// both ratios for one time. Its numbers may have 20 characters at most.
std::string pronyAbaqus(const std::vector<PronyPart>& parts, const Material& material) {
    const std::array series{&parts.front().series, &parts.back().series};
    std::string text =
        fmt::format("** Prony series of the law {}, from fracvisco.\n",
                    material.bulkLaw ? fmt::format("{} in shear and {} in bulk", material.lawName, material.bulkLawName)
                                     : material.lawName);
    for (const PronyPart& part : parts) {
        text += fmt::format("** {}\n", describePart(part));
        if (part.series.phi0 < 1e-10 * part.series.instantaneous())
            text += "** The long-term modulus is below 1e-10 of the instantaneous one, and these ratios hold it only "
                    "roughly.\n";
    }
    if (const std::string note = describeTemperature(material, *series[0]); !note.empty())
        text += fmt::format("** {}\n", note);
    text += fmt::format("*MATERIAL, NAME={}\n*DENSITY\n{:.12g},\n", abaqusName(material.name), material.density);
    text += abaqusElastic(material, *series[0], *series[1]);

    std::map<double, std::array<double, 2>> ratios;
    for (std::size_t column = 0; column < series.size(); ++column)
        for (std::size_t j = 0; j < series[column]->times.size(); ++j)
            ratios[series[column]->times[j]][column] +=
                series[column]->weights[j] / abaqusInstantaneous(*series[column]);
    if (!ratios.empty())
        text += "*VISCOELASTIC, TIME=PRONY\n";
    for (const auto& [time, pair] : ratios)
        text += fmt::format("{:.13e}, {:.13e}, {:.13e}\n", pair[0], pair[1], time / material.shiftFactor);
    return ratios.empty() || material.shiftName.empty() ? text : text + abaqusShift(material);
}

} // namespace

PronyExport exportProny(const Material& material, PronyFormat format, double from, double to, double tolerance) {
    PronyExport result;
    const std::optional<IsotropicPoint> point = isotropicPoint(material);
    if (point && material.bulkLaw && format == PronyFormat::Abaqus)
        result.parts = {{"Shear", point->shear}, {"Bulk", point->bulk}};
    else
        result.parts = {{material.bulkLaw ? "Young's modulus" : "", materialPoint(material)}};
    for (PronyPart& part : result.parts) {
        part.series = pronySeries(*part.point.law, from, to, tolerance);
        result.summary += (result.summary.empty() ? "" : " ") + describePart(part);
        result.metTolerance &= std::max(part.series.relaxationError, part.series.modulusError) <= tolerance;
    }
    if (const std::string note = describeTemperature(material, result.parts[0].series); !note.empty())
        result.summary += ' ' + note;
    result.text = format == PronyFormat::Csv ? pronyCsv(result.parts[0].series, result.parts[0].point.modulus)
                                             : pronyAbaqus(result.parts, material);
    if (material.bulkLaw && format == PronyFormat::Csv)
        result.summary += " It is that of a bar; the Abaqus format has shear and bulk apart.";
    return result;
}

} // namespace fracvisco
