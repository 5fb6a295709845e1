#include "core/casefile/CaseFile.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

namespace fracvisco {
namespace {

TEST(Pasted, SpacesAndMinusSignsAreMadePlainOutsideStringsAndComments) {
    CaseFile file("title\u00A0=\u202F\"1\u00A0m \u2013 long\" # it's 2\u22121\n\u200B[\u00A0time]\n"
                  "\u00A0\u00A0end\u200B = [\u22121e\u22122,\u2009\u20133]\u00A0\n",
                  "a.toml");
    EXPECT_EQ(file.text(), "title = \"1\u00A0m \u2013 long\" # it's 2\u22121\n[ time]\n  end = [-1e-2, -3] \n");
    file.set("time.end", "\u00A0[4,\u00A0\u22125]");
    EXPECT_EQ(file.number("time.end.1"), -5);
    file.set("title", "a\u00A0b");
    EXPECT_EQ(file.plainValue("title"), "a\u00A0b");
    EXPECT_EQ(CaseFile("a\xA0= 2", "a.toml").number("a"), 2);
}

TEST(Pasted, AnyOtherCharacterIsNamedWithItsLine) {
    for (const auto& [line, remedy] : {std::pair{"b = ‘x’", "'‘' (U+2018) cannot stand outside quotes. Write straight"},
                                       {"b = 2×3", "'×' (U+00D7)"},
                                       {"b\u00AD = 1", "(U+00AD) cannot stand outside quotes. Delete it"},
                                       {"b = 1\u202F000", "not valid TOML"},
                                       {"b = \"é\" 1 # é", "not valid TOML"}})
        EXPECT_THAT(
            test::refusalOf([text = std::string("a = '''é\né'''\n") + line] { return CaseFile(text, "a.toml"); }),
            testing::AllOf(testing::HasSubstr("a.toml:3: "), testing::HasSubstr(remedy)));
}

} // namespace
} // namespace fracvisco
