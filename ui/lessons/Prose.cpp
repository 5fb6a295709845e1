#include "ui/lessons/Prose.h"

#include "core/lesson/Glossary.h"
#include "ui/charts/Colours.h"
#include "ui/lab/LawDiagram.h"

#include <QRegularExpression>
#include <QTextDocumentFragment>
#include <QUrl>
#include <QVBoxLayout>

namespace fracvisco::ui {

namespace {

QString styledMarkup(const std::string& text) {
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

} // namespace

QString proseMarkup(const std::string& text) {
    return styledMarkup(withoutLinks(text));
}

QString linkedMarkup(const std::string& text) {
    // Control characters carry the links through the escaping, so the text may have none of its own.
    std::string plain = text;
    std::erase_if(plain, [](char c) { return c >= '\1' && c <= '\3'; });
    return styledMarkup(withTerms(plain,
                                  [](const std::string& words, const std::string& heading) {
                                      return "\1" +
                                             QUrl::toPercentEncoding(QString::fromStdString(heading)).toStdString() +
                                             "\2" + words + "\3";
                                  }))
        .replace(u'\1', QString("<a href=\"%1#").arg(glossaryPage))
        .replace(u'\2', "\">")
        .replace(u'\3', "</a>");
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
