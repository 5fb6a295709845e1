#include "core/measurement/HeadedTable.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/measurement/MeasurementFile.h"

#include <deque>
#include <fmt/format.h>
#include <mutex>

namespace fracvisco {
namespace {

constexpr std::size_t mostTablesKept = 8;

HeadedTable headed(Table table) {
    HeadedTable result{.headings = table.header[0].cells, .units = table.header[1].cells};
    for (std::size_t k = 0; k < table.columns; ++k) {
        // Commas may part the headings where spaces part the numbers.
        std::string& heading = result.headings[k];
        heading.erase(heading.find_last_not_of(",;") + 1);
        std::string name(trimmed(nameWithoutUnit(heading)));
        std::string unit = describeColumn(heading, {}).unit;
        // A bracket holds a unit here, even one that might be a symbol.
        if (const std::size_t open = heading.find_first_of("([");
            open > 0 && open != std::string::npos && heading.find_last_of(")]") + 1 == heading.size()) {
            name = trimmed(heading.substr(0, open));
            unit = trimmed(heading.substr(open + 1, heading.size() - open - 2));
        }
        result.names.push_back(name);
        result.units[k] = unit.empty() ? result.units[k] : unit;
    }
    result.table = std::move(table);
    return result;
}

std::optional<std::size_t> firstHolding(const HeadedTable& table, Measurand quantity) {
    for (std::size_t k = 0; k < table.names.size(); ++k)
        if (table.names[k].find('.') == std::string::npos || table.names[k].ends_with('.'))
            if (describeColumn(table.names[k], table.units[k]).quantity == quantity)
                return k;
    return std::nullopt;
}

} // namespace

std::shared_ptr<const HeadedTable> HeadedTable::read(const std::filesystem::path& path, const std::string& block) {
    // A case is read again at each move of a slider.
    using Key = std::tuple<std::filesystem::path, std::string, std::filesystem::file_time_type, std::uintmax_t>;
    static std::mutex mutex;
    static std::deque<std::pair<Key, std::shared_ptr<const HeadedTable>>> kept;
    std::error_code missing;
    const Key key{std::filesystem::absolute(path, missing), block, std::filesystem::last_write_time(path, missing),
                  std::filesystem::file_size(path, missing)};
    const std::scoped_lock lock(mutex);
    for (const auto& [known, table] : kept)
        if (known == key)
            return table;
    kept.emplace_front(key, std::make_shared<const HeadedTable>(headed(MeasurementFile::read(path).table(block))));
    kept.resize(std::min(kept.size(), mostTablesKept));
    return kept.front().second;
}

std::size_t HeadedTable::column(const std::string& wanted, const Origin& origin) const {
    for (const std::vector<std::string>* list : {&headings, &names})
        if (const std::optional<std::size_t> found = findName(trimmed(wanted), *list); found && !wanted.empty())
            return *found;
    for (std::size_t k = 0; k < table.columns; ++k)
        if (wanted == std::to_string(k + 1))
            return k;
    throw InputError(origin, fmt::format("the file has no column '{}'; it has {}. {}", wanted, table.columns,
                                         suggestName(wanted, names)));
}

std::optional<std::size_t> HeadedTable::timeColumn() const {
    return firstHolding(*this, Measurand::Time);
}

std::optional<std::size_t> HeadedTable::frequencyColumn() const {
    return firstHolding(*this, Measurand::Frequency);
}

std::optional<UnitFactor> unitFactor(const std::string& written) {
    const std::string text(trimmed(written));
    if (text == "g" || text.starts_with("g/")) {
        const std::optional<UnitFactor> other = unitFactor("m/s²" + text.substr(1));
        return other ? std::optional(UnitFactor{standardGravity * other->factor, other->unit}) : std::nullopt;
    }
    if (const std::optional<MeasuredUnit> share = findUnit(Measurand::Strain, text))
        return UnitFactor{share->factor};
    std::optional<Measure> one = parseMeasure("1 " + text);
    for (const Measurand quantity : {Measurand::Time, Measurand::Frequency, Measurand::Phase, Measurand::Stress})
        if (const std::optional<MeasuredUnit> usual = one ? std::nullopt : findUnit(quantity, text))
            one = parseMeasure("1 " + usual->name);
    if (!one)
        return std::nullopt;
    const std::string unit = one->unit == "rad" ? "°" : (one->unit == "rad/s" ? "Hz" : one->unit);
    return UnitFactor{valueIn(*one, unit).value_or(one->value), unit};
}

} // namespace fracvisco
