#pragma once

#include <QPlainTextEdit>

class QSyntaxHighlighter;

namespace fracvisco::ui {

/// Plain text with line numbers, coloured as TOML.
class TomlEditor : public QPlainTextEdit {
public:
    explicit TomlEditor(QWidget* parent = nullptr);

    /// Tints the line of a fault, counted from 1. For none, 0.
    void markLine(int line);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void placeNumbers();

    QWidget* numbers_;
    QSyntaxHighlighter* highlighter_;
};

} // namespace fracvisco::ui
