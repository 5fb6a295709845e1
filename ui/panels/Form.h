#pragma once

#include "ui/document/CaseText.h"
#include "ui/panels/Editing.h"

#include <QWidget>

class QToolButton;
class QVBoxLayout;

namespace fracvisco::ui {

/// How a list of entries looks as cards.
struct CardList {
    std::string list;
    std::function<QString(const std::string& entry)> summary;
    std::function<void(int position)> fill;
    std::optional<int> firstColour; ///< For seriesColour(), if the entries have colours in the view.
    /// In place of erasing the entry.
    std::function<void(CaseFile&, int position)> remove;
};

/// One page of fields, built from the top down. Values are refreshed in place. Whatever decides which fields there are
/// is read through watch(), so that the form knows when it must be built again.
/// Each control has its dotted key, or its caption, as its object name.
class Form : public QWidget {
    Q_OBJECT
public:
    explicit Form(Editing& editing, QWidget* parent = nullptr);

    Editing& editing() const { return editing_; }
    const Workspace& workspace() const { return editing_.workspace; }
    Document& document() const { return editing_.workspace.document; }
    const CaseFile& file() const { return document().file(); }

    template <class Read>
    auto watch(Read read) {
        auto seen = read();
        watches_.push_back([read, seen] { return read() == seen; });
        return seen;
    }
    int count(const std::string& key);
    std::string word(const std::string& key);
    int dimension();
    /// Of a total force: N, or per metre or square metre of a plane body or a bar.
    std::string forceUnit();
    bool isOutgrown() const;

    void onRefresh(std::function<void()> update) { updates_.push_back(std::move(update)); }
    /// Whether one of its fields is for this key.
    bool covers(const std::string& key) const;
    /// Shows each remark at the field with the nearest key.
    void refresh(const std::vector<Remark>& remarks);

    void add(QWidget* widget, int stretch = 0);
    void add(QLayout* layout);
    void addHeading(const QString& text, const std::string& help = {});
    /// Quiet text that is kept up to date.
    void addNote(std::function<QString()> text, Severity severity = Severity::Note);
    /// The caption goes beside the control, or above it if `wide`.
    void addRow(const ParameterSpec& spec, QWidget* control, bool wide = false);
    void addButtons(const QList<QWidget*>& buttons);
    /// Where remarks on this key, and on keys below it, are shown.
    void addMessageLine(const std::string& key);
    void useMessageLine(const std::string& key, MessageLine* line) { messageLines_[key] = line; }
    void addCards(const CardList& cards);

    QToolButton* button(const char* iconName, const QString& text, const QString& tooltip,
                        std::function<void()> action);
    /// A button for an edit that adds an entry to a list, which is then unfolded.
    QToolButton* addingButton(const QString& text, const std::string& list, std::function<int(CaseFile&)> append);
    QToolButton* toolButton(const char* iconName, const QString& text, const QString& tooltip, ToolChoice choice);

    /// Makes one undo step, and refreshes the form even if nothing changed.
    void edit(const std::string& key, const std::function<void(CaseFile&)>& change, Effort effort = Effort::Work);

private:
    void addCard(const CardList& cards, int position);

    Editing& editing_;
    QVBoxLayout* column_;
    std::vector<std::function<bool()>> watches_;
    std::vector<std::function<void()>> updates_;
    std::map<std::string, MessageLine*> messageLines_;
};

} // namespace fracvisco::ui
