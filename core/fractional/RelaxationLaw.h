#pragma once

#include "core/base/ParameterSpec.h"

#include <complex>
#include <memory>
#include <vector>

namespace fracvisco {

/// phi(t) = spring + dashpot delta(t) + sum of weights[j] exp(-rates[j] t), with nothing negative.
struct RelaxationSpectrum {
    double spring = 0;
    double dashpot = 0;
    std::vector<double> weights;
    std::vector<double> rates;
};

/// The convolution of phi with a piecewise linear w, sampled at steps of dt, is exactly
/// q[n] = first[n] w[0] + sum over i = 1..n of lag[n - i] w[i]. Both lists have steps + 1 entries.
struct ConvolutionWeights {
    std::vector<double> first; ///< first[0] is the law's viscosity().
    std::vector<double> lag;
};

/// The relaxation function phi. Immutable, so threads share it.
class RelaxationLaw {
public:
    virtual ~RelaxationLaw() = default;

    /// phi(t) for t > 0.
    virtual double relaxation(double time) const = 0;
    /// The limit of phi(t) towards t = 0, without a true dashpot. Infinite for a weakly singular law, such as a power.
    virtual double glassy() const = 0;
    /// G(s) = s L[phi](s). At s = i omega it is the storage modulus plus i times the loss modulus.
    virtual std::complex<double> modulus(std::complex<double> s) const = 0;
    /// G(s) - viscosity() s, with the digits that the subtraction would lose.
    virtual std::complex<double> modulusWithoutDashpot(std::complex<double> s) const { return modulus(s); }
    /// The weight of a true dashpot, a delta in phi: tau for the power law at alpha = 1, and 0 below it.
    virtual double viscosity() const = 0;
    /// The integral from 0 to t of phi(t - s) s^power ds, for power >= 0, with the true dashpot's share.
    virtual double convolvePower(double power, double time) const = 0;
    /// A short spectrum that stands in for the law, to a relative `tolerance`, in a run to `end` in steps of `step`:
    /// its G matches at s = 1 / end + i omega, for omega from 0 to twice the highest that the steps can carry.
    virtual RelaxationSpectrum spectrum(double step, double end, double tolerance) const = 0;
    virtual ConvolutionWeights convolutionWeights(double step, int steps) const = 0;
    /// The paper's order alpha: crank-nicolson converges as dt^(2 - order) when the solution is not smooth.
    virtual double order() const = 0;
};

/// An element whose stress goes as the derivative of this order of its strain: a spring at 0 and a dashpot at 1.
struct RheologicalElement {
    double order = 0;
    std::string label;
};

/// Branches side by side, each a chain of elements.
using RheologicalNetwork = std::vector<std::vector<RheologicalElement>>;

struct LawKind : KindSpec {
    /// Takes values already within their ranges. Throws InputError, with the bare key, if they conflict.
    std::shared_ptr<const RelaxationLaw> (*make)(const ParameterValues&) = nullptr;
    RheologicalNetwork (*network)(const ParameterValues&) = nullptr;
    /// One for each of its alternatives, in Unicode, in which ^{...} is raised and _{...} lowered.
    std::vector<std::string> formulas;
    std::string scaleKey; ///< The parameter, if any, that only scales the part that relaxes, as a modulus would.
    /// The values of the other alternatives that give the same law. Null if there are none.
    ParameterValues (*equivalents)(const ParameterValues&) = nullptr;
    /// The values for which 1 / G(s) is less by `compliance`, which must be below 1 / G(infinity). Null where that is
    /// no longer a law of this kind.
    ParameterValues (*lessCompliant)(const ParameterValues&, double compliance) = nullptr;
};

const std::vector<LawKind>& lawKinds();

/// phi = 1. It is always the same object.
std::shared_ptr<const RelaxationLaw> elasticLaw();

/// Throws InputError for an unknown name.
const LawKind& lawKind(const std::string& name);

/// Throws InputError for an unknown name.
std::shared_ptr<const RelaxationLaw> makeLaw(const std::string& name, const ParameterValues& values);

/// The names in a typed law other than s, in the order of their first use.
std::vector<std::string> parametersInFormula(const std::string& formula);

/// How to get a law that others know by this name, such as "cole-cole". Empty if it is not known either.
std::string adviceOnLaw(const std::string& name);

} // namespace fracvisco
