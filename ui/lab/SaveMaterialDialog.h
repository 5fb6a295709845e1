#pragma once

#include "ui/lab/MaterialShelf.h"

#include <QDialog>

class QLineEdit;

namespace fracvisco::ui {

class MessageLine;

/// Keeps the shelf's current material among the user's own. It deletes itself when closed.
class SaveMaterialDialog : public QDialog {
    Q_OBJECT
public:
    SaveMaterialDialog(MaterialShelf& shelf, QWidget* parent);

    void accept() override;

private:
    MaterialShelf& shelf_;
    QLineEdit* name_;
    QLineEdit* source_;
    MessageLine* message_;
};

} // namespace fracvisco::ui
