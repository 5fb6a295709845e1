#include "core/casefile/CaseFile.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryCase(std::string_view bytes) {
    CaseFile(std::string(bytes), "case.toml").read();
}

FRACVISCO_FUZZ(tryCase)

} // namespace fracvisco::fuzz
