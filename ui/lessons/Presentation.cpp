#include "ui/lessons/Presentation.h"

#include "core/lesson/Sliders.h"
#include "ui/lessons/Prose.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/Text.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QVBoxLayout>

namespace fracvisco::ui {

std::optional<Lesson> askForSliders(QWidget* parent, const CaseFile& file, const Case& model, const QString& action,
                                    const QString& advice) {
    const std::vector<Control> sliders = slidersOf(file, model);
    QDialog dialog(parent);
    dialog.setWindowTitle(action);
    auto* list = new QListWidget;
    for (const Control& slider : sliders)
        (new QListWidgetItem(toQt(slider.label), list))
            ->setCheckState(&slider == &sliders.front() ? Qt::Checked : Qt::Unchecked);

    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(makeProse(advice));
    column->addWidget(list);
    column->addWidget(makeDialogButtons(dialog, action));
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;

    std::vector<Control> chosen;
    for (int i = 0; i < list->count(); ++i)
        if (list->item(i)->checkState() == Qt::Checked)
            chosen.push_back(sliders[i]);
    return lessonOfCase(file, model, chosen);
}

} // namespace fracvisco::ui
