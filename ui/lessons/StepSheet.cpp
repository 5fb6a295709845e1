#include "ui/lessons/StepSheet.h"

#include "ui/help/FormulaView.h"
#include "ui/lessons/Prose.h"
#include "ui/widgets/Inputs.h"
#include "ui/widgets/ParameterSlider.h"
#include "ui/widgets/Text.h"

#include <QBoxLayout>
#include <QEvent>

namespace fracvisco::ui {
namespace {

QVBoxLayout* bareColumn(QWidget* owner, int spacing) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins({});
    column->setSpacing(spacing);
    return column;
}

QString inColour(const QString& markup, const QColor& colour) {
    return QString("<b style='color:%1'>%2</b>").arg(colour.name(), markup);
}

} // namespace

StepSheet::StepSheet(LessonStep step, const std::vector<int>& order, bool presenting, QWidget* parent)
    : QWidget(parent), step_(std::move(step)), column_(new QVBoxLayout(this)), play_(new QWidget(this)) {
    column_->setContentsMargins(14, 4, 14, 8);
    column_->setSpacing(8);
    column_->addWidget(makeProse("<big><b>" + proseMarkup(step_.title) + "</b></big>"));
    if (!presenting)
        column_->addWidget(makeLinked(linkedMarkup(step_.text)));
    for (const std::string& formula : step_.formulas)
        column_->addWidget(new FormulaView(toQt(formula)));
    if (step_.prediction)
        addPrediction(*step_.prediction, order);
    QVBoxLayout* playing = bareColumn(play_, 6);
    for (const Control& control : step_.controls)
        playing->addWidget(control.choices.empty() ? makeSlider(control) : makeChoice(control));
    if (step_.task && !presenting)
        playing->addWidget(makeTask(*step_.task));
    column_->addWidget(play_);
    column_->addStretch(1);
    play_->setVisible(!step_.prediction || presenting);
}

QLabel* StepSheet::makeLinked(const QString& markup) {
    QLabel* label = makeProse(markup);
    label->setTextInteractionFlags(Qt::LinksAccessibleByMouse);
    label->setContextMenuPolicy(Qt::NoContextMenu);
    connect(label, &QLabel::linkActivated, this, &StepSheet::linkFollowed);
    return label;
}

void StepSheet::addPrediction(const Prediction& prediction, const std::vector<int>& order) {
    column_->addWidget(makeProse(tr("<b>Predict.</b> ") + proseMarkup(prediction.question)));
    choices_ = new QWidget;
    QVBoxLayout* list = bareColumn(choices_, 5);
    for (const int choice : order) {
        auto* button = new ProseButton(proseMarkup(prediction.choices[choice]), 6);
        button->setObjectName(QString("choice %1").arg(choice + 1));
        connect(button, &QPushButton::clicked, this, [this, choice] { emit answered(choice); });
        list->addWidget(button);
    }
    verdict_ = makeLinked({});
    verdict_->setObjectName("verdict");
    column_->addWidget(choices_);
    revealed_ = new QWidget;
    QVBoxLayout* after = bareColumn(revealed_, 6);
    after->addWidget(verdict_);
    for (const std::string& formula : prediction.formulas)
        after->addWidget(new FormulaView(toQt(formula)));
    column_->addWidget(revealed_);
    revealed_->hide();
}

QWidget* StepSheet::makeSlider(const Control& control) {
    const SliderSpan& span = control.span;
    const std::string remedy =
        tr("Here it runs from %1 to %2.").arg(formatNumber(span.low), formatNumber(span.high)).toStdString();
    auto* slider = new ParameterSlider(
        {.key = control.key, .label = control.label, .range = {span.low, span.high}, .remedy = remedy, .slider = span},
        play_);
    slider->setObjectName("control " + toQt(control.key));
    connect(slider, &ParameterSlider::heldChanged, this, &StepSheet::heldChanged);
    connect(slider, &ParameterSlider::valueEdited, this, [this, &control](double value) {
        emit assigned(control.key + "=" + tomlNumber(control.whole ? std::round(value) : value));
    });
    displayers_.emplace_back([slider, key = caseKeyOf(control.key)](const CaseFile& file) {
        slider->setValue(file.number(key).value_or(0));
        slider->setMessage({});
    });
    return slider;
}

QWidget* StepSheet::makeChoice(const Control& control) {
    auto* box = new ChoiceBox;
    box->setObjectName("control " + toQt(control.key));
    box->setAccessibleName(toQt(control.label));
    for (const std::string& choice : control.choices)
        box->addItem(toQt(choice));
    connect(box, &QComboBox::activated, this,
            [this, &control](int choice) { emit assigned(control.key + "=" + control.choices[choice]); });
    displayers_.emplace_back([box, key = caseKeyOf(control.key)](const CaseFile& file) {
        box->setCurrentText(toQt(file.plainValue(key).value_or("")));
    });
    auto* holder = new QWidget;
    auto* row = new QHBoxLayout(holder);
    row->setContentsMargins({});
    row->addWidget(makeProse(proseMarkup(control.label)), 1);
    row->addWidget(box, 1);
    return holder;
}

QWidget* StepSheet::makeTask(const Task& task) {
    auto* card = new QFrame;
    card->setFrameShape(QFrame::StyledPanel);
    card->setBackgroundRole(QPalette::Base);
    card->setAutoFillBackground(true);
    reading_ = makeProse({});
    reading_->setObjectName("reading");
    QLabel* hint = makeLinked(linkedMarkup(task.hint));
    hint->setObjectName("hint text");
    hint->setForegroundRole(QPalette::PlaceholderText);
    auto* reveal = new QPushButton(tr("Hint"));
    reveal->setObjectName("hint");
    reveal->setCheckable(true);
    connect(reveal, &QPushButton::toggled, hint, &QWidget::setVisible);
    auto* row = new QHBoxLayout;
    row->addWidget(reading_, 1);
    row->addWidget(reveal);
    auto* column = new QVBoxLayout(card);
    column->addWidget(makeLinked(tr("<b>Try.</b> ") + linkedMarkup(task.ask)));
    column->addLayout(row);
    column->addWidget(hint);
    hint->hide();
    return card;
}

void StepSheet::showSetting(const Setting& setting) {
    for (const auto& display : displayers_)
        display(setting.file);
}

void StepSheet::showAnswer(int choice) {
    answer_ = choice;
    showVerdict();
    choices_->hide();
    revealed_->show();
    play_->show();
}

void StepSheet::showVerdict() {
    if (!answer_ || !step_.prediction)
        return;
    const Prediction& prediction = *step_.prediction;
    const QString chosen = proseMarkup(prediction.choices[*answer_]);
    const QString opening =
        *answer_ == prediction.answer
            ? inColour(tr("✓ You chose: %1.").arg(chosen), successColour(palette()))
            : inColour(tr("✗ You chose: %1.").arg(chosen), severityColour(Severity::Warning, palette())) + "<br>" +
                  inColour(tr("The answer: %1.").arg(proseMarkup(prediction.choices[prediction.answer])),
                           successColour(palette()));
    verdict_->setText(opening + "<br>" + linkedMarkup(prediction.because));
}

void StepSheet::showReading(const std::optional<Reading>& reading, bool settled, bool solved) {
    if (reading_ == nullptr || !step_.task || (!reading && !settled))
        return;
    const QString value = reading ? formatNumber(reading->value, 3) : "…";
    const QString state = reading && reading->met && settled ? inColour(tr("✓ That is it."), successColour(palette()))
                          : solved                           ? tr("You have solved this one.")
                                                             : tr("Not there yet.");
    reading_->setText(QString("%1: <b>%2</b><br>%3").arg(proseMarkup(step_.task->label), value, state));
}

void StepSheet::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        showVerdict();
    QWidget::changeEvent(event);
}

} // namespace fracvisco::ui
