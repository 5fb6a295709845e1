#include "ui/lessons/Presentation.h"

#include "core/casefile/CaseParameters.h"
#include "ui/document/CaseText.h"
#include "ui/lessons/Prose.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QVBoxLayout>

namespace fracvisco::ui {
namespace {

/// The whole of a bounded range; otherwise a decade either way, or from zero to twice the value.
SliderSpan presentedSpan(double value, const Range& range) {
    constexpr double inset = 0.01;
    if (std::isfinite(range.low) && std::isfinite(range.high))
        return {std::min(value, range.low + (range.lowOpen ? inset : 0)),
                std::max(value, range.high - (range.highOpen ? inset : 0))};
    if (value > 0 && range.lowOpen)
        return {value / 10, value * 10, true};
    return value == 0 ? SliderSpan{0, 1} : SliderSpan{std::min(0.0, 2 * value), std::max(0.0, 2 * value)};
}

} // namespace

std::vector<Control> slidersOf(const CaseFile& file, const Case& model) {
    std::vector<Control> sliders;
    const auto offer = [&](const std::string& key, const std::string& label, const Range& range) {
        if (const std::optional<double> value = file.number(key))
            sliders.push_back({key, label, presentedSpan(*value, range)});
    };
    for (int i = 0; i < std::ssize(model.materials); ++i) {
        const std::string owner = model.materials.size() > 1 ? ", " + entryTitle(file, "material", i) : "";
        for (const ParameterSpec& spec : lawKind(model.materials[i].lawName).parameters)
            offer(keyOf("material", i) + ".relaxation." + spec.key, captionOf(spec).toStdString() + owner, spec.range);
    }
    for (const std::string& name : file.keys("parameters")) {
        const ParameterSpec spec = parameterSpecOf(file, name);
        if (spec.slider)
            sliders.push_back({keyOf("parameters", name), spec.label, *spec.slider});
        else
            offer(keyOf("parameters", name), spec.label, {});
    }
    return sliders;
}

std::optional<Lesson> askForPresentation(QWidget* parent, const CaseFile& file, const Case& model) {
    const std::vector<Control> sliders = slidersOf(file, model);
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Present"));
    auto* list = new QListWidget;
    for (const Control& slider : sliders)
        (new QListWidgetItem(toQt(slider.label), list))
            ->setCheckState(&slider == &sliders.front() ? Qt::Checked : Qt::Unchecked);

    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(
        makeProse(QObject::tr("Choose the sliders to show. They move a copy of the case. Esc ends the presentation.")));
    column->addWidget(list);
    column->addWidget(makeDialogButtons(dialog, QObject::tr("Present")));
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;

    LessonStep step{.title = model.title, .start = {.file = file}};
    for (int i = 0; i < list->count(); ++i)
        if (list->item(i)->checkState() == Qt::Checked)
            step.controls.push_back(sliders[i]);
    return Lesson{.steps = {step}};
}

} // namespace fracvisco::ui
