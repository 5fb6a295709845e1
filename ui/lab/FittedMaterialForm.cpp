#include "ui/lab/FittedMaterialForm.h"

#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QGridLayout>

namespace fracvisco::ui {

FittedMaterialForm::FittedMaterialForm(Fit fit, Measurement measurement, const FitAnswers& answers, QWidget* parent)
    : QWidget(parent), fit_(std::move(fit)), measurement_(std::move(measurement)), name_(new QLineEdit(answers.name)),
      measured_(new ChoiceBox), density_(makeNumberField(tr("Density"))), volume_(new ChoiceBox),
      volumeLabel_(new QLabel), bulk_(makeNumberField(tr("Bulk modulus"))),
      poisson_(makeNumberField(tr("Poisson's ratio"))), outcome_(new MessageLine) {
    name_->setAccessibleName(tr("Name"));
    measured_->setAccessibleName(tr("Modulus measured"));
    measured_->setPlaceholderText(tr("The file does not say: choose…"));
    measured_->addItems({tr("A shear modulus"), tr("Young's modulus, in tension or bending")});
    const bool isStated = measurement_.deformation != Deformation::Unknown;
    measured_->setCurrentIndex(static_cast<int>(isStated ? measurement_.deformation : answers.deformation) - 1);
    volume_->setAccessibleName(tr("In bulk"));
    volume_->addItems({tr("Elastic, as in rubber, gel and tissue"), tr("The same law, with one Poisson's ratio")});
    outcome_->setAccessibleName(tr("Outcome"));
    density_->display(answers.density);
    bulk_->display(answers.bulk);
    poisson_->display(answers.poisson);
    volume_->setCurrentIndex(answers.elasticBulk ? 0 : 1);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setColumnStretch(1, 1);
    const auto addField = [grid](int row, QLabel* label, QWidget* field) {
        grid->addWidget(label, row, 0);
        grid->addWidget(field, row, 1);
    };
    addField(0, new QLabel(tr("Name")), name_);
    addField(1, new QLabel(tr("Measured")), measured_);
    grid->addWidget(
        new MessageLine(
            tr("The data give no density or bulk modulus. Water's are the usual stand-ins for soft materials.")),
        2, 0, 1, 2);
    addField(3, new QLabel(tr("Density (kg/m³)")), density_);
    addField(4, new QLabel(tr("In bulk")), volume_);
    addField(5, volumeLabel_, bulk_);
    grid->addWidget(poisson_, 5, 1);
    grid->addWidget(outcome_, 6, 0, 1, 2);

    for (const ChoiceBox* box : {measured_, volume_})
        connect(box, &QComboBox::activated, this, &FittedMaterialForm::restart);
    connect(bulk_, &QLineEdit::textChanged, this, &FittedMaterialForm::restart);
    connect(&job_, &Job::runningChanged, this, &FittedMaterialForm::changed);
    connect(&job_, &Job::failed, this, [this](const Failure& failure) {
        outcome_->setMessage(toQt(failure.message));
        emit changed();
    });
    restart();
}

FitAnswers FittedMaterialForm::answers() const {
    return {name_->text(), measurement_.deformation, density_->text(), hasElasticBulk(),
            bulk_->text(), poisson_->text()};
}

bool FittedMaterialForm::hasElasticBulk() const {
    return volume_->currentIndex() == 0;
}

void FittedMaterialForm::restart() {
    job_.cancel();
    twoLaws_.reset();
    measurement_.deformation = static_cast<Deformation>(measured_->currentIndex() + 1);
    volumeLabel_->setText(hasElasticBulk() ? tr("Bulk modulus (Pa)") : tr("Poisson's ratio"));
    bulk_->setVisible(hasElasticBulk());
    poisson_->setVisible(!hasElasticBulk());
    const std::optional<double> bulk = parseTyped(bulk_->text().trimmed(), "Pa");
    const bool ready = hasElasticBulk() && bulk && measurement_.deformation != Deformation::Unknown;
    outcome_->setMessage(ready ? tr("Working out the shear law…") : QString(), Severity::Note);
    if (ready)
        job_.start([fit = fit_, measurement = measurement_, bulk = *bulk](
                       const Progress& progress) { return withElasticBulk(fit, measurement, bulk, progress); },
                   [this](ElasticBulkFit result) {
                       QString text = toQt(result.account);
                       for (const std::string& warning : result.warnings)
                           text += "\n\n" + toQt(warning);
                       outcome_->setMessage(text, result.warnings.empty() ? Severity::Note : Severity::Warning);
                       twoLaws_ = std::move(result);
                       emit changed();
                   });
    emit changed();
}

Material FittedMaterialForm::material() const {
    const std::string name = name_->text().trimmed().toStdString();
    const std::optional<double> density = numberIn(*density_, "kg/m³");
    const std::optional<double> volume = hasElasticBulk() ? numberIn(*bulk_, "Pa") : numberIn(*poisson_);
    if (measurement_.deformation == Deformation::Unknown)
        throw InputError({}, "Say which modulus was measured: they differ by a factor of nearly 3.");
    if (!density || !volume)
        throw InputError({}, hasElasticBulk() ? "Give the density and the bulk modulus."
                                              : "Give the density and Poisson's ratio.");
    if (!hasElasticBulk())
        return fittedMaterial(fit_, measurement_.deformation, name, *density, *volume);
    checkDensity(*density);
    if (!twoLaws_)
        throw InputError({}, "There is no such material. Change the bulk modulus.");
    Material material = twoLaws_->material;
    material.name = name;
    material.density = *density;
    return material;
}

QString FittedMaterialForm::account() const {
    return twoLaws_ ? toQt(twoLaws_->account) : QString();
}

} // namespace fracvisco::ui
