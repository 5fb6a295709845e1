#include "ui/widgets/TomlEditor.h"

#include <QPainter>
#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace fracvisco::ui {
namespace {

class TomlHighlighter : public QSyntaxHighlighter {
public:
    explicit TomlHighlighter(QPlainTextEdit& editor) : QSyntaxHighlighter(editor.document()), editor_(editor) {}

protected:
    void highlightBlock(const QString& text) override {
        // The groups: a comment, a long string's opening, a string, a header, a key, a number or truth value.
        static const QRegularExpression token(
            R"re((#.*)|("{3}|'{3})|("(?:\\.|[^"\\])*"?|'[^']*'?)|(^\s*\[\[?[A-Za-z][\w.\- ]*\]\]?)|)re"
            R"re(([\w.\-]+(?=\s*=))|([-+]?\b\d[\d_.]*(?:[eE][-+]?\d+)?|\btrue\b|\bfalse\b))re");
        setCurrentBlockState(0);
        qsizetype from = previousBlockState() > 0 ? colourLongString(text, 0, 0, QChar(previousBlockState())) : 0;
        for (auto found = token.match(text, from); found.hasMatch(); found = token.match(text, from)) {
            const int group = found.lastCapturedIndex();
            from = group == 2 ? colourLongString(text, found.capturedStart(), 3, found.captured().front())
                              : found.capturedEnd();
            colour(found.capturedStart(), found.capturedEnd(), group);
        }
    }

private:
    /// Returns where it ends. If that is on a later line, the block's state is its quote.
    qsizetype colourLongString(const QString& text, qsizetype begin, int opening, QChar quote) {
        const qsizetype closing = text.indexOf(QString(3, quote), begin + opening);
        const qsizetype end = closing < 0 ? text.size() : closing + 3;
        setCurrentBlockState(closing < 0 ? quote.unicode() : 0);
        colour(begin, end, 2);
        return end;
    }

    void colour(qsizetype begin, qsizetype end, int group) {
        static constexpr std::array<QRgb, 6> onLight{0x6a737d, 0x0f7552, 0x0f7552, 0x6b43c0, 0x1a5fb4, 0xb3500a};
        static constexpr std::array<QRgb, 6> onDark{0x939ca8, 0x6fd6ab, 0x6fd6ab, 0xc3adff, 0x86bdff, 0xffb573};
        QTextCharFormat format;
        format.setForeground(
            QColor((editor_.palette().color(QPalette::Base).lightness() < 128 ? onDark : onLight).at(group - 1)));
        format.setFontWeight(group == 4 ? QFont::Bold : QFont::Normal);
        setFormat(static_cast<int>(begin), static_cast<int>(end - begin), format);
    }

    const QPlainTextEdit& editor_;
};

} // namespace

TomlEditor::TomlEditor(QWidget* parent)
    : QPlainTextEdit(parent), numbers_(new QWidget(this)), highlighter_(new TomlHighlighter(*this)) {
    QFont fixed("DejaVu Sans Mono");
    fixed.setStyleHint(QFont::Monospace);
    fixed.setPointSizeF(font().pointSizeF() * 0.95);
    setFont(fixed);
    numbers_->setObjectName("line numbers");
    numbers_->installEventFilter(this);
    connect(this, &QPlainTextEdit::updateRequest, numbers_, qOverload<>(&QWidget::update));
    connect(document(), &QTextDocument::blockCountChanged, this, &TomlEditor::placeNumbers);
}

void TomlEditor::markLine(int line) {
    QList<QTextEdit::ExtraSelection> marks;
    if (const QTextBlock block = document()->findBlockByNumber(line - 1); line > 0 && block.isValid()) {
        marks.append({QTextCursor(block), {}});
        marks.last().format.setBackground(QColor(255, 60, 50, 50));
        marks.last().format.setProperty(QTextFormat::FullWidthSelection, true);
    }
    setExtraSelections(marks);
}

void TomlEditor::placeNumbers() {
    const int room = fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 99))) + 12;
    setViewportMargins(room, 0, 0, 0);
    numbers_->setGeometry(contentsRect().left(), contentsRect().top(), room, contentsRect().height());
}

void TomlEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeNumbers();
}

void TomlEditor::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        const QSignalBlocker quiet(this); // New colours are no new text.
        highlighter_->rehighlight();
    }
}

bool TomlEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched != numbers_ || event->type() != QEvent::Paint)
        return QPlainTextEdit::eventFilter(watched, event);
    QPainter painter(numbers_);
    painter.setPen(palette().color(QPalette::PlaceholderText));
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const double top = blockBoundingGeometry(block).translated(contentOffset()).top();
        if (top > numbers_->height())
            break;
        painter.drawText(QRectF(0, top, numbers_->width() - 6, fontMetrics().height()), Qt::AlignRight,
                         QString::number(block.blockNumber() + 1));
    }
    return true;
}

} // namespace fracvisco::ui
