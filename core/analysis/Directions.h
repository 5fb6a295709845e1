#pragma once

#include "core/mesh/Mesh.h"
#include "core/model/Case.h"

namespace fracvisco {

struct DrivenDirection {
    std::string name; ///< "along x", or of a bush "radial x".
    Case model;
};

/// The case with the support that `frequency.stiffness` names driven along and about each axis, and all else at rest.
/// It turns about its `about`, or else its own centre.
std::vector<DrivenDirection> drivenDirections(const Case& model, const Mesh& mesh);

} // namespace fracvisco
