#include "core/base/Pasted.h"
#include "core/base/Text.h"

#include <algorithm>
#include <bit>
#include <fmt/format.h>

namespace fracvisco {
namespace {

bool isBeyondAscii(unsigned char byte) {
    return byte >= 0x80;
}

} // namespace

std::string withPlainSigns(std::string_view text) {
    std::string plain(text);
    if (std::ranges::none_of(text, isBeyondAscii))
        return plain;
    for (const char* space : {"\u00A0", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006", "\u2007",
                              "\u2008", "\u2009", "\u200A", "\u202F", "\u205F", "\u3000"})
        replaceEvery(plain, space, " ");
    for (const char* mark : {"\u200B", "\u200C", "\u200D", "\u2060", "\uFEFF"})
        replaceEvery(plain, mark, "");
    for (const char* minus : {"\u2010", "\u2011", "\u2012", "\u2013", "\u2212"})
        replaceEvery(plain, minus, "-");
    return plain;
}

std::string firstForeignCharacter(std::string_view text) {
    text = {std::ranges::find_if(text, isBeyondAscii), text.end()};
    if (text.empty())
        return {};
    const auto lead = static_cast<unsigned char>(text.front());
    const int length = std::countl_one(lead);
    const std::string_view bytes = text.substr(0, std::min(length, 4));
    unsigned code = lead & (0x7FU >> length);
    for (const unsigned char byte : bytes.substr(1))
        code = code << 6 | (byte & 0x3FU);
    return fmt::format("'{}' (U+{:04X})", bytes, code);
}

} // namespace fracvisco
