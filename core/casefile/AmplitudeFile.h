#pragma once

#include "core/formats/Table.h"
#include "core/model/Amplitude.h"

namespace fracvisco {

/// The amplitude in a table of time and value. Of more than two columns of numbers, those two must be named so.
/// Throws InputError, with the line, for a row that lacks either or whose time goes back.
Amplitude amplitudeOf(const Table& table);

/// `origin` is blamed if the file cannot be read.
Amplitude readAmplitudeFile(const std::filesystem::path& path, const Origin& origin = {});

} // namespace fracvisco
