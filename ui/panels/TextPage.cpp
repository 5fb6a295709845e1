#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"
#include "ui/widgets/TomlEditor.h"

#include <QScrollBar>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

/// Hands its text to the document on Ctrl+Enter and on losing the focus. Until then, and while it is not TOML,
/// the text is the document's draft.
class CaseTextEdit : public TomlEditor {
public:
    CaseTextEdit(Document& source, MessageLine& complaint) : source_(source), complaint_(complaint) {
        setObjectName("case text");
        setTabChangesFocus(true);
        // Colouring counts as a change too, and may come after the document has moved on.
        connect(this, &QPlainTextEdit::textChanged, this, [this] {
            if (const QString text = typed(); std::exchange(seen_, text) != text)
                source_.setDraft(text.toStdString());
        });
    }

    void follow() {
        const QString text = toQt(source_.draft().value_or(source_.file().text()));
        if (!source_.draft())
            complaint_.setMessage({});
        else if (!hasFocus() && parseDraft())
            complaint_.setMessage(tr("This text is not applied yet."), Severity::Warning);
        if (text == typed())
            return;
        const QSignalBlocker quiet(this);
        const int scrolled = verticalScrollBar()->value();
        setPlainText(text);
        seen_ = typed();
        verticalScrollBar()->setValue(scrolled);
    }

    void apply() {
        if (const std::optional<CaseFile> parsed = parseDraft()) {
            source_.setDraft({});
            source_.edit(tr("edit the text"), [&](CaseFile& file) { file = *parsed; });
        }
    }

protected:
    void focusOutEvent(QFocusEvent* event) override {
        QPlainTextEdit::focusOutEvent(event);
        if (!signalsBlocked())
            apply();
    }

    void keyPressEvent(QKeyEvent* event) override {
        if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
            (event->modifiers() & Qt::ControlModifier))
            apply();
        else
            QPlainTextEdit::keyPressEvent(event);
    }

private:
    /// toPlainText() would turn a no-break space into a plain one.
    QString typed() const {
        return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n').replace(QChar::LineSeparator, u'\n');
    }

    /// Says what is wrong with the draft, if anything is.
    std::optional<CaseFile> parseDraft() {
        complaint_.setMessage({});
        try {
            if (const std::optional<std::string>& draft = source_.draft())
                return CaseFile(*draft, source_.file().path());
        } catch (const InputError& error) {
            complaint_.setMessage(tr("Not applied. Line %1: %2").arg(error.origin().line).arg(toQt(error.message())));
            markLine(error.origin().line);
        }
        return std::nullopt;
    }

    Document& source_;
    MessageLine& complaint_;
    QString seen_;
};

} // namespace

void buildTextPage(Form& form) {
    form.addHeading(Form::tr("The case as text"));
    auto* complaint = new MessageLine;
    complaint->setObjectName("text complaint");
    auto* text = new CaseTextEdit(form.document(), *complaint);
    form.add(text, 1000);
    form.add(complaint);
    QToolButton* apply = form.button("play", Form::tr("Apply"), Form::tr("Use the text as typed (Ctrl+Enter)"),
                                     [text] { text->apply(); });
    QToolButton* revert =
        makeToolButton("undo", Form::tr("Go back to the text that was last applied"), Form::tr("Revert"));
    revert->setObjectName("Revert");
    // Taking the focus would apply the text first.
    revert->setFocusPolicy(Qt::ClickFocus);
    revert->setFocusProxy(text);
    QObject::connect(revert, &QToolButton::clicked, &form, [&form] { form.document().setDraft({}); });
    form.addButtons({apply, revert});
    form.onRefresh([&form, text, revert] {
        text->follow();
        if (const std::optional<Failure>& failure = form.workspace().solver.failure(); !form.document().draft())
            text->markLine(failure && !failure->origin.key.empty() ? form.file().line(failure->origin.key) : 0);
        revert->setEnabled(form.document().draft().has_value());
    });
}

} // namespace fracvisco::ui
