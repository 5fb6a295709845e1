#pragma once

#include "core/fitting/Fit.h"
#include "core/model/Case.h"
#include "ui/lab/FittedMaterialForm.h"

#include <QDialog>

class QButtonGroup;
class QVBoxLayout;

namespace fracvisco::ui {

class ChoiceBox;
class MessageLine;

enum class Destination { OpenCase, Cantilever, Creep, Lab };

/// Asks where a material is to go, and for a fit, what the data do not give. It deletes itself when closed.
class UseMaterialDialog : public QDialog {
    Q_OBJECT
public:
    /// `model` is the open case, or null.
    UseMaterialDialog(const Material& material, const Case* model, QWidget* parent);
    UseMaterialDialog(const Fit& fit, const Measurement& measurement, const FitAnswers& answers, const Case* model,
                      QWidget* parent);

    void accept() override;
    /// Only of the dialog for a fit.
    FitAnswers answers() const { return fitted_->answers(); }

signals:
    /// `position` is that of the open case's material to replace. `account` tells how it was made from the fit.
    void chosen(const fracvisco::Material& material, fracvisco::ui::Destination destination, int position,
                const QString& account);

private:
    bool event(QEvent* event) override;
    void addDestinations(const Case* model, bool offerLab);

    std::function<Material()> make_; ///< Throws InputError.
    FittedMaterialForm* fitted_ = nullptr;
    QVBoxLayout* column_;
    QButtonGroup* destinations_ = nullptr;
    ChoiceBox* replaced_ = nullptr;
    MessageLine* problem_ = nullptr;
};

} // namespace fracvisco::ui
