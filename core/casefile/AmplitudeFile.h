#pragma once

#include "core/formats/Table.h"
#include "core/model/Amplitude.h"
#include "core/model/Schema.h"

namespace fracvisco {

/// The amplitude in a table of time and value. Of more than two columns of numbers, those two must be named so.
/// Throws InputError, with the line, for a row that lacks either or whose time goes back.
Amplitude amplitudeOf(const Table& table);

/// `origin` is blamed if the file cannot be read.
Amplitude readAmplitudeFile(const std::filesystem::path& path, const Origin& origin = {});

/// One column of a measured record, against its times, with both in SI units.
Amplitude readAmplitudeColumn(const std::filesystem::path& path, const std::string& column, const Origin& origin);

/// The keys of amplitude = { file = ... }.
const TableSpec& amplitudeFileSpec();

} // namespace fracvisco
