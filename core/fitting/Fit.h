#pragma once

#include "core/base/Progress.h"
#include "core/fitting/LeastSquares.h"
#include "core/measurement/Measurement.h"

#include <map>

namespace fracvisco {

constexpr int mostPronyTerms = 40;

struct FitSettings {
    /// By "modulus" or a key of the law. "times" covers a whole list, and "times.0" its first entry. Equal ends fix it.
    std::map<std::string, Interval> bounds;
    int pronyTerms = 0; ///< 0 chooses the number that ranks best.
    /// If positive, the law is that of shear, and the data are those of a bar with this elastic bulk modulus.
    double bulk = 0;
    /// For the law "formula": its text, and the values to start from. One that is not given is guessed.
    ParameterValues typed;
};

enum class FitStatus {
    Fitted,
    Fixed,
    Convention, ///< Held, since only its product with the others matters.
    AtLimit,
    Undetermined,
};

struct FittedParameter {
    std::string name; ///< As in FitSettings::bounds.
    double value = 0;
    double error = 0; ///< One standard deviation, if the residuals are independent. 0 unless it was free to move.
    FitStatus status = FitStatus::Fitted;
};

/// The moduli that a fit starts from and ends at. The first may be infinite, and the second is 0 if it flows.
struct LimitingModuli {
    double instantaneous = 0;
    double longTerm = 0;
};

struct Fit {
    std::string lawName;
    ParameterValues lawValues;
    MaterialPoint point; ///< With a density of 1.
    std::vector<FittedParameter> parameters;
    std::vector<double> predicted; ///< In the order of Measurement::values, as are the residuals.
    std::vector<double> residuals; ///< log10(predicted / measured).
    double rmsLog10 = 0;
    int freeParameters = 0;
    double score = 0; ///< The Bayesian information criterion: the lower the better.
    std::vector<std::string> warnings;
    std::pair<double, double> times; ///< The shortest and the longest that the data probe.
    FitSettings settings;            ///< That it was asked for with.
    LimitingModuli limitErrors;      ///< The standard errors of limitingModuli.
};

/// The laws that have something to fit.
const std::vector<LawKind>& fittableLaws();

/// A typed law, with the parameters that it names as its own.
LawKind typedLaw(const std::string& formula);

/// Least squares on log10 values, from many starts. Throws InputError for bounds that the law cannot meet, and where
/// there are fewer values than parameters.
Fit fitLaw(const Measurement& measurement, const std::string& lawName, const FitSettings& settings = {},
           const Progress& progress = {});

/// Every law that there are enough values for. The first is the one to recommend, the simplest that fits about as well
/// as any, and the others follow by their scores. Each takes the bounds on those parameters that it has.
std::vector<Fit> fitAllLaws(const Measurement& measurement, const FitSettings& settings = {},
                            const Progress& progress = {});

LimitingModuli limitingModuli(const Fit& fit);

/// The lowest of their scores.
double bestScore(const std::vector<Fit>& fits);

/// What Fit::rmsLog10 would be for this material.
double rmsMisfit(const Measurement& measurement, const MaterialPoint& point);

/// "fixed", "at a limit", ...; empty for a parameter that was simply fitted.
std::string describeStatus(FitStatus status);

} // namespace fracvisco
