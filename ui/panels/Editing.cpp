#include "ui/panels/Editing.h"

#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QApplication>
#include <QPlainTextEdit>
#include <QRegularExpression>

namespace fracvisco::ui {
namespace {

/// Messages are written to follow their key: "density: is 0; it must ...".
QString asSentence(const Origin& origin, const std::string& message) {
    static const QRegularExpression lacksSubject("^(is|has|must|may|cannot|does|lies|selects|uses|needs|gives|belongs|"
                                                 "looks|limits|depends)\\b");
    const QString text = toQt(message);
    if (!origin.key.empty() && lacksSubject.match(text).hasMatch())
        return QObject::tr("“%1” %2").arg(toQt(origin.key).remove(QRegularExpression("(\\.\\d+)+$")).section(u'.', -1),
                                          text);
    return capitalised(text);
}

} // namespace

Editing::Editing(const Workspace& shared, ToolBox& box, QObject* parent)
    : QObject(parent), workspace(shared), tools(box) {
    connect(&workspace.document, &Document::opened, this, [this] { openEntries_.clear(); });
    connect(&workspace.document, &Document::changed, this, &Editing::changed);
    connect(&workspace.document, &Document::saved, this, &Editing::changed);
    connect(&workspace.document, &Document::draftChanged, this, &Editing::changed);
    connect(&workspace.document, &Document::heldChanged, this, &Editing::changed);
    connect(&workspace.solver, &SolveController::inspected, this, &Editing::changed);
    connect(&workspace.solver, &SolveController::stateChanged, this, &Editing::changed);
    connect(&workspace.reshaper, &Reshaper::stateChanged, this, &Editing::changed);
    connect(&calibrator, &Calibrator::changed, this, &Editing::changed);
    connect(this, &Editing::viewChanged, this, &Editing::changed);
    connect(&tools, &ToolBox::toolChanged, this, &Editing::changed);
}

int Editing::openEntry(const std::string& list) const {
    const auto chosen = openEntries_.find(list);
    if (chosen != openEntries_.end())
        return chosen->second;
    return list == "material" || workspace.document.file().count(list) == 1 ? 0 : -1;
}

void Editing::setOpenEntry(const std::string& list, int entry) {
    openEntries_[list] = entry;
    emit viewChanged();
}

void Editing::setShowsMesh(bool shown) {
    showsMesh_ = shown;
    emit viewChanged();
}

std::vector<Remark> Editing::remarks() const {
    std::vector<Remark> found;
    if (const std::optional<Failure>& failure = workspace.solver.failure())
        found.push_back({failure->origin.key, asSentence(failure->origin, failure->message)});
    std::vector<Warning> warnings = workspace.body() ? workspace.body()->warnings : std::vector<Warning>();
    if (const auto& results = workspace.solver.results(); results && workspace.solver.isCurrent())
        warnings.insert(warnings.end(), results->warnings.begin(), results->warnings.end());
    for (const Warning& warning : warnings) {
        const QString text = asSentence(warning.origin, warning.message);
        if (std::ranges::count(found, text, &Remark::text) == 0)
            found.push_back({warning.origin.key, text, Severity::Warning});
    }
    return found;
}

void commitTyping() {
    QWidget* focused = QApplication::focusWidget();
    if (qobject_cast<TypedField*>(focused) != nullptr || qobject_cast<QPlainTextEdit*>(focused) != nullptr)
        focused->clearFocus();
}

} // namespace fracvisco::ui
