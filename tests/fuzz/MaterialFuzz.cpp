#include "core/materialfile/MaterialFile.h"
#include "tests/fuzz/Fuzz.h"

namespace fracvisco::fuzz {

void tryMaterial(std::string_view bytes) {
    for (const Material& material : materialsOf(CaseFile(std::string(bytes), "material.toml"))) {
        const std::string saved = materialText(material, "");
        bool same = false;
        allowingRefusal([&] { same = materialText(materialsOf(CaseFile(saved)).at(0), "") == saved; });
        require(same, "a saved material reads back as it was");
    }
}

FRACVISCO_FUZZ(tryMaterial)

} // namespace fracvisco::fuzz
