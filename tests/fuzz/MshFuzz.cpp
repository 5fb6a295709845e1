#include "core/meshfile/MshReader.h"
#include "tests/fuzz/SoundMesh.h"

namespace fracvisco::fuzz {

void tryMsh(std::string_view bytes) {
    requireSound(parseMsh(bytes, "body.msh"));
}

FRACVISCO_FUZZ(tryMsh)

} // namespace fracvisco::fuzz
