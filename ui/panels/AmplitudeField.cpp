#include "core/base/Files.h"
#include "core/casefile/AmplitudeFile.h"
#include "core/measurement/HeadedTable.h"
#include "core/model/Schema.h"
#include "ui/document/LoadEdits.h"
#include "ui/document/ShapeEdits.h"
#include "ui/panels/Fields.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Sparkline.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <QTimer>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

int formulaChoice() {
    return static_cast<int>(amplitudePresets().size());
}

/// A preset's position; after them come "formula" and "file".
int amplitudeChoice(const CaseFile& file, const std::string& key) {
    if (file.has(key + ".file"))
        return formulaChoice() + 1;
    int index = 0;
    while (index < formulaChoice() && !amplitudePresets()[index].match(file.plainValue(key).value_or("1")))
        ++index;
    return index;
}

/// Null if it cannot be read, which the case itself will explain.
std::shared_ptr<const HeadedTable> recordAt(const std::filesystem::path& path) {
    try {
        return HeadedTable::read(path);
    } catch (const InputError&) {
        return nullptr;
    }
}

void addRecordFields(Form& form, const std::string& key) {
    const std::string written = form.watch([&form, key] { return form.file().plainValue(key + ".file").value_or(""); });
    const std::shared_ptr<const HeadedTable> record = recordAt(resolvePath(written, form.file().path()));
    if (record && form.watch([&form, key] { return form.file().has(key + ".column"); })) {
        QStringList labels;
        for (const std::string& heading : record->headings)
            labels << (heading.empty() ? Form::tr("Column %1").arg(labels.size() + 1) : toQt(heading));
        const auto current = [&form, key, record] {
            try {
                return static_cast<int>(record->column(form.file().plainValue(key + ".column").value_or(""), {}));
            } catch (const InputError&) {
                return -1;
            }
        };
        addChoice(form, key + ".column", *findParameter(amplitudeFileSpec(), "column"), labels, current,
                  [&form, key](int chosen) {
                      form.edit(key, [&](CaseFile& file) { file.set(key + ".column", std::to_string(chosen + 1)); });
                  });
    }
    addField(form, key, *findParameter(amplitudeFileSpec(), "start"));
}

void browseForTable(Form& form, const std::string& key) {
    // Queued, since the form may be rebuilt while the dialog is open.
    QTimer::singleShot(0, &form.editing(), [&editing = form.editing(), window = form.window(), key] {
        Document& document = editing.workspace.document;
        const QString path = QFileDialog::getOpenFileName(
            window, Form::tr("Choose a table of time and value"), toQt(document.file().path().parent_path().string()),
            Form::tr("Tables (*.csv *.tsv *.txt *.dat *.xls *.xlsx *.uff *.unv);;All files (*)"));
        // A record with units or many columns is read by its headings.
        const std::shared_ptr<const HeadedTable> record = recordAt(toPath(path));
        const bool headed = record && record->table.columns > 1 &&
                            (record->table.columns > 2 || !record->units[0].empty() || !record->units[1].empty());
        if (!path.isEmpty())
            document.set(key, "{ file = " + tomlString(pathFromCase(document.file(), toPath(path))) +
                                  (!headed                     ? " }"
                                   : record->timeColumn() == 1 ? ", column = 1 }"
                                                               : ", column = 2 }"));
        emit editing.changed();
    });
}

void chooseAmplitude(Form& form, const std::string& key, int choice) {
    if (choice > formulaChoice()) {
        browseForTable(form, key);
        return;
    }
    const double end = form.file().number("time.end").value_or(1);
    const std::string formula = choice < formulaChoice() ? amplitudePresets()[choice].formulaFor(end)
                                                         : "t*exp(-t/" + tomlRounded(end / 5, 2) + ")";
    form.edit(key, [&](CaseFile& file) { formula == "1" ? file.erase(key) : file.set(key, tomlString(formula)); });
}

void addTuning(Form& form, const std::string& key, const AmplitudePreset& preset) {
    const auto number = [&form, key, &preset] {
        return preset.match(form.file().plainValue(key).value_or("")).value_or("");
    };
    const ParameterSpec spec{
        .label = preset.tuning, .unit = preset.isFrequency ? "Hz" : "s", .range = Range::positive()};
    const std::string parameter = form.watch([number] { return parseTyped(toQt(number())) ? "" : number(); });
    if (!parameter.empty()) {
        addSlider(form, keyOf("parameters", parameter), spec);
        return;
    }
    auto* slider = new ParameterSlider(spec);
    slider->setObjectName(toQt(key) + " tuning");
    form.add(slider);
    form.onRefresh([slider, number] { slider->setText(toQt(number()), parseTyped(toQt(number()))); });
    QObject::connect(slider, &ParameterSlider::heldChanged, &form.document(), &Document::setHeld);
    QObject::connect(slider, &ParameterSlider::pointed, &form,
                     [&form, key](const SliderSpan& span) { emit form.document().sliderPointed(key, span); });
    QObject::connect(slider, &ParameterSlider::valueEdited, &form, [&form, slider, key, &preset](double value) {
        form.edit(
            key, [&](CaseFile& file) { file.set(key, tomlString(preset.formula(formatNumber(value).toStdString()))); },
            slider->isSliding() ? Effort::Trial : Effort::Work);
    });
}

void plotAmplitude(Sparkline& plot, const Document& document, const std::string& list, int position) {
    if (document.error())
        return;
    const Case& model = *document.model();
    const auto within = [&](const auto& entries) {
        return position < std::ssize(entries) ? &entries[position].amplitude : nullptr;
    };
    const auto* given = list == "boundary"   ? within(model.boundaries)
                        : list == "obstacle" ? within(model.obstacles)
                                             : within(model.loads);
    if (given == nullptr)
        return;
    std::vector<double> values(401);
    try {
        const auto amplitude = given->function();
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = amplitude(model.time.end * i / (values.size() - 1));
    } catch (const InputError&) {
        values.clear(); // The run reports where it is not finite.
    }
    plot.setValues(std::move(values), model.time.end);
}

} // namespace

void addAmplitude(Form& form, const std::string& list, int position) {
    const std::string key = keyOf(list, position) + ".amplitude";
    const auto current = [&form, key] { return amplitudeChoice(form.file(), key); };
    const int choice = form.watch(current);
    QStringList labels;
    for (const AmplitudePreset& preset : amplitudePresets())
        labels << preset.label;
    ParameterSpec spec = parameterSpec(list, "amplitude");
    spec.symbol.clear();
    addChoice(form, key + " preset", spec, labels << Form::tr("Own formula") << Form::tr("From a file…"), current,
              [&form, key](int chosen) { chooseAmplitude(form, key, chosen); });
    if (choice < formulaChoice() && amplitudePresets()[choice].tuning != nullptr)
        addTuning(form, key, amplitudePresets()[choice]);
    if (choice > formulaChoice()) {
        addField(form, key, {.key = "file", .label = "File", .help = spec.help, .kind = ValueKind::Text});
        addRecordFields(form, key);
        form.addButtons(
            {form.button("open", Form::tr("Another file…"), {}, [&form, key] { browseForTable(form, key); })});
    } else {
        TypedField* field = makeTypedField(form, key, [key](CaseFile& file, const QString& text) {
            text.isEmpty() ? file.erase(key) : file.set(key, tomlTyped(text));
        });
        field->setPlaceholderText("1");
        field->setToolTip(tooltipOf(spec));
        form.add(field);
    }
    form.addMessageLine(key);
    auto* plot = new Sparkline;
    form.add(plot);
    form.onRefresh([&form, plot, list, position] { plotAmplitude(*plot, form.document(), list, position); });
}

} // namespace fracvisco::ui
