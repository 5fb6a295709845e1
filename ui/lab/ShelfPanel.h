#pragma once

#include "ui/lab/LabWidgets.h"
#include "ui/lab/MaterialShelf.h"

class QListWidget;
class QToolButton;

namespace fracvisco::ui {

class MaterialSliders;
class MessageLine;

/// The list of materials, the sliders of the current one, and what can be done with it.
class ShelfPanel : public SideColumn {
    Q_OBJECT
public:
    explicit ShelfPanel(MaterialShelf& shelf, QWidget* parent = nullptr);

signals:
    void useRequested();
    void pronyRequested();

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addButtons();
    void showList();
    void refresh();

    MaterialShelf& shelf_;
    QListWidget* list_;
    QToolButton* revert_;
    QToolButton* remove_;
    MaterialSliders* sliders_;
    MessageLine* problem_;
};

} // namespace fracvisco::ui
