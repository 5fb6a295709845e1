#pragma once

#include <QLabel>
#include <QLayout>
#include <QPushButton>

namespace fracvisco::ui {

/// Rich text for a lesson's words, which are escaped. A blank line parts paragraphs, **this** is bold, and ^{this} and
/// _{this} are raised and lowered.
QString proseMarkup(const std::string& text);
/// The same, in which each [[term]] is a link to its heading in the glossary.
QString linkedMarkup(const std::string& text);

/// A label that wraps.
QLabel* makeProse(const QString& markup);

/// A button whose rich text wraps.
class ProseButton : public QPushButton {
public:
    ProseButton(const QString& markup, int margin);

    QSize sizeHint() const override { return layout()->totalSizeHint(); }
    QSize minimumSizeHint() const override { return layout()->totalMinimumSize(); }
};

/// The colour of a right answer.
QColor successColour(const QPalette& palette);

} // namespace fracvisco::ui
