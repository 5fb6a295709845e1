#include "core/meshfile/GeometryFile.h"

#include "core/base/Files.h"
#include "core/base/Text.h"

#include <fmt/format.h>

namespace fracvisco {

FileFormat formatOf(const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    if (isReadyMesh(path))
        return FileFormat::Msh;
    if (isScript(path))
        return FileFormat::Script;
    if (extension == ".step" || extension == ".stp")
        return FileFormat::Step;
    if (extension == ".brep" || extension == ".brp")
        return FileFormat::Brep;
    throw InputError(
        {.key = "geometry.path"},
        fmt::format("'{}' is not a .msh, .geo, .step or .brep file. Gmsh converts most other meshes to .msh.",
                    path.filename().string()));
}

bool isScript(const std::filesystem::path& path) {
    return lowerCase(path.extension().string()) == ".geo";
}

bool isReadyMesh(const std::filesystem::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    return extension == ".msh" || extension == ".msh2" || extension == ".msh4";
}

void checkFileForGmsh(const std::filesystem::path& path, bool scriptsAllowed) {
    const std::string bytes = decodeText(readBytes(path, {.key = "geometry.path"}));
    const auto refuse = [&](std::string_view fault) {
        throw InputError({.key = "geometry.path"}, fmt::format("'{}' {}", path.filename().string(), fault));
    };
    const auto mentions = [&](std::string_view text) { return bytes.find(text) != std::string::npos; };
    const FileFormat format = formatOf(path);
    if (format == FileFormat::Script && !scriptsAllowed)
        refuse("is a Gmsh script, which can run other programs and write files. If you trust it, allow it when the "
               "window asks, or pass --allow-scripts.");
    if (format == FileFormat::Step && !mentions("ISO-10303-21"))
        refuse("is not a STEP file, which begins with ISO-10303-21. Export the model again.");
    if (format == FileFormat::Brep && !mentions("CASCADE Topology"))
        refuse("is not an OpenCASCADE BREP file in text form. Export the model again.");
    // A BREP ends each shape with a star, and after the last names the whole by a sign and a number, as in "+1 0".
    const std::string_view ending = trimmed(std::string_view(bytes).substr(bytes.rfind('*') + 1));
    if ((format == FileFormat::Step && !mentions("END-ISO-10303-21")) ||
        (format == FileFormat::Brep && ending.find_first_of("+-ie") != 0))
        refuse("is truncated. Export or copy it again.");
}

} // namespace fracvisco
