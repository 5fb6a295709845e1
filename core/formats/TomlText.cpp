#include "core/formats/TomlText.h"

#include <fmt/format.h>

namespace fracvisco {

std::string tomlString(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\')
            quoted += {'\\', c};
        else if (c == '\n')
            quoted += "\\n";
        else if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F)
            quoted += fmt::format("\\u{:04X}", static_cast<int>(c));
        else
            quoted += c;
    }
    return quoted + '"';
}

std::string tomlNumber(double number) {
    const std::string digits = fmt::format("{}", number == 0 ? 0.0 : number);
    const std::size_t mark = digits.find('e');
    return mark == std::string::npos ? digits
                                     : fmt::format("{}e{}", digits.substr(0, mark), std::stoi(digits.substr(mark + 1)));
}

} // namespace fracvisco
