#include "core/model/Measured.h"

#include "core/base/Text.h"
#include "core/model/Case.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::array<std::string_view, 5> partEndings{"", ".re", ".im", ".abs", ".phase"};

std::vector<std::string> componentNames(char field, int dimension, Plane plane) {
    using Names = std::vector<std::string>;
    if (field != 's' && field != 'e')
        return dimension == 1 ? Names{"x"} : (dimension == 2 ? Names{"x", "y"} : Names{"x", "y", "z"});
    if (dimension == 2)
        return plane == Plane::Axisymmetric ? Names{"xx", "yy", "xy", "zz"} : Names{"xx", "yy", "xy"};
    return dimension == 1 ? Names{"xx"} : Names{"xx", "yy", "zz", "yz", "xz", "xy"};
}

} // namespace

std::optional<ColumnName> ColumnName::parse(std::string_view heading) {
    ColumnName name;
    for (std::size_t k = 1; k < partEndings.size() && name.part == Part::Whole; ++k)
        if (lowerCase(heading).ends_with(partEndings[k])) {
            name.part = static_cast<Part>(k);
            heading.remove_suffix(partEndings[k].size());
        }
    const std::size_t dot = heading.rfind('.');
    const std::string last = lowerCase(heading.substr(dot + 1));
    if (last.find_first_of("uvasef") != 0)
        return std::nullopt;
    name.owner = dot == std::string_view::npos ? "" : heading.substr(0, dot);
    name.field = last.front();
    name.component = last.substr(1);
    return std::ranges::count(componentNames(name.field, 3, Plane::Strain), name.component) > 0 ? std::optional(name)
                                                                                                : std::nullopt;
}

std::string ColumnName::text() const {
    return fmt::format("{}{}{}{}{}", owner, owner.empty() ? "" : ".", field, component,
                       partEndings[static_cast<std::size_t>(part)]);
}

std::string ColumnName::unit() const {
    constexpr std::array units{"m", "m/s", "m/s²", "Pa", "", "N"};
    return part == Part::Phase ? "°" : units.at(std::string_view("uvasef").find(field));
}

std::vector<ColumnName> columnsOf(const Case& model, int dimension) {
    std::vector<ColumnName> columns;
    const auto add = [&](const std::string& owner, std::string_view fields) {
        for (const char field : fields)
            for (const std::string& component : componentNames(field, dimension, model.plane))
                columns.push_back({owner, field, component});
    };
    for (const Probe& probe : model.probes)
        add(probe.name, "uvase");
    for (const Boundary& boundary : model.boundaries)
        if (!boundary.name.empty() && boundary.prescribesMotion())
            add(boundary.name, "f");
    return columns;
}

} // namespace fracvisco
