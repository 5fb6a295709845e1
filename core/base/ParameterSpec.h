#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

enum class ValueKind {
    Real,        ///< A number, or a formula over [parameters].
    Integer,     ///< A whole number.
    Reals,       ///< A list of reals.
    Integers,    ///< A list of whole numbers.
    Matrix,      ///< A list of rows of reals.
    Field,       ///< A formula that may use x, y, z and t.
    FieldVector, ///< One Field for each dimension.
    Amplitude,   ///< A formula in t, or { file = "..." }.
    Text,
    Names,  ///< A name or a list of names.
    Choice, ///< One of `choices`.
    Path,
    Flag,    ///< true or false.
    Mapping, ///< A table with keys of the user's choice.
};

/// The values that a number, or each number of a list, may take.
struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool lowOpen = false;
    bool highOpen = false;

    static Range positive() { return {.low = 0, .lowOpen = true}; }
    static Range nonNegative() { return {.low = 0}; }
    bool contains(double value) const {
        return (lowOpen ? value > low : value >= low) && (highOpen ? value < high : value <= high);
    }
};

/// The span that a slider offers at first. Typed values may lie outside it.
struct SliderSpan {
    double low = 0;
    double high = 1;
    bool logarithmic = false;
};

/// One key of a case, declared once for the reader, the editors and the reference page.
struct ParameterSpec {
    std::string key;
    std::string label;
    std::string symbol; ///< Unicode, such as "α".
    std::string unit;   ///< SI; empty for a pure number.
    std::string help;
    ValueKind kind = ValueKind::Real;
    Range range;
    std::string remedy; ///< Added to an out-of-range message: "For rubber, try 0.49."
    bool required = true;
    std::string fallback; ///< TOML text of the value an absent key has, if it has one.
    std::string example;  ///< TOML text of a sensible value, with which an editor starts.
    std::optional<SliderSpan> slider;
    std::vector<std::string> choices;

    /// "Density ρ".
    std::string caption() const {
        const std::string& name = label.empty() ? key : label;
        return symbol.empty() || name.find(' ' + symbol) != std::string::npos ? name : name + ' ' + symbol;
    }
};

/// The numbers given for a law, tensor or shape, by key. A matrix is stored row by row.
struct ParameterValues {
    std::map<std::string, std::vector<double>> entries;
    std::string formula; ///< Of a law that is typed. The entries are then the parameters that it names.

    bool has(const std::string& key) const { return entries.contains(key); }
    double number(const std::string& key) const { return entries.at(key).at(0); }
    double numberOr(const std::string& key, double fallback) const { return has(key) ? number(key) : fallback; }
    const std::vector<double>& list(const std::string& key) const { return entries.at(key); }
    bool operator==(const ParameterValues&) const = default;
};

/// What every kind of law, tensor and shape declares about itself.
struct KindSpec {
    std::string name; ///< As written in a case.
    std::string label;
    std::string help;
    std::vector<ParameterSpec> parameters;
    /// Groups of keys that stand in for each other, such as {young, poisson} and {lambda, mu}. Keys of two groups
    /// never appear together; `required` applies within the group in use, which is the first unless keys say otherwise.
    std::vector<std::vector<std::string>> alternatives;
};

} // namespace fracvisco
