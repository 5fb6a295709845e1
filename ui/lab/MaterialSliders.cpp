#include "ui/lab/MaterialSliders.h"

#include "core/base/Text.h"
#include "core/casefile/CaseParameters.h"
#include "core/model/Schema.h"
#include "ui/document/MaterialEdits.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QLabel>

namespace fracvisco::ui {

MaterialSliders::MaterialSliders(MaterialShelf& shelf, QWidget* parent) : RebuiltPart(parent), shelf_(shelf) {}

template <class Kind>
std::vector<MaterialSliders::Entry> MaterialSliders::entries(const char* table, const char* selector,
                                                             const std::vector<Kind>& kinds) const {
    std::vector<Entry> list;
    const std::string key = keyOf(shelf_.table(), table);
    const auto kind = std::ranges::find(kinds, wordAt(shelf_.file(), keyOf(key, selector)), &KindSpec::name);
    if (kind != kinds.end())
        for (const ParameterSpec& spec : parametersOf(*kind, alternativeInUse(shelf_.file(), key, *kind)))
            if (spec.kind != ValueKind::Matrix)
                list.push_back({keyOf(key, spec.key), spec});
    for (const std::string& name : parametersInFormula(shelf_.file().plainValue(key + ".modulus").value_or("")))
        list.push_back({keyOf("parameters", name), parameterSpecOf(shelf_.file(), name)});
    return list;
}

void MaterialSliders::refresh() {
    if (shelf_.current() == nullptr) {
        builtFor_.clear();
        updates_.clear();
        restart();
        return;
    }
    const std::vector<Entry> law = entries("relaxation", "law", lawKinds());
    std::vector<Entry> bulkLaw = entries("bulk_relaxation", "law", lawKinds());
    for (Entry& entry : bulkLaw)
        entry.spec.label = "Bulk: " + lowerCase(entry.spec.label);
    std::vector<Entry> rest = entries("tensor", "kind", tensorKinds());
    rest.push_back({keyOf(shelf_.table(), "density"), parameterSpec("material", "density")});

    std::vector<Entry> temperature;
    if (const int position = shelf_.current()->position; shelf_.file().has(shelf_.table() + ".shift"))
        temperature.push_back({temperatureKeyOf(shelf_.file(), position), temperatureSpecOf(shelf_.file(), position)});

    std::string identity =
        std::to_string(shelf_.currentIndex()) + shelf_.file().value(shelf_.table() + ".shift").value_or("");
    for (const std::vector<Entry>& group : {temperature, law, bulkLaw, rest})
        for (const Entry& entry : group)
            identity += entry.key + entry.spec.help;
    if (identity != builtFor_) {
        builtFor_ = identity;
        updates_.clear();
        QVBoxLayout& column = *restart();
        addEntries(column, temperature);
        addLawChoice(column, false);
        addEntries(column, law);
        if (wordAt(shelf_.file(), shelf_.table() + ".tensor.kind") == "isotropic")
            addLawChoice(column, true);
        addEntries(column, bulkLaw);
        addEntries(column, rest);
    }
    for (const auto& update : updates_)
        update();
}

void MaterialSliders::addLawChoice(QVBoxLayout& column, bool ofBulk) {
    const char* name = ofBulk ? "bulk_relaxation" : "relaxation";
    const std::string table = keyOf(shelf_.table(), name);
    auto* label = new QLabel;
    auto* box = new ChoiceBox;
    box->setAccessibleName(ofBulk ? tr("Bulk law") : tr("Law"));
    if (ofBulk) {
        box->addItem(tr("The same law"), QString(""));
        box->setToolTip(
            plainTooltip(tr("Rubber, gel and tissue relax in shear while their bulk stays elastic. With the "
                            "same law for both, Poisson's ratio is constant.")));
    }
    for (const LawKind& kind : lawKinds())
        box->addItem(toQt(kind.label), toQt(kind.name));
    column.addLayout(makeRow({label, box}, 1));
    connect(box, &QComboBox::activated, this, [this, box, name, table] {
        const std::string chosen = box->currentData().toString().toStdString();
        if (chosen != wordAt(shelf_.file(), table + ".law"))
            shelf_.edit([&](CaseFile& file) {
                chosen.empty() ? file.erase(table)
                               : restateLaw(file, shelf_.current()->position, lawKind(chosen), 0, name);
            });
    });
    updates_.emplace_back([this, label, box, table, ofBulk] {
        const bool ofShear = !ofBulk && shelf_.file().has(shelf_.table() + ".bulk_relaxation");
        label->setText(ofShear ? tr("Shear law") : box->accessibleName());
        box->setCurrentIndex(box->findData(toQt(wordAt(shelf_.file(), table + ".law"))));
    });
}

void MaterialSliders::addEntries(QVBoxLayout& column, const std::vector<Entry>& entries) {
    for (const Entry& entry : entries)
        entry.spec.kind == ValueKind::Reals  ? addList(column, entry)
        : entry.spec.kind == ValueKind::Text ? addFormula(column, entry)
                                             : addSlider(column, entry);
}

void MaterialSliders::addFormula(QVBoxLayout& column, const Entry& entry) {
    auto* field = new TypedField;
    field->setAccessibleName(captionOf(entry.spec));
    field->setToolTip(tooltipOf(entry.spec));
    column.addLayout(makeRow({new QLabel(toQt(entry.spec.symbol)), field}, 1));
    connect(field, &TypedField::committed, this, [this, key = entry.key](const QString& text) {
        shelf_.edit([&](CaseFile& file) { typeLaw(file, key.substr(0, key.rfind('.')), text.toStdString()); });
    });
    updates_.emplace_back(
        [this, field, key = entry.key] { field->display(toQt(shelf_.file().plainValue(key).value_or(""))); });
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
