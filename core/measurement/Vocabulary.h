#pragma once

// The words of resources/reference/headings.toml, after those of the user's own file. They are read once. Each function
// throws InputError, with the file and the line, while the user's file is faulty.

#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// In English and lower case, with letters, digits, primes and stars only: "Module de perte G″" gives
/// "moduledelossg''".
std::string plainHeading(std::string_view heading);

/// What a plain heading may name, the likeliest first. If it ends in Ignored, the heading is known to be of no use.
std::vector<Measurand> quantitiesNamed(const std::string& plain);

enum class WordList { Steps, Restarting, Flow };

bool hasWordOf(WordList list, std::string_view text);

/// What a line that names a block may start with, as written.
const std::vector<std::string>& titleKeys();

} // namespace fracvisco
