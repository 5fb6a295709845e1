#pragma once

#include "core/measurement/HeadedTable.h"
#include "ui/document/CaseText.h"
#include "ui/document/SweepKeys.h"

namespace fracvisco::ui {

/// What the user says of each column of a file: one of the program's headings or nothing, and its unit.
struct ColumnChoices {
    Words headings;
    Words units;
};

/// As an entry of the case has them, or for a new one as the file's own headings suggest.
ColumnChoices columnChoicesOf(const CaseFile& file, int entry, const HeadedTable& table);
/// Writes what the file's headings do not say already. The entry is added if it is not there.
void setMeasured(CaseFile& file, int entry, const std::filesystem::path& path, const HeadedTable& table,
                 const ColumnChoices& choices);
/// Its unknowns go with it, and those of later entries are renumbered.
void removeMeasured(CaseFile& file, int entry);

/// The numbers that may be sought. The first `usual` of them are those of the materials and the measurements.
struct SeekableKeys {
    std::vector<SweepKey> keys;
    std::size_t usual = 0;
};
SeekableKeys seekableKeysOf(const CaseFile& file);

/// The key of the [[unknown]] that names this number, if there is one.
std::optional<std::string> unknownEntryOf(const CaseFile& file, const std::string& key);
/// With a range that suits its kind and its present value.
void addUnknown(CaseFile& file, const std::string& key);

} // namespace fracvisco::ui
