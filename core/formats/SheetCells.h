#pragma once

#include "core/formats/Workbook.h"

#include <set>

namespace fracvisco {

/// What a cell's format does to the number that a person reads in it.
struct NumberFormat {
    enum class Kind { Plain, Percent, Clock, Date };

    Kind kind = Kind::Plain;
    int thousands = 0; ///< How often it is divided by 1000.

    /// One of those that Excel knows by number.
    static NumberFormat builtIn(unsigned number);
    /// From a code such as "0.0%" or "[h]:mm:ss".
    static NumberFormat coded(std::string_view code);
};

struct CellFont {
    bool symbol = false; ///< It draws Greek letters for Latin ones.
    bool raised = false;

    /// Adds a run of text as it looks in this font.
    void append(std::string& text, std::string_view run) const;
};

struct CellStyle {
    NumberFormat format;
    CellFont font;
};

struct CellPlace {
    std::size_t row = 0; ///< Both count from 0.
    std::size_t column = 0;

    auto operator<=>(const CellPlace&) const = default; // NOLINT(modernize-use-nullptr): it sees the implied "< 0".
};

/// Gathers the cells of a sheet, in any order. It throws std::length_error beyond a table's limits.
class SheetCells {
public:
    void addWords(CellPlace place, std::string_view words, NumberFormat format);
    void addNumber(CellPlace place, double number, NumberFormat format);
    void hideRow(std::size_t row) { hiddenRows_.insert(row); }
    void merge(CellPlace first, CellPlace last) { merged_.emplace_back(first, last); }

    Sheet sheet(std::string name, bool hidden) &&;

private:
    struct Cell {
        CellPlace place;
        std::string text;
    };

    void add(CellPlace place, std::string text);
    void sort();
    void fillMerged();

    std::vector<Cell> cells_;
    std::set<std::size_t> hiddenRows_;
    std::vector<std::pair<CellPlace, CellPlace>> merged_;
    std::size_t bytes_ = 0;
};

} // namespace fracvisco
