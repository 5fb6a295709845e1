#include "core/measurement/Specimens.h"

#include "core/base/Text.h"

#include <algorithm>
#include <cctype>
#include <fmt/format.h>
#include <map>

namespace fracvisco {
namespace {

constexpr std::size_t mostSpecimensListed = 30;

/// "lane 1" is in "lane 1, rep 2", but not in "lane 10".
bool hasWholeWords(const std::string& name, const std::string& part) {
    const auto isInWord = [&](std::size_t i) {
        return i < name.size() && std::isalnum(static_cast<unsigned char>(name[i])) != 0;
    };
    for (std::size_t at = name.find(part); at != std::string::npos; at = name.find(part, at + 1))
        if ((at == 0 || !isInWord(at - 1)) && !isInWord(at + part.size()))
            return true;
    return false;
}

/// By whatever tells them apart: the labels above their first columns, the headings of those, or their places.
void nameSpecimens(std::vector<SpecimenColumns>& specimens, const Table& table,
                   const std::vector<MeasuredColumn>& columns) {
    const auto nameAll = [&](const auto& nameOf) {
        for (SpecimenColumns& specimen : specimens)
            specimen.name = nameOf(specimen.columns.front());
        return std::ranges::count(specimens, specimens.front().name, &SpecimenColumns::name) == 1;
    };
    if (!nameAll([&](std::size_t k) { return k < table.labels.size() ? table.labels[k] : ""; }) &&
        !nameAll([&](std::size_t k) { return columns[k].heading; }))
        nameAll([](std::size_t k) { return fmt::format("from column {}", k + 1); });
}

} // namespace

std::vector<SpecimenColumns> specimensOf(const Table& table) {
    const std::vector<MeasuredColumn> columns = describeColumns(table);
    std::map<Measurand, std::vector<std::size_t>> places;
    std::size_t count = 0;
    for (std::size_t k = 0; k < columns.size(); ++k) {
        places[columns[k].quantity].push_back(k);
        if (isResponse(columns[k].quantity))
            count = std::max(count, places[columns[k].quantity].size());
    }
    places.erase(Measurand::Ignored);
    const auto isUneven = [&](const auto& entry) { return isStiffness(entry.first) && entry.second.size() != count; };
    if (count < 2 || std::ranges::any_of(places, isUneven))
        return {};
    std::vector<SpecimenColumns> specimens(count);
    for (std::size_t n = 0; n < count; ++n) {
        std::vector<std::size_t>& own = specimens[n].columns;
        for (const auto& [quantity, at] : places)
            if (isResponse(quantity) && at.size() == count)
                own.push_back(at[n]);
        std::ranges::sort(own);
        for (const auto& [quantity, at] : places)
            if (const auto after = std::ranges::upper_bound(at, own.front()); at.size() != count)
                own.push_back(after == at.begin() ? *after : after[-1]);
            else if (!isResponse(quantity))
                own.push_back(at[n]);
    }
    nameSpecimens(specimens, table, columns);
    return specimens;
}

SpecimenColumns specimenNamed(const Table& table, const std::string& choice) {
    std::vector<SpecimenColumns> specimens = specimensOf(table);
    if (specimens.empty())
        throw InputError({table.file}, "a specimen is chosen, but no sets of like columns stand side by side.");
    for (std::size_t n = 0; n < specimens.size(); ++n)
        if (trimmed(choice) == std::to_string(n + 1) || lowerCase(trimmed(choice)) == lowerCase(specimens[n].name))
            return specimens[n];
    for (const std::string_view part : splitAt(choice, ','))
        std::erase_if(specimens, [&](const SpecimenColumns& specimen) {
            return !hasWholeWords(lowerCase(specimen.name), lowerCase(trimmed(part)));
        });
    if (specimens.size() != 1)
        askForSpecimen(table, fmt::format("'{}' names {} specimens", choice, specimens.size()));
    return specimens.front();
}

void askForSpecimen(const Table& table, const std::string& why) {
    const std::vector<SpecimenColumns> specimens = specimensOf(table);
    std::string list;
    for (std::size_t n = 0; n < std::min(specimens.size(), mostSpecimensListed); ++n)
        list += fmt::format("\n  {}: {}", n + 1, specimens[n].name);
    if (specimens.size() > mostSpecimensListed)
        list += fmt::format("\n  and {} more", specimens.size() - mostSpecimensListed);
    throw InputError({table.file, 0, "specimen"}, fmt::format("{}. The table holds:{}\nChoose one.", why, list));
}

} // namespace fracvisco
