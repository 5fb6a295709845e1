#include "core/model/Preload.h"

#include <utility>

namespace fracvisco {

Case preloadOf(Case model) {
    model.analysis = Analysis::Time;
    model.time = std::exchange(model.preload, std::nullopt).value_or(TimeSettings());
    return model;
}

Case oscillationOf(Case model) {
    const auto take = [](VectorField& value, const VectorField& oscillation) {
        value = oscillation.empty() ? VectorField(value.size()) : oscillation;
    };
    for (Boundary& entry : model.boundaries) {
        take(entry.value, entry.oscillation);
        entry.rotation.clear();
        entry.moment.clear();
    }
    for (Load& load : model.loads)
        take(load.force, load.oscillation);
    return model;
}

} // namespace fracvisco
