#pragma once

#include "app/cli/Command.h"
#include "core/fitting/Fit.h"
#include "core/measurement/MeasurementColumns.h"

#include <map>

namespace fracvisco::cli {

/// The flags that say how a measurement is read and fitted. Faults are InputErrors whose key is a flag without its
/// dashes, or a parameter.
struct FitOptions {
    std::string path;
    std::string law = "all";
    std::string formula;
    std::vector<std::string> guesses;
    std::vector<std::string> fixed;
    std::vector<std::string> bounded;
    int terms = 0;

    std::string block;
    std::string specimen;
    std::string columns;
    std::map<std::string, std::string> units; ///< By dimension.
    std::string decimal;
    std::string test;
    std::string deformation;
    std::string sweep;
    std::string length;
    std::string area;
    MeasurementLayout chosen; ///< Only its numbers are filled by flags.

    std::vector<Option> options();

    Table table() const;
    MeasurementLayout layout(const Table& table) const;
    /// Or "all".
    std::string lawName() const;
    std::string ownName(const std::string& given) const;
    FitSettings settings() const;

    /// The same error, with the flag that mends it.
    static InputError withFlag(const InputError& error);
};

} // namespace fracvisco::cli
