#pragma once

#include "core/formats/Table.h"

#include <memory>
#include <optional>

namespace fracvisco {

/// A table of any quantities, whose columns go by their headings.
struct HeadedTable {
    Table table;
    std::vector<std::string> headings; ///< As written; perhaps empty.
    std::vector<std::string> names;    ///< The same without their units.
    std::vector<std::string> units;

    /// Any file that MeasurementFile reads. It is read again only when it has changed. Throws as that does.
    static std::shared_ptr<const HeadedTable> read(const std::filesystem::path& path, const std::string& block = {});

    /// By its heading, its name, or its number from 1. Throws InputError at `origin`.
    std::size_t column(const std::string& wanted, const Origin& origin) const;
    /// The first that is headed as a time, or as a frequency.
    std::optional<std::size_t> timeColumn() const;
    std::optional<std::size_t> frequencyColumn() const;
};

/// A number with such a unit in SI units, or in degrees or hertz; "g" is gravity. Empty if it is no unit.
struct UnitFactor {
    double factor = 1;
    std::string unit;
};
std::optional<UnitFactor> unitFactor(const std::string& written);

} // namespace fracvisco
