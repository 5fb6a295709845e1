#pragma once

#include "ui/document/Autosave.h"
#include "ui/tools/Tool.h"

#include <QStringList>

namespace fracvisco::ui {

/// New, open, save and import, with the questions that they raise.
class CaseCommands : public QObject {
    Q_OBJECT
public:
    CaseCommands(const Workspace& workspace, QWidget& window);

    void startNew();
    /// Empty if the user cancels.
    std::filesystem::path askForFile();
    bool open(const std::filesystem::path& path);
    bool save();
    bool askAndSave();
    bool saveAs(const std::filesystem::path& path);
    void askAndImport();
    void importGeometry(const std::filesystem::path& path);
    /// If the open case's body is a script that may not run yet.
    void askForConsent();
    /// Offers back the edits of a program that was killed.
    void offerLeftovers();

    /// Whether unsaved edits, if any, have been saved or given up.
    bool mayDiscard();
    /// The same, and if so the safety copy of the edits goes.
    bool mayClose();
    QStringList recentFiles() const;
    /// The file's name, or for an example or a new case, what it is.
    QString caseName() const;

signals:
    void message(const QString& text);

private:
    bool isOwnFile() const;
    bool agreesToRun(const std::filesystem::path& script);
    void remember(const std::filesystem::path& path);
    QString startFolder() const;

    Workspace workspace_;
    Document& document_;
    QWidget& window_;
    Autosave autosave_;
};

bool isExample(const std::filesystem::path& path);

} // namespace fracvisco::ui
