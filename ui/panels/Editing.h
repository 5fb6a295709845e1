#pragma once

#include "ui/jobs/Calibrator.h"
#include "ui/tools/ToolBox.h"
#include "ui/widgets/MessageLine.h"

#include <map>

namespace fracvisco::ui {

/// An error or warning, and the dotted key that it concerns.
struct Remark {
    std::string key;
    QString text;
    Severity severity = Severity::Error;
};

/// What the pages of the editor share: the workspace, the tools, and choices that are no part of the case.
class Editing : public QObject {
    Q_OBJECT
public:
    Editing(const Workspace& shared, ToolBox& box, QObject* parent = nullptr);

    const Workspace workspace;
    ToolBox& tools;
    Calibrator calibrator{workspace.document};

    /// The one entry of a list that is unfolded, or -1.
    int openEntry(const std::string& list) const;
    void setOpenEntry(const std::string& list, int entry);

    bool showsMesh() const { return showsMesh_; }
    void setShowsMesh(bool shown);

    /// The error, if there is one, and then the warnings.
    std::vector<Remark> remarks() const;

signals:
    /// Something that the pages show may have changed.
    void changed();
    /// The unfolded entry or the choice of mesh or results did.
    void viewChanged();
    void importRequested();
    void consentRequested();
    void labRequested();
    /// To say what the columns of this measurement are. With no path, a file is to be chosen first.
    void measuredRequested(const std::filesystem::path& path, int entry);

private:
    std::map<std::string, int> openEntries_;
    bool showsMesh_ = true;
};

/// Ends any typing, so that it counts before what a button or shortcut does next.
void commitTyping();

} // namespace fracvisco::ui
