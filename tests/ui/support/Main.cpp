#include "tests/support/Paths.h"
#include "ui/window/SetUp.h"

#include <QApplication>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    if (GTEST_FLAG_GET(list_tests))
        return RUN_ALL_TESTS();
    // Tests neither read nor change the user's settings, recent files and unsaved edits.
    const fracvisco::test::ScratchFolder home;
    qputenv("XDG_CONFIG_HOME", (home.path() / "config").c_str());
    qputenv("XDG_DATA_HOME", (home.path() / "data").c_str());
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    fracvisco::ui::setUpApplication();
    return RUN_ALL_TESTS();
}
