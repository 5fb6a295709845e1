#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// A sheet as a spreadsheet shows it, but with all the digits.
struct Sheet {
    std::string name;
    std::string text; ///< A line for each row, with tabs between the cells and quotes around words.
    bool hidden = false;
    int hiddenRows = 0; ///< Of numbers. Their lines are empty.
};

/// By their first bytes, since instruments also give these endings to text.
bool isXlsx(std::string_view bytes);
bool isXls(std::string_view bytes);

/// A formula gives the value that was saved with it. Throws InputError if the workbook is damaged or too large.
std::vector<Sheet> parseXlsx(std::string_view bytes, const std::string& file);

/// The same for Excel 5 to 2003.
std::vector<Sheet> parseXls(std::string_view bytes, const std::string& file);

} // namespace fracvisco
