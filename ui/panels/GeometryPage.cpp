#include "core/mesh/Topology.h"
#include "core/meshfile/MeshFormats.h"
#include "core/model/Schema.h"
#include "ui/document/Refit.h"
#include "ui/document/ShapeEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QToolButton>

namespace fracvisco::ui {
namespace {

void chooseShape(Form& form, const ShapeKind& shape) {
    Editing& editing = form.editing();
    editing.tools.stop();
    if (shape.dimension == 0) {
        emit editing.importRequested();
        emit editing.changed();
        return;
    }
    const auto former = form.workspace().body() ? std::optional(form.workspace().box()) : std::nullopt;
    form.workspace().reshaper.reshape(Form::tr("change the shape"),
                                      [&shape, former](CaseFile& file) { setShape(file, shape, former); });
}

void addShapeChoice(Form& form, const ShapeKind* shape) {
    QStringList labels;
    for (const ShapeKind& kind : shapeKinds())
        labels << toQt(kind.label) + (kind.dimension == 0 ? "…" : QString(" (%1D)").arg(kind.dimension));
    const int index = shape != nullptr ? static_cast<int>(shape - shapeKinds().data()) : -1;
    addChoice(
        form, "geometry.shape", parameterSpec("geometry", "shape"), labels, [index] { return index; },
        [&form](int chosen) { chooseShape(form, shapeKinds()[chosen]); });
    form.addButtons(
        {form.toolButton("draw", Form::tr("Draw"), Form::tr("Draw a new outline with the mouse"), {ToolKind::Polygon}),
         form.button("import", Form::tr("Import…"), Form::tr("Take the body from %1").arg(toQt(describeMeshFormats())),
                     [&form] { emit form.editing().importRequested(); })});
    const Reshaper& reshaper = form.workspace().reshaper;
    form.addNote([&reshaper] { return reshaper.hasFailed() ? reshaper.report() : QString(); }, Severity::Error);
    form.addNote([&reshaper] { return reshaper.hasFailed() ? QString() : reshaper.report(); }, Severity::Warning);
}

/// Probes and selections are in metres too, so they have to follow.
void rescale(Form& form, const std::string& scale) {
    const std::shared_ptr<const Case>& model = form.document().model();
    const auto change = [scale](CaseFile& file) {
        file.set("geometry.scale", scale);
        file.erase("mesh.size");
    };
    form.workspace().reshaper.reshape(Form::tr("change the scale"), change,
                                      model && model->scriptsAllowed ? model->geometry.path : "");
}

void addFileFields(Form& form, const ShapeKind& shape) {
    ParameterSpec path = *findParameter(shape, "path");
    path.kind = ValueKind::Text;
    addField(form, "geometry", path);
    const bool blocked = form.watch([&form] {
        const std::shared_ptr<const Case>& model = form.document().model();
        return model && isScript(model->geometry.path) && !model->scriptsAllowed;
    });
    if (blocked)
        form.addButtons({form.button("play", Form::tr("Run this script…"), {},
                                     [&form] { emit form.editing().consentRequested(); })});
    auto* scale = new TypedField;
    scale->setObjectName("geometry.scale");
    scale->setPlaceholderText("1");
    form.onRefresh([&form, scale] { scale->display(typedText(form.file(), "geometry.scale")); });
    QObject::connect(scale, &TypedField::committed, &form,
                     [&form](const QString& text) { rescale(form, text.isEmpty() ? "1" : tomlTyped(text)); });
    form.addRow(*findParameter(shape, "scale"), scale);
    form.addMessageLine("geometry.scale");
    if (form.watch([&form] { return !form.file().has("geometry.scale"); }))
        form.addButtons({form.button("fit", Form::tr("The file is in millimetres"), Form::tr("Sets the scale to 0.001"),
                                     [&form] { rescale(form, "0.001"); })});
}

QString describeBody(const Inspection* body) {
    if (body == nullptr)
        return {};
    const BoundingBox& box = body->statistics.box;
    const int dimension = body->mesh->dimension;
    return Form::tr("The body measures %1,\nfrom %2 to %3.")
        .arg(describeSize(box, dimension), toQt(describePoint(box.low, dimension)),
             toQt(describePoint(box.high, dimension)));
}

void fillRegion(Form& form, int region) {
    const std::string entry = keyOf("geometry.region", region);
    form.addRow(parameterSpec("geometry.region", "name"),
                makeTypedField(form, entry + ".name", [region](CaseFile& file, const QString& name) {
                    if (!name.isEmpty())
                        renameRegion(file, region, name.toStdString());
                }));
    form.addMessageLine(entry + ".name");
    if (form.word(entry + ".kind") == "layer") {
        ParameterSpec axis = parameterSpec("geometry.region", "axis");
        axis.choices.resize(form.dimension());
        addField(form, entry, axis);
        addFields(form, entry, {"from", "to"});
    } else {
        addFields(form, entry, {"centre", "radius"});
    }
}

void addRegions(Form& form) {
    form.addHeading(Form::tr("Regions"), tableSpec("geometry.region").help);
    form.addCards({.list = "geometry.region",
                   .summary = [&form](const std::string& entry) { return typedText(form.file(), entry + ".kind"); },
                   .fill = [&form](int region) { fillRegion(form, region); },
                   .remove = removeRegion});
    const int dimension = form.dimension();
    QList<QWidget*> buttons{form.addingButton(Form::tr("Layer"), "geometry.region", [&form, dimension](CaseFile& file) {
        return addLayerRegion(file, form.workspace().box(), dimension);
    })};
    if (dimension == 2)
        buttons << form.toolButton("circle", Form::tr("Circle"), Form::tr("Draw a round region"),
                                   {ToolKind::Inclusion});
    if (dimension == 3)
        buttons << form.addingButton(Form::tr("Ball"), "geometry.region", [&form](CaseFile& file) {
            const BoundingBox box = form.workspace().box();
            const double radius = std::ranges::min(difference(box.high, box.low)) / 4;
            return addCircleRegion(file, centreOf(box), snapped(radius, radius / 10), 3);
        });
    form.addButtons(buttons);
}

void addHoles(Form& form) {
    form.addHeading(Form::tr("Holes"), tableSpec("geometry.holes").help);
    form.addCards(
        {.list = "geometry.holes",
         .summary = [&form](const std::string& entry) { return "r = " + typedText(form.file(), entry + ".radius"); },
         .fill =
             [&form](int hole) {
                 addFields(form, keyOf("geometry.holes", hole), {"centre", "radius"});
             },
         .remove = removeHole});
    form.addButtons({form.toolButton("circle", Form::tr("Hole"), Form::tr("Draw a round hole"), {ToolKind::Hole})});
}

} // namespace

void buildGeometryPage(Form& form) {
    const ShapeKind* shape = kindAt(form, "geometry.shape", shapeKinds());
    form.addHeading(Form::tr("Geometry"));
    addShapeChoice(form, shape);
    form.addMessageLine("geometry");
    if (shape == nullptr)
        return;
    const bool polygon = findParameter(*shape, "points") != nullptr;
    const bool fromFile = shape->dimension == 0;
    form.addNote([&form] { return describeBody(form.workspace().body()); });
    if (form.dimension() == 2)
        addChoice(form, "geometry.plane", parameterSpec("geometry", "plane"), setPlane);
    if (form.dimension() == 2 && (polygon || form.count("geometry.region") > 0))
        form.addButtons(
            {form.toolButton("pick", Form::tr("Drag to reshape"),
                             Form::tr("Move corners, holes and regions with the mouse"), {ToolKind::Handles})});
    if (fromFile)
        addFileFields(form, *shape);
    else
        for (const ParameterSpec& spec : shape->parameters)
            addField(form, "geometry", spec);
    form.addNote([shape] { return toQt(shape->help); });
    if (polygon)
        addHoles(form);
    if (!fromFile || form.count("geometry.region") > 0)
        addRegions(form);
}

} // namespace fracvisco::ui
