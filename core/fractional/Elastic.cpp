#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {

LawKind elasticKind() {
    return {{.name = "elastic", .label = "Elastic", .help = "A spring: nothing relaxes, and no energy is lost."},
            [](const ParameterValues&) { return springPotsInParallel(1, {}); },
            [](const ParameterValues&) {
                return RheologicalNetwork{{RheologicalElement{0, "1"}}};
            },
            {"φ(t) = 1"}};
}

} // namespace fracvisco
