#pragma once

#include "core/casefile/KeyReader.h"
#include "core/measurement/HeadedTable.h"

namespace fracvisco {

/// Reads one [[measured]] entry, and its table. A fault of the keys is thrown, and one of the table is kept.
Measured readMeasured(const KeyReader& entry, const std::filesystem::path& casePath);

/// For each column, the program's own heading that it has, or nothing.
std::vector<std::string> ownHeadingsOf(const HeadedTable& table);

/// The same as an entry, which may be null, has them with its `columns`; and their units. Throws InputError with a bare
/// key.
std::pair<std::vector<std::string>, std::vector<std::string>> headingsAndUnitsOf(const TomlValue* entry,
                                                                                 const HeadedTable& table);

} // namespace fracvisco
