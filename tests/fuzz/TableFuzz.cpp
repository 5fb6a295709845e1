#include "core/base/Files.h"
#include "core/casefile/AmplitudeFile.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryTable(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    require(text.find('\0') != std::string::npos || decodeText(text) == text, "decoded text stays as it is");
    for (const DecimalMark mark : {DecimalMark::Detect, DecimalMark::Dot, DecimalMark::Comma})
        allowingRefusal([&] {
            const Table table = parseTable(text, "table.csv", mark);
            require(!table.rows.empty(), "a table has rows");
            for (const NumberRow& row : table.rows)
                require(row.values.size() == table.columns, "a row has a value for each column");
            amplitudeOf(table);
        });
}

FRACVISCO_FUZZ(tryTable)

} // namespace fracvisco::fuzz
