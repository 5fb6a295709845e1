#include "ui/panels/Pages.h"
#include "ui/widgets/Text.h"

#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

/// Hands its text to the document on Ctrl+Enter and on losing the focus. Text that is not TOML stays here to be mended.
class CaseTextEdit : public QPlainTextEdit {
public:
    CaseTextEdit(Document& source, MessageLine& complaint) : source_(source), complaint_(complaint) {
        setObjectName("case text");
        QFont fixed("DejaVu Sans Mono");
        fixed.setStyleHint(QFont::Monospace);
        fixed.setPointSizeF(font().pointSizeF() * 0.95);
        setFont(fixed);
        setTabChangesFocus(true);
    }

    void follow() {
        const QString text = toQt(source_.file().text());
        if (text == shown_)
            return;
        shown_ = text;
        complaint_.setMessage({});
        if (text == toPlainText())
            return;
        const int scrolled = verticalScrollBar()->value();
        setPlainText(text);
        verticalScrollBar()->setValue(scrolled);
    }

    void apply() {
        if (!document()->isModified())
            return;
        try {
            const CaseFile typed(toPlainText().toStdString(), source_.file().path());
            source_.edit(tr("edit the text"), [&](CaseFile& file) { file = typed; });
            document()->setModified(false);
            complaint_.setMessage({});
        } catch (const InputError& error) {
            complaint_.setMessage(tr("Not applied. Line %1: %2").arg(error.origin().line).arg(toQt(error.message())));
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
    Document& source_;
    MessageLine& complaint_;
    QString shown_;
};

} // namespace

void buildTextPage(Form& form) {
    form.addHeading(Form::tr("The case as text"));
    auto* complaint = new MessageLine;
    complaint->setObjectName("text complaint");
    auto* text = new CaseTextEdit(form.document(), *complaint);
    form.add(text, 1000);
    form.add(complaint);
    form.addButtons({form.button("play", Form::tr("Apply"), Form::tr("Use the text as typed (Ctrl+Enter)"),
                                 [text] { text->apply(); })});
    form.onRefresh([text] { text->follow(); });
}

} // namespace fracvisco::ui
