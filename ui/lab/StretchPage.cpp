#include "ui/lab/StretchPage.h"

#include "core/materialfile/MaterialModuli.h"
#include "ui/charts/ChartView.h"
#include "ui/charts/Saving.h"
#include "ui/document/MaterialEdits.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <algorithm>

namespace fracvisco::ui {
namespace {

QString describeConstants(const Material& material, double shear) {
    QStringList parts{"G = " + formatPressure(shear)};
    for (const auto& [key, numbers] : material.hyperelasticValues.entries) {
        QStringList texts;
        for (const double number : numbers)
            texts << formatNumber(number, 4);
        parts << toQt(key) + " = " + texts.join(", ");
    }
    return parts.join("  ·  ");
}

} // namespace

StretchPage::StretchPage(MaterialShelf& shelf, QWidget* parent)
    : ShelfPage(shelf, parent), model_(new ChoiceBox),
      timeSlider_(new ParameterSlider(
          {.label = "Time under load",
           .unit = "s",
           .help = "The law scales the curves by φ at this time. For a fit, how long the test took.",
           .range = {1e-30, 1e30},
           .slider = SliderSpan{1e-2, 1e4, true}})),
      fit_(makeButton("convergence", tr("Fit"), tr("Give the material the constants that suit the tests best"))),
      kinds_(new RebuiltPart), constants_(new MessageLine), warnings_(new MessageLine), chart_(new ChartView) {
    model_->setAccessibleName(tr("Hyperelastic model"));
    for (const HyperelasticKind& kind : hyperelasticKinds())
        model_->addItem(toQt(kind.label));
    timeSlider_->setValue(time_);
    chart_->setAccessibleName(tr("Stress against stretch"));
    constants_->setObjectName("stretch constants");
    warnings_->setObjectName("stretch warnings");
    QPushButton* open = makeButton("open", tr("Open tests…"), tr("Tables of stretch or strain, and nominal stress"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 8, 12, 4);
    QHBoxLayout* controls = makeRow({model_, open, fit_, timeSlider_}, 3);
    controls->setSpacing(14);
    column->addLayout(controls);
    for (QWidget* part : std::initializer_list<QWidget*>{kinds_, constants_, warnings_})
        column->addWidget(part);
    column->addWidget(chart_, 1);

    connect(model_, &QComboBox::activated, this, &StretchPage::chooseModel);
    connect(fit_, &QPushButton::clicked, this, &StretchPage::fit);
    connect(timeSlider_, &ParameterSlider::valueEdited, this, [this](double value) {
        time_ = value;
        refresh();
    });
    connect(open, &QPushButton::clicked, this, [this] {
        std::vector<std::filesystem::path> paths;
        for (const QString& path : QFileDialog::getOpenFileNames(this, tr("Open tests at large strain")))
            paths.push_back(toPath(path));
        if (!paths.empty())
            this->open(paths);
    });
}

void StretchPage::open(const std::vector<std::filesystem::path>& paths) {
    try {
        data_ = readStretchTests(paths);
        problem_.clear();
        fitted_.reset();
        showKinds();
    } catch (const InputError& error) {
        problem_ = toQt(error.what());
    }
    refresh();
}

void StretchPage::showKinds() {
    auto* row = new QHBoxLayout;
    kinds_->restart()->addLayout(row);
    for (std::size_t i = 0; i < data_.tests.size(); ++i) {
        auto* box = new ChoiceBox;
        box->setAccessibleName(tr("Test %1").arg(i + 1));
        for (const Stretching kind : allStretchings)
            box->addItem(QStringLiteral("%1: %2").arg(toQt(data_.tests[i].name).left(20), nameOf(kind)));
        box->setCurrentIndex(static_cast<int>(data_.tests[i].kind));
        connect(box, &QComboBox::activated, this, [this, i](int kind) {
            data_.tests[i].kind = allStretchings.at(kind);
            data_.notes.clear();
            fitted_.reset();
            refresh();
        });
        row->addWidget(box);
    }
    row->addStretch();
}

void StretchPage::chooseModel(int model) {
    if (!data_.tests.empty())
        return fit();
    shelf().edit([&](CaseFile& file) { restateHyperelastic(file, shelf().table(), hyperelasticKinds()[model]); });
}

double StretchPage::shearModulus() const {
    const std::optional<IsotropicPoint> point = isotropicPoint(shelf().current()->material);
    return point ? point->shear.relaxationModulus(time_) : 0;
}

void StretchPage::fit() {
    try {
        const StretchFit fit = fitStretching(data_.tests, hyperelasticKinds()[model_->currentIndex()]);
        const Material material = shelf().current()->material;
        const double factor = fit.shear / shearModulus();
        const BulkAndShear moduli = bulkAndShear(material.tensorValues);
        problem_.clear();
        fitted_ = fit;
        // A bulk modulus with a law of its own is known by itself. Otherwise Poisson's ratio stays.
        shelf().edit([&](CaseFile& file) {
            file.set(shelf().table() + ".hyperelastic", hyperelasticText(*fit.kind, fit.values));
            file.set(shelf().table() + ".tensor",
                     "{ kind = \"isotropic\", bulk = " + tomlRounded(moduli.bulk * (material.bulkLaw ? 1 : factor), 6) +
                         ", shear = " + tomlRounded(moduli.shear * factor, 6) + " }");
        });
    } catch (const InputError& error) {
        problem_ = capitalised(toQt(error.message()));
    }
    refresh();
}

void StretchPage::present() {
    const Material& material = shelf().current()->material;
    const double shear = shearModulus();
    const auto kind = std::ranges::find(hyperelasticKinds(), material.hyperelasticName, &HyperelasticKind::name);
    model_->setCurrentIndex(kind == hyperelasticKinds().end() ? 0
                                                              : static_cast<int>(kind - hyperelasticKinds().begin()));
    model_->setEnabled(shear > 0);
    fit_->setEnabled(shear > 0 && !data_.tests.empty());
    const bool isFitted =
        fitted_ && fitted_->kind->name == material.hyperelasticName && std::abs(shear / fitted_->shear - 1) < 1e-4;
    Chart chart{.x = {tr("Stretch")},
                .y = {tr("Nominal stress (Pa)")},
                .placeholder = tr("Large strain needs an isotropic material that keeps some stiffness.")};
    for (const Stretching test : allStretchings) {
        const int colour = static_cast<int>(test);
        AxisLimits span{data_.tests.empty() ? 0.7 : 1, data_.tests.empty() ? 3 : 1.5};
        for (std::size_t i = 0; i < data_.tests.size(); ++i)
            if (const StretchTest& own = data_.tests[i]; own.kind == test) {
                const auto [least, most] = std::ranges::minmax(own.stretches);
                span = {std::min(span.low, least), std::max(span.high, most)};
                chart.series.push_back(
                    {isFitted ? tr("measured: misfit %1%").arg(100 * fitted_->misfits[i], 0, 'f', 1) : tr("measured"),
                     own.stretches, own.stresses, LineStyle::None, MarkerStyle::Ring, colour});
            }
        Series curve{.name = nameOf(test), .colourIndex = colour};
        for (int i = 0; i <= 200; ++i)
            curve.y.push_back(shear * nominalStress(material.hyperelastic, test,
                                                    curve.x.emplace_back(std::lerp(span.low, span.high, i / 200.0))));
        if (shear > 0)
            chart.series.push_back(std::move(curve));
    }
    chart_->setChart(std::move(chart));
    constants_->setMessage(shear > 0 ? describeConstants(material, shear) : QString(), Severity::Note);
    Words warnings = isFitted ? fitted_->warnings : Words{describeInstability(material.hyperelastic)};
    std::erase(warnings, "");
    if (!data_.notes.empty())
        warnings.emplace_back("The files do not name every test. Check each choice above.");
    problem_.isEmpty() ? warnings_->setMessage(joined(warnings, "\n"), Severity::Warning)
                       : warnings_->setMessage(problem_);
}

} // namespace fracvisco::ui
