#include "core/system/FieldParts.h"

#include <algorithm>

namespace fracvisco {

std::vector<FieldPart> splitField(const VectorField& value, const Amplitude& amplitude) {
    std::vector<FieldPart> parts;
    FieldPart steady{VectorField(value.size()), amplitude.function(), false};
    FieldPart changing{VectorField(value.size()), amplitude.function(), true};
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i].usesTime() && !value[i].usesSpace()) {
            const auto product = [a = amplitude.function(), b = Amplitude{value[i]}.function()](double t) {
                return a(t) * b(t);
            };
            parts.push_back({VectorField(value.size()), product, false});
            parts.back().shape[i] = Formula(1);
        } else {
            (value[i].usesTime() ? changing : steady).shape[i] = value[i];
        }
    }
    for (const FieldPart& part : {steady, changing})
        if (!std::ranges::all_of(part.shape, &Formula::isZero))
            parts.push_back(part);
    return parts;
}

} // namespace fracvisco
