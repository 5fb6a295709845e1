#pragma once

#include "core/base/Error.h"
#include "core/base/Image.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

/// The numbers that a formula may name, and the images that it may call.
struct Constants : std::map<std::string, double> {
    using map::map;
    std::map<std::string, Image> images;

    bool operator==(const Constants& other) const { return std::ranges::equal(*this, other) && images == other.images; }
};

/// A checked expression in x, y, z, t and named constants. A plain value: evaluate it with a FormulaEvaluator.
class Formula {
public:
    explicit Formula(double value = 0);
    /// Throws InputError at `origin` for a broken formula, an unknown name, or a constant that is not finite.
    Formula(std::string text, const Constants& constants, Origin origin = {});

    const std::string& text() const { return text_; }
    const Origin& origin() const { return origin_; }
    bool usesSpace() const { return usesSpace_; }
    bool usesTime() const { return usesTime_; }
    bool isConstant() const { return !usesSpace_ && !usesTime_; }
    bool isZero() const { return isConstant() && value_ == 0; }
    /// Only meaningful when isConstant().
    double constantValue() const { return value_; }

    /// What stands between its brackets, commas and conditions, and uses t. Inner pieces come first.
    std::vector<Formula> piecesInTime() const;

    /// Both in place of the two {} of a pattern, such as "sqrt({} * {})".
    static Formula composed(std::string_view pattern, const Formula& first, const Formula& second);

    /// The same text over the same values of the constants it uses, wherever it came from.
    bool operator==(const Formula& other) const;

private:
    friend class FormulaEvaluator;
    std::string text_;
    Constants constants_;
    Origin origin_;
    double value_ = 0;
    bool usesSpace_ = false;
    bool usesTime_ = false;
};

/// The names in a formula's text, other than those of functions.
std::vector<std::string> variablesIn(std::string_view text);

/// Whether formulas have a variable or a function of this name.
bool isBuiltIn(const std::string& name);

/// A formula compiled for repeated use by one thread.
class FormulaEvaluator {
public:
    explicit FormulaEvaluator(const Formula& formula);
    FormulaEvaluator(FormulaEvaluator&&) noexcept;
    FormulaEvaluator& operator=(FormulaEvaluator&&) noexcept;
    ~FormulaEvaluator();

    /// Throws InputError, naming the point and time, when the value is not finite.
    double operator()(const Point& at, double time);

private:
    struct Compiled;
    std::unique_ptr<Compiled> compiled_; ///< Null for a constant.
    double value_;
};

} // namespace fracvisco
