#include "core/casefile/CaseParameters.h"
#include "core/model/Schema.h"
#include "ui/document/LoadEdits.h"
#include "ui/document/MaterialEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QRegularExpression>
#include <QToolButton>
#include <fmt/format.h>

namespace fracvisco::ui {
namespace {

/// Not the name of the list, whose only entry would be unfolded from the start.
constexpr const char* openSlider = "open slider";

void addSliders(Form& form, const std::string& table, const KindSpec* kind, std::size_t most, Words& shown) {
    if (kind == nullptr)
        return;
    std::vector<ParameterSpec> specs = parametersInUse(form, table, *kind);
    specs.resize(std::min(specs.size(), most));
    for (const ParameterSpec& spec : specs) {
        if (spec.kind == ValueKind::Text)
            addTypedLaw(form, table, spec);
        if (spec.kind != ValueKind::Real)
            continue;
        addSlider(form, keyOf(table, spec.key), spec);
        shown.push_back(sourceOf(form.file(), keyOf(table, spec.key)));
    }
}

/// `shown` gathers the keys that the sliders move.
void addLawSliders(Form& form, int materials, Words& shown) {
    for (int i = 0; i < materials; ++i) {
        const std::string table = keyOf("material", i) + ".relaxation";
        const LawKind* law = kindAt(form, table + ".law", lawKinds());
        const std::string title = form.watch([&form, i] { return entryTitle(form.file(), "material", i); });
        if (law == nullptr || !law->parameters.empty())
            form.addHeading(materials == 1 && law != nullptr ? toQt(law->label) : toQt(title), law ? law->help : "");
        addSliders(form, table, law, materials == 1 ? 4 : 1, shown);
        const std::string bulkTable = keyOf("material", i) + ".bulk_relaxation";
        if (const LawKind* bulk = kindAt(form, bulkTable + ".law", lawKinds()); bulk && !bulk->parameters.empty()) {
            form.addHeading(Form::tr("Bulk: %1").arg(materials == 1 ? toQt(bulk->label) : toQt(title)), bulk->help);
            addSliders(form, bulkTable, bulk, materials == 1 ? 4 : 1, shown);
        }
    }
}

void addTemperatureSliders(Form& form, int materials, Words& shown) {
    for (int i = 0; i < materials; ++i) {
        if (!form.watch([&form, i] { return form.file().has(keyOf("material", i) + ".shift"); }))
            continue;
        const std::string key = form.watch([&form, i] { return temperatureKeyOf(form.file(), i); });
        if (std::ranges::count(shown, sourceOf(form.file(), key)) > 0)
            continue;
        form.watch([&form, i] { return form.file().value(keyOf("material", i) + ".shift"); });
        ParameterSpec spec = temperatureSpecOf(form.file(), i);
        if (key != "temperature" && materials > 1)
            spec.label = entryTitle(form.file(), "material", i) + ": temperature";
        addSlider(form, key, spec);
        shown.push_back(sourceOf(form.file(), key));
    }
}

void addParameterNamer(Form& form) {
    auto* name = new TypedField;
    name->setObjectName("new parameter");
    name->setPlaceholderText(Form::tr("Name a new parameter…"));
    name->setToolTip(plainTooltip(toQt(tableSpec("parameters").help)));
    QObject::connect(name, &TypedField::committed, &form, [&form, name](const QString& text) {
        name->display({});
        if (text.isEmpty())
            return;
        form.edit("parameters", [&](CaseFile& file) {
            if (!QRegularExpression("^(?!([xyzt]|pi)$)[A-Za-z]\\w*$").match(text).hasMatch())
                throw InputError({}, "A parameter's name starts with a letter, goes on with letters, digits and "
                                     "underscores, and is none of x, y, z, t and pi.");
            if (const std::string key = keyOf("parameters", text.toStdString()); !file.has(key))
                file.set(key, "1");
        });
    });
    form.add(name);
}

void describeParameter(Form& form, const std::string& name) {
    const double value = form.file().number(keyOf("parameters", name)).value_or(0);
    const std::string reach = tomlRounded(value == 0 ? 1 : 2 * value, 2);
    if (!sliderEntryOf(form.file(), name))
        form.edit("slider", [&](CaseFile& file) {
            file.append("slider", fmt::format("{{ parameter = {}, from = {}, to = {} }}", tomlString(name),
                                              value < 0 ? reach : "0", value < 0 ? "0" : reach));
        });
    for (int i = 0; i < form.file().count("slider"); ++i)
        if (keyOf("slider", i) == sliderEntryOf(form.file(), name))
            form.editing().setOpenEntry(openSlider, i);
}

/// Its fields, while it is unfolded.
void addSliderEntry(Form& form, const std::string& entry) {
    if (form.watch([&form, entry] { return keyOf("slider", form.editing().openEntry(openSlider)) == entry; })) {
        addFields(form, entry, {"label", "unit", "from", "to", "spacing"});
        form.addButtons({form.button("collapsed", Form::tr("Done"), Form::tr("Fold these fields away"),
                                     [&form] { form.editing().setOpenEntry(openSlider, -1); })});
    }
    form.addMessageLine(entry);
}

void addParameters(Form& form, const Words& shown) {
    form.addHeading(Form::tr("Parameters"), tableSpec("parameters").help);
    for (const std::string& name : form.watch([&form] { return form.file().keys("parameters"); })) {
        const std::string key = keyOf("parameters", name);
        if (std::ranges::count(shown, key) > 0)
            continue;
        const std::optional<std::string> entry = form.watch([&form, name] { return sliderEntryOf(form.file(), name); });
        form.watch([&form, name, entry] {
            return std::pair(parameterSpecOf(form.file(), name).unit, entry ? form.file().value(*entry) : std::nullopt);
        });
        ParameterSpec spec = parameterSpecOf(form.file(), name);
        spec.help += " Right-click for its label and range, or to remove it.";
        addSlider(form, key, spec);
        auto* slider = form.findChild<QWidget*>(toQt(key));
        slider->addAction(Form::tr("Label and range…"), &form, [&form, name] { describeParameter(form, name); });
        slider->addAction(Form::tr("Remove %1").arg(menuText(toQt(name))), &form, [&form, key, entry] {
            form.document().edit(Form::tr("remove %1").arg(toQt(key)), [&](CaseFile& file) {
                file.erase(key);
                if (entry)
                    file.erase(*entry);
            });
        });
        if (entry)
            addSliderEntry(form, *entry);
        slider->setContextMenuPolicy(Qt::ActionsContextMenu);
    }
    form.addMessageLine("parameters");
    addParameterNamer(form);
}

void addFirstSteps(Form& form) {
    if (!form.watch([&form] { return form.document().model() && isLeftAlone(*form.document().model()); }))
        return;
    form.addNote([] { return Form::tr("Hold the body somewhere, then push it. Press a button, and click an edge."); });
    form.addButtons({form.toolButton("boundary", Form::tr("Add support"),
                                     Form::tr("Pick a part of the boundary to hold"), {ToolKind::Support}),
                     form.toolButton("load", Form::tr("Add load"), Form::tr("Pick a part of the boundary to push"),
                                     {ToolKind::Load})});
    form.addNote([] { return Form::tr("For another shape, turn to Geometry."); });
}

} // namespace

void buildTunePage(Form& form) {
    const QString title = form.watch([&form] { return typedText(form.file(), "title"); });
    form.addHeading(title.isEmpty() ? Form::tr("Untitled case") : title);
    form.addNote([&form] { return typedText(form.file(), "description").trimmed(); });
    addFirstSteps(form);
    const int materials = form.count("material");
    Words shown;
    addTemperatureSliders(form, materials, shown);
    addLawSliders(form, materials, shown);
    for (int i = 0; i < form.count("rigid"); ++i)
        if (const std::string key = keyOf("rigid", i) + ".mass";
            form.watch([&form, key] { return form.file().has(key); })) {
            form.addHeading(toQt(form.watch([&form, i] { return entryTitle(form.file(), "rigid", i); })));
            addSlider(form, key, parameterSpec("rigid", "mass"));
            shown.push_back(sourceOf(form.file(), key));
        }
    addParameters(form, shown);
    if (materials == 1) {
        form.addHeading(Form::tr("Stiffness and mass"));
        addSliders(form, "material.0.tensor", kindAt(form, "material.0.tensor.kind", tensorKinds()), 2, shown);
        addFields(form, "material.0", {"density"});
    }
    form.addHeading(Form::tr("About this case"));
    addFields(form, "", {"title", "description"});
}

} // namespace fracvisco::ui
