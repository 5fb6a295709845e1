#include "ui/document/ShapeEdits.h"

#include "core/base/Text.h"
#include "core/meshfile/MeshFormats.h"
#include "ui/document/Inspection.h"
#include "ui/document/MaterialEdits.h"

#include <QRegularExpression>

#include <algorithm>
#include <fmt/format.h>
#include <functional>

namespace fracvisco::ui {
namespace {

void startShape(CaseFile& file, const std::string& shape) {
    for (const std::string& key : file.keys("geometry"))
        if (key != "shape" && key != "plane")
            file.erase(keyOf("geometry", key));
    for (const std::string& key : file.keys("mesh"))
        if (key != "degree" && key != "element" && key != "curved")
            file.erase(keyOf("mesh", key));
    file.set("geometry.shape", tomlString(shape));
}

std::string scaledValue(const CaseFile& file, const std::string& key, double factor) {
    Words items(file.count(key));
    for (int i = 0; i < std::ssize(items); ++i)
        items[i] = scaledValue(file, keyOf(key, i), factor);
    return items.empty() ? tomlRounded(factor * file.number(key).value_or(0), 12) : tomlList(items);
}

using Renumbering = std::function<std::vector<int>(int)>;

/// Replaces "edge1", "edge2", ... by the numbers that `renumber` gives, also within a meeting such as "edge1&edge2".
Words renumbered(const std::string& name, const std::string& stem, const Renumbering& renumber) {
    Words names;
    if (const std::size_t join = name.find('&'); join != std::string::npos) {
        for (const std::string& first : renumbered(std::string(trimmed(name.substr(0, join))), stem, renumber))
            for (const std::string& rest : renumbered(std::string(trimmed(name.substr(join + 1))), stem, renumber))
                if (first != rest)
                    names.push_back(fmt::format("{}&{}", first, rest));
        return names;
    }
    const auto number = lowerCase(name).starts_with(stem) ? parseNumber(name.substr(stem.size())) : std::nullopt;
    if (!number || !(*number >= 1 && *number < 1e6))
        return {name};
    for (const int next : renumber(static_cast<int>(*number)))
        names.push_back(stem + std::to_string(next));
    return names;
}

/// Whether it names two edges of a polygon that are not neighbours, as after one of them was split.
bool meetsNowhere(const std::string& name, int corners) {
    const auto edges = QRegularExpression(R"(^edge(\d+)&edge(\d+)$)").match(QString::fromStdString(name));
    const int apart = std::abs(edges.captured(1).toInt() - edges.captured(2).toInt());
    return apart > 1 && apart != corners - 1;
}

/// An entry left with no name goes.
void renumberBoundaries(CaseFile& file, const std::string& stem, const Renumbering& renumber) {
    for (const char* list : {"boundary", "rigid", "mesh.refine"})
        for (int i = file.count(list) - 1; i >= 0; --i) {
            const std::string key = keyOf(list, i) + ".on";
            const Words former = namesAt(file, key);
            Words names;
            for (const std::string& name : former)
                for (const std::string& next : renumbered(name, stem, renumber))
                    if (std::ranges::count(names, next) == 0 && !meetsNowhere(next, file.count("geometry.points")))
                        names.push_back(next);
            if (names.empty() && !former.empty())
                file.erase(keyOf(list, i));
            else if (names != former)
                file.set(key, tomlNames(names));
        }
}

std::vector<int> materialsInRegion(const CaseFile& file, int region) {
    Words names(file.count("geometry.region"));
    for (int i = 0; i < std::ssize(names); ++i)
        names[i] = file.plainValue(keyOf("geometry.region", i) + ".name").value_or("");
    std::vector<int> materials;
    for (int i = 0; i < file.count("material"); ++i)
        if (const auto found = regionOf(file, i, names); found && names[*found] == names.at(region))
            materials.push_back(i);
    return materials;
}

} // namespace

void setShape(CaseFile& file, const ShapeKind& shape, const std::optional<BoundingBox>& former) {
    // The time span and the loads were chosen for a body of the former size.
    const double factor = former ? std::pow(10, std::round(std::log10(diagonalOf(*former) / 1.5))) : 1;
    startShape(file, shape.name);
    for (const ParameterSpec& spec : shape.parameters) {
        const std::string key = keyOf("geometry", spec.key);
        if (!spec.required)
            continue;
        file.set(key, spec.example);
        if (factor != 1)
            file.set(key, scaledValue(file, key, factor));
    }
}

void setPolygon(CaseFile& file, const std::vector<Point>& corners) {
    startShape(file, "polygon");
    Words rows(corners.size());
    std::ranges::transform(corners, rows.begin(), [](const Point& corner) { return tomlPoint(corner, 2); });
    file.set("geometry.points", tomlList(rows));
}

void setShapeFile(CaseFile& file, const std::filesystem::path& path) {
    startShape(file, "file");
    file.set("geometry.path", tomlString(pathFromCase(file, path)));
    if (const MeshFormat* format = findMeshFormat(path); format != nullptr && format->metres > 0)
        file.set("geometry.scale", tomlRounded(format->metres, 6));
}

std::string pathFromCase(const CaseFile& file, const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::path full = std::filesystem::absolute(path, ignored);
    if (file.path().empty())
        return full.generic_string();
    const std::string near = std::filesystem::relative(full, file.path().parent_path(), ignored).generic_string();
    return near.empty() || near.starts_with("../../") ? full.generic_string() : near;
}

std::vector<Point> polygonCorners(const CaseFile& file) {
    std::vector<Point> corners(file.count("geometry.points"));
    for (int i = 0; i < std::ssize(corners); ++i)
        corners[i] = pointAt(file, keyOf("geometry.points", i));
    return corners;
}

void insertCorner(CaseFile& file, int after, const Point& at) {
    Words rows = itemsAt(file, "geometry.points");
    rows.insert(rows.begin() + after + 1, tomlPoint(at, 2));
    file.set("geometry.points", tomlList(rows));
    const int split = after + 1;
    renumberBoundaries(file, "edge", [split](int edge) {
        return edge == split ? std::vector{edge, edge + 1} : std::vector{edge < split ? edge : edge + 1};
    });
}

void removeCorner(CaseFile& file, int corner) {
    Words rows = itemsAt(file, "geometry.points");
    if (rows.size() <= 3)
        throw InputError({}, "A polygon needs at least three corners.");
    rows.erase(rows.begin() + corner);
    file.set("geometry.points", tomlList(rows));
    // The edge that left the corner joins the one that led to it.
    const int last = static_cast<int>(rows.size());
    renumberBoundaries(file, "edge", [corner, last](int edge) {
        return std::vector{edge <= corner ? edge : edge == 1 ? last : edge - 1};
    });
}

void removeHole(CaseFile& file, int hole) {
    file.erase(file.count("geometry.holes") == 1 ? "geometry.holes" : keyOf("geometry.holes", hole));
    renumberBoundaries(file, "hole", [hole](int number) {
        return number == hole + 1 ? std::vector<int>() : std::vector{number <= hole ? number : number - 1};
    });
}

int addHole(CaseFile& file, const Point& centre, double radius) {
    return file.append("geometry.holes",
                       fmt::format("{{ centre = {}, radius = {} }}", tomlPoint(centre, 2), tomlRounded(radius, 12)));
}

int addCircleRegion(CaseFile& file, const Point& centre, double radius, int dimension) {
    useCellSize(file);
    return file.append("geometry.region", fmt::format(R"({{ name = {}, kind = "circle", centre = {}, radius = {} }})",
                                                      tomlString(freshName(file, "geometry.region", "inclusion")),
                                                      tomlPoint(centre, dimension), tomlRounded(radius, 12)));
}

int addLayerRegion(CaseFile& file, const BoundingBox& box, int dimension) {
    useCellSize(file);
    const int axis = dimension - 1;
    const double span = box.high[axis] - box.low[axis];
    const auto level = [&](double share) { return tomlRounded(snapped(box.low[axis] + share * span, span / 20), 12); };
    return file.append("geometry.region",
                       fmt::format(R"({{ name = {}, kind = "layer", axis = "{}", from = {}, to = {} }})",
                                   tomlString(freshName(file, "geometry.region", "layer")), "xyz"[axis], level(0.3),
                                   level(0.6)));
}

void renameRegion(CaseFile& file, int region, const std::string& name) {
    for (const int material : materialsInRegion(file, region))
        file.set(keyOf("material", material) + ".region", tomlString(name));
    file.set(keyOf("geometry.region", region) + ".name", tomlString(name));
}

void removeRegion(CaseFile& file, int region) {
    for (const int material : materialsInRegion(file, region))
        unassignMaterial(file, material);
    file.erase(keyOf("geometry.region", region));
}

void useCellSize(CaseFile& file) {
    const std::optional<double> count = file.number("mesh.divisions.0");
    const std::optional<double> span = file.number("geometry.size.0");
    file.erase("mesh.divisions");
    if (count && span && *count > 0)
        file.set("mesh.size", tomlRounded(*span / *count, 2));
}

} // namespace fracvisco::ui
