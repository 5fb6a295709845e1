#include "ui/document/Document.h"

#include "core/base/Files.h"

namespace fracvisco::ui {

namespace {

std::optional<std::string> bytesOnDisk(const std::filesystem::path& path) {
    try {
        return readBytes(path);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& label, CaseFile after)
        : QUndoCommand(label), document_(document), before_(document.file_), after_(std::move(after)),
          gesture_(document.held_ ? document.gesture_ : -1) {}

    void undo() override { document_.adopt(before_); }
    void redo() override { document_.adopt(after_); }
    int id() const override { return gesture_; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Step*>(next)->after_;
        setObsolete(after_ == before_);
        return true;
    }

private:
    Document& document_;
    CaseFile before_;
    CaseFile after_;
    int gesture_;
};

Document::Document(QObject* parent) : QObject(parent), savedText_(file_.text()) {
    history_.setUndoLimit(1000);
    evaluate();
}

void Document::open(CaseFile file) {
    std::string text = file.text();
    start(std::move(file), std::move(text));
}

void Document::openUnsaved(CaseFile file) {
    start(std::move(file), {});
}

void Document::start(CaseFile file, std::string savedText) {
    setHeld(false);
    history_.clear();
    file_ = std::move(file);
    savedText_ = std::move(savedText);
    worked_ = file_.text() != savedText_;
    onDisk_ = bytesOnDisk(file_.path());
    draft_.reset();
    model_.reset();
    allowedScript_.clear();
    evaluate();
    emit opened();
    emit changed();
}

void Document::saveAs(const std::filesystem::path& path) {
    CaseFile moved = path == file_.path() ? file_ : file_.movedTo(path);
    moved.save();
    file_ = std::move(moved);
    savedText_ = file_.text();
    onDisk_ = bytesOnDisk(file_.path());
    evaluate();
    emit saved();
}

bool Document::hasChangedOnDisk() const {
    const std::optional<std::string> now = bytesOnDisk(file_.path());
    return now && now != onDisk_;
}

void Document::setDraft(std::optional<std::string> text) {
    if (text == file_.text())
        text.reset();
    if (std::exchange(draft_, text) != text)
        emit draftChanged();
}

void Document::edit(const QString& label, const std::function<void(CaseFile&)>& change, Effort effort) {
    CaseFile next = file_;
    try {
        change(next);
    } catch (const InputError& error) {
        emit refused(QString::fromStdString(error.message()));
        return;
    }
    if (next == file_)
        return;
    worked_ = worked_ || effort == Effort::Work;
    history_.push(new Step(*this, label, std::move(next)));
}

void Document::set(const std::string& key, const std::string& value) {
    edit(tr("change %1").arg(QString::fromStdString(key)), [&](CaseFile& file) { file.set(key, value); });
}

void Document::erase(const std::string& key) {
    edit(tr("remove %1").arg(QString::fromStdString(key)), [&](CaseFile& file) { file.erase(key); });
}

void Document::setHeld(bool held) {
    if (held == held_)
        return;
    held_ = held;
    ++gesture_;
    emit heldChanged(held);
}

void Document::allowScript(const std::filesystem::path& script) {
    std::error_code ignored;
    allowedScript_ = std::filesystem::weakly_canonical(script, ignored);
    reread();
}

void Document::reread() {
    evaluate();
    emit changed();
}

void Document::adopt(const CaseFile& file) {
    // A step recorded before "Save as" still has the old folder's relative paths.
    file_ = file.path() == file_.path() ? file : file.movedTo(file_.path());
    reread();
}

void Document::evaluate() {
    try {
        Case model = file_.read();
        std::error_code ignored;
        model.scriptsAllowed = !allowedScript_.empty() &&
                               std::filesystem::weakly_canonical(model.geometry.path, ignored) == allowedScript_;
        model_ = std::make_shared<const Case>(std::move(model));
        error_.reset();
    } catch (const InputError& error) {
        error_ = error;
    }
}

} // namespace fracvisco::ui
