#pragma once

#include "core/casefile/CaseFile.h"
#include "core/materialfile/MaterialModuli.h"

namespace fracvisco {

/// A material by itself. Its file is a case with nothing but a description and one [[material]].
struct SavedMaterial {
    Material material;
    std::string source; ///< Where the numbers come from.
    std::filesystem::path path;
};

/// Throws InputError.
SavedMaterial loadMaterial(const std::filesystem::path& path);

/// Every material of a case or material file, which need have no geometry. Throws InputError.
std::vector<Material> materialsOf(const CaseFile& file);

std::string materialText(const Material& material, const std::string& source);

struct MaterialFolder {
    std::vector<SavedMaterial> materials; ///< In the order of their file names.
    std::vector<std::string> problems;    ///< One for each file that could not be read.
};

/// Empty if there is no such folder.
MaterialFolder loadMaterialFolder(const std::filesystem::path& folder);

/// A file name for a material of this name, without a folder.
std::string materialFileName(const std::string& name);

/// Gives an entry of [[material]] this name, density, tensor, laws and shift. Where it applies stays as it was.
void putMaterial(CaseFile& file, int index, const Material& material);

/// A strip of the material that is flicked and left to vibrate, with the load and the times scaled to suit it.
CaseFile cantileverCase(const Material& material);

/// A shelf of the material that bears a load for ten years. The load bends it by a fiftieth of its length by then, at
/// the material's own temperature or else its shift's reference, which becomes the temperature of the case.
CaseFile creepCase(Material material);

/// The value of a material's key `hyperelastic`.
std::string hyperelasticText(const HyperelasticKind& kind, ParameterValues values);

} // namespace fracvisco
