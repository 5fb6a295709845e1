#pragma once

#include "core/measurement/MeasuredBlocks.h"
#include "core/measurement/MeasurementColumns.h"

namespace fracvisco {

/// One block, or several that belong together.
struct BlockChoice {
    std::string key;     ///< For MeasurementFile::table: "2", or "2,3,5".
    std::string label;   ///< "2: Frequency sweep (29 rows)".
    std::string problem; ///< Why it cannot be fitted; empty if it may be.
};

/// The blocks of a text file or the sheets of a workbook, and which of them make a measurement.
class MeasurementFile {
public:
    /// Throws InputError if there are no numbers. A doubt about the decimal mark has the key "decimal".
    static MeasurementFile read(const std::filesystem::path& path, DecimalMark mark = DecimalMark::Detect);
    /// The same for the bytes of a text file or a workbook.
    static MeasurementFile parse(std::string_view bytes, const std::string& file,
                                 DecimalMark mark = DecimalMark::Detect);

    /// Each block, and then each set of blocks that are alike.
    std::vector<BlockChoice> choices() const;
    /// The key of the only block that can be fitted, or of all that can if they continue one curve, are the steps of
    /// one test or differ in temperature. With `repeats`, they may also cover one range. Empty if the user must choose.
    std::string evidentChoice(bool repeats = false) const;

    /// The blocks that `choice` names, by numbers from 1 or by a title, as one table. An empty choice is the evident
    /// one. Throws InputError with the key "block", and a list of them, if that is in doubt.
    Table table(const std::string& choice = {}) const;

private:
    using Indices = std::vector<std::size_t>;
    enum class Promise { Hidden, None, Unnamed, Curve };
    struct Entry {
        MeasuredBlock block;
        MeasurementLayout layout;
        Promise promise = Promise::Curve;
        std::string problem;
    };

    MeasurementFile(std::vector<MeasuredBlock> blocks, std::string file);

    static void assess(Entry& entry);
    std::string label(std::size_t index) const;
    Indices candidates() const;
    Indices named(const std::string& choice) const;
    bool areAllAlike(const Indices& indices) const;
    bool overlap(const Indices& indices) const;
    /// One below another. `starts` gets the first row of each.
    Table stacked(const Indices& indices, Indices& starts) const;
    bool areSteps(const Indices& indices) const;
    Indices stepsAround(std::size_t index) const;
    [[noreturn]] void ask(const std::string& why) const;

    std::string file_;
    std::vector<Entry> entries_;
};

} // namespace fracvisco
