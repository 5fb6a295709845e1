#pragma once

#include "core/base/ParameterSpec.h"

#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// The version of the case format that this program reads and writes.
constexpr int caseFormat = 1;

/// One table of a case. Its name is its dotted key without list positions, such as "mesh.refine"; the top is "".
/// The dimensions of a shape, and the keys of a tensor or law, are declared by their kinds.
struct TableSpec : KindSpec {
    bool repeated = false;           ///< A list of tables, such as [[material]].
    std::vector<std::string> tables; ///< The keys of the tables directly below it.
};

/// In the order of a tidy file. Choices come in the order of their enums.
const std::vector<TableSpec>& tableSpecs();

/// Throws std::out_of_range for a name that no table has.
const TableSpec& tableSpec(std::string_view name);

/// Throws std::out_of_range if the table has no such key.
const ParameterSpec& parameterSpec(std::string_view table, std::string_view key);

/// Null if there is no such key.
const ParameterSpec* findParameter(const KindSpec& kind, std::string_view key);

/// The keys that may not stand beside `key`, since they belong to another of the kind's alternatives.
std::vector<std::string> rivalKeys(const KindSpec& kind, std::string_view key);

/// The range in words that follow "it must": "be more than 0". Empty if every number is allowed.
std::string describeRange(const Range& range);

} // namespace fracvisco
