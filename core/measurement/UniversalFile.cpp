// Follows the description of datasets 58 and 164 by the University of Cincinnati's Structural Dynamics Research Lab.

#include "core/measurement/UniversalFile.h"

#include "core/base/Encoding.h"
#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/formats/TableNumber.h"
#include "core/measurement/PlainTable.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <fmt/format.h>
#include <map>

namespace fracvisco {
namespace {

std::string_view fixedField(std::string_view line, std::size_t start, std::size_t width) {
    return trimmed(line.substr(std::min(start, line.size()), width));
}

struct UniversalAxis {
    int type = 0;
    std::string unit;
};

struct UniversalFunction {
    std::string title;
    std::string name;
    bool inTime = false;
    bool isComplex = false;
    int line = 0;
    std::vector<double> abscissa;
    std::vector<double> values;
};

class UniversalReader {
public:
    UniversalReader(std::string_view bytes, std::string file) : rest_(bytes), file_(std::move(file)) {}

    std::vector<UniversalFunction> read() {
        std::vector<UniversalFunction> functions;
        while (!trimmed(rest_).empty()) {
            if (trimmed(nextLine()) != "-1" || trimmed(rest_).empty())
                continue;
            const std::string_view head = nextLine();
            if (const std::string kind = lowerCase(fixedField(head, 0, 7)); kind == "58" || kind == "58b")
                functions.push_back(readFunction(kind == "58b" ? head : ""));
            else if (kind == "164")
                readUnits();
            while (!rest_.empty() && trimmed(nextLine()) != "-1") {
            }
        }
        return functions;
    }

private:
    [[noreturn]] void fail(const std::string& message) const { throw InputError({file_, line_}, message); }

    std::string_view nextLine() {
        if (rest_.empty())
            fail("this Universal File is truncated. Export or copy it again.");
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
        ++line_;
        return line;
    }

    /// Fortran's fields may touch, as in "1.0E+00-2.0E+00".
    std::vector<double> numbersIn(std::string_view line) const {
        std::vector<double> numbers;
        for (line = trimmed(line); !line.empty();) {
            std::size_t end = line.find_first_of(" \t+-", 1);
            while (end != std::string_view::npos &&
                   std::string_view("eEdD").find(line[end - 1]) != std::string_view::npos &&
                   (line[end] == '+' || line[end] == '-'))
                end = line.find_first_of(" \t+-", end + 1);
            const TableNumber number(line.substr(0, end));
            if (!number.withPoint)
                fail(fmt::format("'{}' is not a number.", line.substr(0, std::min<std::size_t>(end, 30))));
            numbers.push_back(*number.withPoint);
            line = trimmed(line.substr(std::min(end, line.size())));
        }
        return numbers;
    }

    int integerAt(std::string_view line, std::size_t start, std::size_t width) const {
        return static_cast<int>(std::clamp(parseNumber(fixedField(line, start, width)).value_or(0), -2e9, 2e9));
    }

    void readUnits() {
        nextLine();
        const std::vector<double> factors = numbersIn(nextLine());
        if (factors.size() < 2 || !(factors[0] > 0 && factors[1] > 0))
            fail("dataset 164 must give the factors of length and force.");
        perMetre_ = factors[0];
        perNewton_ = factors[1];
    }

    UniversalAxis readAxis() {
        const std::string_view line = nextLine();
        const std::string unit = decodeText(fixedField(line, 47, 20));
        return {integerAt(line, 0, 10), lowerCase(unit) == "none" ? "" : unit};
    }

    /// What turns its numbers into SI units. A label that is a unit counts before dataset 164.
    double factorOf(const UniversalAxis& axis) const {
        const bool motion = axis.type == 8 || axis.type == 11 || axis.type == 12;
        const std::string lower = lowerCase(axis.unit);
        if (lower == "g" || lower == "gn" || lower == "g's")
            return standardGravity;
        if (const std::optional<Measure> one = parseMeasure("1 " + axis.unit))
            return one->value;
        if (axis.type == 9 || axis.type == 13)
            return 1 / perNewton_;
        return motion ? 1 / perMetre_ : (axis.type == 2 ? perMetre_ * perMetre_ / perNewton_ : 1);
    }

    std::vector<double> readBinary(std::string_view head, bool isDouble, std::size_t each, bool even) {
        const bool swapped = (integerAt(head, 7, 6) == 2) != (std::endian::native == std::endian::big);
        if (integerAt(head, 13, 6) != 2)
            fail("only IEEE numbers are read from dataset 58b. Export it as text.");
        std::string_view bytes = rest_.substr(0, std::max(0, integerAt(head, 31, 12)));
        rest_.remove_prefix(bytes.size());
        std::vector<double> numbers;
        const auto take = [&]<class Real>(Real) {
            std::array<char, sizeof(Real)> raw{};
            bytes.copy(raw.data(), raw.size());
            if (swapped)
                std::ranges::reverse(raw);
            numbers.push_back(std::bit_cast<Real>(raw));
            bytes.remove_prefix(std::min(raw.size(), bytes.size()));
        };
        // An abscissa is always in single precision.
        while (bytes.size() >= sizeof(float))
            isDouble && (even || numbers.size() % each > 0) ? take(0.0) : take(0.0F);
        return numbers;
    }

    UniversalFunction readFunction(std::string_view binaryHead) {
        UniversalFunction function{.title = decodeText(trimmed(nextLine())), .line = line_};
        for (int skipped = 0; skipped < 4; ++skipped)
            nextLine();
        const std::string_view place = nextLine();
        std::vector<double> form = numbersIn(nextLine());
        form.resize(5);
        const UniversalAxis along = readAxis();
        const UniversalAxis above = readAxis();
        const UniversalAxis below = readAxis();
        nextLine();
        if (!(form[1] >= 1 && form[1] <= 1e7) || std::ranges::count(std::array{2.0, 4.0, 5.0, 6.0}, form[0]) == 0)
            fail("this is not the head of a function of dataset 58.");

        const int kind = integerAt(place, 0, 5);
        const int direction = integerAt(place, 51, 4);
        function.isComplex = form[0] > 4;
        function.inTime = along.type == 17 || (along.type != 18 && kind == 1);
        static const std::map<int, char> fields{{2, 's'},  {3, 'e'},  {8, 'u'}, {9, 'f'},
                                                {11, 'v'}, {12, 'a'}, {13, 'f'}};
        const bool isMotionOrForce =
            fields.contains(above.type) && std::abs(direction) >= 1 && std::abs(direction) <= 3;
        // Coherences and spectral densities are nothing that a model gives.
        const bool isResponse = kind <= 1 || kind == 4 || kind == 5 || kind == 12;
        function.name = isMotionOrForce && isResponse
                            ? fmt::format("{}.{}{}", integerAt(place, 41, 10), fields.at(above.type),
                                          std::string(above.type < 4 ? 2 : 1, "xyz"[std::abs(direction) - 1]))
                            : function.title;
        const bool isRatio = kind == 4 || kind == 5;
        const bool reversed = (direction < 0 && above.type > 3) != (isRatio && integerAt(place, 76, 4) < 0);
        const double factor = (reversed ? -1 : 1) * factorOf(above) / (isRatio ? factorOf(below) : 1);

        const bool even = form[2] != 0;
        const auto count = static_cast<std::size_t>(form[1]);
        const std::size_t each = (function.isComplex ? 2 : 1) + (even ? 0 : 1);
        std::vector<double> numbers;
        if (!binaryHead.empty())
            numbers = readBinary(binaryHead, form[0] == 4 || form[0] == 6, each, even);
        while (binaryHead.empty() && numbers.size() < each * count &&
               trimmed(rest_.substr(0, rest_.find('\n'))) != "-1")
            std::ranges::copy(numbersIn(nextLine()), std::back_inserter(numbers));
        if (numbers.size() < each * count)
            fail(fmt::format("this function has fewer than its {} values. Export or copy the file again.", count));
        const std::optional<Measure> tick = parseMeasure("1 " + along.unit);
        const double pace = (tick ? valueIn(*tick, function.inTime ? "s" : "Hz") : std::nullopt).value_or(1);
        for (std::size_t i = 0; i < count; ++i) {
            function.abscissa.push_back(pace * (even ? form[3] + static_cast<double>(i) * form[4] : numbers[i * each]));
            for (std::size_t k = even ? 0 : 1; k < each; ++k)
                function.values.push_back(factor * numbers[i * each + k]);
        }
        return function;
    }

    std::string_view rest_;
    std::string file_;
    int line_ = 0;
    double perMetre_ = 1;
    double perNewton_ = 1;
};

} // namespace

bool isUniversalFile(std::string_view bytes) {
    const std::vector<std::string_view> lines = splitAt(trimmed(bytes.substr(0, 400)), '\n');
    return lines.size() > 2 && trimmed(lines[0]) == "-1" &&
           std::ranges::count(std::array{"15", "18", "55", "58", "58b", "82", "151", "164", "1858", "2411", "2420"},
                              lowerCase(fixedField(lines[1], 0, 7))) > 0;
}

std::vector<MeasuredBlock> parseUniversalFile(std::string_view bytes, const std::string& file) {
    std::vector<MeasuredBlock> blocks;
    for (const UniversalFunction& function : UniversalReader(bytes, file).read()) {
        const char* along = function.inTime ? "t" : "frequency";
        auto block = std::ranges::find_if(blocks, [&](const MeasuredBlock& other) {
            return other.table.header[0].cells[0] == along &&
                   std::ranges::equal(other.table.rows, function.abscissa, {},
                                      [](const NumberRow& row) { return row.values[0]; });
        });
        if (block == blocks.end()) {
            Table table{.file = file, .columns = 1};
            setHeadings(table, {along}, {function.inTime ? "s" : "Hz"});
            for (const double at : function.abscissa)
                table.rows.push_back({function.line, {at}});
            block = blocks.insert(block, {{}, function.title, std::move(table)});
        }
        const std::size_t parts = function.isComplex ? 2 : 1;
        for (std::size_t part = 0; part < parts; ++part) {
            addConstantColumn(block->table,
                              function.name + (!function.isComplex ? (function.inTime ? "" : ".abs")
                                               : part == 0         ? ".re"
                                                                   : ".im"),
                              "", 0);
            for (std::size_t i = 0; i < function.abscissa.size(); ++i)
                block->table.rows[i].values.back() =
                    parts == 1 && !function.inTime ? std::abs(function.values[i]) : function.values[i * parts + part];
        }
    }
    if (blocks.empty())
        throw InputError({file}, "this Universal File has no dataset 58. Export the measured functions.");
    return blocks;
}

} // namespace fracvisco
