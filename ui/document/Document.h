#pragma once

#include "core/casefile/CaseFile.h"

#include <QObject>
#include <QUndoStack>

#include <functional>
#include <memory>
#include <optional>

namespace fracvisco::ui {

/// Whether an edit is worth a question before it is lost.
enum class Effort { Work, Trial };

/// The open case. Its text is the only state, so what the window saves is what it ran.
class Document : public QObject {
    Q_OBJECT
public:
    explicit Document(QObject* parent = nullptr);

    const CaseFile& file() const { return file_; }
    /// The last state of this case that read without error; null if there has been none.
    const std::shared_ptr<const Case>& model() const { return model_; }
    /// Why the present text does not read, if it does not.
    const std::optional<InputError>& error() const { return error_; }

    /// Starts again from `file`, with no history and no consent to scripts.
    void open(CaseFile file);
    /// Like open(), for text that is on no disk and so counts as modified.
    void openUnsaved(CaseFile file);
    /// Throws, and changes nothing, if the file cannot be written. A draft is neither saved nor dropped.
    void saveAs(const std::filesystem::path& path);
    bool isModified() const { return file_.text() != savedText_ || draft_; }
    /// Whether more was done since it was opened than moving sliders.
    bool holdsWork() const { return worked_ || draft_; }
    /// Whether another program has written the case's file since it was opened or saved here.
    bool hasChangedOnDisk() const;

    /// Text that was typed for the whole case and is not applied yet, perhaps because it is not TOML.
    const std::optional<std::string>& draft() const { return draft_; }
    void setDraft(std::optional<std::string> text);

    /// Applies `change` to a copy, as one undo step. If it throws InputError, nothing changes and refused() tells why.
    void edit(const QString& label, const std::function<void(CaseFile&)>& change, Effort effort = Effort::Work);
    /// `value` is TOML text.
    void set(const std::string& key, const std::string& value);
    void erase(const std::string& key);

    /// Edits made while a slider or handle is held form one undo step.
    void setHeld(bool held);
    bool isHeld() const { return held_; }
    QUndoStack& history() { return history_; }

    /// Reads the case again, with any tables that it takes from files.
    void reread();

    /// The user's consent to run this one .geo file.
    void allowScript(const std::filesystem::path& script);

signals:
    /// Another case took the place of the last. changed() follows.
    void opened();
    void changed();
    void saved();
    void draftChanged();
    void heldChanged(bool held);
    /// The user may be about to drag this number.
    void sliderPointed(const std::string& key, const fracvisco::SliderSpan& span);
    void refused(const QString& reason);

private:
    class Step;
    void start(CaseFile file, std::string savedText);
    void adopt(const CaseFile& file);
    void evaluate();

    CaseFile file_;
    std::string savedText_;
    std::optional<std::string> onDisk_;
    std::optional<std::string> draft_;
    std::shared_ptr<const Case> model_;
    std::optional<InputError> error_;
    std::filesystem::path allowedScript_;
    QUndoStack history_;
    bool held_ = false;
    bool worked_ = false;
    int gesture_ = 0;
};

} // namespace fracvisco::ui
