#include "core/casefile/RigidReader.h"

#include "core/base/Text.h"
#include "core/linalg/Dense.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

std::vector<double> readInertia(const KeyReader& table) {
    const TomlValue* value = table.find("inertia");
    if (value == nullptr || value->items.empty() || !value->items.front().isList()) {
        std::vector<double> diagonal = table.reals("inertia");
        if (diagonal.size() > 3 || std::ranges::any_of(diagonal, [](double part) { return part < 0; }))
            table.refuse("inertia", "must be one number in 2D, or [xx, yy, zz] in 3D, and none may be negative.");
        return diagonal;
    }
    std::vector<double> entries = table.matrix("inertia");
    if (entries.size() != 9 || value->items.size() != 3)
        table.refuse("inertia", "must have 3 rows of 3 numbers, or be its diagonal, [xx, yy, zz].");
    const Eigen::Map<const Eigen::Matrix3d> matrix(entries.data());
    if (!matrix.isApprox(matrix.transpose(), 1e-6) || SymmetricEigen(matrix).values[0] < -1e-9 * matrix.trace())
        table.refuse("inertia",
                     "must be symmetric, with no negative principal value. Check the signs of the products.");
    return entries;
}

} // namespace

RigidBody readRigid(const KeyReader& table, std::optional<Formula> where, const Case& model) {
    RigidBody body{.name = table.checked().text("name"),
                   .on = table.names("on"),
                   .where = std::move(where),
                   .at = table.reals("at"),
                   .inertia = readInertia(table)};
    if (table.has("region"))
        body.region = table.text("region");
    if (table.has("mass"))
        body.mass = table.real("mass", "kg or kg/m or kg/m²");
    if (trimmed(body.name).empty() || model.rigidNamed(body.name))
        table.refuse("name", "must be given, and differ from those of the other rigid bodies.");
    if (body.on.empty() && !body.where && !body.region)
        table.refuse({}, R"(does not say where it is. Add on = "top", where = "x > 0.5" or region = "weight".)");
    if (body.region && !body.mass && (!body.at.empty() || !body.inertia.empty()))
        table.refuse("mass", "is missing. A region keeps the mass, centre and inertia of its materials unless it has "
                             "a mass of its own.");
    return body;
}

std::string readCarrier(const KeyReader& table, const Case& model) {
    std::string name = table.text("on");
    if (table.has("on") && !model.rigidNamed(name))
        table.refuse("on", fmt::format("no rigid body is called '{}'. {}", name,
                                       model.rigid.empty() ? "Add a [[rigid]], or give a point with 'at'."
                                                           : suggestName(name, namesOf(model.rigid))));
    return name;
}

} // namespace fracvisco
