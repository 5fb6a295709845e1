#pragma once

#include "core/lesson/Lesson.h"

#include <QStackedWidget>

namespace fracvisco::ui {

class LessonPlayer;
class MessageLine;
class RebuiltPart;

/// The list of lessons, and the one that is being taken.
class LessonsPage : public QStackedWidget {
    Q_OBJECT
public:
    explicit LessonsPage(QWidget* parent = nullptr);

    /// Throws InputError, and then nothing changes.
    void open(const std::filesystem::path& path);
    /// The same, but says on the list what is wrong.
    void tryToOpen(const std::filesystem::path& path);
    void askAndOpen();
    /// See LessonPlayer::open.
    void play(Lesson lesson, const std::filesystem::path& script = {});
    void showCourse();

    LessonPlayer& player() const { return *player_; }
    bool isPlaying() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeCard(int number, const std::filesystem::path& path);

    RebuiltPart* cards_;
    MessageLine* problem_;
    LessonPlayer* player_;
};

/// Whether this is a TOML file with steps.
bool isLessonFile(const std::filesystem::path& path);

} // namespace fracvisco::ui
