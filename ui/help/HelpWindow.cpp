#include "ui/help/HelpWindow.h"

#include "core/base/Files.h"
#include "core/lesson/Glossary.h"
#include "ui/charts/Saving.h"
#include "ui/help/Typeset.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QDesktopServices>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace fracvisco::ui {
namespace {

constexpr int pageNameRole = Qt::UserRole;
constexpr double pageWidth = 740;

QString pageText(const QString& path) {
    try {
        return toQt(readText(toPath(path), 4));
    } catch (const InputError& error) {
        return error.what();
    }
}

/// Puts a picture in place of each ```math fence. One that cannot be set stays as its source.
QString withFormulasSet(QString markdown, QHash<QString, MathBox>& formulas) {
    static const QRegularExpression fence("^ *```math\\n(.*?)\\n *``` *$",
                                          QRegularExpression::MultilineOption |
                                              QRegularExpression::DotMatchesEverythingOption);
    for (const QRegularExpressionMatch& match : fence.globalMatch(QString(markdown))) {
        const QString name = QString("formula:%1").arg(formulas.size());
        try {
            formulas.insert(name, typeset(match.captured(1)));
            markdown.replace(match.captured(), QString("\n![formula](%1)\n").arg(name));
        } catch (const InputError& error) {
            qWarning("%s", error.what());
        }
    }
    return markdown;
}

/// Qt's own Markdown layout is cramped.
void spaceOut(const QTextBlock& block, const QPalette& palette) {
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 0) {
        format.setTopMargin(block.position() == 0 ? 0 : 22);
        format.setBottomMargin(8);
    } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
        format.setBackground(palette.window());
        format.setNonBreakableLines(false);
        format.setTopMargin(0);
        format.setBottomMargin(block.next().blockFormat().hasProperty(QTextFormat::BlockCodeLanguage) ? 0 : 10);
    } else if (block.text() == QChar(QChar::ObjectReplacementCharacter)) {
        format.setAlignment(Qt::AlignHCenter);
    }
    cursor.setBlockFormat(format);
}

void ruleTables(QTextDocument& document, const QPalette& palette) {
    for (QTextFrame* frame : document.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(1);
            format.setBorderCollapse(true);
            format.setBorderBrush(palette.mid());
            format.setCellPadding(4);
            format.setBottomMargin(10);
            table->setFormat(format);
        }
}

} // namespace

HelpWindow::HelpWindow(QWidget* parent)
    : QWidget(parent, Qt::Window), folder_(pathText(manualFolder())), pages_(new QListWidget), search_(new QLineEdit),
      browser_(new QTextBrowser) {
    setWindowTitle(tr("fracvisco manual"));
    resize(1080, 700);
    pages_->setFixedWidth(230);
    pages_->setWordWrap(true);
    pages_->setSpacing(3);
    pages_->setAccessibleName(tr("Pages"));
    search_->setPlaceholderText(tr("Find on this page"));
    search_->setFixedWidth(230);
    browser_->setOpenLinks(false);
    browser_->document()->setDocumentMargin(22);
    auto* side = new QVBoxLayout;
    side->addWidget(pages_);
    side->addWidget(search_);
    auto* row = new QHBoxLayout(this);
    row->addLayout(side);
    row->addWidget(browser_, 1);

    connect(pages_, &QListWidget::currentRowChanged, this, [this] {
        heading_.clear();
        render();
    });
    connect(browser_, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    connect(search_, &QLineEdit::returnPressed, this, &HelpWindow::findNext);
    new QShortcut(QKeySequence::Find, this, [this] { search_->setFocus(); });
    new QShortcut(Qt::Key_Escape, this, [this] { close(); });
    listPages();
}

void HelpWindow::listPages() {
    static const QRegularExpression heading("^# (.*)$", QRegularExpression::MultilineOption);
    QStringList names = folder_.entryList({"*.md"}, QDir::Files, QDir::Name);
    if (const qsizetype first = names.indexOf("workbench.md"); first > 0)
        names.move(first, 0);
    for (const QString& name : names) {
        const QString title = heading.match(pageText(folder_.filePath(name))).captured(1).remove(u'`');
        (new QListWidgetItem(title.isEmpty() ? name : title, pages_))->setData(pageNameRole, name);
    }
    browser_->setPlaceholderText(tr("The manual was not found in %1.").arg(folder_.path()));
    pages_->setCurrentRow(0);
}

void HelpWindow::showPage(const QString& link) {
    const QUrl url(link);
    for (int row = 0; row < pages_->count(); ++row)
        if (pages_->item(row)->data(pageNameRole) == url.fileName())
            pages_->setCurrentRow(row);
    heading_ = url.fragment(QUrl::FullyDecoded);
    showHeading();
}

void HelpWindow::showHeading() {
    const auto letters = [](const QString& text) { return text.toLower().remove(QRegularExpression("[^a-z0-9]")); };
    browser_->setExtraSelections({});
    for (QTextBlock block = browser_->document()->begin(); block.isValid() && !heading_.isEmpty(); block = block.next())
        if (block.blockFormat().headingLevel() > 0 && letters(block.text()) == letters(heading_)) {
            // Marked, since one near the end of the page cannot come to the top.
            QTextEdit::ExtraSelection mark{QTextCursor(block), {}};
            QColor tint = palette().color(QPalette::Highlight);
            tint.setAlpha(50);
            mark.format.setBackground(tint);
            mark.format.setProperty(QTextFormat::FullWidthSelection, true);
            browser_->setExtraSelections({mark});
            browser_->moveCursor(QTextCursor::End);
            browser_->setTextCursor(mark.cursor);
            return;
        }
}

void HelpWindow::render() {
    if (pages_->currentItem() == nullptr)
        return;
    QHash<QString, MathBox> formulas;
    const QString markdown =
        withFormulasSet(pageText(folder_.filePath(pages_->currentItem()->data(pageNameRole).toString())), formulas);
    QTextDocument& document = *browser_->document();
    document.setMarkdown(markdown);
    for (const auto& [name, formula] : formulas.asKeyValueRange()) {
        const double em = std::min(1.15 * fontInfo().pixelSize(), pageWidth / (formula.width + 0.3));
        document.addResource(QTextDocument::ImageResource, name,
                             formulaImage(formula, em, devicePixelRatioF(), palette().color(QPalette::Text)));
    }
    static const QRegularExpression picture(R"(!\[[^\]]*\]\((?!formula:)([^)]+)\))");
    for (const QRegularExpressionMatch& match : picture.globalMatch(markdown)) {
        QImage image(folder_.filePath(match.captured(1)));
        if (image.width() > pageWidth) {
            image = image.scaledToWidth(qRound(pageWidth * devicePixelRatioF()), Qt::SmoothTransformation);
            image.setDevicePixelRatio(devicePixelRatioF());
        }
        document.addResource(QTextDocument::ImageResource, match.captured(1), image);
    }
    QTextCursor edit(&document);
    edit.beginEditBlock();
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
        spaceOut(block, palette());
    ruleTables(document, palette());
    edit.endEditBlock();
    document.markContentsDirty(0, document.characterCount());
    browser_->moveCursor(QTextCursor::Start);
    showHeading();
}

void HelpWindow::follow(const QUrl& link) {
    if (link.scheme() == "https")
        QDesktopServices::openUrl(link);
    else
        showPage(link.toString());
}

void HelpWindow::findNext() {
    if (browser_->find(search_->text()))
        return;
    browser_->moveCursor(QTextCursor::Start);
    browser_->find(search_->text());
}

bool HelpWindow::event(QEvent* event) {
    // The formulas are pictures, in the ink and at the pixel density of the moment.
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::ScreenChangeInternal)
        QMetaObject::invokeMethod(this, &HelpWindow::render, Qt::QueuedConnection);
    return QWidget::event(event);
}

} // namespace fracvisco::ui
