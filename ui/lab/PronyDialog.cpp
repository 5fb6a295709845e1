#include "ui/lab/PronyDialog.h"

#include "core/base/Files.h"
#include "core/materialfile/PronyExport.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QClipboard>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QPlainTextEdit>

namespace fracvisco::ui {
namespace {

Chart comparisonChart(const std::vector<PronyPart>& parts) {
    Chart chart{.x = {QObject::tr("Time (s)"), true},
                .y = {QObject::tr("Relaxation modulus (Pa)"), true},
                .bands = {{parts.front().series.from, parts.front().series.to}}};
    for (const auto& [name, point, series] : parts) {
        if (series.times.empty() && !chart.series.empty())
            continue; // An elastic bulk is exact, and so far above the shear that it would flatten it.
        Series exact{.name = name.empty() ? QObject::tr("The law") : toQt(name),
                     .x = logSpaced(series.from / 100, series.to * 100, 240)};
        Series exported{.name = name.empty() ? QObject::tr("The series") : QObject::tr("Its series"),
                        .x = exact.x,
                        .line = LineStyle::Dashed};
        for (const double time : exact.x) {
            const double floor = 1e-4 * std::abs(point.complexModulus(1 / time));
            for (const auto& [curve, value] : {std::pair{&exact, point.relaxationModulus(time)},
                                               {&exported, point.modulus * series.relaxation(time)}})
                curve->y.push_back(value > floor ? value : 0);
        }
        chart.series.insert(chart.series.end(), {exact, exported});
    }
    return chart;
}

} // namespace

PronyDialog::PronyDialog(Material material, const AxisLimits& times, QWidget* parent)
    : QDialog(parent), material_(std::move(material)), from_(makeNumberField(tr("Shortest time"))),
      to_(makeNumberField(tr("Longest time"))), percent_(makeNumberField(tr("Tolerance"))), format_(new ChoiceBox),
      summary_(new MessageLine), chart_(new ChartView), text_(new QPlainTextEdit) {
    setWindowTitle(tr("Prony series"));
    setAttribute(Qt::WA_DeleteOnClose);
    from_->display(formatNumber(times.low, 3));
    to_->display(formatNumber(times.high, 3));
    percent_->display("1");
    format_->setAccessibleName(tr("Format"));
    format_->addItems({tr("CSV"), tr("Abaqus *VISCOELASTIC")});
    text_->setReadOnly(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));

    auto* column = new QVBoxLayout(this);
    column->addLayout(makeRow({new QLabel(tr("From")), from_, new QLabel(tr("to")), to_, new QLabel(tr("s, within")),
                               percent_, new QLabel(tr("%, as")), format_},
                              7));
    column->addWidget(summary_);
    column->addWidget(chart_, 3);
    column->addWidget(text_, 2);
    column->addLayout(makeButtons());
    resize(92 * fontMetrics().horizontalAdvance(u'0'), 36 * fontMetrics().height());

    for (const TypedField* field : {from_, to_, percent_})
        connect(field, &TypedField::committed, this, &PronyDialog::recompute);
    connect(format_, &QComboBox::activated, this, &PronyDialog::recompute);
    connect(&job_, &Job::failed, this, [this](const Failure& failure) { summary_->setMessage(toQt(failure.message)); });
    recompute();
}

QLayout* PronyDialog::makeButtons() {
    auto* copy = new QPushButton(tr("Copy"));
    auto* save = new QPushButton(tr("Save…"));
    auto* close = new QPushButton(tr("Close"));
    for (QPushButton* button : {copy, save, close})
        button->setAutoDefault(false); // Enter belongs to the fields.
    for (QPushButton* button : {copy, save}) {
        button->setEnabled(false);
        connect(text_, &QPlainTextEdit::textChanged, button,
                [this, button] { button->setEnabled(!text_->document()->isEmpty()); });
    }
    connect(copy, &QPushButton::clicked, this, [this] { QGuiApplication::clipboard()->setText(text_->toPlainText()); });
    connect(save, &QPushButton::clicked, this, [this] {
        askAndWrite(
            this, fileStem(toQt(material_.name), "material") + "-prony", format_->currentIndex() == 0 ? "csv" : "inp",
            [this](const std::filesystem::path& path) { writeAtomically(path, text_->toPlainText().toStdString()); });
    });
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    QHBoxLayout* row = makeRow({copy, save, close});
    row->insertStretch(0, 1);
    return row;
}

void PronyDialog::recompute() {
    job_.cancel();
    text_->clear();
    chart_->setChart({});
    try {
        const double from = numberIn(*from_, "s").value_or(0);
        const double to = numberIn(*to_, "s").value_or(0);
        const double tolerance = numberIn(*percent_).value_or(0) / 100;
        if (tolerance < 1e-8 || tolerance >= 1)
            throw InputError({}, "The tolerance must lie between 1e-6% and 100%.");
        const auto format = static_cast<PronyFormat>(format_->currentIndex());
        job_.start(
            [=, material = material_](const Progress&) { return exportProny(material, format, from, to, tolerance); },
            [this](const PronyExport& exported) { present(exported); });
    } catch (const InputError& error) {
        summary_->setMessage(toQt(error.message()));
    }
}

void PronyDialog::present(const PronyExport& exported) {
    const bool met = exported.metTolerance;
    summary_->setMessage(toQt(exported.summary) +
                             (met ? QString() : tr(" None met the tolerance; try a narrower band.")),
                         met ? Severity::Note : Severity::Warning);
    chart_->setChart(comparisonChart(exported.parts));
    text_->setPlainText(toQt(exported.text));
}

} // namespace fracvisco::ui
