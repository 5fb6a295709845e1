#include "core/fractional/Laws.h"
#include "core/fractional/Networks.h"

namespace fracvisco {

std::shared_ptr<const RelaxationLaw> elasticLaw() {
    static const std::shared_ptr<const RelaxationLaw> law = springPotsInParallel(1, {});
    return law;
}

LawKind elasticKind() {
    return {{.name = "elastic", .label = "Elastic", .help = "A spring: nothing relaxes, and no energy is lost."},
            [](const ParameterValues&) { return elasticLaw(); },
            [](const ParameterValues&) {
                return RheologicalNetwork{{RheologicalElement{0, "1"}}};
            },
            {"φ(t) = 1"}};
}

} // namespace fracvisco
