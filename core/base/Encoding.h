#pragma once

#include <string>
#include <string_view>

namespace fracvisco {

/// UTF-8 with '\n' line ends, from UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Text that two
/// editors have left partly in UTF-8 and partly in Windows-1252 keeps the letters of both.
std::string decodeText(std::string_view bytes);

/// The first line of decoded text that looks like another code page read as Windows-1252, such as "Ïëàñòèíà"; or 0.
int firstGarbledLine(std::string_view text);

void appendBase64(std::string& text, std::string_view bytes);

/// Safe within an element or a quoted attribute of XML or HTML.
std::string xmlText(std::string_view text);

} // namespace fracvisco
