#pragma once

#include "ui/widgets/MessageLine.h"

#include <QAbstractButton>
#include <QButtonGroup>
#include <QWidget>

namespace fracvisco::ui {

/// A column of icons with captions, of which one is current.
class PageRail : public QWidget {
    Q_OBJECT
public:
    explicit PageRail(QWidget* parent = nullptr);

    void addPage(const QString& title, const char* iconName);
    void setCurrent(int page);
    void setPageVisible(int page, bool visible) { buttons_.button(page)->setVisible(visible); }
    /// A dot for a warning or an error; none for a note.
    void setBadge(int page, Severity severity);

signals:
    void chosen(int page);

private:
    QButtonGroup buttons_;
};

} // namespace fracvisco::ui
