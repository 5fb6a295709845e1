#pragma once

#include <QListWidget>

#include <filesystem>

namespace fracvisco::ui {

/// The examples, as cards with a thumbnail under the headings of their groups. They are read when it is first shown.
class Gallery : public QListWidget {
    Q_OBJECT
public:
    explicit Gallery(QWidget* parent = nullptr);

signals:
    void chosen(const std::filesystem::path& path);

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fill();
};

/// The case that the window opens on.
std::filesystem::path firstExample();

} // namespace fracvisco::ui
