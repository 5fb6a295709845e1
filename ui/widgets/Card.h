#pragma once

#include <QAbstractButton>
#include <QWidget>

class QToolButton;
class QVBoxLayout;

namespace fracvisco::ui {

class CardHeader;

/// A rounded box with a header that folds it, for one entry of a list.
class Card : public QWidget {
public:
    Card(bool open, QWidget* parent = nullptr);

    /// An invalid colour gives no dot.
    void setHeading(const QString& title, const QString& summary, const QColor& colour);
    QAbstractButton* header() const;
    QToolButton* removeButton() const { return remove_; }
    QVBoxLayout* body() const { return body_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    bool open_;
    CardHeader* header_;
    QToolButton* remove_;
    QVBoxLayout* body_;
};

} // namespace fracvisco::ui
