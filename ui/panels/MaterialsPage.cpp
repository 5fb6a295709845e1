#include "core/base/Units.h"
#include "core/materialfile/MaterialModuli.h"
#include "core/model/Schema.h"
#include "ui/document/MaterialEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/tools/ModelOverlay.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QToolButton>

namespace fracvisco::ui {
namespace {

Words regionNames(const Workspace& workspace) {
    Words names;
    if (workspace.body() != nullptr)
        for (const Region& region : workspace.body()->mesh->regions)
            names.push_back(region.name);
    return names;
}

void addAlternatives(Form& form, const std::string& table, const KindSpec& kind,
                     const std::function<void(CaseFile&, int)>& restate) {
    QStringList labels;
    for (const Words& group : kind.alternatives) {
        Words symbols;
        for (const std::string& key : group)
            symbols.push_back(findParameter(kind, key)->symbol);
        labels << joined(symbols, " and ");
    }
    addChoice(
        form, table + " constants", {.label = "Given by", .help = "The same material, in other constants."}, labels,
        [&form, table, &kind] { return alternativeInUse(form.file(), table, kind); },
        [&form, table, restate](int group) { form.edit(table, [&](CaseFile& file) { restate(file, group); }); });
}

/// The editor of a law or a tensor: its kind, the constants that it is given by, and their values.
/// `none` is the choice that removes the table, if it may go.
template <class Kind, class Restate>
void addKindEditor(Form& form, int material, const std::string& name, const std::vector<Kind>& kinds, Restate restate,
                   const QString& none = {}) {
    const TableSpec& schema = tableSpec("material." + name);
    const std::string table = keyOf(keyOf("material", material), name);
    const std::string selector = keyOf(table, schema.parameters.front().key);
    const Kind* kind = kindAt(form, selector, kinds);
    form.addHeading(toQt(schema.label), schema.help);
    const int first = none.isEmpty() ? 0 : 1;
    QStringList labels(first, none);
    for (const Kind& each : kinds)
        labels << toQt(each.label);
    ChoiceBox* box = addChoice(
        form, selector, schema.parameters.front(), labels,
        [&form, table, kind, &kinds, first] {
            return kind != nullptr          ? first + static_cast<int>(kind - kinds.data())
                   : form.file().has(table) ? -1
                                            : first - 1;
        },
        [&form, table, selector, &kinds, restate, first](int chosen) {
            form.edit(selector, [&](CaseFile& file) {
                chosen < first ? file.erase(table) : restate(file, kinds[chosen - first], 0);
            });
        });
    for (int i = 0; i < std::ssize(kinds); ++i)
        box->setItemData(first + i, plainTooltip(toQt(kinds[i].help)), Qt::ToolTipRole);
    form.addMessageLine(table);
    if (kind == nullptr)
        return;
    if (!kind->alternatives.empty())
        addAlternatives(form, table, *kind,
                        [kind, restate](CaseFile& file, int group) { restate(file, *kind, group); });
    std::vector<ParameterSpec> lists;
    for (const ParameterSpec& spec : parametersInUse(form, table, *kind))
        if (spec.kind == ValueKind::Reals)
            lists.push_back(spec);
        else if (spec.kind == ValueKind::Text)
            addTypedLaw(form, table, spec);
        else
            addField(form, table, spec);
    if (!lists.empty())
        addColumns(form, table, lists);
}

QString describeShare(const Inspection* body, int material) {
    if (body == nullptr)
        return {};
    const auto cells = std::ranges::count(body->cellMaterials, material);
    return cells == 0 ? Form::tr("It fills no cell yet. Pick its place in the body.")
                      : Form::tr("It fills %1 of %2 cells.")
                            .arg(formatCount(static_cast<double>(cells)), formatCount(body->statistics.cells));
}

/// A fitted rubber's tensor may hold its glassy modulus, a thousand times the one by which people know it.
QString describeStiffness(const Case* model, int index) {
    if (model == nullptr || index >= std::ssize(model->materials))
        return {};
    const Material& material = model->materials[index];
    const double rest = material.law->modulus(0).real();
    if (material.tensorKind != "isotropic" || std::abs(rest - 1) < 0.05)
        return {};
    const bool byShear = !material.tensorValues.has("young");
    const std::optional<IsotropicPoint> point = isotropicPoint(material);
    if (!point)
        return {};
    const MaterialPoint shown = byShear ? point->shear : point->bar();
    const auto text = [](double value) { return toQt(formatMeasure(value, "Pa", 3)); };
    return Form::tr("The law scales these. %1 is %2 after a second, and %3 at rest.")
        .arg(byShear ? Form::tr("The shear modulus") : Form::tr("Young's modulus"), text(shown.relaxationModulus(1)),
             text(shown.modulus * shown.law->modulus(0).real()));
}

void addPlace(Form& form, int material) {
    const std::string entry = keyOf("material", material);
    const Words names = form.watch([&form] { return regionNames(form.workspace()); });
    QStringList labels{Form::tr("Any")};
    for (const std::string& name : names)
        labels << toQt(name);
    form.addHeading(Form::tr("Place"), tableSpec("material").help);
    addChoice(
        form, entry + ".region", parameterSpec("material", "region"), labels,
        [&form, entry, material, names] {
            if (const auto found = regionOf(form.file(), material, names))
                return static_cast<int>(*found) + 1;
            return form.file().has(entry + ".region") ? -1 : 0;
        },
        [&form, entry, names](int chosen) {
            form.edit(entry + ".region", [&](CaseFile& file) {
                if (file.plainValue(entry + ".where") == "0")
                    file.erase(entry + ".where");
                chosen == 0 ? file.erase(entry + ".region")
                            : file.set(entry + ".region", tomlString(names[chosen - 1]));
            });
        });
    addFields(form, entry, {"where"});
    form.addButtons({form.toolButton("pick", Form::tr("Pick in the view"), Form::tr("Click a region, or drag a box"),
                                     {ToolKind::Region, material})});
    form.addNote([&form, material] { return describeShare(form.workspace().body(), material); });
}

void fillMaterial(Form& form, int material) {
    const std::string entry = keyOf("material", material);
    addFields(form, entry, {"name"});
    const bool placed =
        form.watch([&form, entry] { return form.file().has(entry + ".region") || form.file().has(entry + ".where"); });
    if (form.count("material") > 1 || placed)
        addPlace(form, material);
    addKindEditor(form, material, "relaxation", lawKinds(), [material](CaseFile& file, const LawKind& kind, int group) {
        restateLaw(file, material, kind, group);
    });
    addKindEditor(form, material, "tensor", tensorKinds(),
                  [&form, material](CaseFile& file, const TensorKind& kind, int group) {
                      restateTensor(file, material, kind, group, form.workspace().dimension());
                  });
    form.addNote([&form, material] { return describeStiffness(form.workspace().document.model().get(), material); });
    const bool hasBulkLaw = form.watch([&form, entry] { return form.file().has(entry + ".bulk_relaxation"); });
    if (form.word(entry + ".tensor.kind") == "isotropic" || hasBulkLaw)
        addKindEditor(
            form, material, "bulk_relaxation", lawKinds(),
            [material](CaseFile& file, const LawKind& kind, int group) {
                restateLaw(file, material, kind, group, "bulk_relaxation");
            },
            Form::tr("As the shear"));
    if (form.watch([&form, entry] {
            return wordAt(form.file(), "strain") == "large" || form.file().has(entry + ".hyperelastic");
        }))
        addKindEditor(
            form, material, "hyperelastic", hyperelasticKinds(),
            [entry](CaseFile& file, const HyperelasticKind& kind, int) { restateHyperelastic(file, entry, kind); },
            Form::tr("Default: neo-Hooke"));
    form.addHeading(Form::tr("Mass"));
    addFields(form, entry, {"density"});
    form.addHeading(Form::tr("Variation in space"), "Formulas in x, y and z. Drop a picture on the body to use that.");
    addFields(form, entry, {"stiffness_factor", "density_factor"});
    addKindEditor(
        form, material, "shift", shiftKinds(),
        [material](CaseFile& file, const ShiftKind& kind, int) { restateShift(file, material, kind); },
        Form::tr("None"));
    if (form.watch([&form, entry] {
            return form.file().has(entry + ".temperature") ||
                   (form.file().has(entry + ".shift") && form.file().count("material") > 1);
        })) {
        ParameterSpec own = parameterSpec("material", "temperature");
        own.label = "Its own temperature";
        addField(form, entry, own);
    }
}

QString summariseMaterial(const CaseFile& file, const std::string& entry) {
    const std::optional<double> alpha = file.number(entry + ".relaxation.alpha");
    return alpha ? "α = " + formatNumber(*alpha, 3) : typedText(file, entry + ".relaxation.law");
}

void removeMaterial(CaseFile& file, int material) {
    if (file.count("material") == 1)
        throw InputError({}, "A body needs at least one material.");
    file.erase(keyOf("material", material));
    unassignMaterial(file, 0);
}

} // namespace

void buildMaterialsPage(Form& form) {
    form.addHeading(Form::tr("Materials"), tableSpec("material").help);
    form.addButtons(
        {form.addingButton(Form::tr("Material"), "material",
                           [&form](CaseFile& file) { return addMaterial(file, regionNames(form.workspace())); }),
         form.button("lab", Form::tr("Presets and fits"), Form::tr("Open the material lab"),
                     [&form] { emit form.editing().labRequested(); })});
    form.addCards({.list = "material",
                   .summary = [&form](const std::string& entry) { return summariseMaterial(form.file(), entry); },
                   .fill = [&form](int material) { fillMaterial(form, material); },
                   .firstColour = firstMaterialColour,
                   .remove = removeMaterial});
    if (form.count("image") == 0)
        return;
    form.addHeading(Form::tr("Images"), tableSpec("image").help);
    form.addMessageLine("image");
    form.addCards(
        {.list = "image",
         .summary =
             [&form](const std::string& entry) { return typedText(form.file(), entry + ".file").section(u'/', -1); },
         .fill =
             [&form](int image) {
                 const std::string entry = keyOf("image", image);
                 addFields(form, entry, {"name", "file"});
                 for (const char* corner : {"from", "to"})
                     addVector(form, keyOf(entry, corner), parameterSpec("image", corner),
                               std::max(1, form.count(entry + ".from")));
             }});
}

} // namespace fracvisco::ui
