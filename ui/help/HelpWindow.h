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

    /// By its file's name, perhaps with a heading: "theory.md" or "glossary.md#creep".
    void showPage(const QString& link);

protected:
    bool event(QEvent* event) override;

private:
    void listPages();
    void render();
    void showHeading();
    void follow(const QUrl& link);
    void findNext();

    QDir folder_;
    QString heading_; ///< That a link led to.
    QListWidget* pages_;
    QLineEdit* search_;
    QTextBrowser* browser_;
};

} // namespace fracvisco::ui
