#include "ui/lab/SaveMaterialDialog.h"

#include "ui/charts/Saving.h"
#include "ui/widgets/Dialogs.h"
#include "ui/widgets/MessageLine.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace fracvisco::ui {

SaveMaterialDialog::SaveMaterialDialog(MaterialShelf& shelf, QWidget* parent)
    : QDialog(parent), shelf_(shelf), name_(new QLineEdit), source_(new QLineEdit), message_(new MessageLine) {
    setWindowTitle(tr("Save the material"));
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(64 * fontMetrics().horizontalAdvance(u'0'));
    const ShelvedMaterial& entry = *shelf.current();
    name_->setAccessibleName(tr("Name"));
    name_->setMaxLength(60);
    if (entry.provenance != Provenance::OpenCase)
        source_->setText(entry.isEdited() ? tr("Changed from: %1").arg(entry.source) : entry.source);
    source_->setCursorPosition(0);
    source_->setPlaceholderText(tr("Where the numbers come from"));
    QDialogButtonBox* buttons = makeDialogButtons(*this, tr("Save"));
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Name"), name_);
    form->addRow(tr("S&ource"), source_);
    form->addRow(message_);
    form->addRow(buttons);

    connect(name_, &QLineEdit::textChanged, this,
            [this, save = buttons->button(QDialogButtonBox::Ok)](const QString& name) {
                const std::filesystem::path path = MaterialShelf::savedPath(name.trimmed().toStdString());
                std::error_code unknown;
                const bool taken = std::filesystem::exists(path, unknown);
                message_->setMessage((taken ? tr("This replaces %1") : tr("It is kept in %1")).arg(pathText(path)),
                                     taken ? Severity::Warning : Severity::Note);
                save->setText(taken ? tr("Replace") : tr("Save"));
                save->setEnabled(!name.trimmed().isEmpty());
            });
    name_->setText(entry.name());
    name_->selectAll();
}

void SaveMaterialDialog::accept() {
    try {
        shelf_.save(name_->text().trimmed().toStdString(), source_->text().trimmed().toStdString());
        QDialog::accept();
    } catch (const RunError& error) {
        message_->setMessage(error.what());
    }
}

} // namespace fracvisco::ui
