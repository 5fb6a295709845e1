#include "ui/panels/EditorPanel.h"

#include "core/model/Schema.h"
#include "ui/panels/Pages.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/PageRail.h"
#include "ui/widgets/Text.h"

#include <QApplication>
#include <QBoxLayout>
#include <QScrollArea>
#include <QScrollBar>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

namespace fracvisco::ui {
namespace {

int textPage() {
    return static_cast<int>(editorPages().size()) - 1;
}

/// A key that no form has can be mended in the text.
int pageOf(const std::string& key) {
    for (int page = 0; page < textPage(); ++page)
        for (const std::string& table : editorPages()[page].tables)
            if (isWithin(key, table))
                return page;
    return textPage();
}

} // namespace

EditorPanel::EditorPanel(Editing& editing, QWidget* parent)
    : QWidget(parent), editing_(editing), rail_(new PageRail), stack_(new QStackedWidget), elsewhere_(new MessageLine),
      goThere_(makeToolButton("collapsed", tr("Turn to the field at fault"), tr("Show me"))) {
    for (const Page& page : editorPages()) {
        rail_->addPage(page.title, page.icon);
        auto* scroller = new QScrollArea;
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        stack_->addWidget(scroller);
    }
    elsewhere_->setObjectName("message elsewhere");
    goThere_->setObjectName("Show me");
    auto* foot = new QVBoxLayout;
    foot->setContentsMargins(8, 0, 10, 4);
    foot->setSpacing(4);
    foot->addWidget(elsewhere_);
    foot->addWidget(goThere_, 0, Qt::AlignRight);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(0);
    grid->addWidget(rail_, 0, 0, 2, 1);
    grid->addWidget(stack_, 0, 1);
    grid->addLayout(foot, 1, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    setMinimumWidth(sizeHint().width());

    // A form is never rebuilt from within a signal of its own controls.
    pending_.setSingleShot(true);
    connect(&pending_, &QTimer::timeout, this, &EditorPanel::refresh);
    connect(&editing_, &Editing::changed, &pending_, qOverload<>(&QTimer::start));
    connect(rail_, &PageRail::chosen, this, [this](int page) {
        editing_.tools.stop();
        showPage(page);
    });
    connect(goThere_, &QToolButton::clicked, this, [this] {
        if (const std::optional<Failure>& failure = editing_.workspace.solver.failure())
            reveal(failure->origin.key);
    });
    connect(&editing_.workspace.document, &Document::opened, this, [this] {
        for (int page = 0; page < stack_->count(); ++page)
            retire(page);
        const CaseFile& file = editing_.workspace.document.file();
        showPage(file.has("measured") && file.has("unknown") ? pageOf("unknown") : 0);
    });
    showPage(0);
}

EditorPanel::~EditorPanel() {
    // A field that loses the focus as it dies must not commit.
    for (QObject* child : findChildren<QWidget*>())
        child->blockSignals(true);
}

QSize EditorPanel::sizeHint() const {
    return {rail_->sizeHint().width() + fontMetrics().horizontalAdvance(QString(39, u'0')), 500};
}

void EditorPanel::reveal(const std::string& key) {
    for (const TableSpec& table : tableSpecs())
        for (int i = 0; table.repeated && i < editing_.workspace.document.file().count(table.name); ++i)
            if (isWithin(key, keyOf(table.name, i)))
                editing_.setOpenEntry(table.name, i);
    revealed_ = key;
    showPage(pageOf(key));
}

bool EditorPanel::wantsMesh() const {
    return editorPages()[stack_->currentIndex()].showsMesh;
}

std::string EditorPanel::selectedEntry() const {
    const Words& tables = editorPages()[stack_->currentIndex()].tables;
    const int open = tables.empty() ? -1 : editing_.openEntry(tables.front());
    return tables.empty() ? "" : open < 0 ? tables.front() : keyOf(tables.front(), open);
}

void EditorPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        pending_.start();
    QWidget::changeEvent(event);
}

void EditorPanel::showPage(int page) {
    commitTyping();
    makeRoomFor(page);
    rail_->setCurrent(page);
    stack_->setCurrentIndex(page);
    pending_.start();
    emit pageChanged();
}

void EditorPanel::makeRoomFor(int page) {
    auto* splitter = qobject_cast<QSplitter*>(parentWidget());
    if (splitter == nullptr || (page == textPage()) == (stack_->currentIndex() == textPage()))
        return;
    const int wide = std::max(width(), std::min(splitter->width() / 2, 2 * sizeHint().width()));
    const int wanted = page == textPage() ? wide : formWidth_;
    formWidth_ = width();
    splitter->setSizes({wanted, splitter->width() - splitter->handleWidth() - wanted});
}

void EditorPanel::refresh() {
    const int page = stack_->currentIndex();
    for (int k = 0; k < stack_->count(); ++k)
        if (const Page& other = editorPages()[k]; other.isOptional)
            rail_->setPageVisible(k, k == page || editing_.workspace.document.file().has(other.tables.front()));
    // Rebuilding would take a held slider from under the mouse.
    if (form(page) == nullptr || (!editing_.workspace.document.isHeld() && form(page)->isOutgrown()))
        rebuild();
    std::vector<Remark> remarks = editing_.remarks();
    showElsewhere(remarks);
    std::erase_if(remarks, [this](const Remark& remark) { return !isOnThisPage(remark.key); });
    form(page)->refresh(remarks);
    if (const QString key = toQt(std::exchange(revealed_, {})); !key.isEmpty())
        QTimer::singleShot(0, form(page), [this, page, key] {
            for (const char* prefix : {"card ", "message "})
                if (auto* target = area(page).findChild<QWidget*>(prefix + key);
                    target != nullptr && target->isVisible())
                    area(page).ensureWidgetVisible(target, 0, 120);
        });
}

void EditorPanel::rebuild() {
    const int page = stack_->currentIndex();
    const QWidget* focused = QApplication::focusWidget();
    const QString focusName = area(page).isAncestorOf(focused) ? focused->objectName() : QString();
    const int scrolled = form(page) != nullptr ? area(page).verticalScrollBar()->value() : 0;
    retire(page);
    auto* fresh = new Form(editing_);
    editorPages()[page].build(*fresh);
    static_cast<QBoxLayout*>(fresh->layout())->addStretch(1);
    fresh->refresh({});
    area(page).setWidget(fresh);
    area(page).verticalScrollBar()->setValue(scrolled);
    if (auto* same = focusName.isEmpty() ? nullptr : fresh->findChild<QWidget*>(focusName))
        same->setFocus();
}

void EditorPanel::retire(int page) {
    Form* old = form(page);
    if (old == nullptr)
        return;
    // Its keys may mean other entries by now.
    for (QObject* child : old->findChildren<QWidget*>())
        child->blockSignals(true);
    if (old->isAncestorOf(QApplication::focusWidget()))
        area(page).setFocus();
    area(page).takeWidget()->deleteLater();
}

void EditorPanel::showElsewhere(const std::vector<Remark>& remarks) {
    std::vector<Severity> badges(editorPages().size(), Severity::Note);
    const Remark* error = nullptr;
    for (const Remark& remark : remarks) {
        const int page = pageOf(remark.key);
        if (!remark.key.empty())
            badges[page] = std::max(badges[page], remark.severity);
        if (remark.severity == Severity::Error && !isOnThisPage(remark.key))
            error = &remark;
    }
    if (editing_.workspace.document.draft())
        badges[textPage()] = std::max(badges[textPage()], Severity::Warning);
    for (int page = 0; page < std::ssize(badges); ++page)
        rail_->setBadge(page, badges[page]);
    const std::optional<Failure>& failure = editing_.workspace.solver.failure();
    const bool byLine = stack_->currentIndex() == textPage() && failure && failure->origin.line > 0;
    const QString line = byLine ? tr("Line %1: ").arg(failure->origin.line) : QString();
    elsewhere_->setMessage(error != nullptr ? line + error->text : QString());
    goThere_->setVisible(error != nullptr && !error->key.empty() && pageOf(error->key) != stack_->currentIndex());
}

bool EditorPanel::isOnThisPage(const std::string& key) const {
    const int page = stack_->currentIndex();
    return page != textPage() && (pageOf(key) == page || form(page)->covers(key));
}

QScrollArea& EditorPanel::area(int page) const {
    return *static_cast<QScrollArea*>(stack_->widget(page));
}

Form* EditorPanel::form(int page) const {
    return static_cast<Form*>(area(page).widget());
}

} // namespace fracvisco::ui
