#include "core/base/Text.h"
#include "core/figures/ResponseFigures.h"
#include "core/model/Schema.h"
#include "core/system/Absorber.h"
#include "ui/document/LoadEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Text.h"

#include <QToolButton>

namespace fracvisco::ui {
namespace {

Point outwardOf(const Workspace& workspace, int boundary) {
    const Inspection* body = workspace.body();
    const bool known = body != nullptr && boundary < std::ssize(body->boundaryFacets);
    return known ? meanNormal(*body->mesh, body->boundaryFacets[boundary]) : Point{};
}

void addBoundaryValue(Form& form, const std::string& entry, const std::string& type) {
    const bool pressure = type == "pressure";
    ParameterSpec spec{
        .key = "value",
        .label = capitalised(toQt(type)).toStdString(),
        .unit = type == "displacement"   ? "m"
                : type == "velocity"     ? "m/s"
                : type == "acceleration" ? "m/s²"
                : type == "force"        ? form.forceUnit()
                                         : "Pa",
        .help = type == "force"
                    ? "The total, which is spread evenly and which the amplitude multiplies."
                    : std::string("A number, or a formula in x, y, z and t, which the amplitude multiplies.") +
                          (pressure ? " A positive pressure pushes inwards." : ""),
        .kind = pressure ? ValueKind::Field : ValueKind::FieldVector};
    addField(form, entry, spec);
    addOscillation(form, entry, std::move(spec));
}

void fillBoundary(Form& form, int boundary) {
    const std::string entry = keyOf("boundary", boundary);
    const std::string type = form.word(entry + ".type");
    const bool atPoint = form.watch([&form, entry] { return form.file().has(entry + ".at"); });
    ParameterSpec types = parameterSpec("boundary", "type");
    if (atPoint)
        std::erase_if(types.choices, std::not_fn(prescribesMotion));
    addFields(form, entry, {"name"});
    addChoice(form, entry + ".type", types, [&form, entry, boundary](CaseFile& file, const std::string& chosen) {
        const Inspection* body = form.workspace().body();
        setBoundaryType(file, entry, chosen, outwardOf(form.workspace(), boundary), form.workspace().dimension(),
                        body != nullptr ? std::optional(diagonalOf(boundingBox(*body->mesh))) : std::nullopt);
        if (chosen == "absorbing" && body != nullptr && boundary < std::ssize(body->boundaryFacets) && !body->error)
            file.set(entry + ".thickness", tomlRounded(proposeThickness(*body->model, *body->mesh, body->cellMaterials,
                                                                        body->boundaryFacets[boundary]),
                                                       2));
    });
    if (prescribesMotion(type) && form.dimension() > 1)
        addFields(form, entry, {"components"});
    addFields(form, entry, atPoint ? Words{"at"} : Words{"on", "where"});
    form.addButtons({form.toolButton("pick", atPoint ? Form::tr("Drag in the view") : Form::tr("Pick in the view"),
                                     Form::tr("Choose where it acts, with the mouse"),
                                     {atPoint ? ToolKind::PointSupport : ToolKind::Facets, boundary})});
    if (type == "absorbing") {
        addFields(form, entry, {"thickness"});
    } else if (type != "fixed" && type != "free" && !type.empty()) {
        addBoundaryValue(form, entry, type);
        if (type == "displacement" || type == "force")
            addTurn(form, entry, parameterSpec("boundary", type == "force" ? "moment" : "rotation"));
        addAmplitude(form, "boundary", boundary);
    }
    if (form.watch(
            [&form, entry] { return form.file().has(entry + ".rotation") || form.file().has(entry + ".about"); }))
        addFields(form, entry, {"about"});
}

void fillRigid(Form& form, int rigid) {
    const std::string entry = keyOf("rigid", rigid);
    addFields(form, entry, {"name", "mass", "at"});
    addTurn(form, entry, parameterSpec("rigid", "inertia"));
    addNameChoice(form, entry + ".region", parameterSpec("rigid", "region"), Form::tr("none: it is on facets"),
                  [&form] {
                      const Inspection* body = form.workspace().body();
                      return body != nullptr ? namesOf(body->mesh->regions) : Words();
                  });
    if (!form.watch([&form, entry] { return form.file().has(entry + ".region"); }))
        addFields(form, entry, {"on", "where"});
    form.addButtons({form.toolButton("pick", Form::tr("Pick in the view"),
                                     Form::tr("Choose the facets that it is bonded to"), {ToolKind::Rigid, rigid}),
                     form.addingButton(Form::tr("Probe"), "probe", [entry](CaseFile& file) {
                         const std::string name = file.plainValue(entry + ".name").value_or("");
                         return file.append("probe", "{ name = " + tomlString(freshName(file, "probe", name)) +
                                                         ", on = " + tomlString(name) + " }");
                     })});
}

void addRigidBodies(Form& form) {
    if (form.count("rigid") == 0)
        return;
    form.addHeading(Form::tr("Rigid bodies"), tableSpec("rigid").help);
    form.addMessageLine("rigid");
    form.addCards({.list = "rigid",
                   .summary = [&form](const std::string& entry) { return typedText(form.file(), entry + ".mass"); },
                   .fill = [&form](int rigid) { fillRigid(form, rigid); },
                   .firstColour = form.count("boundary") + form.count("load")});
    form.addNote([&form] {
        const std::shared_ptr<const Results>& results = form.workspace().solver.results();
        return results && results->mass
                   ? Form::tr("The whole has %1.").arg(toQt(describeMass(*results->mass, *results)))
                   : QString();
    });
}

void fillObstacle(Form& form, int obstacle) {
    const std::string entry = keyOf("obstacle", obstacle);
    const bool ball = form.word(entry + ".shape") == "sphere";
    addFields(form, entry, {"name", "at", ball ? "radius" : "normal", "value"});
    addOscillation(form, entry, parameterSpec("obstacle", "value"));
    addAmplitude(form, "obstacle", obstacle);
    addFields(form, entry, {"on"});
    form.addButtons(
        {form.toolButton("pick", Form::tr("Drag in the view"), Form::tr("Move it, or the end of its travel"),
                         {ball ? ToolKind::Ball : ToolKind::Plate, obstacle})});
}

void addObstacles(Form& form) {
    if (form.count("obstacle") == 0)
        return;
    form.addHeading(Form::tr("Obstacles"), tableSpec("obstacle").help);
    form.addMessageLine("obstacle");
    form.addCards({.list = "obstacle",
                   .summary = [&form](const std::string& entry) { return toQt(wordAt(form.file(), entry + ".shape")); },
                   .fill = [&form](int obstacle) { fillObstacle(form, obstacle); }});
}

QString summariseBoundary(const CaseFile& file, const std::string& entry) {
    const Selection selection = selectionAt(file, entry);
    const std::string type = wordAt(file, entry + ".type");
    const QString kind = type == "fixed" && file.has(entry + ".components") ? Form::tr("roller") : toQt(type);
    const QString place = !selection.at.empty()     ? Form::tr("at %1").arg(toQt(selection.at))
                          : selection.on.empty()    ? toQt(selection.where)
                          : selection.where.empty() ? joined(selection.on)
                                                    : Form::tr("part of %1").arg(joined(selection.on));
    return kind + ", " + place;
}

} // namespace

void buildBoundariesPage(Form& form) {
    form.addHeading(Form::tr("Boundaries"), tableSpec("boundary").help);
    form.addButtons({form.toolButton("boundary", Form::tr("Add support"),
                                     Form::tr("Pick a part of the boundary to hold"), {ToolKind::Support}),
                     form.toolButton("load", Form::tr("Add load"), Form::tr("Pick a part of the boundary to push"),
                                     {ToolKind::Load})});
    form.addButtons({form.toolButton("pivot", Form::tr("Hold a point"),
                                     Form::tr("Pick a point, or in 3D an edge, to hold"), {ToolKind::PointSupport}),
                     form.toolButton("mass", Form::tr("Rigid body"),
                                     Form::tr("Pick the faces that a mass is bonded to"), {ToolKind::Rigid})});
    form.addButtons({form.toolButton("plate", Form::tr("Plate"), Form::tr("Set a rigid, smooth plate against the body"),
                                     {ToolKind::Plate}),
                     form.toolButton("ball", Form::tr("Ball"), Form::tr("Set a rigid, smooth ball against the body"),
                                     {ToolKind::Ball})});
    form.addCards({.list = "boundary",
                   .summary = [&form](const std::string& entry) { return summariseBoundary(form.file(), entry); },
                   .fill = [&form](int boundary) { fillBoundary(form, boundary); },
                   .firstColour = 0});
    form.addNote([&form] {
        return planeOf(form.file()) == Plane::Axisymmetric
                   ? Form::tr("The axis is held radially. Whatever else is not listed here is free.")
                   : Form::tr("Whatever is not listed here is free.");
    });
    addRigidBodies(form);
    addObstacles(form);
}

} // namespace fracvisco::ui
