#include "tests/support/Paths.h"
#include "tests/support/SampleCases.h"
#include "ui/document/Autosave.h"

#include <QDir>
#include <gmock/gmock.h>

namespace fracvisco::ui {
namespace {

constexpr const char* alphaKey = "material.0.relaxation.alpha";

TEST(Document, MakesOneUndoStepOfEachDrag) {
    Document document;
    document.open(CaseFile(test::creepingBar));
    for (const char* last : {"0.7", "0.2"}) {
        document.setHeld(true);
        for (const char* value : {"0.6", "0.65", last})
            document.set(alphaKey, value);
        document.setHeld(false);
    }
    EXPECT_EQ(document.history().count(), 2);
    document.history().undo();
    EXPECT_EQ(document.model()->materials[0].lawValues.number("alpha"), 0.7);
    EXPECT_TRUE(document.isModified());
    document.history().undo();
    EXPECT_EQ(document.file().text(), test::creepingBar);
    EXPECT_FALSE(document.isModified());
}

TEST(Document, KeepsTheLastValidCaseBesideAnError) {
    Document document;
    document.open(CaseFile(test::creepingBar));
    document.set(alphaKey, "1.5");
    EXPECT_EQ(document.error().value_or(InputError({}, "")).origin().key, alphaKey);
    EXPECT_EQ(document.model()->materials[0].lawValues.number("alpha"), 0.5);
    document.history().undo();
    EXPECT_FALSE(document.error());
}

TEST(Document, FindsItsFilesWhenUndoingPastSaveAs) {
    const test::ScratchFolder first;
    const test::ScratchFolder second;
    first.write("load.csv", "t,a\n0,0\n1,3\n");
    CaseFile file(test::creepingBar, first.path() / "bar.toml");
    file.set("boundary.1.amplitude", R"({ file = "load.csv" })");
    Document document;
    document.open(file);
    document.set(alphaKey, "0.1");
    document.saveAs(second.path() / "moved.toml");
    document.history().undo();
    ASSERT_FALSE(document.error());
    EXPECT_EQ(document.file().path(), second.path() / "moved.toml");
    EXPECT_EQ(document.model()->boundaries[1].amplitude.values.back(), 3);
    EXPECT_TRUE(document.isModified());
}

TEST(Document, StaysAsItWasWhenItCannotBeSaved) {
    const test::ScratchFolder folder;
    Document document;
    document.open(CaseFile(test::creepingBar, folder.path() / "bar.toml"));
    document.set(alphaKey, "0.1");
    EXPECT_THROW(document.saveAs(folder.write("file", "") / "bar.toml"), RunError);
    EXPECT_EQ(document.file().path(), folder.path() / "bar.toml");
    EXPECT_TRUE(document.isModified());
}

TEST(Document, GivesConsentToOneScriptOfOneCase) {
    const test::ScratchFolder folder;
    CaseFile file(test::creepingBar, folder.path() / "bar.toml");
    file.erase("geometry");
    file.set("geometry", R"({ shape = "file", path = "a.geo" })");
    Document document;
    document.open(file);
    EXPECT_FALSE(document.model()->scriptsAllowed);
    document.allowScript(folder.path() / "a.geo");
    EXPECT_TRUE(document.model()->scriptsAllowed);
    document.set("geometry.path", "\"b.geo\"");
    EXPECT_FALSE(document.model()->scriptsAllowed);
    document.open(file);
    EXPECT_FALSE(document.model()->scriptsAllowed);
}

TEST(Autosave, OffersOnlyWhatNoRunningProgramHolds) {
    const test::ScratchFolder folder;
    const QDir place(folder.path());
    Document document;
    document.open(CaseFile(test::creepingBar, "/somewhere/bär.toml"));
    const Autosave other(document, place.path());
    {
        Autosave autosave(document, place.path());
        document.set(alphaKey, "0.25");
        ASSERT_TRUE(autosave.flush());
        EXPECT_THAT(other.leftovers(), testing::IsEmpty());
        // A copy with no lock is what a killed program leaves.
        QFile::copy(place.entryInfoList({"*.json"}).front().filePath(), place.filePath("killed.json"));
    }
    const std::vector<Leftover> found = other.leftovers();
    ASSERT_EQ(found.size(), 1);
    EXPECT_EQ(found[0].file, document.file());
}

TEST(Autosave, KeepsTheEditsWhenAnExceptionEndsTheProgram) {
    const test::ScratchFolder folder;
    Document document;
    document.open(CaseFile(test::creepingBar));
    const auto editAndFail = [&] {
        const Autosave autosave(document, QDir(folder.path()).path());
        document.set(alphaKey, "0.25");
        throw std::bad_alloc();
    };
    EXPECT_THROW(editAndFail(), std::bad_alloc);
    EXPECT_EQ(Autosave(document, QDir(folder.path()).path()).leftovers().at(0).file.number(alphaKey), 0.25);
}

} // namespace
} // namespace fracvisco::ui
