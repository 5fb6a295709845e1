#include "app/mesher/CadFiles.h"

#include "app/mesher/WrittenModel.h"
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

/// Later versions of Gmsh sew faces together only when they heal a whole model, so that is done in one without the
/// solids.
void addSewnSolids(const std::string& path, const std::string& format, double tolerance) {
    std::string own;
    gmsh::model::getCurrent(own);
    gmsh::model::add("sewing");
    Entities ignored;
    gmsh::model::occ::importShapes(path, ignored, false, format);
    gmsh::model::occ::synchronize();
    gmsh::model::occ::remove(entitiesOf(3), true);
    gmsh::model::occ::healShapes(ignored, {}, tolerance, false, false, false, true, true);
    gmsh::model::occ::synchronize();
    std::optional<WrittenModel> sewn;
    if (!entitiesOf(3).empty())
        sewn.emplace("brep");
    gmsh::model::remove();
    gmsh::model::setCurrent(own);
    if (sewn)
        gmsh::model::occ::importShapes(sewn->path(), ignored);
}

void sewLooseFaces(const std::string& path, const std::string& format, GmshBody& body) {
    const Entities faces = looseEntities(2);
    if (faces.empty())
        return;
    const Entities before = entitiesOf(3);
    const BoundingBox box = GmshBody{.parts = faces}.box();
    if (before.empty() && std::ranges::min(difference(box.high, box.low)) < 1e-5 * diagonalOf(box))
        return; // A plane body.
    addSewnSolids(path, format, 1e-6 * diagonalOf(box));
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
    const std::string plain = plainTextPath(path);
    gmsh::model::occ::importShapes(plain, imported, false, format);
    gmsh::model::occ::synchronize();
    sewLooseFaces(plain, format, body);
    for (int dimension = gmsh::model::getDimension() - 1; dimension >= 0; --dimension)
        if (const Entities loose = looseEntities(dimension); !loose.empty()) {
            gmsh::model::occ::remove(loose);
            gmsh::model::occ::synchronize();
        }
}

} // namespace fracvisco
