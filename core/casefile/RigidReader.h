#pragma once

#include "core/casefile/KeyReader.h"

namespace fracvisco {

/// `where` is the table's own, already read.
RigidBody readRigid(const KeyReader& table, std::optional<Formula> where, const Case& model);

/// The `on` of a load or a probe, which must be one of the model's rigid bodies. Empty if there is none.
std::string readCarrier(const KeyReader& table, const Case& model);

} // namespace fracvisco
