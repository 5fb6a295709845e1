#include "core/base/Text.h"
#include "core/casefile/CaseFile.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

/// The case's own comments say what to do to it: "#set KEY=VALUE" or "#erase KEY".
void tryCaseEdit(std::string_view bytes) {
    CaseFile file(std::string(bytes), "case.toml");
    const std::string text = file.text();
    int editsLeft = 4;
    for (const std::string_view line : splitAt(text, '\n'))
        allowingRefusal([&] {
            if (line.starts_with("#set ") && editsLeft-- > 0)
                file.assign(line.substr(5));
            else if (line.starts_with("#erase ") && editsLeft-- > 0)
                file.erase(line.substr(7));
        });
    for (const std::string& key : file.keys(""))
        file.value(key);
}

FRACVISCO_FUZZ(tryCaseEdit)

} // namespace fracvisco::fuzz
