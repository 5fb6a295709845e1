#pragma once

#include <QDir>
#include <QWidget>

class QLineEdit;
class QListWidget;
class QTextBrowser;

namespace fracvisco::ui {

/// The manual and the theory page, read from the Markdown files that come with the program.
class HelpWindow : public QWidget {
    Q_OBJECT
public:
    explicit HelpWindow(QWidget* parent = nullptr);

    /// By its file's name: "theory.md".
    void showPage(const QString& name);

protected:
    bool event(QEvent* event) override;

private:
    void listPages();
    void render();
    void follow(const QUrl& link);
    void findNext();

    QDir folder_;
    QListWidget* pages_;
    QLineEdit* search_;
    QTextBrowser* browser_;
};

} // namespace fracvisco::ui
