#pragma once

#include "core/casefile/CaseFile.h"
#include "core/casefile/Variation.h"

#include <QString>

namespace fracvisco::ui {

struct SweepKey {
    std::string key;
    QString label; ///< As the editors have it, with the material if there are several.
    QString unit;
};

/// The numbers of a case that are worth sweeping.
std::vector<SweepKey> sweepKeysOf(const CaseFile& file);
QString suggestedValues(const CaseFile& file, const std::string& key);
/// Commas are decimal marks where semicolons part the values, and in a list such as "0,2, 0,7". Throws InputError.
std::vector<std::string> typedValues(QString text);

} // namespace fracvisco::ui
