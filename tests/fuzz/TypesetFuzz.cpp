#include "tests/fuzz/Fuzz.h"
#include "ui/help/Typeset.h"

#include <QGuiApplication>

#include <array>
#include <cmath>

namespace fracvisco::fuzz {

void tryTypeset(std::string_view bytes) {
    // Fonts need an application, but no display.
    static std::array<char*, 3> arguments{const_cast<char*>("fuzz"), const_cast<char*>("-platform"),
                                          const_cast<char*>("offscreen")};
    static int count = arguments.size();
    [[maybe_unused]] static const auto* const application = new QGuiApplication(count, arguments.data());
    const ui::MathBox box = ui::typeset(QString::fromUtf8(bytes));
    require(std::isfinite(box.width + box.ascent + box.descent), "a formula has a size");
}

FRACVISCO_FUZZ(tryTypeset)

} // namespace fracvisco::fuzz
