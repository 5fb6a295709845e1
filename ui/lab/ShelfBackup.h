#pragma once

#include "ui/lab/MaterialShelf.h"

#include <QLockFile>
#include <QTimer>

namespace fracvisco::ui {

/// Keeps copies of a shelf's unsaved materials for as long as it lives, and puts on that shelf the copies that a
/// killed program has left.
class ShelfBackup : public QObject {
public:
    ShelfBackup(MaterialShelf& shelf, const QString& folder, QObject* parent = nullptr);
    ~ShelfBackup() override;

    /// Now, rather than a moment after the last change. False if the copies cannot be written.
    bool flush();

private:
    void recover(const QString& folder);

    MaterialShelf& shelf_;
    QString own_;
    QLockFile lock_;
    QTimer delay_;
};

} // namespace fracvisco::ui
