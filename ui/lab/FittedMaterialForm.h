#pragma once

#include "core/materialfile/FittedMaterial.h"
#include "ui/jobs/Job.h"

#include <QWidget>

class QLabel;
class QLineEdit;

namespace fracvisco::ui {

class ChoiceBox;
class MessageLine;
class TypedField;

/// As they were typed, so that the form can start from them again.
struct FitAnswers {
    QString name;
    Deformation deformation = Deformation::Unknown; ///< Where the measurement does not say.
    QString density = "1000";
    bool elasticBulk = true;
    QString bulk = "2.2e9";
    QString poisson = "0.45";
};

/// Asks for what the data of a fit do not give, and says how well the material then follows them.
class FittedMaterialForm : public QWidget {
    Q_OBJECT
public:
    FittedMaterialForm(Fit fit, Measurement measurement, const FitAnswers& answers, QWidget* parent = nullptr);

    FitAnswers answers() const;
    /// Throws InputError.
    Material material() const;
    /// How the shear law came from the fit. Empty for a material with one law.
    QString account() const;
    /// While the shear law is being worked out.
    bool isBusy() const { return job_.isRunning(); }

signals:
    void changed();

private:
    bool hasElasticBulk() const;
    void restart();

    Fit fit_;
    Measurement measurement_;
    QLineEdit* name_;
    ChoiceBox* measured_;
    TypedField* density_;
    ChoiceBox* volume_;
    QLabel* volumeLabel_; ///< Of whichever of the next two is on show.
    TypedField* bulk_;
    TypedField* poisson_;
    MessageLine* outcome_;
    std::optional<ElasticBulkFit> twoLaws_;
    Job job_;
};

} // namespace fracvisco::ui
