#include "ui/lab/UseMaterialDialog.h"

#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QRadioButton>

namespace fracvisco::ui {

UseMaterialDialog::UseMaterialDialog(const Material& material, const Case* model, QWidget* parent)
    : QDialog(parent), make_([material] { return material; }), form_(new QFormLayout(this)) {
    addDestinations(model, false);
}

UseMaterialDialog::UseMaterialDialog(const Fit& fit, Deformation deformation, const QString& name, const Case* model,
                                     QWidget* parent)
    : QDialog(parent), form_(new QFormLayout(this)) {
    auto* title = new QLineEdit(name);
    title->setAccessibleName(tr("Name"));
    auto* modulus = new ChoiceBox;
    modulus->setAccessibleName(tr("Modulus measured"));
    modulus->setPlaceholderText(tr("The file does not say: choose…"));
    modulus->addItems({tr("A shear modulus"), tr("Young's modulus, in tension or bending")});
    modulus->setCurrentIndex(static_cast<int>(deformation) - 1);
    TypedField* density = makeNumberField(tr("Density"));
    TypedField* poisson = makeNumberField(tr("Poisson's ratio"));
    density->display("1000");
    poisson->display("0.45");
    form_->addRow(tr("Name"), title);
    form_->addRow(tr("Measured"), modulus);
    form_->addRow(
        new MessageLine(tr("The data give no density or Poisson's ratio. Those below are only typical of polymers.")));
    form_->addRow(tr("Density (kg/m³)"), density);
    form_->addRow(tr("Poisson's ratio"), poisson);
    make_ = [=] {
        const std::optional<double> mass = numberIn(*density);
        const std::optional<double> ratio = numberIn(*poisson);
        if (modulus->currentIndex() < 0)
            throw InputError({}, "Say which modulus was measured: they differ by a factor of nearly 3.");
        if (!mass || !ratio)
            throw InputError({}, "Give the density and Poisson's ratio.");
        return fittedMaterial(fit, static_cast<Deformation>(modulus->currentIndex() + 1),
                              title->text().trimmed().toStdString(), *mass, *ratio);
    };
    addDestinations(model, true);
}

void UseMaterialDialog::addDestinations(const Case* model, bool offerLab) {
    setWindowTitle(tr("Use this material"));
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(56 * fontMetrics().horizontalAdvance(u'0'));
    destinations_ = new QButtonGroup(this);
    const auto offer = [this](Destination destination, const QString& text) {
        auto* button = new QRadioButton(text);
        button->setAccessibleName(text);
        destinations_->addButton(button, static_cast<int>(destination));
        return button;
    };
    replaced_ = new ChoiceBox;
    replaced_->setAccessibleName(tr("Material to replace"));
    for (std::size_t k = 0; model != nullptr && k < model->materials.size(); ++k)
        replaced_->addItem(model->materials[k].name.empty() ? tr("Material %1").arg(k + 1)
                                                            : toQt(model->materials[k].name));
    QRadioButton* inCase = offer(Destination::OpenCase, tr("In the open case, in place of"));
    QRadioButton* cantilever = offer(Destination::Cantilever, tr("In a new cantilever, flicked to make it vibrate"));
    form_->addRow(makeHeading(tr("Where")));
    form_->addRow(makeRow({inCase, replaced_}, 1));
    form_->addRow(cantilever);
    if (offerLab)
        form_->addRow(offer(Destination::Lab, tr("Only in the lab, to compare, save or export")));
    inCase->setEnabled(model != nullptr);
    replaced_->setEnabled(model != nullptr);
    (model != nullptr ? inCase : cantilever)->setChecked(true);

    problem_ = new MessageLine;
    QDialogButtonBox* buttons = makeDialogButtons(*this, tr("OK"));
    form_->addRow(problem_);
    form_->addRow(buttons);
}

void UseMaterialDialog::accept() {
    try {
        const Material material = make_();
        const auto destination = static_cast<Destination>(destinations_->checkedId());
        if (destination == Destination::Cantilever)
            cantileverCase(material).read(); // Not every tensor has a plane stress form.
        hide();
        emit chosen(material, destination, replaced_->currentIndex());
        QDialog::accept();
    } catch (const InputError& error) {
        problem_->setMessage(toQt(error.message()));
        adjustSize();
    }
}

} // namespace fracvisco::ui
