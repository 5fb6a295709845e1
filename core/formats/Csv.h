#pragma once

#include <span>
#include <string>
#include <string_view>

namespace fracvisco {

/// Builds comma-separated text, a cell at a time.
class Csv {
public:
    /// Quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe in front.
    Csv& add(std::string_view text);
    /// The shortest digits that read back exactly. NaN gives an empty cell.
    Csv& add(double number);
    Csv& endRow();

    Csv& addRow(std::span<const std::string> texts);
    Csv& addRow(std::span<const double> numbers);

    const std::string& text() const { return text_; }

private:
    void startCell();

    std::string text_;
    bool inRow_ = false;
};

} // namespace fracvisco
