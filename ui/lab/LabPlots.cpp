#include "ui/lab/LabPlots.h"

namespace fracvisco::ui {
namespace {

/// A fluid's curves fall through hundreds of decades, which would flatten everything else.
double unlessFaded(double value, std::complex<double> inOscillation) {
    return value > 1e-4 * std::abs(inOscillation) ? value : 0;
}

double pointWaveSpeed(const Specimen& specimen, double omega) {
    return specimen.point.waveSpeed(omega);
}

double pointAttenuation(const Specimen& specimen, double omega) {
    return specimen.point.attenuation(omega);
}

std::array<LabPlot, 6> modulusPlots(const char* speedTitle, MaterialFunction speed, MaterialFunction attenuation) {
    return {{{"Relaxation modulus", "Pa", true,
              [](const Specimen& specimen, double time) {
                  return unlessFaded(specimen.point.relaxationModulus(time), specimen.point.complexModulus(1 / time));
              }},
             {"Storage and loss (dashed) moduli", "Pa", false,
              [](const Specimen& specimen, double omega) { return specimen.point.complexModulus(omega).real(); },
              [](const Specimen& specimen, double omega) { return specimen.point.complexModulus(omega).imag(); }},
             {speedTitle, "m/s", false, speed},
             {"Creep compliance", "1/Pa", true,
              [](const Specimen& specimen, double time) { return specimen.point.creepCompliance(time); }},
             {"Loss factor", "tan δ", false,
              [](const Specimen& specimen, double omega) {
                  const std::complex<double> modulus = specimen.point.complexModulus(omega);
                  return modulus.imag() / modulus.real();
              }},
             {"Attenuation of waves", "1/m", false, attenuation}}};
}

/// The second row is for rubber and gel, whose ratio differs from 1/2 only in its last digits.
std::array<LabPlot, 6> poissonPlots() {
    return {
        {{"Poisson's ratio in relaxation", "ν(t)", true,
          [](const Specimen& specimen, double time) { return 0.5 - specimen.isotropic.poissonBelowHalf(time); },
          nullptr, false},
         {"Poisson's ratio ν′ − iν″ in oscillation", "ν′, and ν″ dashed", false,
          [](const Specimen& specimen, double omega) { return specimen.isotropic.complexPoisson(omega).real(); },
          [](const Specimen& specimen, double omega) { return -specimen.isotropic.complexPoisson(omega).imag(); },
          false},
         {},
         {"Distance from ½ in relaxation", "½ − ν(t)", true,
          [](const Specimen& specimen, double time) {
              return unlessFaded(specimen.isotropic.poissonBelowHalf(time),
                                 0.5 - specimen.isotropic.complexPoisson(1 / time));
          }},
         {"Distance from ½ in oscillation", "½ − ν′, and |ν″| dashed", false,
          [](const Specimen& specimen, double omega) { return 0.5 - specimen.isotropic.complexPoisson(omega).real(); },
          [](const Specimen& specimen, double omega) {
              const std::complex<double> distance = 0.5 - specimen.isotropic.complexPoisson(omega);
              return std::abs(distance.imag()) > 1e-13 * std::abs(distance) ? std::abs(distance.imag()) : 0;
          }},
         {}}};
}

} // namespace

std::optional<Specimen> specimenOf(const Material& material, Loading loading) {
    if (loading == Loading::Tension)
        return Specimen{materialPoint(material)};
    const std::optional<IsotropicPoint> point = isotropicPoint(material);
    if (!point)
        return std::nullopt;
    return Specimen{loading == Loading::Bulk ? point->bulk : point->shear, *point};
}

const std::vector<LabView>& labViews() {
    static const std::vector<LabView> views{
        {"Young's modulus", "A slender bar in tension.", Loading::Tension,
         modulusPlots("Speed of waves in a bar", pointWaveSpeed, pointAttenuation)},
        {"Shear modulus", "A change of shape alone.", Loading::Shear,
         modulusPlots("Speed of shear waves", pointWaveSpeed, pointAttenuation)},
        {"Bulk modulus", "A change of volume; its waves also shear.", Loading::Bulk,
         modulusPlots(
             "Speed of pressure waves",
             [](const Specimen& specimen, double omega) { return specimen.isotropic.pressureWaveSpeed(omega); },
             [](const Specimen& specimen, double omega) { return specimen.isotropic.pressureWaveAttenuation(omega); })},
        {"Poisson's ratio", "How a stretched bar narrows.", Loading::Sideways, poissonPlots()}};
    return views;
}

} // namespace fracvisco::ui
