#include "ui/lab/UseMaterialDialog.h"

#include "core/materialfile/MaterialFile.h"
#include "ui/lab/FittedMaterialForm.h"
#include "ui/lab/LabWidgets.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QEvent>
#include <QRadioButton>
#include <QVBoxLayout>

namespace fracvisco::ui {

UseMaterialDialog::UseMaterialDialog(const Material& material, const Case* model, QWidget* parent)
    : QDialog(parent), make_([material] { return material; }), column_(new QVBoxLayout(this)) {
    addDestinations(model, false);
}

UseMaterialDialog::UseMaterialDialog(const Fit& fit, const Measurement& measurement, const FitAnswers& answers,
                                     const Case* model, QWidget* parent)
    : QDialog(parent), make_([this] { return fitted_->material(); }),
      fitted_(new FittedMaterialForm(fit, measurement, answers)), column_(new QVBoxLayout(this)) {
    column_->addWidget(fitted_);
    addDestinations(model, true);
    QPushButton* ok = findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
    const auto follow = [this, ok] {
        ok->setEnabled(!fitted_->isBusy());
        problem_->setMessage({});
    };
    connect(fitted_, &FittedMaterialForm::changed, this, follow);
    follow();
}

bool UseMaterialDialog::event(QEvent* event) {
    // Wrapped messages come and go, and a window does not follow their height by itself.
    if (event->type() == QEvent::LayoutRequest && layout() != nullptr && layout()->hasHeightForWidth())
        resize(width(), layout()->totalHeightForWidth(width()));
    return QDialog::event(event);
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
    column_->addWidget(makeHeading(tr("Where")));
    column_->addLayout(makeRow({inCase, replaced_}, 1));
    column_->addWidget(cantilever);
    column_->addWidget(offer(Destination::Creep, tr("In a new shelf, left to creep for ten years")));
    if (offerLab)
        column_->addWidget(offer(Destination::Lab, tr("Only in the lab, to compare, save or export")));
    inCase->setEnabled(model != nullptr);
    replaced_->setEnabled(model != nullptr);
    (model != nullptr ? inCase : cantilever)->setChecked(true);

    problem_ = new MessageLine;
    QDialogButtonBox* buttons = makeDialogButtons(*this, tr("OK"));
    column_->addWidget(problem_);
    column_->addWidget(buttons);
}

void UseMaterialDialog::accept() {
    try {
        const Material material = make_();
        const auto destination = static_cast<Destination>(destinations_->checkedId());
        if (destination == Destination::Cantilever || destination == Destination::Creep)
            cantileverCase(material).read(); // Not every tensor has a plane stress form.
        hide();
        emit chosen(material, destination, replaced_->currentIndex(),
                    fitted_ != nullptr ? fitted_->account() : QString());
        QDialog::accept();
    } catch (const InputError& error) {
        problem_->setMessage(toQt(error.message()));
    }
}

} // namespace fracvisco::ui
