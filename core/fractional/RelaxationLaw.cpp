#include "core/fractional/RelaxationLaw.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/fractional/Laws.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {

const std::vector<LawKind>& lawKinds() {
    static const std::vector<LawKind> kinds{
        powerLawKind(), fractionalZenerKind(), fractionalKelvinVoigtKind(), fractionalMaxwellKind(), pronyKind(),
        elasticKind(),  formulaKind()};
    return kinds;
}

const LawKind& lawKind(const std::string& name) {
    if (const auto kind = std::ranges::find(lawKinds(), name, &LawKind::name); kind != lawKinds().end())
        return *kind;
    throw InputError({.key = "law"}, fmt::format("there is no law called '{}'. {}", name,
                                                 adviceOnLaw(name).empty() ? suggestName(name, namesOf(lawKinds()))
                                                                           : adviceOnLaw(name)));
}

std::shared_ptr<const RelaxationLaw> makeLaw(const std::string& name, const ParameterValues& values) {
    return lawKind(name).make(values);
}

} // namespace fracvisco
