#include "core/meshfile/MeshFormats.h"
#include "core/meshfile/InpReader.h"
#include "core/meshfile/StlReader.h"

#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/meshfile/MshReader.h"

#include <algorithm>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr const char* truncatedModel = "is truncated. Export or copy it again.";

std::string faultInStep(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    if (text.find("ISO-10303-21") == std::string::npos)
        return "is not a STEP file, which begins with ISO-10303-21. Export the model again.";
    return text.find("END-ISO-10303-21") == std::string::npos ? truncatedModel : "";
}

std::string faultInBrep(std::string_view bytes) {
    const std::string text = decodeText(bytes);
    if (text.find("CASCADE Topology") == std::string::npos)
        return "is not an OpenCASCADE BREP file in text form. Export the model again.";
    // A BREP ends each shape with a star, and after the last names the whole by a sign and a number, as in "+1 0".
    return trimmed(std::string_view(text).substr(text.rfind('*') + 1)).find_first_of("+-ie") != 0 ? truncatedModel : "";
}

std::string faultInStl(std::string_view bytes) {
    try {
        parseStl(bytes, {});
        return {};
    } catch (const InputError& error) {
        return error.message();
    }
}

MeshFile readMsh(std::string_view bytes, const std::filesystem::path& path) {
    return {parseMsh(bytes, path.string())};
}

/// meshio is named only for formats that it converts into something readable here.
std::string conversionAdvice(const std::filesystem::path& path) {
    const auto isAmong = [&](std::string_view list) {
        return std::ranges::count(splitAt(list, ' '), lowerCase(path.extension().string())) > 0;
    };
    const char* target = isAmong(".vtu .vtk .mesh .bdf .ugrid .vol .avs .node .su2") ? "inp"
                         : isAmong(".obj .ply .off")                                 ? "stl"
                                                                                     : nullptr;
    if (target == nullptr)
        return "Export it as one of those from the program that made it.";
    return fmt::format(
        "`meshio convert FILE{} FILE.{}`, from the package meshio-tools, converts it, though names may be lost.",
        lowerCase(path.extension().string()), target);
}

bool takesRoute(const std::filesystem::path& path, MeshFormat::Route route) {
    const MeshFormat* format = findMeshFormat(path);
    return format != nullptr && format->route == route;
}

} // namespace

const std::vector<MeshFormat>& meshFormats() {
    using enum MeshFormat::Route;
    static const std::vector<MeshFormat> formats{
        {"a Gmsh mesh", {".msh", ".msh2", ".msh4"}, Ready, readMsh},
        {"an Abaqus or CalculiX mesh", {".inp"}, Ready, parseInp},
        {"a Gmsh script", {".geo"}, Script},
        {"a STEP model",
         {".step", ".stp"},
         Cad,
         nullptr,
         faultInStep,
         "A STEP model is read in millimetres. For metres, set geometry.scale to 0.001.",
         0.001},
        {"a BREP model", {".brep", ".brp"}, Cad, nullptr, faultInBrep},
        {"a closed STL surface", {".stl"}, Surface, nullptr, faultInStl},
    };
    return formats;
}

const MeshFormat* findMeshFormat(const std::filesystem::path& path) {
    for (const MeshFormat& format : meshFormats())
        if (std::ranges::count(format.extensions, lowerCase(path.extension().string())) > 0)
            return &format;
    return nullptr;
}

const MeshFormat& formatOf(const std::filesystem::path& path) {
    if (const MeshFormat* format = findMeshFormat(path))
        return *format;
    throw InputError({.key = "geometry.path"}, fmt::format("'{}' is not {}. {}", path.filename().string(),
                                                           describeMeshFormats(), conversionAdvice(path)));
}

bool isScript(const std::filesystem::path& path) {
    return takesRoute(path, MeshFormat::Route::Script);
}

bool isReadyMesh(const std::filesystem::path& path) {
    return takesRoute(path, MeshFormat::Route::Ready);
}

std::string describeMeshFormats() {
    std::string text;
    for (const MeshFormat& format : meshFormats()) {
        const char* before = &format == &meshFormats().back() ? " or " : ", ";
        text += fmt::format("{}{} ({})", text.empty() ? "" : before, format.label, format.extensions.front());
    }
    return text;
}

} // namespace fracvisco
