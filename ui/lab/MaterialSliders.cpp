#include "ui/lab/MaterialSliders.h"

#include "core/model/Schema.h"
#include "ui/document/MaterialEdits.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QLabel>

namespace fracvisco::ui {

MaterialSliders::MaterialSliders(MaterialShelf& shelf, QWidget* parent) : RebuiltPart(parent), shelf_(shelf) {}

std::vector<MaterialSliders::Entry> MaterialSliders::entries() const {
    std::vector<Entry> list;
    const auto addKind = [&](const std::string& table, const std::string& selector, const auto& kinds) {
        const std::string name = wordAt(shelf_.file(), keyOf(table, selector));
        for (const KindSpec& kind : kinds)
            if (kind.name == name)
                for (const ParameterSpec& spec : parametersOf(kind, alternativeInUse(shelf_.file(), table, kind)))
                    if (spec.kind != ValueKind::Matrix)
                        list.push_back({keyOf(table, spec.key), spec});
    };
    addKind(keyOf(shelf_.table(), "relaxation"), "law", lawKinds());
    addKind(keyOf(shelf_.table(), "tensor"), "kind", tensorKinds());
    list.push_back({keyOf(shelf_.table(), "density"), parameterSpec("material", "density")});
    return list;
}

void MaterialSliders::refresh() {
    const std::vector<Entry> wanted = shelf_.current() == nullptr ? std::vector<Entry>{} : entries();
    std::string identity = std::to_string(shelf_.currentIndex());
    for (const Entry& entry : wanted)
        identity += entry.key + entry.spec.help;
    if (identity != builtFor_) {
        builtFor_ = identity;
        updates_.clear();
        QVBoxLayout& column = *restart();
        if (!wanted.empty())
            addLawChoice(column);
        for (const Entry& entry : wanted)
            entry.spec.kind == ValueKind::Reals ? addList(column, entry) : addSlider(column, entry);
    }
    for (const auto& update : updates_)
        update();
}

void MaterialSliders::addLawChoice(QVBoxLayout& column) {
    auto* box = new ChoiceBox;
    box->setAccessibleName(tr("Law"));
    for (const LawKind& kind : lawKinds())
        box->addItem(toQt(kind.label), toQt(kind.name));
    column.addLayout(makeRow({new QLabel(tr("Law")), box}, 1));
    connect(box, &QComboBox::activated, this, [this, box](int chosen) {
        if (toQt(wordAt(shelf_.file(), shelf_.table() + ".relaxation.law")) != box->currentData())
            shelf_.edit([&](CaseFile& file) { restateLaw(file, shelf_.current()->position, lawKinds()[chosen], 0); });
    });
    updates_.emplace_back([this, box] {
        box->setCurrentIndex(box->findData(toQt(wordAt(shelf_.file(), shelf_.table() + ".relaxation.law"))));
    });
}

void MaterialSliders::addSlider(QVBoxLayout& column, const Entry& entry) {
    auto* slider = new ParameterSlider(entry.spec);
    column.addWidget(slider);
    connect(slider, &ParameterSlider::textEdited, this, [this, slider, key = entry.key](const QString& text) {
        slider->setMessage({}); // The shelf knows the case's own names, and so judges better.
        shelf_.edit([&](CaseFile& file) { text.isEmpty() ? file.erase(key) : file.set(key, tomlTyped(text)); });
    });
    connect(slider, &ParameterSlider::heldChanged, this, [this](bool held) {
        shelf_.document().setHeld(held && shelf_.current()->provenance == Provenance::OpenCase);
    });
    updates_.emplace_back([this, slider, key = entry.key] {
        const QString text = toQt(shelf_.file().plainValue(key).value_or(""));
        const std::optional<double> number = parseTyped(text);
        slider->setText(number ? formatNumber(*number) : text, shelf_.file().number(key));
    });
}

void MaterialSliders::addList(QVBoxLayout& column, const Entry& entry) {
    auto* field = new TypedField;
    field->setAccessibleName(captionOf(entry.spec));
    field->setToolTip(tooltipOf(entry.spec));
    column.addWidget(
        new QLabel(captionOf(entry.spec) + (entry.spec.unit.empty() ? "" : " (" + toQt(entry.spec.unit) + ")")));
    column.addWidget(field);
    connect(field, &TypedField::committed, this, [this, key = entry.key](const QString& text) {
        Words items;
        // A comma parts two numbers only before a space, since it may be a decimal comma.
        for (const QString& item : text.split(QRegularExpression(R"(,?\s+|;\s*)"), Qt::SkipEmptyParts))
            items.push_back(tomlTyped(item));
        shelf_.edit([&](CaseFile& file) { file.set(key, tomlList(items)); });
    });
    updates_.emplace_back([this, field, key = entry.key] {
        QStringList items;
        for (int k = 0; k < shelf_.file().count(key); ++k)
            items << toQt(shelf_.file().plainValue(keyOf(key, k)).value_or("")).remove(u' ');
        field->display(items.join(", "));
    });
}

} // namespace fracvisco::ui
