#include "ui/widgets/Theme.h"

#include "ui/widgets/FlatStyle.h"

#include <QApplication>
#include <QToolTip>

namespace fracvisco::ui {
namespace {

struct ThemeColours {
    QRgb window, base, alternate, button, line, text, quiet, disabled, accent, onAccent;
};

constexpr ThemeColours lightColours{0xf3f5f8, 0xffffff, 0xf8f9fb, 0xffffff, 0xd3d9e1,
                                    0x1c2430, 0x5f6b7a, 0xa3acb8, 0x2166d1, 0xffffff};
constexpr ThemeColours darkColours{0x21252d, 0x171a20, 0x272c35, 0x2f3540, 0x414957,
                                   0xe4e8ee, 0x9ba6b5, 0x66707e, 0x62a0ff, 0x0d1420};

} // namespace

QPalette paletteOf(Theme theme) {
    const ThemeColours& colours = theme == Theme::Dark ? darkColours : lightColours;
    QPalette palette(QColor(colours.button), QColor(colours.window));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.disabled);
    }
    for (const auto role : {QPalette::Mid, QPalette::Midlight, QPalette::Dark})
        palette.setColor(role, colours.line);
    palette.setColor(QPalette::Light, colours.button);
    palette.setColor(QPalette::Base, colours.base);
    palette.setColor(QPalette::AlternateBase, colours.alternate);
    palette.setColor(QPalette::ToolTipBase, colours.button);
    palette.setColor(QPalette::PlaceholderText, colours.quiet);
    palette.setColor(QPalette::Highlight, colours.accent);
    palette.setColor(QPalette::Disabled, QPalette::Highlight, colours.disabled);
    palette.setColor(QPalette::HighlightedText, colours.onAccent);
    palette.setColor(QPalette::Link, colours.accent);
    return palette;
}

void applyTheme(Theme theme) {
    if (!dynamic_cast<FlatStyle*>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
    const QPalette palette = paletteOf(theme);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

} // namespace fracvisco::ui
