#include "core/casefile/CaseReader.h"

#include "core/base/ComplexFormula.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/casefile/AmplitudeFile.h"
#include "core/casefile/AnalysisReader.h"
#include "core/casefile/CaseParameters.h"
#include "core/casefile/ImageReader.h"
#include "core/casefile/KeyReader.h"
#include "core/casefile/MeasuredReader.h"
#include "core/casefile/NonlinearReader.h"
#include "core/casefile/RigidReader.h"
#include "core/casefile/ViewReader.h"
#include "core/fractional/Networks.h"
#include "core/material/TemperatureShift.h"
#include "core/mesh/PointMath.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numbers>
#include <set>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;

void recordLines(const TomlValue& value, const std::string& key, std::map<std::string, int>& lines) {
    for (const TomlValue& item : value.items) {
        const std::string dotted = key.empty() ? item.key : fmt::format("{}.{}", key, item.key);
        if (item.line != value.line || key.empty())
            lines[dotted] = item.line;
        recordLines(item, dotted, lines);
    }
}

/// Runs the checks of a law or tensor, which know only their own bare keys.
template <class Make>
auto madeAt(const KeyReader& table, const Make& make) {
    try {
        return make();
    } catch (const InputError& error) {
        table.refuse(error.origin().key, error.message());
    }
}

Point readPoint(const KeyReader& table, const std::string& key, int dimension) {
    const std::vector<double> numbers = table.reals(key);
    if (numbers.size() > 3 || (dimension > 0 && std::ssize(numbers) != dimension))
        table.refuse(key,
                     fmt::format("has {} entries; it must have one for each dimension of the body.", numbers.size()));
    Point point{};
    std::ranges::copy(numbers, point.begin());
    return point;
}

RegionShape readRegion(const KeyReader& table, int dimension) {
    if (!table.has("kind"))
        table.checked();
    RegionShape region{.name = table.text("name"), .kind = static_cast<RegionShape::Kind>(table.choice("kind"))};
    const bool circle = region.kind == RegionShape::Kind::Circle;
    for (const std::string& key : rivalKeys(tableSpec("geometry.region"), circle ? "radius" : "from"))
        if (table.has(key))
            table.refuse(key, circle ? "belongs to a layer. A circle has centre and radius."
                                     : "belongs to a circle. A layer has axis, from and to.");
    if (!circle && !table.has("from"))
        table.refuseMissing("from");
    table.checked();
    if (trimmed(region.name).empty())
        table.refuse("name", "is empty. Give the name by which a material will pick this region.");
    if (circle) {
        region.centre = readPoint(table, "centre", dimension);
        region.radius = table.real("radius");
        return region;
    }
    region.axis = dimension == 1 && !table.has("axis") ? 0 : table.choice("axis");
    region.from = table.real("from");
    region.to = table.real("to");
    if (region.to <= region.from)
        table.refuse("to", fmt::format("is {}; it must be more than 'from', which is {}.", region.to, region.from));
    return region;
}

/// Returns the dimension, or 0 where a file decides it.
int readGeometry(KeyReader table, const fs::path& casePath, Case& model) {
    const ShapeKind& shape = table.chooseKind("shape", shapeKinds());
    Geometry& geometry = model.geometry;
    geometry.shape = shape.name;
    geometry.values = table.values(shape);
    if (const TomlValue* points = table.find("points"); points != nullptr && points->items.front().items.size() != 2)
        table.refuse("points", "each corner must be a pair, [x, y].");
    if (table.has("path"))
        geometry.path = resolvePath(table.text("path"), casePath);
    for (const KeyReader& hole : table.tables("holes"))
        geometry.holes.push_back({readPoint(hole.checked(), "centre", 2), hole.real("radius")});
    for (const KeyReader& region : table.tables("region"))
        geometry.regions.push_back(readRegion(region, shape.dimension));
    model.plane = static_cast<Plane>(table.choice("plane"));
    return shape.dimension;
}

/// Cells that are small enough not to lock at degree 2 would be needlessly many; long cubic ones bend well.
void suitThinPlate(Case& model) {
    if (model.geometry.shape != "box")
        return;
    std::vector<double> sides = model.geometry.values.list("size");
    std::ranges::sort(sides);
    constexpr double squaresOfAPlate = 50;
    constexpr double thinness = 15;
    if (sides.size() != 3 || sides[1] < thinness * sides[0])
        return;
    model.degree = 3;
    model.mesh.size = std::min(sides[1] / 2, std::sqrt(sides[1] * sides[2] / squaresOfAPlate));
}

void readMesh(const KeyReader& table, Case& model) {
    model.degree = table.checked().integer("degree");
    for (const double count : table.reals("divisions"))
        model.mesh.divisions.push_back(static_cast<int>(count));
    if (table.has("size"))
        model.mesh.size = table.real("size");
    if (!table.has("degree") && !table.has("size") && !table.has("divisions"))
        suitThinPlate(model);
    model.mesh.subdivisions = table.integer("subdivide");
    model.mesh.curved = table.flag("curved");
    model.element = static_cast<Element>(table.choice("element"));
    for (const KeyReader& entry : table.tables("refine")) {
        Refinement refinement{.on = entry.checked().names("on"), .size = entry.real("size")};
        if (entry.has("distance"))
            refinement.distance = entry.real("distance");
        model.mesh.refinements.push_back(refinement);
    }
}

std::optional<Formula> readWhere(const KeyReader& table) {
    if (!table.has("where"))
        return std::nullopt;
    Formula where = table.field("where");
    if (where.usesTime())
        table.refuse("where", "uses t, but what it selects cannot change in time. Use only x, y and z.");
    return where;
}

auto readLaw(KeyReader table, const Constants& parameters) {
    if (const std::string advice = table.has("law") ? adviceOnLaw(table.find("law")->text) : ""; !advice.empty())
        table.refuse("law", fmt::format("is \"{}\". {}", table.find("law")->text, advice));
    const LawKind& kind = table.chooseKind("law", lawKinds());
    ParameterValues values = table.values(kind);
    if (table.has("modulus")) {
        values.formula = table.find("modulus")->type == TomlValue::Type::Text ? table.text("modulus")
                                                                              : table.field("modulus").text();
        // It is read once with all the parameters, so that a misspelt one gets the right advice.
        ComplexFormula(values.formula, parameters, table.origin("modulus"))(1);
        for (const std::string& name : parametersInFormula(values.formula))
            values.entries[name] = {parameters.at(name)};
    }
    return std::tuple(kind.name, values, madeAt(table, [&] { return kind.make(values); }));
}

Material readMaterial(const KeyReader& table, int dimension, Plane plane, const Constants& parameters) {
    Material material{.name = table.checked().text("name"), .density = table.real("density")};
    KeyReader tensor = table.table("tensor");
    const TensorKind& kind = tensor.chooseKind("kind", tensorKinds());
    material.tensorKind = kind.name;
    material.tensorValues = tensor.values(kind);
    if (const TomlValue* rows = tensor.find("matrix");
        rows != nullptr && rows->items.size() != rows->items.front().items.size())
        tensor.refuse("matrix", "must be square: 1 by 1 in 1D, 3 by 3 in 2D, 4 by 4 in axisymmetry and 6 by 6 in 3D.");
    if (dimension > 0)
        madeAt(tensor, [&] { return makeTensor(material.tensorKind, material.tensorValues, dimension, plane); });

    std::tie(material.lawName, material.lawValues, material.law) = readLaw(table.table("relaxation"), parameters);
    if (table.has("bulk_relaxation")) {
        if (material.tensorKind != "isotropic")
            table.refuse("bulk_relaxation", "needs a tensor with a bulk and a shear modulus. Use the kind "
                                            "\"isotropic\", or remove this law.");
        std::tie(material.bulkLawName, material.bulkLawValues, material.bulkLaw) =
            readLaw(table.table("bulk_relaxation"), parameters);
    }

    if (table.has("hyperelastic")) {
        KeyReader given = table.table("hyperelastic");
        const HyperelasticKind& model = given.chooseKind("model", hyperelasticKinds());
        material.hyperelasticName = model.name;
        material.hyperelasticValues = given.values(model);
        material.hyperelastic = madeAt(given, [&] { return model.make(material.hyperelasticValues); });
    }

    if (table.has("region"))
        material.region = table.text("region");
    material.measuredTimes = table.reals("measured_times");
    if (table.has("measured_times") &&
        (material.measuredTimes.size() != 2 || !std::ranges::is_sorted(material.measuredTimes)))
        table.refuse("measured_times", "must be the shortest time and then the longest, as in [1e-3, 1e3].");
    return material;
}

/// Reads the shift, and stretches the material's laws to its own temperature or else the case's.
void bringToTemperature(const KeyReader& top, const KeyReader& table, Material& material, Case& model) {
    if (table.has("temperature"))
        material.temperature = table.real("temperature");
    if (!table.has("shift")) {
        if (material.temperature)
            model.notices.push_back({table.origin("temperature"), "has no effect, since the material has no shift."});
        return;
    }
    KeyReader shift = table.table("shift");
    const ShiftKind& kind = shift.chooseKind("law", shiftKinds());
    material.shiftName = kind.name;
    material.shiftValues = shift.values(kind);
    madeAt(shift, [&] { checkShift(material.shiftValues); });

    const std::optional<double> temperature = material.temperature ? material.temperature : model.temperature;
    if (!temperature)
        return;
    const KeyReader& owner = material.temperature ? table : top;
    material.shiftFactor = madeAt(owner, [&] { return shiftFactor(kind, material.shiftValues, *temperature); });
    material.temperatureFelt = *temperature;
    material.law = stretchedLaw(material.law, material.shiftFactor);
    if (material.bulkLaw)
        material.bulkLaw = stretchedLaw(material.bulkLaw, material.shiftFactor);
    if (const Range measured = measuredTemperatures(material.shiftValues); !measured.contains(*temperature))
        model.notices.push_back(
            {owner.origin("temperature"),
             fmt::format("is {:g} °C, but {} was measured only {} to {:g} °C, so its shift is extrapolated.",
                         *temperature, material.name.empty() ? "the material" : fmt::format("'{}'", material.name),
                         *temperature < measured.low ? "down" : "up",
                         std::clamp(*temperature, measured.low, measured.high))});
}

Amplitude readAmplitude(const KeyReader& table, const Case& model, const fs::path& casePath) {
    const TomlValue* value = table.find("amplitude");
    if (value == nullptr)
        return {};
    if (value->isTable()) {
        const KeyReader source(model, value, table.origin("amplitude").key, amplitudeFileSpec());
        const fs::path path = resolvePath(source.checked().text("file"), casePath);
        Amplitude amplitude = source.has("column")
                                  ? readAmplitudeColumn(path, source.text("column"), source.origin("column"))
                                  : readAmplitudeFile(path, source.origin("file"));
        for (const double start = source.real("start"); double& time : amplitude.times)
            time -= start;
        return amplitude;
    }
    if (const std::string text = lowerCase(value->text); text.ends_with(".csv") || text.ends_with(".txt"))
        table.refuse("amplitude",
                     fmt::format("looks like a file's name. Write amplitude = {{ file = {} }}.", value->written()));
    Amplitude amplitude{.formula = table.field("amplitude")};
    if (amplitude.formula.usesSpace())
        table.refuse("amplitude",
                     "may use t, but not x, y or z. Move the part that varies in space into the value or force.");
    return amplitude;
}

void checkBoundaryKeys(const KeyReader& table, const Boundary& boundary) {
    const BoundaryType type = boundary.type;
    if (!boundary.at.empty() && !boundary.prescribesMotion())
        table.refuse("at",
                     "holds a point, so it suits only a support: fixed, or with a prescribed motion. For a force at "
                     "a point, add a [[load]] with 'at'.");
    if (!boundary.at.empty() && (!boundary.on.empty() || boundary.where))
        table.refuse("at", "stands in place of 'on' and 'where'. Remove it, or them.");
    if (boundary.on.empty() && !boundary.where && boundary.at.empty())
        table.refuse({}, "does not say where it acts. Add on = \"left\", on = \"all\" or where = \"x < 0.5\".");
    if (type != BoundaryType::Absorbing && table.has("thickness"))
        table.refuse("thickness", "belongs to the type absorbing. Remove it.");
    if (type == BoundaryType::Absorbing && !boundary.value.empty())
        table.refuse("value", "an absorbing boundary takes no value. Give the load an entry of its own.");
    if (type == BoundaryType::Free || type == BoundaryType::Fixed || type == BoundaryType::Absorbing) {
        if (!boundary.oscillation.empty())
            table.refuse("oscillation", "needs a prescribed motion or a load. Choose such a type, or remove it.");
        if (!std::ranges::all_of(boundary.value, &Formula::isZero))
            table.refuse("value",
                         fmt::format("a {} boundary takes no value. Remove it, or choose the type {}.",
                                     table.text("type"), type == BoundaryType::Fixed ? "displacement" : "traction"));
    } else if (boundary.value.empty()) {
        table.refuse("value", type == BoundaryType::Pressure
                                  ? "is missing. Add it, as in value = 1000."
                                  : "is missing. Add one entry for each dimension, as in value = [0, -1].");
    }
    for (const auto& [key, field] : {std::pair("oscillation", &boundary.oscillation), {"value", &boundary.value}}) {
        if (type == BoundaryType::Pressure && field->size() > 1)
            table.refuse(key, "a pressure is one number or formula. For a vector, choose the type traction.");
        if (type == BoundaryType::Force && std::ranges::any_of(*field, &Formula::usesSpace))
            table.refuse(key, "a total force cannot vary in space. Remove x, y and z, or choose the type traction.");
    }
    if (!boundary.components.empty() && !boundary.prescribesMotion())
        table.refuse("components", "limits only a support: fixed, or with a prescribed motion. Remove it.");
    if (!boundary.rotation.empty() && type != BoundaryType::Displacement)
        table.refuse("rotation", "belongs to the type displacement. Choose that, or remove it.");
    if (!boundary.moment.empty() && type != BoundaryType::Force)
        table.refuse("moment", "belongs to the type force. Choose that, or remove it.");
    if (!boundary.about.empty() && !boundary.prescribesMotion())
        table.refuse("about", "belongs to a support. A moment is the same about every point, so remove it.");
}

/// Of a total force. A plane body is a metre thick, and a bar a square metre across, so N is always understood.
const char* totalForceUnit(const KeyReader& table, const std::string& key, Plane plane) {
    const TomlValue* value = table.find(key);
    const std::size_t components = value == nullptr ? 0 : value->items.size();
    return components < 2 ? "Pa or N" : components == 2 && plane != Plane::Axisymmetric ? "N/m or N" : "N";
}

const char* boundaryValueUnit(const KeyReader& table, Plane plane) {
    switch (static_cast<BoundaryType>(table.choice("type"))) {
    case BoundaryType::Displacement:
        return "m";
    case BoundaryType::Velocity:
        return "m/s";
    case BoundaryType::Acceleration:
        return "m/s²";
    case BoundaryType::Traction:
    case BoundaryType::Pressure:
        return "Pa";
    case BoundaryType::Force:
        return totalForceUnit(table, table.has("value") ? "value" : "oscillation", plane);
    default:
        return "";
    }
}

Boundary readBoundary(const KeyReader& table, const Case& model, const fs::path& casePath) {
    Boundary boundary{.on = table.checked().names("on"),
                      .where = readWhere(table),
                      .type = static_cast<BoundaryType>(table.choice("type")),
                      .value = table.fields("value", boundaryValueUnit(table, model.plane)),
                      .amplitude = readAmplitude(table, model, casePath),
                      .name = table.text("name"),
                      .at = table.reals("at"),
                      .thickness = table.has("thickness") ? table.real("thickness") : 0,
                      .about = table.reals("about"),
                      .rotation = table.reals("rotation"),
                      .moment = table.reals("moment", "N m or N"),
                      .oscillation = table.fields("oscillation", boundaryValueUnit(table, model.plane))};
    if (boundary.value.empty())
        boundary.value.resize(boundary.oscillation.size());
    if (const std::size_t turns = std::max(boundary.rotation.size(), boundary.moment.size());
        turns > 0 && boundary.value.empty())
        boundary.value.resize(turns == 1 ? 2 : 3);
    const std::vector<int> axes = table.choices("components");
    const std::set<int> distinct(axes.begin(), axes.end());
    boundary.components.assign(distinct.begin(), distinct.end());
    checkBoundaryKeys(table, boundary);
    if (boundary.type == BoundaryType::Free || boundary.type == BoundaryType::Fixed)
        boundary.value.clear();
    if (model.rigidUnder(boundary) && boundary.where)
        table.refuse("where", "cannot choose a part of a rigid body. Remove it, or name a boundary.");
    boundary.value = withTurn(std::move(boundary.value), shifted({}, turnOf(boundary.rotation), std::numbers::pi / 180),
                              pointOf(boundary.about), model.parameters);
    return boundary;
}

Load readLoad(const KeyReader& table, const Case& model, const fs::path& casePath) {
    const bool isTotal = table.checked().has("at") || table.has("on");
    const char* unit = isTotal ? totalForceUnit(table, "force", model.plane) : "N/m³";
    Load load{table.fields("force", unit), readAmplitude(table, model, casePath), table.text("name"), table.reals("at"),
              readCarrier(table, model),   table.fields("oscillation", unit)};
    for (const auto& [key, field] : {std::pair("force", &load.force), {"oscillation", &load.oscillation}})
        if (!load.on.empty() && std::ranges::any_of(*field, &Formula::usesSpace))
            table.refuse(key, "a total force on a rigid body cannot vary in space. Remove x, y and z.");
    return load;
}

Manufactured readManufactured(const KeyReader& table) {
    Manufactured term{table.checked().real("power"), table.fields("shape")};
    if (std::ranges::any_of(term.shape, &Formula::usesTime))
        table.refuse("shape", "may use x, y and z, but not t. Give each power of t an entry of its own.");
    return term;
}

std::vector<Probe> readProbes(const std::vector<KeyReader>& tables, const Case& model) {
    std::vector<Probe> probes;
    std::set<std::string> names;
    for (const KeyReader& table : tables) {
        Probe probe{table.checked().text("name"), table.reals("at"), readCarrier(table, model)};
        if (probe.at.empty() && probe.on.empty())
            table.refuseMissing("at");
        if (trimmed(probe.name).empty())
            probe.name = fmt::format("probe{}", probes.size() + 1);
        if (!names.insert(probe.name).second)
            table.refuse("name",
                         fmt::format("another probe is already called '{}'. Give each its own name.", probe.name));
        probes.push_back(probe);
    }
    return probes;
}

void checkFormat(const KeyReader& top) {
    const double format = top.real("format");
    if (format > caseFormat)
        top.refuse("format",
                   fmt::format("is {}, which is newer than the format {} that this program reads. Update fracvisco.",
                               format, caseFormat));
}

Case readOpening(const TomlValue& root, const fs::path& path) {
    Case model;
    model.fileName = path.string();
    recordLines(root, {}, model.lines);
    const KeyReader top(model, &root, {}, tableSpec(""));
    checkFormat(top);
    model.title = top.checked().text("title");
    model.description = top.text("description");
    model.strain = top.has("strain") ? static_cast<StrainTheory>(top.choice("strain")) : StrainTheory::Unsaid;
    model.parameters = readParameters(root, model.fileName);
    return model;
}

void addMaterials(const KeyReader& top, int dimension, Case& model) {
    if (top.has("temperature"))
        model.temperature = top.real("temperature");
    for (const KeyReader& table : top.tables("material")) {
        model.materials.push_back(readMaterial(table, dimension, model.plane, model.parameters));
        bringToTemperature(top, table, model.materials.back(), model);
        if (model.strain == StrainTheory::Large && !table.has("hyperelastic"))
            model.materials.back().hyperelasticName = hyperelasticKinds().front().name;
    }
    if (model.materials.empty())
        top.refuse("material", "is missing. Add a [[material]] with density, tensor and relaxation.");
    const auto follows = [](const Material& material) { return !material.shiftName.empty() && !material.temperature; };
    if (model.temperature && std::ranges::none_of(model.materials, follows))
        model.notices.push_back({top.origin("temperature"),
                                 "has no effect, since no material has a shift and lacks a temperature of its own."});
}

} // namespace

Case readMaterials(const TomlValue& root, const fs::path& path) {
    Case model = readOpening(root, path);
    addMaterials(KeyReader(model, &root, {}, tableSpec("")), 0, model);
    return model;
}

ViewSettings readView(const TomlValue& root, const fs::path& path) {
    const Case model = readOpening(root, path);
    return readView(KeyReader(model, &root, {}, tableSpec("")).table("view"));
}

Case readCase(const TomlValue& root, const fs::path& path, std::optional<Analysis> analysis) {
    Case model = readOpening(root, path);
    const KeyReader top(model, &root, {}, tableSpec(""));
    const int dimension = readGeometry(top.table("geometry"), path, model);
    readMesh(top.table("mesh"), model);

    for (const KeyReader& table : top.tables("image"))
        addImage(table, path, model.parameters);
    addMaterials(top, dimension, model);
    for (auto material = model.materials.begin(); const KeyReader& table : top.tables("material")) {
        material->where = readWhere(table);
        material->stiffnessFactor = readFactor(table, "stiffness_factor", model.parameters);
        material++->densityFactor = readFactor(table, "density_factor", model.parameters);
    }
    model.gravity = top.reals("gravity");
    for (const KeyReader& table : top.tables("rigid"))
        model.rigid.push_back(readRigid(table, readWhere(table), model));
    for (const KeyReader& table : top.tables("boundary"))
        model.boundaries.push_back(readBoundary(table, model, path));
    for (const KeyReader& table : top.tables("load"))
        model.loads.push_back(readLoad(table, model, path));
    for (const KeyReader& table : top.tables("obstacle"))
        model.obstacles.push_back(readObstacle(table, readAmplitude(table, model, path), model));

    const KeyReader initial = top.table("initial");
    model.initialDisplacement = initial.checked().fields("displacement");
    model.initialVelocity = initial.fields("velocity");

    const KeyReader exact = top.table("exact");
    model.exactDisplacement = exact.checked().fields("displacement");
    model.exactVelocity = exact.fields("velocity");
    for (const KeyReader& table : top.tables("manufactured"))
        model.manufactured.push_back(readManufactured(table));
    if (!model.manufactured.empty() && !model.rigid.empty())
        top.refuse("manufactured", "cannot know the loads on a rigid body. Remove one of the two.");
    readAnalyses(top, analysis, model);
    checkNonlinear(model);
    model.probes = readProbes(top.tables("probe"), model);
    for (const KeyReader& table : top.tables("measured"))
        model.measured.push_back(readMeasured(table, path));
    for (const KeyReader& table : top.tables("unknown"))
        table.checked().text("key");
    std::ranges::move(viewNotices(readView(top.table("view")), model, dimension), std::back_inserter(model.notices));
    checkSliders(top, model);
    return model;
}

} // namespace fracvisco
