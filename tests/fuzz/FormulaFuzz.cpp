#include "core/base/ComplexFormula.h"
#include "core/base/Formula.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryFormula(std::string_view bytes) {
    if (std::ranges::count(variablesIn(bytes), "s") > 0)
        ComplexFormula(std::string(bytes), {{"a", 2}}, {})({0.5, 2});
    const Formula formula(std::string(bytes), {{"a", 2}, {"gamma", 0.5}, {"e1", -3}, {"load_0", 1e6}});
    FormulaEvaluator evaluate(formula);
    evaluate({0.5, -1, 2}, 0.25);
}

FRACVISCO_FUZZ(tryFormula)

} // namespace fracvisco::fuzz
