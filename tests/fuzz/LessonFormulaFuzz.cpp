#include "core/lesson/Measure.h"
#include "tests/fuzz/Fuzz.h"

#include <cmath>

namespace fracvisco::fuzz {

void tryLessonFormula(std::string_view bytes) {
    const Outcome outcome{.numbers = {{"alpha", 0.5}},
                          .curves = {{"tip.uy", {{0, 1, 1, 2}, {0, -3, 2, 1}}}, {"one", {{0}, {1}}}, {"none", {}}}};
    require(std::isfinite(measure(std::string(bytes), outcome)), "a measured value is finite");
}

FRACVISCO_FUZZ(tryLessonFormula)

} // namespace fracvisco::fuzz
