#include "core/measurement/MeasurementColumns.h"

#include "core/base/Text.h"
#include "core/measurement/HeadingMarks.h"
#include "core/measurement/SpareColumns.h"
#include "core/measurement/Vocabulary.h"
#include "core/model/Measured.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace fracvisco {
namespace {

constexpr std::size_t mostHeaderRows = 300;

bool containsAny(const std::string& text, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return text.find(part) != std::string::npos; });
}

Measurand quantityNamed(const std::string& plain) {
    const std::vector<Measurand> named = quantitiesNamed(plain);
    return named.empty() ? Measurand::Ignored : named.front();
}

struct SplitHeading {
    std::string name;
    std::string unit;
};

/// "Time [s]", "Time (s)", "t / s", "t in s", "time_s" and "% strain" all give a name and a unit.
SplitHeading splitHeading(std::string_view written) {
    std::string narrow(trimmed(written));
    for (const auto& [wide, usual] : {std::pair{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}})
        replaceEvery(narrow, wide, usual);
    const std::string_view heading = narrow;
    if (const std::size_t open = heading.rfind(heading.ends_with(']') ? '[' : '(');
        open != std::string_view::npos && open > 0 && (heading.ends_with(']') || heading.ends_with(')'))) {
        const std::string inside(trimmed(heading.substr(open + 1, heading.size() - open - 2)));
        const std::string plain = plainHeading(inside);
        const bool isArgument = plain == "t" || plain == "w" || plain == "omega" || plain == "delta" ||
                                (plain == "f" && quantityNamed(plainHeading(heading)) != Measurand::Temperature);
        if (!isArgument && (isAnyUnit(inside) || quantityNamed(plain) == Measurand::Ignored))
            return {std::string(heading.substr(0, open)), inside};
    }
    if (heading.starts_with('%'))
        return {std::string(heading.substr(1)), "%"};
    for (std::size_t cut = heading.find_first_of(" _/,%", 1); cut != std::string_view::npos;
         cut = heading.find_first_of(" _/,%", cut + 1)) {
        std::string unit(trimmed(heading.substr(heading[cut] == '%' ? cut : cut + 1)));
        std::string_view name = trimmed(heading.substr(0, cut));
        if (unit.starts_with("in ") || unit.starts_with("/ "))
            unit = trimmed(unit.substr(2));
        std::ranges::replace(unit, '_', '/');
        if (std::ranges::any_of(quantitiesNamed(plainHeading(name)),
                                [&](Measurand quantity) { return findUnit(quantity, unit).has_value(); }))
            return {std::string(name), unit};
    }
    return {std::string(heading), ""};
}

/// Where spaces part the columns, "Storage Modulus" arrives as two cells.
std::vector<std::string> joinedWords(const std::vector<std::string>& cells) {
    std::vector<std::string> joined;
    for (const std::string& cell : cells) {
        const std::string last = joined.empty() ? "" : plainHeading(joined.back());
        const bool opens = last == "angular" || last == "shear" || last == "tensile" || last == "creep" ||
                           last == "relaxation" || last == "tan" || last == "step" || last == "complex";
        const std::string word = plainHeading(splitHeading(cell).name);
        const bool closes = (word == "modulus" || word == "factor") && (last == "storage" || last == "loss");
        if (opens || closes)
            joined.back() += ' ' + cell;
        else
            joined.push_back(cell);
    }
    return joined;
}

/// The cells of a row that names the columns one by one; otherwise nothing, since a shifted name is worse than none.
std::vector<std::string> alignedHeadings(const Table& table, std::size_t index) {
    const TextRow& row = table.header[index];
    const std::size_t columns = table.columns;
    std::vector<std::string> cells = row.cells;
    while (cells.size() > columns && cells.back().empty())
        cells.pop_back();
    if (const std::vector<std::string> joined = joinedWords(cells); cells.size() > columns && joined.size() == columns)
        cells = joined;
    if (cells.size() == columns + 1 && cells.front().ends_with(':'))
        cells.erase(cells.begin());
    // Instruments name columns that they then leave out. That is safe to assume only if no heading has been split.
    const bool whole =
        !row.spaced || (index + 1 < table.header.size() && table.header[index + 1].cells.size() == cells.size());
    while (cells.size() > columns && (whole || quantityOfHeading(cells.back()) == Measurand::Ignored))
        cells.pop_back();
    const auto endsInWords = [&](const NumberRow& numbers) {
        return std::all_of(numbers.values.begin() + std::ssize(cells), numbers.values.end(),
                           [](double value) { return std::isnan(value); });
    };
    if (cells.size() > 1 && cells.size() < columns && !row.spaced && std::ranges::all_of(table.rows, endsInWords))
        cells.resize(columns);
    return cells.size() == columns ? cells : std::vector<std::string>{};
}

/// A row of units stands below the names, perhaps after a row of symbols, or sometimes just above them.
std::vector<std::string> unitsBeside(const Table& table, std::size_t namesRow) {
    std::vector<std::string> best;
    std::ptrdiff_t mostUnits = 0;
    for (std::size_t i = namesRow > 0 ? namesRow - 1 : 0; i < table.header.size(); ++i) {
        const std::vector<std::string>& cells = table.header[i].cells;
        const auto units = std::ranges::count_if(cells, isAnyUnit);
        const auto filled = std::ranges::count(cells, false, &std::string::empty);
        if (i != namesRow && (i > namesRow ? cells.size() > 1 && 4 * units >= filled : units == filled) &&
            units > mostUnits && !statedTemperature(table.header[i])) {
            best = cells;
            mostUnits = units;
        }
    }
    if (best.size() == table.columns + 1 && best.front().empty() && namesRow < table.header.size() &&
        table.header[namesRow].cells.front().ends_with(':') && table.header[namesRow].cells.size() == best.size() &&
        !best.back().empty())
        best.erase(best.begin());
    best.resize(table.columns);
    for (std::string& unit : best)
        if (unit.size() >= 2 && (unit.front() == '[' || unit.front() == '(') &&
            (unit.back() == ']' || unit.back() == ')'))
            unit = std::string(trimmed(unit.substr(1, unit.size() - 2)));
    return best;
}

/// A unit that stands anywhere else in a heading, as in "(kPa) modulus" or "modulusMPa", must not be overlooked.
std::string unitWithin(const std::string& heading, Measurand measurand) {
    const auto isPart = [](unsigned char c) { return (c < 0x80 && std::isalnum(c) != 0) || c == '/' || c == '%'; };
    for (auto start = heading.begin(); start != heading.end();) {
        const auto end = std::find_if_not(start, heading.end(), isPart);
        std::string word(start, end);
        const bool follows = start != heading.begin();
        if ((word.size() > 1 || word == "%" || (word == "h" && follows)) && findUnit(measurand, word).has_value())
            return word;
        if (std::string tail = word.substr(word.size() - std::min<std::size_t>(3, word.size()));
            tail.ends_with("Pa") && findUnit(measurand, tail).has_value())
            return tail;
        start = std::find_if(end, heading.end(), isPart);
    }
    return {};
}

/// As the program's own files have them.
bool isOwnHeading(const std::string& heading) {
    return heading.size() <= longestHeading && ColumnName::parse(trimmed(splitHeading(heading).name)).has_value();
}

/// A bare T is the temperature where another column is the time or the frequency.
void settleBareT(std::vector<MeasuredColumn>& columns) {
    const auto isAbscissa = [](const MeasuredColumn& column) {
        return column.quantity == Measurand::Time || column.quantity == Measurand::Frequency;
    };
    for (auto column = columns.rbegin(); column != columns.rend(); ++column)
        if (column->heading == "T" && column->unit.empty() && std::ranges::count_if(columns, isAbscissa) > 1)
            column->quantity = Measurand::Temperature;
}

/// Some units fit only one quantity. They name a column whose heading does not, if no other column holds that.
void nameByUnits(std::vector<MeasuredColumn>& columns) {
    const auto holds = [&](Measurand quantity) {
        return std::ranges::any_of(columns, [&](const MeasuredColumn& column) {
            return column.quantity == quantity && !isForeignUnit(quantity, column.unit);
        });
    };
    using enum Measurand;
    for (const Measurand quantity : {Temperature, Frequency, Time, Force, Displacement}) {
        const auto mayBe = [&](const MeasuredColumn& column) {
            const bool isOpen = column.quantity == Ignored
                                    ? quantitiesNamed(plainHeading(nameWithoutUnit(column.heading))).empty()
                                    : isForeignUnit(column.quantity, column.unit);
            return isOpen && findUnit(quantity, column.unit).has_value();
        };
        const auto count = std::ranges::count_if(columns, mayBe);
        if (!holds(quantity) && !(quantity == Time && holds(Frequency)) &&
            (count == 1 || (count > 1 && quantity == Temperature)))
            std::ranges::find_if(columns, mayBe)->quantity = quantity;
    }
    for (MeasuredColumn& column : columns)
        if (isForeignUnit(column.quantity, column.unit) && (holds(column.quantity) || column.quantity >= Force))
            column.quantity = Ignored;
    // As in "elastic modulus" beside "viscous modulus".
    if (holds(Loss) && !holds(Storage))
        for (MeasuredColumn& column : columns)
            if (column.quantity == RelaxationModulus && containsAny(plainHeading(column.heading), {"elasti"}))
                column.quantity = Storage;
}

Deformation deformationOf(const std::vector<MeasuredColumn>& columns) {
    bool shear = false;
    bool tensile = false;
    for (const MeasuredColumn& column : columns) {
        if (column.quantity == Measurand::Ignored || column.quantity == Measurand::LossFactor ||
            column.quantity == Measurand::Phase ||
            (column.quantity >= Measurand::Temperature && column.quantity != Measurand::PhaseSpeed))
            continue;
        const std::string plain = plainHeading(column.heading);
        shear |= plain.starts_with('g') || plain.starts_with('j') || containsAny(plain, {"shear", "g'", "g*"});
        tensile |= (plain.starts_with('e') && !plain.starts_with("ela") && !plain.starts_with("eng")) ||
                   containsAny(plain, {"tensile", "young", "axial", "flexural", "e'", "e*"});
    }
    return shear == tensile ? Deformation::Unknown : (shear ? Deformation::Shear : Deformation::Tensile);
}

} // namespace

std::optional<std::size_t> MeasurementLayout::find(Measurand quantity) const {
    const auto found = std::ranges::find(columns, quantity, &MeasuredColumn::quantity);
    return found == columns.end() ? std::nullopt : std::optional<std::size_t>(found - columns.begin());
}

std::optional<std::size_t> MeasurementLayout::abscissa() const {
    return find(Measurand::Frequency) ? find(Measurand::Frequency) : find(Measurand::Time);
}

bool isAnyUnit(std::string_view text) {
    static const std::vector<Measurand> kinds{Measurand::Time,        Measurand::Frequency,       Measurand::Stress,
                                              Measurand::Compliance,  Measurand::Phase,           Measurand::Strain,
                                              Measurand::Temperature, Measurand::ComplexViscosity};
    if (text.empty() || text.size() > 30)
        return false;
    const std::string bare = unitMarks(text).bare;
    return std::ranges::any_of(kinds, [&](Measurand kind) { return findUnit(kind, bare).has_value(); });
}

Measurand quantityOfHeading(std::string_view heading) {
    if (heading.empty() || heading.size() > longestHeading)
        return Measurand::Ignored;
    return quantityNamed(plainHeading(splitHeading(headingMarks(heading).bare).name));
}

std::string nameWithoutUnit(const std::string& heading) {
    return splitHeading(heading).name;
}

bool isReducedHeading(std::string_view heading) {
    const std::string plain = plainHeading(splitHeading(heading).name);
    return containsAny(plain, {"reduced", "shifted", "master"}) || plain.ends_with("red") || plain.starts_with("at") ||
           plain.ends_with("at");
}

MeasuredColumn describeColumn(const std::string& heading, const std::string& unitBelow) {
    const auto [name, unitBeside] = splitHeading(heading);
    const std::string plain = plainHeading(name);
    // In "Stress (step)" above "MPa", the bracket holds no unit.
    const bool isRemark =
        !unitBelow.empty() && !isAnyUnit(unitBeside) && !isForeignUnit(Measurand::Ignored, unitBeside);
    MeasuredColumn column{heading, quantityNamed(plain), unitBeside.empty() || isRemark ? unitBelow : unitBeside};
    if (column.unit.empty())
        column.unit = unitWithin(heading, column.quantity);
    const std::vector<Measurand> named = quantitiesNamed(plain);
    const auto fits = [&](Measurand quantity) {
        return quantity == Measurand::Ignored || !isForeignUnit(quantity, column.unit);
    };
    if (const auto found = std::ranges::find_if(named, fits); found != named.end())
        column.quantity = *found;
    if (column.quantity == Measurand::Frequency &&
        (plain == "w" || plain == "wred" || containsAny(plain, {"ang", "omega"})) &&
        (column.unit.empty() || column.unit == "1/s" || column.unit == "s-1" || column.unit == "s^-1"))
        column.unit = "rad/s";
    if (const std::optional<MeasuredUnit> unit = findUnit(column.quantity, column.unit))
        column.unit = unit->name;
    else if (findUnit(Measurand::ShiftFactor, column.unit))
        column.unit.clear(); // A dash in a row of units.
    return column;
}

Headings findHeadings(const Table& table) {
    Headings headings{std::vector<std::string>(table.columns), {}, table.header.size()};
    std::ptrdiff_t mostNamed = 0;
    for (std::size_t i = table.header.size() - std::min(table.header.size(), mostHeaderRows); i < table.header.size();
         ++i) {
        const std::vector<std::string> names = alignedHeadings(table, i);
        // A heading that is merged over several columns counts once.
        const auto named = std::ranges::count_if(names, [&](const std::string& name) {
            return (&name == names.data() || name != (&name)[-1]) &&
                   (quantityOfHeading(name) != Measurand::Ignored || isOwnHeading(name));
        });
        // Unknown names are still better than none, since they may hold units.
        const bool couldName = mostNamed == 0 && !names.empty() && !table.header[i].spaced &&
                               !table.header[i].comment && !names.front().ends_with(':') &&
                               std::ranges::none_of(names, isAnyUnit) &&
                               std::ranges::count(names, false, &std::string::empty) > 1;
        // A remark may name a quantity by the way.
        const bool outranksRemark =
            named > 0 && named == mostNamed && table.header[headings.row].comment && !table.header[i].comment;
        if ((named > mostNamed || couldName || outranksRemark) && (named > 1 || !statedTemperature(table.header[i]))) {
            mostNamed = named;
            headings.names = names;
            headings.row = i;
        }
    }
    headings.units = unitsBeside(table, headings.row);
    return headings;
}

std::vector<MeasuredColumn> describeColumns(const Table& table) {
    const Headings headings = findHeadings(table);
    std::vector<MeasuredColumn> columns(table.columns);
    std::ranges::transform(headings.names, headings.units, columns.begin(), describeColumn);
    settleBareT(columns);
    nameByUnits(columns);
    return columns;
}

MeasurementLayout guessLayout(const Table& table, const std::vector<std::size_t>& chosen) {
    MeasurementLayout layout{describeColumns(table)};
    for (std::size_t k = 0; k < table.columns && !chosen.empty(); ++k)
        if (std::ranges::count(chosen, k) == 0)
            layout.columns[k].quantity = Measurand::Ignored;
    ignoreSpareColumns(table, layout);
    layout.deformation = deformationOf(layout.columns);
    return layout;
}

} // namespace fracvisco
