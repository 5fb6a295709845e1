#include "ui/help/Typeset.h"
#include "core/base/Files.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "ui/help/HelpWindow.h"

#include <QListWidget>
#include <QTextBrowser>
#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using ui::typeset;

TEST(Typeset, PartsStandWhereTheyShould) {
    const ui::MathBox letter = typeset("x");
    const ui::MathBox fraction = typeset(R"(\frac{x}{x})");
    EXPECT_GT(fraction.ascent, letter.ascent + 0.4);
    EXPECT_GT(fraction.descent, letter.descent + 0.4);
    EXPECT_LT(fraction.width, 2 * letter.width);
    EXPECT_GT(typeset("x^2").ascent, letter.ascent + 0.2);
    EXPECT_EQ(typeset("x^2").descent, letter.descent);
    EXPECT_GT(typeset("x_i").descent, letter.descent + 0.1);
    EXPECT_EQ(typeset("x_1^2").width, typeset("x^2_1").width);
    EXPECT_GT(typeset(R"(\sum_0^n)").ascent, typeset(R"(\sum)").ascent + 0.3);
    EXPECT_GT(typeset(R"(\left(\frac{x}{x}\right))").descent, fraction.descent);
    EXPECT_EQ(typeset(R"(\alpha)").outline, typeset("α").outline);
    EXPECT_GT(typeset("a-b").width, typeset("a{-b}").width);
}

TEST(Typeset, DrawsWithAsManyPixelsAsTheScreenHas) {
    const ui::MathBox formula = typeset(R"(\int_0^t f)");
    const QImage plain = ui::formulaImage(formula, 20, 1, Qt::black);
    const QImage dense = ui::formulaImage(formula, 20, 3, Qt::black);
    EXPECT_NEAR(dense.width(), 3 * plain.width(), 2);
    EXPECT_NEAR(dense.deviceIndependentSize().width(), plain.width(), 1);
}

TEST(Typeset, RefusesWhatItCannotSet) {
    for (const QString& latex :
         QStringList{R"(\input{file})", "{x", "x}", "x^", R"(\frac{1})", R"(\left( x)", R"(x \right))", "\\",
                     R"(\begin{array}x\end{array})", QString(500, u'{'), QString(5000, u'x')})
        EXPECT_THAT(refusalOf([&] { typeset(latex); }), testing::HasSubstr("cannot be set")) << latex.toStdString();
}

TEST(Manual, ShowsEveryPageWithItsFormulasSet) {
    ui::HelpWindow manual;
    const auto& browser = *manual.findChild<QTextBrowser*>();
    int formulas = 0;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("docs"))) {
        if (entry.path().extension() != ".md")
            continue;
        const QString source = QString::fromStdString(readText(entry.path(), 4));
        manual.showPage(entry.path().filename().c_str());
        EXPECT_TRUE(browser.toPlainText().startsWith(source.section(u'\n', 0, 0).mid(2).remove(u'`'))) << entry.path();
        EXPECT_EQ(browser.toHtml().count("src=\"formula:"), source.count("```math\n")) << entry.path();
        formulas += static_cast<int>(source.count("```math\n"));
    }
    EXPECT_GT(formulas, 0);
    manual.showPage("theory.md");
    EXPECT_TRUE(browser.toPlainText().contains("Shaw"));
}

} // namespace
} // namespace fracvisco::test
