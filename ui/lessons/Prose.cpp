#include "ui/lessons/Prose.h"

#include "ui/charts/Colours.h"
#include "ui/lab/LawDiagram.h"

#include <QRegularExpression>
#include <QTextDocumentFragment>
#include <QVBoxLayout>

namespace fracvisco::ui {

QString proseMarkup(const std::string& text) {
    static const QRegularExpression bold(R"(\*\*([^*]+)\*\*)");
    static const QRegularExpression blankLine(R"(\n\s*\n)");
    static const QRegularExpression unit(R"((\d) (s|m|Pa|Hz)\b)");
    // "α = 0.5" and "2 s" read badly when they are split over two lines.
    return formulaMarkup(text)
        .replace(bold, "<b>\\1</b>")
        .replace(blankLine, "<p style='margin-top:7px'>")
        .replace(unit, "\\1&nbsp;\\2")
        .replace(" = ", "&nbsp;=&nbsp;");
}

QLabel* makeProse(const QString& markup) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::RichText);
    label->setTextInteractionFlags(Qt::NoTextInteraction);
    label->setWordWrap(true);
    label->setMinimumWidth(40);
    label->setText(markup);
    return label;
}

ProseButton::ProseButton(const QString& markup, int margin) {
    QLabel* label = makeProse(markup);
    label->setAttribute(Qt::WA_TransparentForMouseEvents);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(margin + 4, margin, margin + 4, margin);
    layout->addWidget(label);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(QTextDocumentFragment::fromHtml(markup).toPlainText());
}

QColor successColour(const QPalette& palette) {
    return isDark(palette) ? QColor(0x5fd08a) : QColor(0x15743c);
}

} // namespace fracvisco::ui
