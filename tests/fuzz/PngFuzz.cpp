#include "core/formats/ImageFile.h"
#include "tests/fuzz/Fuzz.h"

#include <algorithm>

namespace fracvisco::fuzz {

void tryPng(std::string_view bytes) {
    const Pixels pixels = parsePng(bytes);
    require(std::ranges::all_of(pixels.values, [](float value) { return value >= 0 && value <= 1; }),
            "a pixel is grey");
}

FRACVISCO_FUZZ(tryPng)

} // namespace fracvisco::fuzz
