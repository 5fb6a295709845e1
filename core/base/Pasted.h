#pragma once

#include <string>
#include <string_view>

namespace fracvisco {

/// Text pasted from a document, with its special spaces and minus signs made plain and its zero-width marks dropped.
/// Only for text that is not prose, such as a formula.
std::string withPlainSigns(std::string_view text);

/// "'×' (U+00D7)", for the first character of UTF-8 text that is beyond ASCII. Empty if there is none.
std::string firstForeignCharacter(std::string_view text);

} // namespace fracvisco
