#pragma once

#include "ui/panels/Editing.h"

#include <QTimer>
#include <QWidget>

class QScrollArea;
class QStackedWidget;
class QToolButton;

namespace fracvisco::ui {

class Form;
class PageRail;

/// The left of the window: a rail of pages that between them edit the whole case.
class EditorPanel : public QWidget {
    Q_OBJECT
public:
    explicit EditorPanel(Editing& editing, QWidget* parent = nullptr);
    ~EditorPanel() override;

    /// Turns to the page with this dotted key, and unfolds the entry that holds it.
    void reveal(const std::string& key);
    /// Whether the present page is about the bare mesh.
    bool wantsMesh() const;
    /// The key of the entry that is unfolded on the present page, or else of the page's list.
    std::string selectedEntry() const;

    QSize sizeHint() const override;

signals:
    void pageChanged();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showPage(int page);
    /// The text needs more width than the forms, and gives it back.
    void makeRoomFor(int page);
    void refresh();
    void rebuild();
    void retire(int page);
    void showElsewhere(const std::vector<Remark>& remarks);
    bool isOnThisPage(const std::string& key) const;
    QScrollArea& area(int page) const;
    Form* form(int page) const;

    Editing& editing_;
    PageRail* rail_;
    QStackedWidget* stack_;
    MessageLine* elsewhere_; ///< An error that belongs to another page.
    QToolButton* goThere_;
    std::string revealed_;
    QTimer pending_;
    int formWidth_ = 0;
};

} // namespace fracvisco::ui
