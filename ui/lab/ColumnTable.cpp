#include "ui/lab/ColumnTable.h"

#include "ui/widgets/Text.h"

#include <QCryptographicHash>
#include <QSettings>

namespace fracvisco::ui {
namespace {

QString settingFor(const std::vector<MeasuredColumn>& guessed) {
    QCryptographicHash hash(QCryptographicHash::Sha1);
    for (const MeasuredColumn& column : guessed)
        hash.addData(QByteArray::fromStdString(column.heading + '\n' + column.unit + '\n'));
    return "columns/" + hash.result().toHex();
}

QStringList choicesIn(const std::vector<MeasuredColumn>& columns) {
    QStringList words;
    for (const MeasuredColumn& column : columns)
        words << toQt(measurandSpec(column.quantity).name) << toQt(column.unit);
    return words;
}

} // namespace

void showColumns(ChoiceTable& view, const Table& table, const std::vector<MeasuredColumn>& columns) {
    std::vector<std::string> headings(columns.size());
    std::ranges::transform(columns, headings.begin(), &MeasuredColumn::heading);
    QStringList quantities;
    for (const MeasurandSpec& spec : measurandSpecs())
        quantities << toQt(spec.label);
    view.showTable(table, headings, quantities);
}

void showColumnChoices(ChoiceTable& view, const std::vector<MeasuredColumn>& columns, bool assumed) {
    for (int k = 0; k < view.columnCount(); ++k) {
        const auto& [heading, quantity, written] = columns[k];
        QStringList names;
        for (const MeasuredUnit& usual : measurandSpec(quantity).units.usual)
            names << toQt(usual.name);
        const QString known = toQt(findUnit(quantity, written).value_or(MeasuredUnit()).name);
        if (!known.isEmpty() && !names.contains(known))
            names << known;
        view.showChoice(k, static_cast<int>(quantity), names, known,
                        assumed ? QObject::tr("Not stated") : QObject::tr("Unit?"));
    }
}

std::optional<std::vector<MeasuredColumn>> rememberedColumns(const std::vector<MeasuredColumn>& guessed) {
    const QStringList words = QSettings().value(settingFor(guessed)).toStringList();
    if (words.size() != 2 * std::ssize(guessed))
        return std::nullopt;
    std::vector<MeasuredColumn> columns = guessed;
    for (qsizetype k = 0; k < std::ssize(columns); ++k) {
        const auto spec = std::ranges::find(measurandSpecs(), words[2 * k].toStdString(), &MeasurandSpec::name);
        if (spec == measurandSpecs().end())
            return std::nullopt;
        columns[k].quantity = spec->quantity;
        columns[k].unit = words[2 * k + 1].toStdString();
    }
    return columns;
}

void rememberColumns(const std::vector<MeasuredColumn>& guessed, const std::vector<MeasuredColumn>& chosen) {
    if (choicesIn(chosen) == choicesIn(guessed))
        QSettings().remove(settingFor(guessed));
    else if (std::ranges::count(guessed, false, [](const MeasuredColumn& column) { return column.heading.empty(); }) >
             1)
        QSettings().setValue(settingFor(guessed), choicesIn(chosen));
}

} // namespace fracvisco::ui
