#include "core/meshfile/MeshFormats.h"
#include "core/model/Schema.h"
#include "ui/document/ShapeEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Text.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

double typicalCellSize(const Workspace& workspace) {
    if (workspace.body() == nullptr)
        return 0.1;
    const MeshStatistics& statistics = workspace.body()->statistics;
    const int dimension = workspace.body()->mesh->dimension;
    const std::array<double, 3> regularVolume{1, 0.433, 0.118};
    return std::pow(statistics.volume / statistics.cells / regularVolume[dimension - 1], 1.0 / dimension);
}

void useDivisions(CaseFile& file, const Workspace& workspace) {
    const double size = file.number("mesh.size").value_or(typicalCellSize(workspace));
    Words counts(workspace.dimension());
    for (int axis = 0; axis < std::ssize(counts); ++axis)
        counts[axis] = tomlRounded(std::max(1.0, std::round(pointAt(file, "geometry.size")[axis] / size)), 9);
    file.erase("mesh.size");
    file.set("mesh.divisions", tomlList(counts));
}

void addCellSize(Form& form) {
    const ShapeKind* shape = kindAt(form, "geometry.shape", shapeKinds());
    const bool structured = form.watch([&form] { return form.file().has("mesh.divisions"); });
    if (structured || (shape != nullptr && shape->structured))
        addChoice(
            form, "mesh cells", {.label = "Cells", .help = tableSpec("mesh").help},
            {Form::tr("By size"), Form::tr("By divisions")}, [structured] { return structured ? 1 : 0; },
            [&form](int chosen) {
                form.edit("mesh", [&](CaseFile& file) {
                    chosen == 1 ? useDivisions(file, form.workspace()) : useCellSize(file);
                });
            });
    if (structured) {
        addFields(form, "mesh", {"divisions"});
        return;
    }
    addFields(form, "mesh", {"size"});
    form.onRefresh([&form, field = form.findChild<QLineEdit*>("mesh.size")] {
        field->setPlaceholderText(Form::tr("automatic: %1").arg(formatNumber(typicalCellSize(form.workspace()), 2)));
    });
}

void addStatistics(Form& form) {
    using Figure = QString (*)(const Inspection&);
    const std::vector<std::pair<const char*, Figure>> figures{
        {"Cells", [](const Inspection& body) { return formatCount(body.statistics.cells); }},
        {"Unknowns", [](const Inspection& body) { return formatCount(static_cast<double>(body.statistics.unknowns)); }},
        {"Worst quality",
         [](const Inspection& body) { return formatNumber(body.statistics.worstQuality, 2) + " of 1"; }},
        {"Memory to solve",
         [](const Inspection& body) { return "about " + toQt(describeBytes(body.statistics.memoryBytes)); }},
        {"Bounding box",
         [](const Inspection& body) { return describeSize(body.statistics.box, body.mesh->dimension); }},
    };
    auto* grid = new QGridLayout;
    form.add(grid);
    for (const auto& [caption, figure] : figures) {
        auto* name = new QLabel(caption);
        name->setForegroundRole(QPalette::PlaceholderText);
        auto* value = new QLabel;
        value->setObjectName(caption);
        value->setAlignment(Qt::AlignRight);
        value->setWordWrap(true);
        grid->addWidget(name, grid->rowCount(), 0);
        grid->addWidget(value, grid->rowCount() - 1, 1);
        form.onRefresh([&form, value, read = figure] {
            const Inspection* body = form.workspace().body();
            value->setText(body != nullptr ? read(*body) : "–");
            // Figures of an earlier mesh are greyed.
            value->setEnabled(form.workspace().isBodyCurrent());
        });
    }
    grid->setColumnStretch(1, 1);
    form.addNote(
        [&form] { return form.workspace().body() ? joined(form.workspace().body()->mesh->notices, "\n") : QString(); });
}

int addRefinement(CaseFile& file, const Workspace& workspace) {
    const Inspection* body = workspace.body();
    const bool named = body != nullptr && !body->mesh->boundaries.empty();
    useCellSize(file);
    return file.append("mesh.refine", "{ on = " + tomlString(named ? body->mesh->boundaries.back().name : "all") +
                                          ", size = " + tomlRounded(typicalCellSize(workspace) / 3, 1) + " }");
}

} // namespace

void buildMeshPage(Form& form) {
    form.addHeading(Form::tr("Mesh"), tableSpec("mesh").help);
    form.addMessageLine("mesh");
    const bool readyMade = form.watch([&form] {
        return isReadyMesh(wordAt(form.file(), "geometry.path")) && !form.file().has("mesh.size") &&
               !form.file().has("mesh.refine");
    });
    if (!readyMade)
        addCellSize(form);
    ParameterSpec degree = parameterSpec("mesh", "degree");
    // A thin plate has a default of its own.
    degree.fallback = form.watch([&form, usual = degree.fallback] {
        return form.document().model() ? std::to_string(form.document().model()->degree) : usual;
    });
    addField(form, "mesh", degree);
    addFields(form, "mesh", {"subdivide", "element"});
    if (form.dimension() > 1)
        addFields(form, "mesh", {"curved"});
    auto* show = new QCheckBox(Form::tr("Show the mesh in place of results"));
    show->setObjectName("show mesh");
    form.add(show);
    form.onRefresh([&form, show] { show->setChecked(form.editing().showsMesh()); });
    QObject::connect(show, &QCheckBox::clicked, &form.editing(), &Editing::setShowsMesh);
    form.addHeading(Form::tr("This mesh"));
    addStatistics(form);
    if (readyMade)
        return;
    form.addHeading(Form::tr("Local refinement"), tableSpec("mesh.refine").help);
    form.addCards({.list = "mesh.refine",
                   .summary = [&form](const std::string& entry) { return joined(namesAt(form.file(), entry + ".on")); },
                   .fill =
                       [&form](int i) {
                           addFields(form, keyOf("mesh.refine", i), {"on", "size", "distance"});
                       }});
    form.addButtons({form.addingButton(Form::tr("Refinement"), "mesh.refine",
                                       [&form](CaseFile& file) { return addRefinement(file, form.workspace()); })});
}

} // namespace fracvisco::ui
