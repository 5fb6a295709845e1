#pragma once

#include "core/base/Error.h"

#include <complex>
#include <map>
#include <vector>

namespace fracvisco {

/// An analytic expression in the complex variable s and named constants. Threads may share it.
class ComplexFormula {
public:
    /// Throws InputError at `origin` for a broken formula or an unknown name.
    ComplexFormula(const std::string& text, const std::map<std::string, double>& constants, const Origin& origin);

    /// Powers, roots and logarithms are cut along the negative real axis.
    std::complex<double> operator()(std::complex<double> s) const;

private:
    enum class Code { Number, Variable, Add, Subtract, Multiply, Divide, Power, Call };
    struct Step {
        Code code;
        double value = 0; ///< A number, or the place of a function.
    };
    std::vector<Step> steps_; ///< In reverse Polish order.
};

} // namespace fracvisco
