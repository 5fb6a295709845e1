#include "core/formats/Csv.h"

#include "core/base/Text.h"

#include <cmath>
#include <fmt/format.h>

namespace fracvisco {

void Csv::startCell() {
    if (inRow_)
        text_ += ',';
    inRow_ = true;
}

Csv& Csv::add(std::string_view text) {
    startCell();
    const bool wouldRun =
        text.find_first_of("\t\r") == 0 || (trimmed(text).find_first_of("=+-@") == 0 && !parseNumber(text));
    // Semicolons and tabs separate cells in some spreadsheets, so they are quoted too.
    const std::string_view quote = text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? "" : "\"";
    text_.append(quote).append(wouldRun ? "'" : "");
    for (const char c : text)
        text_.append(c == '"' ? 2 : 1, c);
    text_ += quote;
    return *this;
}

Csv& Csv::add(double number) {
    startCell();
    if (!std::isnan(number))
        fmt::format_to(std::back_inserter(text_), "{}", number == 0 ? 0.0 : number);
    return *this;
}

Csv& Csv::endRow() {
    text_ += '\n';
    inRow_ = false;
    return *this;
}

Csv& Csv::addRow(std::span<const std::string> texts) {
    for (const std::string& text : texts)
        add(text);
    return endRow();
}

Csv& Csv::addRow(std::span<const double> numbers) {
    for (const double number : numbers)
        add(number);
    return endRow();
}

} // namespace fracvisco
