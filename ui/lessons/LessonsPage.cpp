#include "ui/lessons/LessonsPage.h"

#include "core/lesson/Glossary.h"
#include "ui/help/Typeset.h"
#include "ui/lab/LabWidgets.h"
#include "ui/lessons/LessonPlayer.h"
#include "ui/lessons/Prose.h"
#include "ui/widgets/MessageLine.h"
#include "ui/widgets/Text.h"

#include <QFileDialog>
#include <QGridLayout>
#include <QScrollArea>

namespace fracvisco::ui {
namespace {

void checkFormulas(const Lesson& lesson) {
    for (std::size_t place = 0; place < lesson.steps.size(); ++place) {
        const std::vector<std::string> formulas = lesson.steps[place].allFormulas();
        for (std::size_t i = 0; i < formulas.size(); ++i)
            try {
                typeset(toQt(formulas[i]));
            } catch (const InputError& error) {
                const std::string key =
                    "step." + std::to_string(place) +
                    (i < lesson.steps[place].formulas.size() ? ".formulas" : ".prediction.formulas");
                throw InputError({lesson.path.string(), CaseFile::load(lesson.path).line(key), key}, error.message());
            }
    }
}

} // namespace

LessonsPage::LessonsPage(QWidget* parent)
    : QStackedWidget(parent), cards_(new RebuiltPart), problem_(new MessageLine), player_(new LessonPlayer) {
    QPushButton* own = makeButton("open", tr("Open a lesson file…"), tr("A teacher's own lesson, from any folder"));
    auto* glossary = new QPushButton(tr("Glossary"));
    glossary->setObjectName("glossary");
    connect(glossary, &QPushButton::clicked, player_, [this] { emit player_->manualRequested(glossaryPage); });
    problem_->setObjectName("lesson problem");
    QLabel* heading = makeProse(tr("<big><b>Fractional viscoelasticity, by playing with it</b></big><br>"
                                   "You need to know springs and dashpots. Your open case stays as it is."));
    auto* course = new QWidget;
    auto* column = new QVBoxLayout(course);
    column->setContentsMargins(24, 16, 24, 16);
    column->setSpacing(12);
    column->addLayout(makeRow({heading, glossary, own}, 0));
    column->addWidget(problem_);
    column->addWidget(cards_);
    column->addStretch(1);
    auto* scroll = new QScrollArea;
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setWidget(course);
    addWidget(scroll);
    addWidget(player_);
    connect(own, &QPushButton::clicked, this, &LessonsPage::askAndOpen);
    connect(player_, &LessonPlayer::leaveRequested, this, &LessonsPage::showCourse);
}

bool LessonsPage::isPlaying() const {
    return currentWidget() == player_;
}

void LessonsPage::open(const std::filesystem::path& path) {
    Lesson lesson = readLesson(std::filesystem::absolute(path));
    checkFormulas(lesson);
    play(std::move(lesson));
}

void LessonsPage::play(Lesson lesson, const std::filesystem::path& script) {
    problem_->setMessage({});
    setCurrentWidget(player_);
    player_->open(std::move(lesson), script);
}

void LessonsPage::tryToOpen(const std::filesystem::path& path) {
    try {
        open(path);
    } catch (const InputError& error) {
        showCourse();
        problem_->setMessage(error.what());
    }
}

void LessonsPage::askAndOpen() {
    const QString path = QFileDialog::getOpenFileName(this, tr("Open a lesson"), {}, tr("Lessons (*.toml)"));
    if (!path.isEmpty())
        tryToOpen(toPath(path));
}

void LessonsPage::showEvent(QShowEvent* event) {
    if (!isPlaying())
        showCourse();
    QStackedWidget::showEvent(event);
}

void LessonsPage::showCourse() {
    player_->stop();
    setCurrentIndex(0);
    auto* grid = new QGridLayout;
    grid->setSpacing(10);
    cards_->restart()->addLayout(grid);
    const std::vector<std::filesystem::path> files = courseFiles();
    const int rows = static_cast<int>(files.size() + 1) / 2;
    for (int i = 0; i < std::ssize(files); ++i) {
        grid->addWidget(makeCard(i + 1, files[i]), i % rows, i / rows);
        grid->setColumnStretch(i / rows, 1);
    }
}

QWidget* LessonsPage::makeCard(int number, const std::filesystem::path& path) {
    QString markup;
    try {
        const Lesson lesson = readLesson(path);
        const LessonProgress progress(path);
        const auto done =
            std::ranges::count_if(lesson.steps, [&](const LessonStep& step) { return progress.isDone(step); });
        const QString state = done == std::ssize(lesson.steps) ? tr("✓ Finished")
                              : done > 0 ? tr("%1 of %2 steps done").arg(done).arg(lesson.steps.size())
                                         : tr("%1 steps").arg(lesson.steps.size());
        markup =
            QString("<big><b>%1. %2</b></big><p style='margin:4px 0'>%3</p><span style='color:%4'>%5</span>")
                .arg(QString::number(number), proseMarkup(lesson.title), proseMarkup(lesson.summary),
                     (done > 0 ? successColour(palette()) : palette().color(QPalette::PlaceholderText)).name(), state);
    } catch (const InputError& error) {
        markup = proseMarkup(error.what());
    }
    auto* card = new ProseButton(markup, 12);
    card->setObjectName(QString("lesson %1").arg(number));
    connect(card, &QPushButton::clicked, this, [this, path] { tryToOpen(path); });
    return card;
}

bool isLessonFile(const std::filesystem::path& path) {
    try {
        return path.extension() == ".toml" && CaseFile::load(path).count("step") > 0;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace fracvisco::ui
