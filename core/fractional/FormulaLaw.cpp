#include "core/base/ComplexFormula.h"
#include "core/base/Formula.h"
#include "core/base/Text.h"
#include "core/fractional/InverseLaplace.h"
#include "core/fractional/Laws.h"
#include "core/fractional/Spectrum.h"

#include <algorithm>
#include <fmt/format.h>
#include <numbers>

namespace fracvisco {
namespace {

// Far enough for a limit, and near enough for a cube.
constexpr double farRate = 1e90;

class FormulaLaw final : public RelaxationLaw {
public:
    explicit FormulaLaw(ComplexFormula formula) : formula_(std::move(formula)) {
        const std::complex<double> far = formula_({0, farRate});
        const std::complex<double> less = formula_({0, std::sqrt(farRate)});
        const auto growth = [](double high, double low) { return 2 * std::log(high / low) / std::log(farRate); };
        viscosity_ = growth(far.imag(), less.imag()) > 1 - 1e-9 ? far.imag() / farRate : 0;
        // A dashpot adds nothing to the real part.
        const double order = growth(far.real(), less.real());
        order_ = viscosity_ > 0 ? 1 : order > 1e-4 ? order : 0;
        glassy_ = order > 1e-4 ? INFINITY : far.real();
        const double slow = formula_(1 / farRate).real();
        const double atRest = formula_(0).real();
        rest_ = std::isfinite(atRest)                                          ? atRest
                : growth(formula_(1 / std::sqrt(farRate)).real(), slow) > 1e-4 ? 0
                                                                               : slow;
    }

    std::complex<double> modulus(std::complex<double> s) const override { return s == 0.0 ? rest_ : formula_(s); }
    std::complex<double> modulusWithoutDashpot(std::complex<double> s) const override {
        return modulus(s) - viscosity_ * s;
    }
    double viscosity() const override { return viscosity_; }
    double glassy() const override { return glassy_; }
    double order() const override { return order_; }

    double relaxation(double time) const override {
        const auto transform = [&](std::complex<double> s) { return modulusWithoutDashpot(s / time) / s; };
        return time == 0 ? glassy_ : std::max(invertLaplace(transform, 1), 0.0);
    }

    double convolvePower(double power, double time) const override { return convolveByTransform(*this, power, time); }

    RelaxationSpectrum spectrum(double step, double end, double tolerance) const override {
        return fitSpectrum([this](std::complex<double> s) { return modulus(s); }, SpectralBand(step, end, tolerance));
    }

    ConvolutionWeights convolutionWeights(double step, int steps) const override {
        ConvolutionWeights weights =
            spectrumWeights(spectrum(step / 100, step * std::max(steps, 1), 1e-10), step, steps);
        weights.first[0] = viscosity_;
        return weights;
    }

private:
    ComplexFormula formula_;
    double viscosity_;
    double order_;
    double glassy_;
    double rest_;
};

// Springs and dashpots give a G that is positive for positive s, and whose angle lies between 0 and that of s. The
// search goes outwards from 1 rad/s, so that it names a frequency that means something.
void requirePassive(const ComplexFormula& formula) {
    constexpr int decades = 12;
    constexpr int inADecade = 5;
    constexpr double slack = 1e-6;
    for (const double angle : {0.5, 0.0, 0.8, 0.98})
        for (int i = 0; i <= 2 * decades * inADecade; ++i) {
            const double omega = std::pow(10, (i % 2 == 0 ? i : -1 - i) / (2.0 * inADecade));
            const std::complex<double> s =
                angle == 0.5 ? std::complex(0.0, omega) : std::polar(omega, angle * std::numbers::pi);
            const std::complex<double> value = formula(s);
            const bool finite = std::isfinite(std::abs(value));
            // Far below its corner, a fluid's 1 - 1 / (1 + s) is only rounding.
            if (finite && (std::abs(value) < 1e-9 * std::abs(formula(1e6 * omega)) && std::abs(value) < 1e-9))
                continue;
            if (finite && std::abs(value) > 0 && std::arg(value) > -slack && std::arg(value) < std::arg(s) + slack)
                continue;
            const char* why = !finite            ? "it has no finite value"
                              : angle != 0.5     ? "it resonates or grows, as no springs and dashpots do"
                              : value.imag() < 0 ? "its loss modulus is negative, so it would give out energy"
                                                 : "its storage modulus is not positive";
            throw InputError(
                {.key = "modulus"},
                fmt::format("is not a passive material: at {:.3g} Hz {}. Check its signs, and that no order "
                            "exceeds 1.",
                            omega / (2 * std::numbers::pi), why));
        }
}

std::shared_ptr<const RelaxationLaw> makeFormulaLaw(const ParameterValues& values) {
    std::map<std::string, double> constants;
    for (const auto& [name, numbers] : values.entries)
        constants[name] = numbers.at(0);
    ComplexFormula formula(values.formula, constants, {.key = "modulus"});
    requirePassive(formula);
    return std::make_shared<FormulaLaw>(std::move(formula));
}

} // namespace

LawKind formulaKind() {
    return {
        {.name = "formula",
         .label = "Formula",
         .help = "A law of your own, as its modulus G(s). At s = iω that is the storage plus i times the loss modulus.",
         .parameters = {{.key = "modulus",
                         .label = "Modulus",
                         .symbol = "G(s)",
                         .help = "A formula in the Laplace variable s and [parameters]: s times the transform of φ.",
                         .kind = ValueKind::Text,
                         .example = "\"1 + s^0.5\""}}},
        makeFormulaLaw,
        [](const ParameterValues&) { return RheologicalNetwork(); },
        {"G(s) = a formula"}};
}

std::vector<std::string> parametersInFormula(const std::string& formula) {
    std::vector<std::string> names;
    for (const std::string& name : variablesIn(formula))
        if (name != "s" && name != "pi" && std::ranges::count(names, name) == 0)
            names.push_back(name);
    return names;
}

std::string adviceOnLaw(const std::string& name) {
    std::string plain = lowerCase(name);
    std::erase_if(plain, [](unsigned char c) { return std::isalnum(c) == 0; });
    const auto typed = [](const char* formula) {
        return fmt::format("Write law = \"formula\" with modulus = \"{}\", or take its preset in the lab.", formula);
    };
    const std::vector<std::pair<std::vector<std::string_view>, std::string>> known{
        {{"colecole", "fractionalsls", "fractionalstandardlinearsolid", "bagleytorvik"},
         "That is \"fractional-zener\"."},
        {{"zener", "sls", "standardlinearsolid", "standardsolid", "debye"},
         "That is \"fractional-zener\" with alpha = 1."},
        {{"springpot", "scottblair", "nutting"}, "That is \"power-law\"."},
        {{"kelvinvoigt", "voigt", "kelvin"}, "That is \"power-law\" with alpha = 1 and phi0 = 1."},
        {{"maxwell", "burgers", "generalizedmaxwell", "generalisedmaxwell", "wiechert"},
         "That is \"prony\", with a term for each time."},
        {{"havriliaknegami", "hn", "coledavidson", "davidsoncole"}, typed("1 - 0.99/(1 + (s*tau)^a)^b")},
        {{"andrade"}, typed("1/(1 + gamma(1 + a)*(s*tauA)^-a + 1/(s*tau))")},
        {{"huetsayegh", "huet", "2s2p1d"},
         typed("rest + (1 - rest)/(1 + delta*(s*tau)^-k + (s*tau)^-h + 1/(s*b*tau))")},
        {{"constantq", "kjartansson"}, typed("(s/(2*pi*f0))^(2/pi*atan(1/Q))")}};
    for (const auto& [names, advice] : known)
        if (std::ranges::count(names, plain) > 0)
            return advice;
    return {};
}

} // namespace fracvisco
