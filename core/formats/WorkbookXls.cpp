// Follows Microsoft's [MS-XLS] for Excel 97 to 2003, and OpenOffice's notes on the format for Excel 5 and 95.
// Debian's only reader, FreeXL, takes errors for numbers and gives neither formats nor the results of formulas.

#include "core/base/CodePage.h"
#include "core/base/Text.h"
#include "core/formats/CompoundFile.h"
#include "core/formats/SheetCells.h"
#include "core/formats/Table.h"

#include <bit>
#include <fmt/format.h>
#include <map>

namespace fracvisco {
namespace {

enum class Biff : std::uint16_t {
    Formula = 0x06,
    End = 0x0A,
    Password = 0x2F,
    Font = 0x31,
    Continue = 0x3C,
    CodePage = 0x42,
    BoundSheet = 0x85,
    MulRk = 0xBD,
    RichLabel = 0xD6,
    Style = 0xE0,
    Merged = 0xE5,
    Strings = 0xFC,
    SharedLabel = 0xFD,
    Number = 0x203,
    Label = 0x204,
    FormulaText = 0x207,
    Row = 0x208,
    Rk = 0x27E,
    Format = 0x41E,
    Begin = 0x809,
};

/// One record with those that continue it. Reading past its end throws std::out_of_range.
class BiffRecord {
public:
    /// Takes it from the front of the stream.
    explicit BiffRecord(std::string_view& stream) {
        const auto word = [&](std::size_t at) {
            return static_cast<std::uint16_t>(static_cast<std::uint8_t>(stream.at(at)) |
                                              static_cast<std::uint8_t>(stream.at(at + 1)) << 8);
        };
        type_ = static_cast<Biff>(word(0));
        do {
            parts_.push_back(stream.substr(4, word(2)));
            stream = stream.substr(4 + word(2));
        } while (stream.size() >= 4 && static_cast<Biff>(word(0)) == Biff::Continue);
    }

    Biff type() const { return type_; }
    /// Of the part that is being read.
    std::size_t left() const { return parts_.at(part_).size(); }
    bool isDone() const { return left() == 0 && part_ + 1 == parts_.size(); }

    std::string take(std::size_t count) {
        std::string bytes;
        while (bytes.size() < count) {
            part_ += left() == 0 ? 1 : 0;
            const std::string_view piece = parts_.at(part_).substr(0, count - bytes.size());
            bytes += piece;
            parts_[part_].remove_prefix(piece.size());
        }
        return bytes;
    }

    std::uint64_t whole(std::size_t size) {
        const std::string bytes = take(size);
        std::uint64_t value = 0;
        for (std::size_t k = 0; k < size; ++k)
            value |= std::uint64_t{static_cast<std::uint8_t>(bytes[k])} << 8 * k;
        return value;
    }

    /// As UTF-16. Where the letters go on in the next part, that says anew whether each has one byte or two.
    std::string letters(std::size_t count, bool wide) {
        std::string text;
        for (std::size_t k = 0; k < count; ++k) {
            if (left() == 0)
                wide = (whole(1) & 1) != 0;
            text += wide ? take(2) : take(1) + '\0';
        }
        return text;
    }

private:
    Biff type_;
    std::vector<std::string_view> parts_;
    std::size_t part_ = 0;
};

/// A number packed into 30 bits, and perhaps in hundredths.
double unpacked(std::uint64_t bits) {
    const double value = (bits & 2) != 0 ? static_cast<std::int32_t>(bits) >> 2
                                         : std::bit_cast<double>((bits & ~std::uint64_t{3}) << 32);
    return (bits & 1) != 0 ? value / 100 : value;
}

class XlsReader {
public:
    XlsReader(std::string_view stream, std::string file) : stream_(stream), file_(std::move(file)) {}

    std::vector<Sheet> read() {
        visitSubstream(0, [&](BiffRecord& record) { readGlobal(record); });
        std::vector<Sheet> sheets;
        for (const auto& [name, offset, hidden] : listed_) {
            SheetCells cells;
            visitSubstream(offset, [&](BiffRecord& record) { readSheetRecord(record, cells); });
            sheets.push_back(std::move(cells).sheet(name, hidden));
            bytesMade_ += sheets.back().text.size();
            if (bytesMade_ > largestTableMegabytes << 20)
                throw std::length_error("the workbook is too large");
        }
        return sheets;
    }

private:
    struct ListedSheet {
        std::string name;
        std::size_t offset = 0;
        bool hidden = false;
    };
    /// The start is in the cell's own font.
    struct RichText {
        std::string start;
        std::string rest;
    };
    using FontRuns = std::vector<std::pair<std::size_t, std::size_t>>;

    /// A chart within a sheet is a substream of its own, with numbers that are no cells.
    template <class Visit>
    void visitSubstream(std::size_t offset, const Visit& visit) {
        std::string_view rest = stream_.substr(offset);
        int depth = 0;
        do {
            BiffRecord record(rest);
            depth += record.type() == Biff::Begin ? 1 : 0;
            if (depth == 0)
                throw std::out_of_range("no substream starts here");
            if (depth == 1)
                visit(record);
            depth -= record.type() == Biff::End ? 1 : 0;
        } while (depth > 0);
        bytesRead_ += stream_.size() - offset - rest.size();
        if (bytesRead_ > 2 * stream_.size())
            throw std::out_of_range("the sheets overlap");
    }

    CellFont fontAt(std::size_t index) const {
        index -= index > 4 ? 1 : 0; // No font has the number 4.
        return index < fonts_.size() ? fonts_[index] : CellFont();
    }

    RichText decoded(std::string_view bytes, const FontRuns& runs) const {
        const std::size_t unit = unicode_ ? 2 : 1;
        const auto piece = [&](std::size_t run) {
            const std::size_t from = run == 0 ? 0 : std::min(unit * runs[run - 1].first, bytes.size());
            const std::size_t to = run < runs.size() ? std::max(from, unit * runs[run].first) : bytes.size();
            return codePage_->decode(bytes.substr(from, to - from), unit);
        };
        std::string text = piece(0);
        const std::size_t start = text.size();
        for (std::size_t run = 0; run < runs.size() && text.size() < 1000; ++run)
            fontAt(runs[run].second).append(text, piece(run + 1));
        return {text.substr(0, start), text.substr(start)};
    }

    static FontRuns runsIn(BiffRecord& record, std::size_t count, std::size_t size) {
        FontRuns runs(count);
        for (auto& [start, font] : runs) {
            start = record.whole(size);
            font = record.whole(size);
        }
        return runs;
    }

    RichText richText(BiffRecord& record, std::size_t countSize) const {
        const std::size_t count = record.whole(countSize);
        const std::uint64_t flags = unicode_ && !record.isDone() ? record.whole(1) : 0;
        const std::size_t runCount = (flags & 8) != 0 ? record.whole(2) : 0;
        const std::size_t phonetics = (flags & 4) != 0 ? record.whole(4) : 0;
        const std::string bytes = unicode_ ? record.letters(count, (flags & 1) != 0) : record.take(count);
        FontRuns runs = runsIn(record, runCount, 2);
        record.take(phonetics);
        if (record.type() == Biff::RichLabel && !record.isDone())
            runs = runsIn(record, record.whole(unicode_ ? 2 : 1), unicode_ ? 2 : 1);
        return decoded(bytes, runs);
    }

    void chooseCodePage(std::uint64_t number) {
        const bool mac = number == 10000 || number == 32768;
        try {
            codePage_.emplace(mac ? "MACINTOSH" : fmt::format("CP{}", number).c_str());
        } catch (const RunError&) {
            codePage_.emplace("CP1252");
        }
    }

    void readGlobal(BiffRecord& record) {
        const Biff type = record.type();
        if (type == Biff::Begin) {
            unicode_ = record.whole(2) >= 0x600;
            codePage_.emplace(unicode_ ? "UTF-16LE" : "CP1252");
        } else if (type == Biff::Password) {
            throw InputError({file_}, "this workbook is locked by a password. Save it without one.");
        } else if (type == Biff::CodePage && !unicode_) {
            chooseCodePage(record.whole(2));
        } else if (type == Biff::Font) {
            record.take(8);
            const bool raised = record.whole(2) == 1;
            record.take(4);
            fonts_.push_back({lowerCase(richText(record, 1).start) == "symbol", raised});
        } else if (type == Biff::Format) {
            const std::size_t number = record.whole(2);
            formats_[number] = NumberFormat::coded(richText(record, unicode_ ? 2 : 1).start);
        } else if (type == Biff::Style) {
            const std::size_t font = record.whole(2);
            styles_.emplace_back(font, record.whole(2));
        } else if (type == Biff::BoundSheet) {
            const std::size_t offset = record.whole(4);
            const bool hidden = (record.whole(1) & 3) != 0;
            const bool holdsCells = record.whole(1) == 0;
            if (holdsCells)
                listed_.push_back({richText(record, 1).start, offset, hidden});
        } else if (type == Biff::Strings) {
            for (record.take(8); !record.isDone();)
                strings_.push_back(richText(record, 2));
        }
    }

    CellStyle styleAt(std::size_t index) const {
        if (index >= styles_.size())
            return {};
        const auto [font, format] = styles_[index];
        return {formats_.contains(format) ? formats_.at(format) : NumberFormat::builtIn(format), fontAt(font)};
    }

    void addText(const RichText& text, SheetCells& cells) const {
        std::string words;
        style_.font.append(words, text.start.substr(0, 1000));
        cells.addWords(place_, words + text.rest, style_.format);
    }

    void readCell(BiffRecord& record, SheetCells& cells) {
        place_.row = record.whole(2);
        place_.column = record.whole(2);
        style_ = styleAt(record.whole(2));
        const Biff type = record.type();
        if (type == Biff::Number || type == Biff::Formula) {
            // A formula's other results look like NaN. Text follows in a record of its own.
            if (const std::uint64_t bits = record.whole(8); bits >> 48 != 0xFFFF)
                cells.addNumber(place_, std::bit_cast<double>(bits), style_.format);
        } else if (type == Biff::Rk || type == Biff::MulRk) {
            cells.addNumber(place_, unpacked(record.whole(4)), style_.format);
            while (record.left() >= 6) {
                const NumberFormat format = styleAt(record.whole(2)).format;
                cells.addNumber({place_.row, ++place_.column}, unpacked(record.whole(4)), format);
            }
        } else {
            addText(type == Biff::SharedLabel ? strings_.at(record.whole(4)) : richText(record, 2), cells);
        }
    }

    void readSheetRecord(BiffRecord& record, SheetCells& cells) {
        using enum Biff;
        const Biff type = record.type();
        if (std::ranges::count(std::array{Number, Formula, Rk, MulRk, SharedLabel, Label, RichLabel}, type) > 0) {
            readCell(record, cells);
        } else if (type == FormulaText) {
            addText(richText(record, 2), cells);
        } else if (type == Row && record.left() >= 14) {
            const std::size_t row = record.whole(2);
            record.take(10);
            if ((record.whole(2) & 0x20) != 0)
                cells.hideRow(row);
        } else if (type == Merged) {
            for (record.take(2); record.left() >= 8;) {
                const std::array ends{record.whole(2), record.whole(2), record.whole(2), record.whole(2)};
                cells.merge({ends[0], ends[2]}, {ends[1], ends[3]});
            }
        }
    }

    std::string_view stream_;
    std::string file_;
    bool unicode_ = true;
    std::optional<CodePage> codePage_;
    std::vector<CellFont> fonts_;
    std::map<std::size_t, NumberFormat> formats_;
    std::vector<std::pair<std::size_t, unsigned>> styles_; ///< The numbers of a font and a format.
    std::vector<RichText> strings_;
    std::vector<ListedSheet> listed_;
    CellPlace place_; ///< Of the last cell, as is the style.
    CellStyle style_;
    std::size_t bytesRead_ = 0;
    std::size_t bytesMade_ = 0;
};

} // namespace

bool isXls(std::string_view bytes) {
    return bytes.starts_with("\xD0\xCF\x11\xE0");
}

std::vector<Sheet> parseXls(std::string_view bytes, const std::string& file) {
    try {
        for (const char* name : {"Workbook", "Book"})
            if (const std::optional<std::string> stream = compoundStream(bytes, name))
                return XlsReader(*stream, file).read();
    } catch (const std::logic_error&) {
        throw InputError({file}, "this workbook is damaged or too large. Copy it again, or save it as .xlsx or CSV.");
    }
    throw InputError({file},
                     "this workbook is damaged or locked by a password, or is another kind of Office file. Save "
                     "it as .xlsx or CSV, with no password.");
}

} // namespace fracvisco
