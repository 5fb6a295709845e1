#include "core/base/Files.h"

#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <csignal>
#include <gmock/gmock.h>
#include <sys/resource.h>

namespace fracvisco {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using testing::HasSubstr;

TEST(Files, DecodesEveryUsualEncodingToTheSameText) {
    for (const std::string& bytes :
         {"é€\nb"s, "\xEF\xBB\xBFé€\r\nb"s, "é€\rb"s, "\xE9\x80\r\nb"s, "\xFF\xFE\xE9\0\xAC\x20\r\0\n\0b\0"s,
          "\xFE\xFF\0\xE9\x20\xAC\0\n\0b"s, "\xE9\0\xAC\x20\r\0\n\0b\0"s})
        EXPECT_EQ(decodeText(bytes), "é€\nb") << testing::PrintToString(bytes);
}

TEST(Files, DecodesBeyondTheBasicPlaneAndMarksWhatIsBroken) {
    EXPECT_EQ(decodeText("\xFF\xFE\x35\xD8\xFC\xDE"), "𝛼");
    EXPECT_EQ(decodeText("\xFF\xFEx\0y"s), "x\uFFFD");
    EXPECT_EQ(decodeText(std::string(10000, '\xB5')).size(), 20000);
    EXPECT_EQ(decodeText(""), "");
}

TEST(Files, AStrayByteOfWindows1252SpoilsNoOtherLetter) {
    EXPECT_EQ(decodeText("α = 0.5 at 20 \xB0"
                         "C, µm"),
              "α = 0.5 at 20 °C, µm");
    EXPECT_EQ(decodeText("\xEF\xBB\xBF\xE9 é"), "é é");
    EXPECT_EQ(decodeText("a\x81\x9D"), "a\u0081\u009D");
}

TEST(Files, TextFromAnotherCodePageIsSeenToBeGarbled) {
    EXPECT_EQ(decodeText("a\n# \xCF\xEB\xE0\xF1\xF2\xE8\xED\xE0"), "a\n# Пластина");                     // Windows-1251
    EXPECT_EQ(firstGarbledLine(decodeText("a\n# \xE5\xEB\xE1\xF3\xF4\xE9\xEA\xFC\xF4\xE7\xF4\xE1")), 2); // Greek
    EXPECT_EQ(firstGarbledLine(decodeText("\xCF\xF0\xBD\xBA")), 1);                                      // GBK
    EXPECT_EQ(firstGarbledLine("Größe, hääyö, «µm²» ······ Пластина 橡胶"), 0);
}

TEST(Files, FindsAFileAsWindowsWould) {
    const test::ScratchFolder folder;
    const fs::path holder = folder.path() / "case.toml";
    const fs::path mesh = folder.write("Meshes/Body.MSH", "");
    EXPECT_EQ(resolvePath("meshes\\body.msh", holder), mesh);
    EXPECT_EQ(resolvePath(folder.path() / "MESHES/body.msh", "elsewhere/case.toml"), mesh);
    const fs::path rival = folder.write("Meshes/BODY.msh", "");
    EXPECT_EQ(resolvePath("meshes/BODY.msh", holder), rival);
    EXPECT_FALSE(fs::exists(resolvePath("meshes/body.msh", holder)));
}

TEST(Files, SaysWhyAFileCannotBeRead) {
    const test::ScratchFolder folder;
    EXPECT_THAT(test::refusalOf([&] {
                    readBytes(folder.path() / "none", {"a.toml", 3});
                }),
                testing::ContainsRegex("a.toml:3: .*none.*no such file"));
    EXPECT_THAT(test::refusalOf([&] { readBytes(folder.path()); }), HasSubstr("is a folder"));
    const fs::path large = folder.write("large", "");
    fs::resize_file(large, 3 << 20);
    EXPECT_THAT(test::refusalOf([&] { readText(large, 2); }), HasSubstr("limit for such a file is 2 MB"));
}

TEST(Files, ReplacingKeepsLinksAndPermissions) {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("café 1.txt", "old");
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(file, folder.path() / "link");
    writeAtomically(folder.path() / "link", "new");
    EXPECT_EQ(readBytes(file), "new");
    EXPECT_TRUE(fs::is_symlink(folder.path() / "link"));
    EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST(Files, AWriteThatRunsOutOfRoomLeavesTheOldFileAndNoDraft) {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("case.toml", "old");
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit tight{100, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    EXPECT_THROW(writeAtomically(file, std::string(1000, 'x')), RunError);
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    EXPECT_EQ(readBytes(file), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, ReportsAPlaceThatCannotBeWritten) {
    const test::ScratchFolder folder;
    EXPECT_THROW(writeAtomically(folder.path() / "no" / "file", "x"), RunError);
    EXPECT_THROW(writeAtomically(folder.path(), "x"), RunError);
    EXPECT_THROW(createFolder(folder.write("file", "") / "below"), RunError);
}

TEST(Files, FindsItsResources) {
    EXPECT_THAT(readBytes(resourcePath("reference/published-errors.csv")), testing::StartsWith("example,degree"));
}

} // namespace
} // namespace fracvisco
