#include "app/mesher/CadFiles.h"

#include "core/base/Files.h"
#include "core/mesh/PointMath.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmsh.h>
#include <sys/mman.h>
#include <unistd.h>

namespace fracvisco {
namespace {

/// OpenCASCADE reads neither byte-order marks nor UTF-16, so it is given a plain copy in memory where there is need.
std::string plainTextPath(const std::string& path) {
    const std::string bytes = readBytes(path);
    const std::string text = decodeText(bytes);
    const int copy = text == bytes ? -1 : memfd_create("model", MFD_CLOEXEC);
    if (copy < 0 || write(copy, text.data(), text.size()) != static_cast<ssize_t>(text.size()))
        return path;
    return fmt::format("/proc/self/fd/{}", copy);
}

Entities entitiesOf(int dimension) {
    Entities entities;
    gmsh::model::getEntities(entities, dimension);
    return entities;
}

/// Those that bound nothing.
Entities looseEntities(int dimension) {
    Entities loose = entitiesOf(dimension);
    const Entities bounding = boundaryOf(entitiesOf(dimension + 1));
    std::erase_if(loose, [&](const auto& entity) { return std::ranges::binary_search(bounding, entity); });
    return loose;
}

void sewLooseFaces(GmshBody& body) {
    const Entities faces = looseEntities(2);
    if (faces.empty())
        return;
    const Entities before = entitiesOf(3);
    const BoundingBox box = GmshBody{.parts = faces}.box();
    if (before.empty() && std::ranges::min(difference(box.high, box.low)) < 1e-5 * diagonalOf(box))
        return; // A plane body.
    Entities sewn;
    gmsh::model::occ::healShapes(sewn, faces, 1e-6 * diagonalOf(box), false, false, false, true, true);
    gmsh::model::occ::synchronize();
    // The new solids are made of copies, and the loose faces all stay.
    Entities made = entitiesOf(3);
    std::erase_if(made, [&](const auto& solid) { return std::ranges::count(before, solid) > 0; });
    if (!made.empty())
        body.notices.push_back(fmt::format("Faces that enclose a volume were sewn into solids ({}).", made.size()));
    if (const auto left = std::ssize(faces) - std::ssize(boundaryOf(made)); left > 0 && !entitiesOf(3).empty())
        body.notices.push_back(fmt::format("Faces that enclose no volume ({}) were left out. If they are meant as a "
                                           "body, export it as a solid.",
                                           left));
}

} // namespace

void importCad(const std::string& path, const std::string& format, GmshBody& body) {
    // Unlike open and merge, this neither guesses the format from the content nor runs an .opt file beside it.
    Entities imported;
    gmsh::model::occ::importShapes(plainTextPath(path), imported, false, format);
    gmsh::model::occ::synchronize();
    sewLooseFaces(body);
    for (int dimension = gmsh::model::getDimension() - 1; dimension >= 0; --dimension)
        if (const Entities loose = looseEntities(dimension); !loose.empty()) {
            gmsh::model::occ::remove(loose);
            gmsh::model::occ::synchronize();
        }
}

} // namespace fracvisco
