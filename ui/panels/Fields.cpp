#include "ui/panels/Fields.h"
#include "ui/document/MaterialEdits.h"

#include "core/base/Text.h"
#include "core/base/Units.h"
#include "core/model/Schema.h"
#include "ui/document/LoadEdits.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QCheckBox>
#include <QMenu>
#include <QRegularExpression>

#include <algorithm>

namespace fracvisco::ui {
namespace {

/// An empty field removes an optional key, and leaves a required one as it was.
void writeValue(CaseFile& file, const std::string& key, const ParameterSpec& spec, const QString& text) {
    if (!text.isEmpty())
        file.set(key, spec.kind == ValueKind::Text || spec.kind == ValueKind::Path ? tomlString(text.toStdString())
                                                                                   : tomlTyped(text));
    else if (!spec.required)
        file.erase(key);
}

void addTyped(Form& form, const std::string& key, const ParameterSpec& spec) {
    TypedField* field = makeTypedField(
        form, key, [key, spec](CaseFile& file, const QString& text) { writeValue(file, key, spec, text); }, spec.unit);
    const bool isCondition = spec.kind == ValueKind::Field && !spec.required;
    field->setPlaceholderText(isCondition ? Form::tr("optional, such as %1").arg(toQt(spec.example).remove(u'"'))
                                          : toQt(spec.fallback));
    form.addRow(spec, field, spec.kind == ValueKind::Field);
    form.addMessageLine(key);
}

void addSmallInteger(Form& form, const std::string& key, const ParameterSpec& spec) {
    const int first = static_cast<int>(spec.range.low);
    QStringList labels;
    for (int value = first; value <= spec.range.high; ++value)
        labels << QString::number(value);
    addChoice(
        form, key, spec, labels,
        [&form, key, spec, labels] {
            return static_cast<int>(
                labels.indexOf(form.file().has(key) ? typedText(form.file(), key) : toQt(spec.fallback)));
        },
        [&form, key, first](int index) {
            form.edit(key, [&](CaseFile& file) { file.set(key, std::to_string(first + index)); });
        });
}

void writeComponent(CaseFile& file, const std::string& key, const ParameterSpec& spec, int size, int axis,
                    const QString& text) {
    if (text.isEmpty() && spec.kind != ValueKind::FieldVector && (spec.required || !spec.range.contains(0)))
        return;
    Words items = itemsAt(file, key);
    items.resize(size, spec.range.contains(0) ? "0" : tomlTyped(text));
    items[axis] = text.isEmpty() ? "0" : tomlTyped(text);
    if (text.isEmpty() && !spec.required && std::ranges::count(items, "0") == size)
        file.erase(key);
    else
        file.set(key, tomlList(items));
}

void setNameTicked(Form& form, const std::string& key, const std::string& name, bool ticked) {
    Words names = namesAt(form.file(), key);
    std::erase(names, name);
    if (ticked)
        names.push_back(name);
    form.edit(key, [&](CaseFile& file) { names.empty() ? file.erase(key) : file.set(key, tomlNames(names)); });
}

void fillNamesMenu(Form& form, const std::string& key, QMenu& menu) {
    const Words ticked = namesAt(form.file(), key);
    const Inspection* body = form.workspace().body();
    Words names = body != nullptr ? namesOf(body->mesh->boundaries) : Words();
    names.emplace_back("all");
    if (isWithin(key, "boundary"))
        std::ranges::copy(rigidNames(form.file()), std::back_inserter(names));
    for (const std::string& name : ticked) // One that the body lacks can then be unticked.
        if (std::ranges::count(names, name) == 0)
            names.push_back(name);
    const auto offer = [&](QMenu& within, const std::string& name) {
        QAction* action = within.addAction(menuText(toQt(name)));
        action->setCheckable(true);
        action->setChecked(std::ranges::count(ticked, name) > 0);
        QObject::connect(action, &QAction::triggered, &form,
                         [&form, key, name](bool on) { setNameTicked(form, key, name, on); });
    };
    for (const std::string& name : names)
        offer(menu, name);
    const bool holds = prescribesMotion(wordAt(form.file(), key.substr(0, key.rfind('.')) + ".type"));
    if (const Words edges = holds && body != nullptr ? edgeNames(*body->mesh) : Words(); !edges.empty()) {
        QMenu& more = *menu.addMenu(body->mesh->dimension == 3 ? Form::tr("Lines and points") : Form::tr("Points"));
        for (const std::string& name : edges)
            offer(more, name);
    }
}

void addFlag(Form& form, const std::string& key, const ParameterSpec& spec) {
    auto* box = new QCheckBox(captionOf(spec));
    box->setObjectName(toQt(key));
    box->setToolTip(tooltipOf(spec));
    form.onRefresh([&form, box, key, spec] {
        box->setChecked((form.file().has(key) ? wordAt(form.file(), key) : spec.fallback) == "true");
    });
    QObject::connect(box, &QCheckBox::clicked, &form, [&form, key, spec](bool on) {
        const std::string word = on ? "true" : "false";
        form.edit(key, [&](CaseFile& file) { word == spec.fallback ? file.erase(key) : file.set(key, word); });
    });
    form.addButtons({box});
    form.addMessageLine(key);
}

/// Looks like a drop-down list, and drops a menu to tick from.
class TickListBox : public ChoiceBox {
public:
    explicit TickListBox(std::function<void(QMenu&)> fill) : fill_(std::move(fill)) { addItem({}); }

    void showPopup() override {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->setMinimumWidth(width());
        fill_(*menu);
        menu->popup(mapToGlobal(rect().bottomLeft()));
        hidePopup(); // Lets the box spring back.
    }

private:
    std::function<void(QMenu&)> fill_;
};

} // namespace

QString typedText(const CaseFile& file, const std::string& key) {
    return toQt(file.plainValue(key).value_or(""));
}

std::string sourceOf(const CaseFile& file, const std::string& key) {
    const std::string text = file.plainValue(key).value_or("");
    const bool named = !isWithin(key, "parameters") && std::ranges::count(file.keys("parameters"), text) > 0;
    // A slider in degrees must not move a parameter in radians.
    const auto measure = named ? parseMeasure(file.plainValue(keyOf("parameters", text)).value_or("")) : std::nullopt;
    return named && !(measure && dependsOnKey(*measure)) ? keyOf("parameters", text) : key;
}

TypedField* makeTypedField(Form& form, const std::string& key, std::function<void(CaseFile&, const QString&)> write,
                           const std::string& unit) {
    auto* field = new TypedField;
    field->setObjectName(toQt(key));
    field->setMinimumWidth(28);
    form.onRefresh([&form, field, key, unit] { field->display(typedText(form.file(), key), unit); });
    QObject::connect(field, &TypedField::committed, &form, [&form, key, write = std::move(write)](const QString& text) {
        form.edit(key, [&](CaseFile& file) { write(file, text); });
    });
    return field;
}

void addSlider(Form& form, const std::string& key, const ParameterSpec& spec) {
    const std::string source = form.watch([&form, key] { return sourceOf(form.file(), key); });
    ParameterSpec shown = spec;
    if (source != key)
        shown.help += " It is the parameter “" + form.file().plainValue(key).value_or("") + "”.";
    auto* slider = new ParameterSlider(shown);
    slider->setObjectName(toQt(key));
    slider->messageLine()->setObjectName("message " + toQt(key));
    form.add(slider);
    form.useMessageLine(key, slider->messageLine());
    form.useMessageLine(source, slider->messageLine());
    form.onRefresh(
        [&form, slider, source] { slider->setText(typedText(form.file(), source), form.file().number(source)); });
    QObject::connect(slider, &ParameterSlider::heldChanged, &form.document(), &Document::setHeld);
    QObject::connect(slider, &ParameterSlider::pointed, &form,
                     [&form, source](const SliderSpan& span) { emit form.document().sliderPointed(source, span); });
    QObject::connect(
        slider, &ParameterSlider::textEdited, &form, [&form, slider, key, source, spec](const QString& text) {
            const bool bare = parseTyped(text).has_value();
            // A parameter's unit is that of its value, so a bare number must not take it away.
            const bool needsUnit = bare && isWithin(source, "parameters") && hasUnit(typedText(form.file(), source));
            const QString written = needsUnit ? (text + u' ' + toQt(spec.unit)).trimmed() : text;
            form.edit(
                key, [&](CaseFile& file) { writeValue(file, bare || hasUnit(text) ? source : key, spec, written); },
                slider->isSliding() ? Effort::Trial : Effort::Work);
        });
}

void addVector(Form& form, const std::string& key, const ParameterSpec& spec, int size) {
    auto* parts = new QWidget;
    const bool stacked = spec.kind == ValueKind::FieldVector;
    auto* grid = new QGridLayout(parts);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    for (int axis = 0; axis < size; ++axis) {
        TypedField* field = makeTypedField(
            form, keyOf(key, axis),
            [=](CaseFile& file, const QString& text) { writeComponent(file, key, spec, size, axis, text); }, spec.unit);
        if (stacked)
            form.onRefresh(
                [&form, field, key] { field->setPlaceholderText(form.file().has(key) ? "0" : Form::tr("not given")); });
        field->setAccessibleName(captionOf(spec) + u' ' + QChar("xyz"[axis]));
        if (axis == 0) // One value may stand without its brackets.
            form.onRefresh([&form, field, key] {
                if (form.file().has(key) && form.file().count(key) == 0)
                    field->display(typedText(form.file(), key));
            });
        const int row = stacked ? axis : 0;
        const int column = stacked ? 0 : 2 * axis;
        auto* label = new QLabel(QChar("xyz"[axis]));
        label->setForegroundRole(QPalette::PlaceholderText);
        grid->addWidget(label, row, column);
        grid->addWidget(field, row, column + 1);
    }
    form.addRow(spec, parts, true);
    form.addMessageLine(key);
}

void addTurn(Form& form, const std::string& table, ParameterSpec spec) {
    const int dimension = form.dimension();
    if (dimension == 1 || form.watch([&form] { return planeOf(form.file()); }) == Plane::Axisymmetric)
        return;
    const std::string key = keyOf(table, spec.key);
    spec.kind = ValueKind::Real;
    // A whole matrix is typed as text.
    if (dimension == 2 || form.watch([&form, key] { return form.file().count(key + ".0") > 0; }))
        addTyped(form, key, spec);
    else
        addVector(form, key, spec, 3);
}

void addNameChoice(Form& form, const std::string& key, const ParameterSpec& spec, const QString& none,
                   const std::function<Words()>& namesNow) {
    const Words names = form.watch(namesNow);
    if (names.empty() && !form.watch([&form, key] { return form.file().has(key); }))
        return;
    QStringList labels{none};
    for (const std::string& name : names)
        labels << toQt(name);
    addChoice(
        form, key, spec, labels,
        [&form, key, labels] {
            return form.file().has(key) ? static_cast<int>(labels.lastIndexOf(typedText(form.file(), key))) : 0;
        },
        [&form, key, names](int index) {
            form.edit(key, [&](CaseFile& file) {
                index == 0 ? file.erase(key) : file.set(key, tomlString(names[index - 1]));
            });
        });
}

void addBoundaryNames(Form& form, const std::string& key, const ParameterSpec& spec) {
    auto* box = new TickListBox([&form, key](QMenu& menu) { fillNamesMenu(form, key, menu); });
    box->setObjectName(toQt(key));
    form.onRefresh([&form, key, box] {
        const QString names = joined(namesAt(form.file(), key));
        box->setItemText(0, names.isEmpty() ? Form::tr("the outside") : names);
    });
    form.addRow(spec, box);
    form.addMessageLine(key);
}

void addAxes(Form& form, const std::string& key, const ParameterSpec& spec) {
    const int dimension = form.dimension();
    const Words all(spec.choices.begin(), spec.choices.begin() + dimension);
    const auto chosen = [&form, key, all] { return form.file().has(key) ? namesAt(form.file(), key) : all; };
    auto* boxes = new QWidget;
    auto* row = new QHBoxLayout(boxes);
    row->setContentsMargins({});
    for (const std::string& axis : all) {
        auto* box = new QCheckBox(toQt(axis));
        box->setObjectName(toQt(keyOf(key, axis)));
        row->addWidget(box);
        form.onRefresh([box, chosen, axis] { box->setChecked(std::ranges::count(chosen(), axis) > 0); });
        QObject::connect(box, &QCheckBox::clicked, &form, [&form, key, all, chosen, axis](bool on) {
            Words axes = all;
            std::erase_if(axes, [&](const std::string& each) {
                return each == axis ? !on : std::ranges::count(chosen(), each) == 0;
            });
            form.edit(key, [&](CaseFile& file) {
                if (axes.empty())
                    throw InputError({}, "At least one axis must stay. To hold none, choose the type Free.");
                axes == all ? file.erase(key) : file.set(key, tomlNames(axes));
            });
        });
    }
    form.addRow(spec, boxes);
    form.addMessageLine(key);
}

ChoiceBox* addChoice(Form& form, const std::string& key, const ParameterSpec& spec, const QStringList& labels,
                     std::function<int()> current, std::function<void(int)> choose) {
    auto* box = new ChoiceBox;
    box->setObjectName(toQt(key));
    box->addItems(labels);
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 12);
    form.onRefresh([box, current] { box->setCurrentIndex(current()); });
    QObject::connect(box, &QComboBox::activated, &form,
                     [current = std::move(current), choose = std::move(choose)](int index) {
                         if (index != current())
                             choose(index);
                     });
    form.addRow(spec, box);
    form.addMessageLine(key);
    return box;
}

void addChoice(Form& form, const std::string& key, const ParameterSpec& spec,
               std::function<void(CaseFile&, const std::string&)> write) {
    QStringList labels;
    for (const std::string& choice : spec.choices)
        labels << (choice.size() > 1 ? capitalised(toQt(choice)) : toQt(choice));
    addChoice(
        form, key, spec, labels.replaceInStrings("-nicolson", "-Nicolson"),
        [&form, key, spec] {
            const std::string word =
                form.file().has(key) ? wordAt(form.file(), key) : toQt(spec.fallback).remove(u'"').toStdString();
            const auto found = std::ranges::find(spec.choices, word);
            return found == spec.choices.end() ? -1 : static_cast<int>(found - spec.choices.begin());
        },
        [&form, key, spec, write = std::move(write)](int index) {
            form.edit(key, [&](CaseFile& file) { write(file, spec.choices[index]); });
        });
}

void addField(Form& form, const std::string& table, const ParameterSpec& spec) {
    const std::string key = keyOf(table, spec.key);
    const ValueKind kind = spec.kind;
    if (kind == ValueKind::Real && spec.slider)
        addSlider(form, key, spec);
    else if (kind == ValueKind::Integer && spec.range.high - spec.range.low < 5)
        addSmallInteger(form, key, spec);
    else if (kind == ValueKind::Reals || kind == ValueKind::Integers || kind == ValueKind::FieldVector)
        addVector(form, key, spec, form.dimension());
    else if (kind == ValueKind::Matrix)
        key == "geometry.points" ? addCorners(form, spec) : addSymmetricMatrix(form, key, spec);
    else if (kind == ValueKind::Names)
        spec.choices.empty() ? addBoundaryNames(form, key, spec) : addAxes(form, key, spec);
    else if (kind == ValueKind::Choice)
        addChoice(form, key, spec, [key](CaseFile& file, const std::string& word) { file.set(key, tomlString(word)); });
    else if (kind == ValueKind::Flag)
        addFlag(form, key, spec);
    else
        addTyped(form, key, spec);
}

void addTypedLaw(Form& form, const std::string& table, const ParameterSpec& spec) {
    const std::string key = keyOf(table, spec.key);
    form.addRow(spec,
                makeTypedField(form, key,
                               [table](CaseFile& file, const QString& text) {
                                   if (!text.isEmpty())
                                       typeLaw(file, table, text.toStdString());
                               }),
                true);
    form.addMessageLine(key);
}

void addOscillation(Form& form, const std::string& table, ParameterSpec value) {
    if (!form.watch([&form, table] {
            return form.file().has(table + ".oscillation") || form.file().value("frequency.preload") == "true";
        }))
        return;
    const ParameterSpec& own = parameterSpec("boundary", "oscillation");
    std::tie(value.key, value.label, value.symbol, value.help, value.required) =
        std::tie(own.key, own.label, own.symbol, own.help, own.required);
    addField(form, table, value);
}

void addFields(Form& form, const std::string& table, const Words& keys) {
    const std::string name = toQt(table).remove(QRegularExpression("\\.\\d+")).toStdString();
    for (const std::string& key : keys)
        addField(form, table, parameterSpec(name, key));
}

} // namespace fracvisco::ui
