#include "core/meshfile/InpReader.h"
#include "tests/fuzz/SoundMesh.h"

namespace fracvisco::fuzz {

void tryInp(std::string_view bytes) {
    requireSound(parseInp(bytes, "no-such-folder/body.inp").mesh);
}

FRACVISCO_FUZZ(tryInp)

} // namespace fracvisco::fuzz
