#include "core/fractional/RelaxationLaw.h"

#include "core/base/Error.h"
#include "core/fractional/Laws.h"

#include <fmt/format.h>

namespace fracvisco {

const std::vector<LawKind>& lawKinds() {
    static const std::vector<LawKind> kinds{powerLawKind(), fractionalZenerKind(), fractionalKelvinVoigtKind(),
                                            fractionalMaxwellKind(), pronyKind()};
    return kinds;
}

const LawKind& lawKind(const std::string& name) {
    std::vector<std::string> names;
    for (const LawKind& kind : lawKinds()) {
        if (kind.name == name)
            return kind;
        names.push_back(kind.name);
    }
    throw InputError({.key = "law"}, fmt::format("there is no law called '{}'. {}", name, suggestName(name, names)));
}

std::shared_ptr<const RelaxationLaw> makeLaw(const std::string& name, const ParameterValues& values) {
    return lawKind(name).make(values);
}

} // namespace fracvisco
