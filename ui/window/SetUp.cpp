#include "ui/window/SetUp.h"

#include "ui/widgets/Icons.h"
#include "ui/window/Menus.h"

#include <QApplication>

#include <clocale>

namespace fracvisco::ui {

void setUpApplication() {
    // Qt has adopted the user's locale, in which C libraries might read 0.5 as 0.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("fracvisco");
    QApplication::setApplicationName("fracvisco");
    applyTheme(savedTheme());
    QApplication::setWindowIcon(icon("wave"));
}

} // namespace fracvisco::ui
