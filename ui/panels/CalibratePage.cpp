#include "core/base/Files.h"
#include "core/casefile/CaseParameters.h"
#include "core/formats/Toml.h"
#include "core/model/Schema.h"
#include "ui/charts/Saving.h"
#include "ui/document/MeasuredEdits.h"
#include "ui/panels/Fields.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

QString labelOfNumber(const CaseFile& file, const std::string& key) {
    const std::vector<SweepKey> keys = seekableKeysOf(file).keys;
    const auto found = std::ranges::find(keys, key, &SweepKey::key);
    return found == keys.end() ? toQt(key) : found->label;
}

QString describeProgress(const Calibrator& calibrator) {
    if (const std::shared_ptr<const Calibration> result = calibrator.result())
        return Form::tr("A misfit of %1%, after %2 runs.").arg(formatNumber(100 * result->misfit, 3)).arg(result->runs);
    return calibrator.isRunning() ? calibrator.stage() + u'…' : QString();
}

QString describeCorrelations(const Calibrator& calibrator, const CaseFile& file) {
    const std::shared_ptr<const Calibration> result = calibrator.result();
    if (!result)
        return {};
    QStringList lines;
    for (std::size_t i = 0; i < result->values.size(); ++i)
        for (std::size_t j = i + 1; j < result->values.size(); ++j)
            if (const double share = result->correlation[i][j]; std::abs(share) > (result->values.size() > 3 ? 0.5 : 0))
                lines << Form::tr("Correlation %1: %2 with %3.")
                             .arg(QString::number(share, 'f', 2), labelOfNumber(file, result->values[i].unknown.key),
                                  labelOfNumber(file, result->values[j].unknown.key));
    return lines.join(u'\n');
}

QString describeDoubts(const Calibrator& calibrator, const CaseFile& file) {
    QStringList lines;
    if (const std::shared_ptr<const Calibration> result = calibrator.result())
        for (const Warning& warning : result->warnings) {
            QString text = toQt(warning.message);
            for (const CalibratedValue& found : result->values)
                text.replace(toQt(found.unknown.key), labelOfNumber(file, found.unknown.key));
            lines << capitalised(text);
        }
    return lines.join("\n\n");
}

void addCalibrateButton(Form& form) {
    Calibrator& calibrator = form.editing().calibrator;
    QToolButton* start =
        form.button("play", Form::tr("Calibrate"), Form::tr("Find the ticked numbers from the measurements"),
                    [&calibrator] { calibrator.start(); });
    QToolButton* stop = form.button("stop", Form::tr("Keep the best so far"), Form::tr("Stop calibrating"),
                                    [&calibrator] { calibrator.stop(); });
    form.addButtons({start, stop});
    form.onRefresh([&form, &calibrator, start, stop] {
        start->setEnabled(!calibrator.isRunning() && form.file().count("unknown") > 0);
        stop->setVisible(calibrator.isRunning());
    });
    form.addNote([&calibrator] { return describeProgress(calibrator); });
    form.addNote(
        [&calibrator] {
            return calibrator.failure()
                       ? toQt(Origin{.key = calibrator.failure()->origin.key}.describe(calibrator.failure()->message))
                       : QString();
        },
        Severity::Error);
    form.addNote([&form, &calibrator] { return describeDoubts(calibrator, form.file()); }, Severity::Warning);
}

QString describeFound(const Calibrator& calibrator, const std::string& key) {
    if (const std::shared_ptr<const Calibration> result = calibrator.result())
        for (const CalibratedValue& found : result->values)
            if (found.unknown.key == key)
                return Form::tr("%1\n95%: %2").arg(toQt(describeValue(found)), toQt(describeInterval(found)));
    return {};
}

void addUnknownRows(Form& form, const SweepKey& number, const std::string& entry) {
    ParameterSpec spec =
        form.file().specOf(number.key).value_or(parameterSpecOf(form.file(), splitKey(number.key).back()));
    const auto [from, to] = form.watch([&form, entry] {
        return std::pair(form.file().number(entry + ".from").value_or(0),
                         form.file().number(entry + ".to").value_or(0));
    });
    if (from < to)
        spec.slider = SliderSpan{from, to, Unknown{.from = from, .to = to}.isLogarithmic()};
    spec.label = Form::tr("Value").toStdString();
    spec.symbol.clear();
    addSlider(form, number.key, spec);
    auto* range = new QHBoxLayout;
    for (const auto& [end, word] : {std::pair{".from", Form::tr("from")}, {".to", Form::tr("to")}}) {
        const std::string key = entry + end;
        range->addWidget(new QLabel(word));
        range->addWidget(
            makeTypedField(
                form, key, [key](CaseFile& file, const QString& text) { file.set(key, tomlTyped(text)); }, spec.unit),
            1);
    }
    form.add(range);
    auto* found = new QLabel;
    found->setObjectName("found " + toQt(number.key));
    found->setTextFormat(Qt::PlainText);
    found->setTextInteractionFlags(Qt::TextSelectableByMouse);
    found->setWordWrap(true);
    form.add(found);
    form.onRefresh([&form, found, key = number.key] {
        found->setText(describeFound(form.editing().calibrator, key));
        found->setVisible(!found->text().isEmpty());
    });
    form.addMessageLine(entry);
}

void addTick(Form& form, const SweepKey& number, const std::optional<std::string>& entry) {
    auto* tick = new QCheckBox(menuText(number.label));
    tick->setObjectName("unknown " + toQt(number.key));
    tick->setToolTip(plainTooltip(number.label));
    tick->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    tick->setChecked(entry.has_value());
    form.add(tick);
    QObject::connect(tick, &QCheckBox::clicked, &form, [&form, key = number.key] {
        form.edit("unknown", [&](CaseFile& file) {
            const std::optional<std::string> present = unknownEntryOf(file, key);
            present ? file.erase(*present) : addUnknown(file, key);
        });
    });
    if (entry)
        addUnknownRows(form, number, *entry);
}

void addUnknowns(Form& form) {
    const Words sought = form.watch([&form] {
        Words keys;
        for (int i = 0; i < form.file().count("unknown"); ++i)
            keys.push_back(tomlKey(splitKey(form.file().plainValue(keyOf("unknown", i) + ".key").value_or(""))));
        return keys;
    });
    form.watch([&form] { return std::pair(seekableKeysOf(form.file()).keys.size(), form.file().keys("parameters")); });
    const SeekableKeys offered = seekableKeysOf(form.file());
    // The usual numbers keep their order, so that one which is ticked stays under the pointer.
    const std::span usual = std::span(offered.keys).first(offered.usual);
    for (const SweepKey& number : usual)
        addTick(form, number, unknownEntryOf(form.file(), number.key));
    for (int i = 0; i < std::ssize(sought); ++i)
        if (!sought[i].empty() && std::ranges::count(usual, sought[i], &SweepKey::key) == 0)
            addTick(form, {sought[i], labelOfNumber(form.file(), sought[i])}, keyOf("unknown", i));
    QStringList labels;
    Words others;
    for (const SweepKey& number : std::span(offered.keys).subspan(offered.usual))
        if (std::ranges::count(sought, number.key) == 0) {
            labels << number.label;
            others.push_back(number.key);
        }
    addChoice(
        form, "another unknown", {.label = "Another"}, labels, [] { return -1; },
        [&form, others](int chosen) {
            form.edit("unknown", [&](CaseFile& file) { addUnknown(file, others[chosen]); });
        })
        ->setPlaceholderText(Form::tr("Choose a number…"));
    form.addNote([&form] { return describeCorrelations(form.editing().calibrator, form.file()); });
}

void fillMeasured(Form& form, int position) {
    const std::string entry = keyOf("measured", position);
    form.addButtons({form.button(
        "text", Form::tr("Columns…"), Form::tr("Say which probe or force each column is"), [&form, entry, position] {
            emit form.editing().measuredRequested(
                resolvePath(form.file().plainValue(entry + ".file").value_or(""), form.file().path()), position);
        })});
    for (const char* key : {"t", "frequency"})
        if (form.watch([&form, entry, key] { return form.file().has(keyOf(entry, key)); }))
            addFields(form, entry, {key});
    addFields(form, entry, {"scale", "delay", "noise", "where"});
}

} // namespace

void buildCalibratePage(Form& form) {
    if (form.count("measured") > 0) {
        form.addHeading(Form::tr("Unknowns"), tableSpec("unknown").help);
        addCalibrateButton(form);
        addUnknowns(form);
    }
    form.addHeading(Form::tr("Measurements"), tableSpec("measured").help);
    form.addButtons({form.button("add", Form::tr("Measurement…"), Form::tr("Or drop a table on a plot"), [&form] {
        emit form.editing().measuredRequested({}, form.file().count("measured"));
    })});
    form.addCards({.list = "measured",
                   .summary =
                       [&form](const std::string& entry) {
                           return pathText(
                               std::filesystem::path(form.file().plainValue(entry + ".file").value_or("")).filename());
                       },
                   .fill = [&form](int position) { fillMeasured(form, position); },
                   .remove = removeMeasured});
}

} // namespace fracvisco::ui
