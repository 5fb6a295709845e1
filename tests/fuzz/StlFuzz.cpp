#include "core/meshfile/StlReader.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryStl(std::string_view bytes) {
    const ClosedSurface surface = parseStl(bytes, {});
    require(!surface.solids.empty() && std::isfinite(surface.volume), "a surface encloses a solid");
    for (std::size_t i = 0; i < surface.triangles.size(); ++i)
        for (const int other : surface.neighbours[i])
            require(surface.shells.at(other) == surface.shells[i], "a shell is closed");
}

FRACVISCO_FUZZ(tryStl)

} // namespace fracvisco::fuzz
