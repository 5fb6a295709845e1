#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

struct Sheet {
    std::string name;
    std::string text; ///< A line for each row, with tabs between the cells and quotes around words.

    /// Cells come row by row, from the left. Both count from 0. Throws std::length_error beyond a table's limits.
    void addWords(std::size_t row, std::size_t column, std::string_view words);
    void addNumber(std::size_t row, std::size_t column, double number);

private:
    void add(std::size_t row, std::size_t column, const std::string& cell);

    std::size_t row_ = 0;
    std::size_t column_ = 0;
};

/// By their first bytes, since instruments also give these endings to text.
bool isXlsx(std::string_view bytes);
bool isXls(std::string_view bytes);

/// A formula gives the value that was saved with it. Throws InputError if the workbook is damaged or too large.
std::vector<Sheet> parseXlsx(std::string_view bytes, const std::string& file);

/// Excel 97-2003. Cells with formulas are empty. Throws as parseXlsx does.
std::vector<Sheet> readXls(const std::filesystem::path& path);

} // namespace fracvisco
