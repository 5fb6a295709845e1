#pragma once

#include "ui/document/Document.h"

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

namespace fracvisco::ui {

/// Edits that a program left behind when it was killed.
struct Leftover {
    CaseFile file;
    std::optional<std::string> draft;
    QDateTime written;
    QString record; ///< The file that holds them; remove it once the user has decided.
};

/// Keeps a copy of a document's unsaved edits in `folder`, for as long as they are unsaved and this object lives.
/// The copy outlives it only if an exception is ending the program.
class Autosave : public QObject {
    Q_OBJECT
public:
    Autosave(Document& document, QString folder, QObject* parent = nullptr);
    ~Autosave() override;

    /// Newest first. The copies of programs that are still running are left out.
    std::vector<Leftover> leftovers() const;
    /// Brings the copy up to date now, rather than a moment after the last edit. False if it cannot be written.
    bool flush();
    /// Removes the copy, for a user who has given the edits up.
    void discard();

signals:
    void failed(const QString& reason);

private:
    Document& document_;
    QString folder_;
    QString record_;
    QLockFile lock_;
    QTimer delay_;
};

} // namespace fracvisco::ui
