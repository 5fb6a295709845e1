#include "ui/panels/MeasuredDialog.h"

#include "core/base/Text.h"
#include "core/comparison/Comparison.h"
#include "core/measurement/MeasurementFile.h"
#include "ui/charts/Saving.h"
#include "ui/document/MeasuredEdits.h"
#include "ui/widgets/ChoiceTable.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QInputDialog>
#include <QPushButton>
#include <fmt/format.h>

namespace fracvisco::ui {
namespace {

struct HeadingOffer {
    std::string heading;
    QString label;
    std::string unit;
};

QString labelOfColumn(const ColumnName& column) {
    const std::array fields{QObject::tr("displacement"), QObject::tr("velocity"), QObject::tr("acceleration"),
                            QObject::tr("stress"),       QObject::tr("strain"),   QObject::tr("force")};
    const std::array parts{QString(), QObject::tr(", real part"), QObject::tr(", imaginary part"),
                           QObject::tr(", amplitude"), QObject::tr(", phase")};
    return QStringLiteral("%1: %2 %3%4")
        .arg(column.owner.empty() ? QObject::tr("Field") : toQt(column.owner),
             fields.at(std::string_view("uvasef").find(column.field)), toQt(column.component),
             parts.at(static_cast<std::size_t>(column.part)));
}

std::vector<HeadingOffer> offersFor(const Case& model, int dimension, bool inTime, const Words& chosen) {
    using enum ColumnName::Part;
    std::vector<HeadingOffer> offers{
        {"", QObject::tr("Not used")}, {"t", QObject::tr("Time"), "s"}, {"frequency", QObject::tr("Frequency"), "Hz"}};
    std::vector<ColumnName> columns = columnsOf(model, dimension);
    for (const char field : {'u', 'v'})
        for (int axis = 0; axis < dimension; ++axis)
            columns.push_back({"", field, std::string(1, "xyz"[axis])});
    for (ColumnName column : columns)
        for (const ColumnName::Part part : inTime ? std::vector{Whole} : std::vector{Abs, Phase, Re, Im}) {
            column.part = part;
            offers.push_back({column.text(), labelOfColumn(column), column.unit()});
        }
    for (int axis = 0; axis < dimension; ++axis)
        offers.push_back({std::string(1, "xyz"[axis]), QObject::tr("Field: place %1").arg(QChar(u'x' + axis)), "m"});
    if (!inTime)
        offers.insert(offers.end(), {{"mode", QObject::tr("Number of a mode")},
                                     {"damping_ratio", QObject::tr("Damping ratio")},
                                     {"loss_factor", QObject::tr("Loss factor")}});
    // A file may name what the case does not have yet.
    for (const std::string& heading : chosen)
        if (const std::optional<ColumnName> column = ColumnName::parse(heading);
            column && std::ranges::count(offers, lowerCase(heading),
                                         [](const HeadingOffer& offer) { return lowerCase(offer.heading); }) == 0)
            offers.push_back({heading, labelOfColumn(*column), column->unit()});
    return offers;
}

QStringList usualUnitsFor(const HeadingOffer& offer) {
    static const std::map<std::string, QStringList> usual{{"s", {"s", "ms", "µs", "min", "h"}},
                                                          {"Hz", {"Hz", "kHz", "rad/s"}},
                                                          {"m", {"m", "mm", "µm", "nm"}},
                                                          {"m/s", {"m/s", "mm/s", "µm/s"}},
                                                          {"m/s²", {"m/s²", "g"}},
                                                          {"Pa", {"Pa", "kPa", "MPa"}},
                                                          {"N", {"N", "mN", "kN"}},
                                                          {"°", {"°", "rad"}},
                                                          {"", {"1", "%"}}};
    if (offer.heading.empty() || offer.heading == "mode")
        return {};
    return offer.heading.ends_with(".abs") ? usual.at(offer.unit) + QStringList{"dB"} : usual.at(offer.unit);
}

class MeasuredDialog : public QDialog {
public:
    MeasuredDialog(QWidget* parent, const Workspace& workspace, std::filesystem::path path, int entry,
                   std::string block)
        : QDialog(parent), workspace_(workspace), path_(std::move(path)), entry_(entry), block_(std::move(block)),
          file_(HeadedTable::read(path_, block_)), choices_(columnChoicesOf(workspace.document.file(), entry, *file_)),
          table_(new ChoiceTable), problem_(new MessageLine), buttons_(makeDialogButtons(*this, tr("OK"))) {
        setWindowTitle(tr("Compare with %1").arg(pathText(path_.filename())));
        const Case& model = *workspace.document.model();
        const bool inTime = file_->timeColumn() || (!file_->frequencyColumn() && model.analysis == Analysis::Time);
        offers_ = offersFor(model, workspace.dimension(), inTime, choices_.headings);
        QStringList labels;
        for (const HeadingOffer& offer : offers_)
            labels << offer.label;
        table_->showTable(file_->table, file_->headings, labels);
        problem_->setAccessibleName(tr("Problem"));
        auto* column = new QVBoxLayout(this);
        column->addWidget(new MessageLine(tr("Say which probe or force each column is.")));
        for (QWidget* part : std::initializer_list<QWidget*>{table_, problem_, buttons_})
            column->addWidget(part, part == table_ ? 1 : 0);
        resize(std::clamp(table_->columnCount() * table_->columnWidth(0) + 110, 520, 1100), 440);
        connect(table_, &ChoiceTable::chosen, this, [this](std::size_t k, int choice) {
            std::ranges::replace(choices_.headings, offers_[choice].heading, std::string());
            choices_.headings[k] = offers_[choice].heading;
            follow();
        });
        connect(table_, &ChoiceTable::unitChosen, this, [this](std::size_t k, const std::string& unit) {
            choices_.units[k] = unit;
            follow();
        });
        follow();
    }

    /// A record that outlasts the run is used up to its end, and a field with no time is taken at that end.
    void applyTo(CaseFile& file) const {
        setMeasured(file, entry_, path_, *file_, choices_);
        const std::string key = keyOf("measured", entry_);
        if (!block_.empty())
            file.set(key + ".block", tomlString(block_));
        const auto has = [&](const char* heading) { return std::ranges::count(choices_.headings, heading) > 0; };
        const Case model = file.read();
        const bool inTime = model.analysis == Analysis::Time;
        if (has("x") && !has("t") && !has("frequency") && !file.has(key + ".t") && !file.has(key + ".frequency") &&
            model.analysis != Analysis::Modes)
            file.set(key + (inTime ? ".t" : ".frequency"),
                     tomlRounded(inTime ? model.time.end : model.frequency.values.front(), 12));
        const std::shared_ptr<const MeasuredTable>& read = model.measured.at(entry_).table;
        if (read && read->analysis == Analysis::Time && inTime && !file.has(key + ".where") &&
            std::ranges::max(read->at) > model.time.end * (1 + 1e-6))
            file.set(key + ".where", tomlString("t <= " + tomlRounded(model.time.end, 12)));
    }

private:
    void follow() {
        for (int k = 0; k < table_->columnCount(); ++k) {
            const auto offer = std::ranges::find(offers_, lowerCase(choices_.headings[k]),
                                                 [](const HeadingOffer& each) { return lowerCase(each.heading); });
            const std::ptrdiff_t choice = offer == offers_.end() ? 0 : offer - offers_.begin();
            QStringList units = usualUnitsFor(offers_[choice]);
            if (!units.isEmpty() && !file_->units[k].empty() && !units.contains(toQt(file_->units[k])))
                units << toQt(file_->units[k]);
            table_->showChoice(k, static_cast<int>(choice), units,
                               choices_.units[k].empty() ? units.value(0) : toQt(choices_.units[k]), {});
        }
        bool isReadable = false;
        try {
            CaseFile file = workspace_.document.file();
            applyTo(file);
            const std::shared_ptr<const MeasuredTable> read = file.read().measured.at(entry_).table;
            isReadable = read != nullptr;
            const bool isOwn = !read || read->analysis == workspace_.document.model()->analysis;
            checkMeasured(file.read(), entry_, *workspace_.body()->mesh);
            problem_->setMessage(
                !isOwn ? tr("It is shown when the analysis is the one that it was measured in.")
                : file.has(keyOf("measured", entry_) + ".where")
                    ? tr("The rows with %1 are used.")
                          .arg(toQt(file.plainValue(keyOf("measured", entry_) + ".where").value_or("")))
                    : QString(),
                Severity::Note);
        } catch (const InputError& error) {
            const bool isBlank = std::ranges::none_of(
                choices_.headings, [](const std::string& heading) { return ColumnName::parse(heading).has_value(); });
            problem_->setMessage(isBlank && !isReadable ? QString() : capitalised(toQt(error.message())),
                                 Severity::Warning);
        }
        buttons_->button(QDialogButtonBox::Ok)->setEnabled(isReadable);
    }

    Workspace workspace_;
    std::filesystem::path path_;
    int entry_;
    std::string block_;
    std::shared_ptr<const HeadedTable> file_;
    ColumnChoices choices_;
    std::vector<HeadingOffer> offers_;
    ChoiceTable* table_;
    MessageLine* problem_;
    QDialogButtonBox* buttons_;
};

/// Empty if the user gives up.
std::optional<std::string> askForBlock(QWidget* parent, const std::filesystem::path& path) {
    const MeasurementFile file = MeasurementFile::read(path);
    if (!file.evidentChoice().empty())
        return "";
    QStringList labels;
    for (const BlockChoice& block : file.choices())
        labels << toQt(block.label);
    bool accepted = false;
    const QString label =
        QInputDialog::getItem(parent, QObject::tr("Choose a block"), QObject::tr("The file holds several tables."),
                              labels, 0, false, &accepted);
    return accepted ? std::optional(file.choices().at(labels.indexOf(label)).key) : std::nullopt;
}

} // namespace

void askForMeasured(QWidget* parent, const Workspace& workspace, const std::filesystem::path& path, int entry,
                    const std::function<void()>& onDone) {
    if (workspace.document.error() || workspace.body() == nullptr)
        return tell(parent, QObject::tr("The case has a fault."),
                    QObject::tr("Mend it first, so that its probes are known."));
    try {
        std::optional<std::string> block = workspace.document.file().plainValue(keyOf("measured", entry) + ".block");
        block = block ? block : askForBlock(parent, path);
        if (!block)
            return;
        auto* dialog = new MeasuredDialog(parent, workspace, path, entry, *block);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        QObject::connect(dialog, &QDialog::accepted, &workspace.document,
                         [dialog, &document = workspace.document, onDone] {
                             document.edit(QObject::tr("compare with a measurement"),
                                           [dialog](CaseFile& file) { dialog->applyTo(file); });
                             onDone();
                         });
        dialog->open();
    } catch (const InputError& error) {
        tell(parent, QObject::tr("The measurement could not be read."), error.what());
    }
}

} // namespace fracvisco::ui
