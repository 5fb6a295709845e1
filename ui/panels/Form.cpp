#include "ui/panels/Form.h"

#include "core/model/Schema.h"
#include "ui/charts/Colours.h"
#include "ui/widgets/Card.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QRegularExpression>
#include <QToolButton>

#include <algorithm>

namespace fracvisco::ui {

Form::Form(Editing& editing, QWidget* parent) : QWidget(parent), editing_(editing), column_(new QVBoxLayout(this)) {
    column_->setContentsMargins(8, 10, 10, 12);
    column_->setSpacing(7);
    addMessageLine("");
}

int Form::count(const std::string& key) {
    return watch([this, key] { return file().count(key); });
}

std::string Form::word(const std::string& key) {
    return watch([this, key] { return wordAt(file(), key); });
}

int Form::dimension() {
    return watch([this] { return workspace().dimension(); });
}

std::string Form::forceUnit() {
    const bool ring = watch([this] { return planeOf(file()); }) == Plane::Axisymmetric;
    return std::array{"Pa", "N/m", "N"}.at(ring ? 2 : dimension() - 1);
}

bool Form::isOutgrown() const {
    return !std::ranges::all_of(watches_, [](const auto& holds) { return holds(); });
}

bool Form::covers(const std::string& key) const {
    return !key.empty() &&
           std::ranges::any_of(messageLines_, [&](const auto& line) { return isWithin(key, line.first); });
}

void Form::refresh(const std::vector<Remark>& remarks) {
    for (const auto& update : updates_)
        update();
    std::map<MessageLine*, Remark> shown;
    for (const Remark& remark : remarks) {
        MessageLine* nearest = messageLines_.at("");
        for (const auto& [key, line] : messageLines_) // A longer key sorts after its prefixes.
            if (isWithin(remark.key, key))
                nearest = line;
        if (const auto [place, fresh] = shown.emplace(nearest, remark); !fresh)
            place->second.text += "\n\n" + remark.text;
    }
    for (const auto& [key, line] : messageLines_)
        line->setMessage(shown[line].text, shown[line].severity);
}

void Form::add(QWidget* widget, int stretch) {
    column_->addWidget(widget, stretch);
}

void Form::add(QLayout* layout) {
    column_->addLayout(layout);
}

void Form::addHeading(const QString& text, const std::string& help) {
    auto* heading = new QLabel(text);
    heading->setTextFormat(Qt::PlainText);
    heading->setWordWrap(true);
    heading->setMinimumWidth(40);
    heading->setToolTip(plainTooltip(toQt(help)));
    QFont bold = font();
    bold.setBold(true);
    if (column_ == layout())
        bold.setPointSizeF(bold.pointSizeF() * 1.15);
    heading->setFont(bold);
    if (column_->count() > 1)
        column_->addSpacing(column_ == layout() ? 10 : 4);
    add(heading);
}

void Form::addNote(std::function<QString()> text, Severity severity) {
    auto* note = new MessageLine;
    add(note);
    onRefresh([note, text = std::move(text), severity] { note->setMessage(text(), severity); });
}

void Form::addRow(const ParameterSpec& spec, QWidget* control, bool wide) {
    const QString unit = spec.unit.empty() ? QString() : " (" + toQt(spec.unit) + ")";
    auto* caption = new QLabel(captionOf(spec) + unit);
    caption->setTextFormat(Qt::PlainText);
    caption->setWordWrap(true);
    caption->setToolTip(tooltipOf(spec));
    control->setToolTip(tooltipOf(spec));
    control->setAccessibleName(captionOf(spec));
    auto* row = new QBoxLayout(wide ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    row->setSpacing(wide ? 3 : 6);
    if (!wide)
        caption->setFixedWidth(fontMetrics().horizontalAdvance("Cell size h (m)") + 4);
    row->addWidget(caption);
    row->addWidget(control, wide ? 0 : 1);
    add(row);
}

void Form::addButtons(const QList<QWidget*>& buttons) {
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    for (QWidget* each : buttons)
        row->addWidget(each);
    row->addStretch();
    add(row);
}

void Form::addMessageLine(const std::string& key) {
    auto* line = new MessageLine;
    line->setObjectName("message " + toQt(key));
    add(line);
    useMessageLine(key, line);
}

void Form::addCards(const CardList& cards) {
    const int entries = count(cards.list);
    for (int position = 0; position < entries; ++position)
        addCard(cards, position);
    addMessageLine(cards.list);
}

void Form::addCard(const CardList& cards, int position) {
    const std::string entry = keyOf(cards.list, position);
    const bool open = watch([this, list = cards.list, position] { return editing_.openEntry(list) == position; });
    auto* card = new Card(open);
    card->header()->setObjectName("card " + toQt(entry));
    card->removeButton()->setObjectName("remove " + toQt(entry));
    add(card);
    onRefresh([this, card, cards, entry, position] {
        card->setHeading(toQt(entryTitle(file(), cards.list, position)),
                         cards.summary ? cards.summary(entry) : QString(),
                         cards.firstColour ? seriesColour(*cards.firstColour + position, palette()) : QColor());
    });
    connect(card->header(), &QAbstractButton::clicked, this, [this, list = cards.list, position, open] {
        commitTyping();
        editing_.setOpenEntry(list, open ? -1 : position);
    });
    connect(card->removeButton(), &QToolButton::clicked, this, [this, cards, entry, position] {
        commitTyping();
        editing_.tools.stop();
        document().edit(tr("remove %1").arg(toQt(entryTitle(file(), cards.list, position))),
                        [&](CaseFile& next) { cards.remove ? cards.remove(next, position) : next.erase(entry); });
        editing_.setOpenEntry(cards.list, -1);
    });
    QVBoxLayout* outer = std::exchange(column_, card->body());
    addMessageLine(entry);
    if (open)
        cards.fill(position);
    column_ = outer;
}

QToolButton* Form::button(const char* iconName, const QString& text, const QString& tooltip,
                          std::function<void()> action) {
    QToolButton* made = makeToolButton(iconName, tooltip, text);
    made->setObjectName(text.isEmpty() ? tooltip : text);
    connect(made, &QToolButton::clicked, this, [action = std::move(action)] {
        commitTyping();
        action();
    });
    return made;
}

QToolButton* Form::addingButton(const QString& text, const std::string& list, std::function<int(CaseFile&)> append) {
    return button("add", text, toQt(tableSpec(list).help), [this, list, append = std::move(append)] {
        int added = -1;
        document().edit(tr("add a %1").arg(toQt(tableSpec(list).label).toLower()),
                        [&](CaseFile& next) { added = append(next); });
        editing_.setOpenEntry(list, added);
    });
}

QToolButton* Form::toolButton(const char* iconName, const QString& text, const QString& tooltip, ToolChoice choice) {
    QToolButton* made = button(iconName, text, tooltip, [this, choice] { editing_.tools.toggle(choice); });
    made->setCheckable(true);
    onRefresh([this, made, choice] {
        made->setChecked(editing_.tools.isUsing(choice));
        made->setEnabled(workspace().body() != nullptr || choice.kind == ToolKind::Polygon ||
                         choice.kind == ToolKind::Handles);
    });
    return made;
}

void Form::edit(const std::string& key, const std::function<void(CaseFile&)>& change, Effort effort) {
    document().edit(tr("change %1").arg(toQt(key).remove(QRegularExpression("\\.\\d+")).replace(u'.', u' ')), change,
                    effort);
    emit editing_.changed();
}

} // namespace fracvisco::ui
