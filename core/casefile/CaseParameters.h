#pragma once

#include "core/casefile/CaseFile.h"

namespace fracvisco {

class KeyReader;

/// How to show one of the [parameters]: with the unit of its value, and the label, unit and span of its [[slider]].
/// The label is the name, unless there is another. Whatever is at fault in the file is left out.
ParameterSpec parameterSpecOf(const CaseFile& file, const std::string& name);

/// The key of the [[slider]] entry of a parameter, such as "slider.1", if it has one.
std::optional<std::string> sliderEntryOf(const CaseFile& file, const std::string& name);

/// Throws InputError at the first fault in a [[slider]].
void checkSliders(const KeyReader& top, const Case& model);

} // namespace fracvisco
