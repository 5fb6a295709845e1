#pragma once

#include "core/fitting/Fit.h"

namespace fracvisco {

/// One number that a fit looks for.
struct FitUnknown {
    std::string name;
    std::string key;
    Interval limits;        ///< The user's bounds within the law's range.
    Interval searched;      ///< The same, kept finite and off the ends that the range leaves open.
    bool isOrder = false;   ///< Searched evenly; the others are searched in their logarithm.
    bool redundant = false; ///< Held only because the others can do its work.
};

/// The modulus and a law's parameters, as coordinates in a box. Orders are their own coordinates, except that beta's
/// is its share of the room below alpha. The others go by their logarithms, which for phi0 may be minus infinity.
class FitSpace {
public:
    /// Throws InputError for a bound on an unknown name, or outside the law's range.
    FitSpace(const LawKind& kind, const FitSettings& settings, int terms, std::pair<double, double> times);

    const LawKind& kind() const { return *kind_; }
    const FitSettings& settings() const { return settings_; }
    const std::vector<FitUnknown>& unknowns() const { return unknowns_; }
    const std::vector<Interval>& box() const { return box_; }
    int freeCount() const;

    std::vector<double> valuesAt(const std::vector<double>& coordinates) const;
    ParameterValues lawValuesAt(const std::vector<double>& coordinates) const;
    MaterialPoint pointAt(const std::vector<double>& coordinates) const;
    bool isPassive(const std::vector<double>& coordinates) const;

    /// Coordinates spread over the orders and the times that the data probe. The modulus is left to the caller.
    std::vector<std::vector<double>> starts() const;

    /// The coordinates of the ends that this unknown may rest on exactly.
    std::vector<double> restingPlaces(std::size_t unknown) const;

    /// Moves a common factor from the weights of a Prony series to the modulus, so that the weights add up to 1, and
    /// returns whether it could.
    bool normaliseWeights(std::vector<double>& coordinates) const;

private:
    void add(const ParameterSpec& spec, const std::string& name, const FitSettings& settings);
    void holdRedundant();
    void orderBetaBelowAlpha();
    std::size_t indexOf(const std::string& name) const;
    std::vector<double> startAt(double alpha, double betaShare, double tau, double restShare) const;
    std::vector<std::vector<double>> typedStarts() const;

    const LawKind* kind_;
    FitSettings settings_;
    int terms_;
    std::pair<double, double> times_;
    std::vector<FitUnknown> unknowns_; ///< The modulus comes first.
    std::vector<Interval> box_;
};

/// The names by which a law's parameters can be bounded, with "modulus" first.
std::vector<ParameterSpec> fitParameterSpecs(const LawKind& kind);

} // namespace fracvisco
