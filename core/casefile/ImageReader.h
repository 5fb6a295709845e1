#pragma once

#include "core/casefile/KeyReader.h"

namespace fracvisco {

/// Makes an [[image]] a function that the case's formulas may call.
void addImage(const KeyReader& table, const std::filesystem::path& casePath, Constants& known);

/// A material's `stiffness_factor` or `density_factor`.
std::optional<Formula> readFactor(const KeyReader& table, const std::string& key, const Constants& known);

} // namespace fracvisco
