#pragma once

#include "core/formats/Csv.h"

#include <vector>

namespace fracvisco {

struct ResultTable {
    std::string name;
    std::vector<std::string> headings;
    std::vector<double> numbers; ///< Row by row. NaN for an empty cell.

    void add(std::initializer_list<double> cells) { numbers.insert(numbers.end(), cells); }
    void add(const std::vector<double>& cells) { numbers.insert(numbers.end(), cells.begin(), cells.end()); }

    std::string csv() const {
        Csv text;
        text.addRow(headings);
        for (std::size_t first = 0; first < numbers.size(); first += headings.size())
            text.addRow(std::span(numbers).subspan(first, headings.size()));
        return text.text();
    }
};

} // namespace fracvisco
