#include "ui/document/SweepKeys.h"

#include "core/casefile/CaseParameters.h"
#include "core/model/Schema.h"
#include "ui/document/CaseText.h"
#include "ui/widgets/Text.h"

#include <QRegularExpression>
#include <QtMath>

namespace fracvisco::ui {
namespace {

template <class Kind>
const KindSpec* kindNamed(const std::vector<Kind>& kinds, const std::string& name) {
    const auto found = std::ranges::find(kinds, name, &Kind::name);
    return found == kinds.end() ? nullptr : &*found;
}

} // namespace

std::vector<SweepKey> sweepKeysOf(const CaseFile& file) {
    std::vector<SweepKey> keys;
    const auto add = [&](const std::string& table, const KindSpec* kind, const QString& owner) {
        for (const std::string& name : file.keys(table)) {
            const std::string key = keyOf(table, name);
            const ParameterSpec* spec = kind != nullptr ? findParameter(*kind, name) : nullptr;
            if (file.number(key) && name != "format")
                keys.push_back({key, owner + (spec != nullptr ? captionOf(*spec) : toQt(name)),
                                toQt(spec != nullptr ? spec->unit : "")});
        }
    };
    for (const std::string& name : file.keys("parameters"))
        if (const std::string key = keyOf("parameters", name); file.number(key)) {
            const ParameterSpec spec = parameterSpecOf(file, name);
            keys.push_back({key, toQt(spec.label), toQt(spec.unit)});
        }
    add("", &tableSpec(""), {});
    for (int material = 0; material < file.count("material"); ++material) {
        const std::string table = keyOf("material", material);
        const QString owner =
            file.count("material") > 1 ? toQt(entryTitle(file, "material", material)) + ": " : QString();
        add(table + ".relaxation", kindNamed(lawKinds(), wordAt(file, table + ".relaxation.law")), owner);
        add(table + ".bulk_relaxation", kindNamed(lawKinds(), wordAt(file, table + ".bulk_relaxation.law")),
            owner + QObject::tr("Bulk: "));
        add(table + ".tensor", kindNamed(tensorKinds(), wordAt(file, table + ".tensor.kind")), owner);
        add(table + ".hyperelastic", kindNamed(hyperelasticKinds(), wordAt(file, table + ".hyperelastic.model")),
            owner);
        add(table, &tableSpec("material"), owner);
    }
    for (int rigid = 0; rigid < file.count("rigid"); ++rigid)
        add(keyOf("rigid", rigid), &tableSpec("rigid"), toQt(entryTitle(file, "rigid", rigid)) + ": ");
    // How far a body is pressed matters only where the answer is not in proportion to it.
    for (const char* list : {"obstacle", "boundary"})
        for (int i = 0; i < file.count(list) && (file.has("obstacle") || wordAt(file, "strain") == "large"); ++i) {
            const std::string entry = keyOf(list, i);
            const QString owner = toQt(entryTitle(file, list, i)) + ": ";
            add(entry, &tableSpec(list), owner);
            for (int axis = 0; axis < 3; ++axis)
                if (const std::string key = keyOf(entry + ".value", axis); file.number(key).value_or(0) != 0)
                    keys.push_back({key, owner + QObject::tr("value along %1").arg(QChar(u'x' + axis))});
        }
    add("geometry", kindNamed(shapeKinds(), wordAt(file, "geometry.shape")), {});
    for (const char* table : {"mesh", "time", "static"})
        add(table, &tableSpec(table), {});
    return keys;
}

QString suggestedValues(const CaseFile& file, const std::string& key) {
    const QString name = toQt(key).section(u'.', -1);
    const double value = file.number(key).value_or(0);
    if (name.contains("alpha"))
        return "0.1:0.2:0.9";
    if (name == "degree")
        return "1, 2, 3";
    if (name == "poisson")
        return "0:0.15:0.45";
    if (name == "temperature")
        return QString("%1:10:%2").arg(formatNumber(value - 20), formatNumber(value + 20));
    if (value == 0)
        return "0, 0.1, 1";
    if (std::abs(value) >= 1e3 && name != "steps" && name != "density")
        return QString("%1:*2:%2").arg(formatNumber(value / 16), formatNumber(value * 16));
    QStringList values;
    for (const double factor : {0.5, 1.0, 2.0})
        values << (name == "steps" ? QString::number(qCeil(factor * value)) : formatNumber(factor * value));
    return values.join(", ");
}

std::vector<std::string> typedValues(QString text) {
    if (text.contains(u';'))
        text.replace(u',', u'.').replace(u';', u',');
    else if (QRegularExpression(R"(^\s*-?\d+(,\d+)?(,?\s+-?\d+(,\d+)?)+\s*$)").match(text).hasMatch() ||
             text.count(u':') == 2)
        text.replace(QRegularExpression(R"(,(?=\d))"), ".")
            .replace(QRegularExpression(R"((?<=\d)\s+(?=[^\s:]))"), ", ");
    return splitValues(text.toStdString());
}

} // namespace fracvisco::ui
