#pragma once

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// One of several sets of columns that stand side by side and hold the same quantities.
struct SpecimenColumns {
    std::string name;
    std::vector<std::size_t> columns; ///< With the time, frequency or temperature that it may share with others.
};

/// None unless there are several.
std::vector<SpecimenColumns> specimensOf(const Table& table);

/// By its number from 1, or by parts of its name with commas between. Throws InputError, with the key "specimen",
/// unless that is just one.
SpecimenColumns specimenNamed(const Table& table, const std::string& choice);

/// Throws InputError, with the key "specimen" and their names.
[[noreturn]] void askForSpecimen(const Table& table, const std::string& why);

} // namespace fracvisco
