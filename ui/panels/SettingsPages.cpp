#include "core/comparison/Shock.h"
#include "core/mesh/Topology.h"
#include "core/model/Schema.h"
#include "ui/document/AnalysisEdits.h"
#include "ui/document/LoadEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

void addTable(Form& form, const std::string& name) {
    const TableSpec& table = tableSpec(name);
    form.addHeading(toQt(table.label), table.help);
    form.addMessageLine(name);
    for (const ParameterSpec& spec : table.parameters)
        if (spec.key != "preload")
            addField(form, name, spec);
}

/// A list of any length, typed with commas between.
void addList(Form& form, const std::string& table, const std::string& name) {
    const std::string key = keyOf(table, name);
    TypedField* field = makeTypedField(form, key, [key](CaseFile& file, QString text) {
        Words items;
        for (const QString& item :
             text.remove(u'[').remove(u']').remove(u'"').split(text.contains(u';') ? u';' : u',', Qt::SkipEmptyParts))
            items.push_back(tomlTyped(item.trimmed()));
        items.empty() ? file.erase(key) : file.set(key, tomlList(items));
    });
    form.addRow(parameterSpec(table, name), field);
    form.addMessageLine(key);
}

void addTime(Form& form) {
    form.addHeading(Form::tr("Time"), tableSpec("time").help);
    form.addMessageLine("time");
    addFields(form, "time", {"end", "steps", "scheme", "inertia"});
    const auto grows = [&form] { return form.file().has("time.first"); };
    addChoice(form, "time spacing", {.label = "Spacing", .help = "Steps that grow cover many decades of time."},
              {Form::tr("Equal steps"), Form::tr("Steps that grow")}, grows, [&form](int growing) {
                  form.edit("time.first", [&](CaseFile& file) {
                      for (const char* key : {"time.first", "time.restarts"})
                          file.erase(key);
                      if (growing != 0)
                          file.set("time.first",
                                   tomlRounded(std::min(1.0, 1e-6 * file.number("time.end").value_or(1)), 1));
                  });
              });
    if (form.watch(grows)) {
        addFields(form, "time", {"first"});
        addList(form, "time", "restarts");
    }
    if (form.watch([&form] { return form.document().model() && hasShock(*form.document().model()); }))
        addFields(form, "time", {"shock_damping"});
    form.addNote([&form] {
        const Document& document = form.document();
        return document.error() || document.model()->time.grows() || document.model()->preload
                   ? QString()
                   : Form::tr("Each step is %1 s.").arg(formatNumber(document.model()->time.step(), 4));
    });
}

/// A tick that stands for a key with a usual value.
void addTick(Form& form, const std::string& key, const ParameterSpec& spec, const QString& label,
             const std::function<std::string()>& usual) {
    auto* box = new QCheckBox(label);
    box->setObjectName(toQt(key));
    box->setToolTip(tooltipOf(spec));
    form.onRefresh([&form, box, key] { box->setChecked(form.file().has(key)); });
    QObject::connect(box, &QCheckBox::clicked, &form, [&form, key, usual](bool on) {
        form.edit(key, [&](CaseFile& file) { on ? file.set(key, usual()) : file.erase(key); });
    });
    form.addButtons({box});
}

void addDensity(Form& form) {
    const std::string key = "frequency.psd";
    addTick(form, key, parameterSpec("frequency", "psd"), Form::tr("Random vibration"), [&form] {
        const auto row = [&](const char* end, double otherwise) {
            return tomlList({tomlRounded(form.file().number(end).value_or(otherwise), 6), "0.01"});
        };
        return tomlList({row("frequency.from", 10), row("frequency.to", 200)});
    });
    const int rows = form.count(key);
    for (int row = 0; row < rows; ++row) {
        QList<QWidget*> cells;
        for (const char* unit : {"Hz", "per Hz"}) {
            const std::string cell = keyOf(keyOf(key, row), static_cast<int>(cells.size()) / 2);
            TypedField* field = makeTypedField(form, cell, [cell](CaseFile& file, const QString& text) {
                if (!text.isEmpty())
                    file.set(cell, tomlTyped(text));
            });
            field->setAccessibleName(Form::tr("Point %1, %2").arg(row + 1).arg(unit));
            cells << field << new QLabel(unit);
        }
        form.addButtons(cells);
    }
    const auto resize = [&form, key](bool longer) {
        form.edit(key, [&](CaseFile& file) {
            Words points = itemsAt(file, key);
            const std::string last = keyOf(key, static_cast<int>(points.size()) - 1);
            if (longer)
                points.push_back(tomlList({tomlRounded(2 * file.number(last + ".0").value_or(1), 6),
                                           file.value(last + ".1").value_or("0.01")}));
            else if (points.size() > 2)
                points.pop_back();
            file.set(key, tomlList(points));
        });
    };
    if (rows > 0) {
        form.addButtons({form.button("add", Form::tr("Point"), Form::tr("Add a point"), [resize] { resize(true); }),
                         form.button("remove", Form::tr("Last point"), Form::tr("Remove the last point"),
                                     [resize] { resize(false); })});
        form.addNote([] { return Form::tr("With a support at 1 g, the density is in g²/Hz."); });
    }
    form.addMessageLine(key);
}

void addFrequencies(Form& form) {
    form.addHeading(toQt(tableSpec("frequency").label), tableSpec("frequency").help);
    form.addMessageLine("frequency");
    if (form.watch([&form] { return form.file().has("frequency.values"); }))
        addList(form, "frequency", "values");
    else
        addFields(form, "frequency", {"from", "to", "points", "spacing"});
    form.addNote([&form] {
        return (form.file().value("frequency.preload") == "true"
                    ? Form::tr("Only what has an oscillation shakes the body. ")
                    : Form::tr("Every load oscillates with its plain value. ")) +
               Form::tr("Drag along the response to choose the frequency that plays.");
    });
    addNameChoice(
        form, "frequency.stiffness", parameterSpec("frequency", "stiffness"), Form::tr("no support"), [&form] {
            Words names;
            for (int i = 0; i < form.file().count("boundary"); ++i)
                if (const std::string entry = keyOf("boundary", i);
                    form.file().has(entry + ".name") && prescribesMotion(wordAt(form.file(), entry + ".type")))
                    names.push_back(entryTitle(form.file(), "boundary", i));
            return names;
        });
    addDensity(form);
}

void addTheory(Form& form, const std::string& analysis) {
    form.addHeading(Form::tr("Theory"), parameterSpec("", "strain").help);
    const auto isLarge = [&form] { return wordAt(form.file(), "strain") == "large"; };
    addChoice(
        form, "strain", parameterSpec("", "strain"),
        {Form::tr("Small, with a warning"), Form::tr("Small, at any size"), Form::tr("Large")},
        [&form, isLarge] { return isLarge() ? 2 : static_cast<int>(form.file().has("strain")); },
        [&form](int chosen) {
            form.edit("strain", [&](CaseFile& file) {
                chosen == 0 ? file.erase("strain") : file.set("strain", tomlString(chosen == 1 ? "small" : "large"));
            });
        });
    const std::string key = analysis + ".preload";
    if ((analysis != "frequency" && analysis != "modes") ||
        !form.watch([&form, isLarge, key] { return isLarge() || form.file().has("obstacle") || form.file().has(key); }))
        return;
    addFields(form, analysis, {"preload"});
    if (form.watch([&form, key] { return form.file().value(key) == "true"; }))
        form.watch([&form] { return form.file().has("time"); }) ? addTime(form) : addTable(form, "static");
}

QString describeErrors(const SolveController& solver) {
    const auto* history = dynamic_cast<const TimeHistory*>(solver.results().get());
    if (history == nullptr || !solver.isCurrent())
        return {};
    QStringList lines;
    const auto describe = [&](const char* field, const std::optional<ErrorNorms>& norms) {
        if (norms)
            lines << Form::tr("Final error in %1: %2 in L², %3 in H¹ and %4 in energy.")
                         .arg(field, formatNumber(norms->l2, 4), formatNumber(norms->h1, 4),
                              formatNumber(norms->energy, 4));
    };
    describe("displacement", history->errors.displacement);
    describe("velocity", history->errors.velocity);
    return lines.join(u'\n');
}

void addCarrier(Form& form, const std::string& list, int position) {
    addNameChoice(form, keyOf(list, position) + ".on", parameterSpec(list, "on"), Form::tr("no rigid body"),
                  [&form] { return rigidNames(form.file()); });
}

void fillLoad(Form& form, int load) {
    const std::string entry = keyOf("load", load);
    const bool atPoint = form.watch([&form, entry] { return form.file().has(entry + ".at"); });
    addFields(form, entry, atPoint ? Words{"name", "at"} : Words{"name"});
    if (atPoint)
        form.addButtons({form.toolButton("pick", Form::tr("Drag in the view"), Form::tr("Move it with the mouse"),
                                         {ToolKind::PointForce, load})});
    ParameterSpec force = parameterSpec("load", "force");
    addCarrier(form, "load", load);
    force.unit =
        atPoint || form.watch([&form, entry] { return form.file().has(entry + ".on"); }) ? form.forceUnit() : "N/m³";
    addField(form, entry, force);
    addOscillation(form, entry, force);
    addAmplitude(form, "load", load);
}

void addManufactured(Form& form) {
    form.addHeading(toQt(tableSpec("manufactured").label), tableSpec("manufactured").help);
    form.addCards(
        {.list = "manufactured",
         .summary = [&form](const std::string& entry) { return "t^" + typedText(form.file(), entry + ".power"); },
         .fill =
             [&form](int term) {
                 addFields(form, keyOf("manufactured", term), {"power", "shape"});
             }});
    form.addButtons({form.addingButton(Form::tr("Term"), "manufactured", [&form](CaseFile& file) {
        Words shape(form.workspace().dimension(), "0");
        shape.front() = tomlString("sin(pi*x)");
        return file.append("manufactured", "{ power = 2, shape = " + tomlList(shape) + " }");
    })});
}

} // namespace

void buildLoadsPage(Form& form) {
    form.addHeading(Form::tr("Forces"), tableSpec("load").help);
    form.addButtons(
        {form.addingButton(Form::tr("Body force"), "load",
                           [&form](CaseFile& file) { return addBodyForce(file, form.workspace().dimension()); }),
         form.toolButton("point", Form::tr("Point force"), Form::tr("Click the body to place a force, or drag one"),
                         {ToolKind::PointForce})});
    form.addButtons({form.toolButton("tap", Form::tr("Tap the body"),
                                     Form::tr("Click the body, and a pulse starts there"), {ToolKind::Tap})});
    addTick(form, "gravity", parameterSpec("", "gravity"), Form::tr("Gravity"), [&form] {
        Words down(form.workspace().dimension(), "0");
        down.back() = tomlString("-1 g");
        return tomlList(down);
    });
    if (form.watch([&form] { return form.file().has("gravity"); }))
        addFields(form, "", {"gravity"});
    form.addCards({.list = "load",
                   .summary =
                       [&form](const std::string& entry) {
                           return form.file().has(entry + ".at")
                                      ? Form::tr("at %1").arg(typedText(form.file(), entry + ".at"))
                                      : QString();
                       },
                   .fill = [&form](int load) { fillLoad(form, load); }});
    form.addNote([] { return Form::tr("Loads on the surface are under Boundaries."); });
    addTable(form, "initial");
}

void buildTimePage(Form& form) {
    const std::string analysis = form.watch([&form] { return analysisOf(form.file()); });
    if (analysis == "time")
        addTime(form);
    else if (analysis == "frequency")
        addFrequencies(form);
    else
        addTable(form, analysis);
    addTheory(form, analysis);
    addTable(form, "solver");
    form.addNote([&form] {
        const std::shared_ptr<const Results>& results = form.workspace().solver.results();
        const bool fellBack = results && !results->report.fallbackReason.empty();
        return fellBack ? Form::tr("The last run was a full solve: %1").arg(toQt(results->report.fallbackReason))
                        : QString();
    });
}

void buildProbesPage(Form& form) {
    form.addHeading(Form::tr("Probes"), tableSpec("probe").help);
    form.addButtons({form.toolButton("probe", Form::tr("Place or move"),
                                     Form::tr("Click the body to place a probe, or drag one"), {ToolKind::Probe})});
    form.addCards({.list = "probe",
                   .summary =
                       [&form](const std::string& entry) {
                           if (form.file().has(entry + ".on"))
                               return Form::tr("on %1").arg(typedText(form.file(), entry + ".on"));
                           return toQt(
                               describePoint(pointAt(form.file(), entry + ".at"), form.workspace().dimension()));
                       },
                   .fill =
                       [&form](int probe) {
                           addFields(form, keyOf("probe", probe), {"name", "at"});
                           addCarrier(form, "probe", probe);
                       },
                   .firstColour = 0});
    addTable(form, "exact");
    form.addNote([&form] { return describeErrors(form.workspace().solver); });
    addManufactured(form);
}

} // namespace fracvisco::ui
