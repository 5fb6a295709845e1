#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fracvisco {

/// A key of a case with the values that a sweep gives it, each as CaseFile::set takes it.
struct Variation {
    std::string key;
    std::vector<std::string> values;
};

/// Splits at the commas that lie outside brackets and quotes: "[8,8], [16,16]" has two values. A range,
/// 0:0.1:0.5 or 1e3:*10:1e6, gives all of its own. Throws InputError if one is empty.
std::vector<std::string> splitValues(std::string_view list);

/// Reads "KEY=V1,V2,...". Throws InputError.
Variation parseVariation(std::string_view text);

/// Every choice of one value from each, with the last changing fastest. Throws InputError if there are no variations,
/// a key is repeated, or the runs would be too many.
std::vector<std::vector<std::string>> combinationsOf(std::span<const Variation> variations);

/// Its values, if all are plain numbers; otherwise none.
std::vector<double> numbersOf(const Variation& variation);

} // namespace fracvisco
