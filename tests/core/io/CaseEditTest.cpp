#include "core/base/Files.h"
#include "core/casefile/Variation.h"
#include "core/formats/Toml.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"
#include "tests/support/SampleCases.h"

#include <algorithm>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <random>

namespace fracvisco {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* everyStyle = R"toml(# opening
title = """Two "lines" # not a comment
[of] text""" # after title
time.end = 1e0
time . "steps" = 1_0
probe = [ # probes
  { name = 'é,]', at = [0, 1] }, # first
  { name = "b\"}", at = [] }
]

[parameters]
Load = 2 # big
load = "Load/2"

# the base
[[Material]]
  density = 1
  tensor = { kind = "voigt", matrix = [[1, 0], [0, 1,],] }
  [Material.relaxation]
  law = "prony"

[geometry.extra.deep]
a = { b.c = 1, d = {}, b.e = 2 }

[[Material]]
tensor.kind = "identity"
density = 2
tensor.scale = 3
[[geometry.region]]
name = "r" # no line break follows)toml";

std::string afterSetting(const char* text, const char* key, const char* value) {
    CaseFile file(text);
    file.set(key, value);
    return file.text();
}

std::string afterErasing(const char* text, const char* key) {
    CaseFile file(text);
    file.erase(key);
    return file.text();
}

TEST(CaseEdit, ChangesOnlyTheTextItMust) {
    EXPECT_EQ(afterSetting("[Time] # é\nEnd  =  1 # s\n", "time.end", "2e0"), "[Time] # é\nEnd  =  2e0 # s\n");
    EXPECT_EQ(afterSetting("[a]\nb = 1\n\n# c\n[c]\n", "a.d", "word"), "[a]\nb = 1\nd = \"word\"\n\n# c\n[c]\n");
    EXPECT_EQ(afterSetting("a = { b = 1 } # x\n", "a.c.d", "2"), "a = { b = 1, c = { d = 2 } } # x\n");
    EXPECT_EQ(afterSetting("a.b = 1\nc = 2\n", "a.d", "3"), "a.b = 1\na.d = 3\nc = 2\n");
    EXPECT_EQ(afterSetting("a = [\n  1 # one\n]\n", "a.1", "2"), "a = [\n  1, # one\n  2,\n]\n");
    EXPECT_EQ(afterSetting("a = 1", "solver.basis", "full"), "a = 1\n\n[solver]\nbasis = \"full\"\n");
    EXPECT_EQ(afterErasing("a = { b = 1, c = 2 }\n", "a.c"), "a = { b = 1 }\n");
    EXPECT_EQ(afterErasing("a = 1\n\n# first\n[[b]]\nc = 1\n[b.d]\n\n# second\n[[b]]\nc = 2\n", "b.0"),
              "a = 1\n\n# second\n[[b]]\nc = 2\n");
}

TEST(CaseEdit, AppendsUnderAHeaderBesideItsKind) {
    CaseFile file("[[probe]]\nat = [0]\n\n[time]\nend = 1\n");
    EXPECT_EQ(file.append("probe", "{ name = \"b\", at = [1] }"), 1);
    EXPECT_EQ(file.append("load", "{ force = [1] }"), 0);
    EXPECT_EQ(file.text(),
              "[[probe]]\nat = [0]\n\n[[probe]]\nname = \"b\"\nat = [1]\n\n[time]\nend = 1\n\n[[load]]\nforce = [1]\n");
}

TEST(CaseEdit, TextThatIsNotOneValueStaysText) {
    for (const char* text :
         {"a \"b\" \\ c", "1\nsteps = 2", "1 # 2", "2020-01-01", "1 }", "1, b = 2", "", "\x01", "[1,"}) {
        CaseFile file;
        file.set("title", text);
        EXPECT_EQ(file.plainValue("title"), text);
        EXPECT_THAT(file.keys(""), ElementsAre("format", "title"));
    }
}

TEST(CaseEdit, AnswersQuestionsAboutKeys) {
    const CaseFile file(everyStyle);
    EXPECT_THAT(file.keys("parameters"), ElementsAre("Load", "load"));
    EXPECT_EQ(file.number("parameters.load"), 1);
    EXPECT_EQ(file.number("title"), std::nullopt);
    EXPECT_EQ(file.value("time.end"), "1e0");
    EXPECT_EQ(file.value("material[1].tensor"), "{ kind = \"identity\", scale = 3 }");
    EXPECT_EQ(file.plainValue("probe.1.name"), "b\"}");
    EXPECT_EQ(file.count("material"), 2);
    EXPECT_EQ(file.line("material.1.density"), 27);
}

TEST(CaseEdit, TellsWhetherOnlyOneValueDiffers) {
    const CaseFile file("title = 'a'\n[time]\nend = 1 # s\nsteps = 10\n");
    const auto with = [&](const std::vector<std::string>& assignments) {
        CaseFile changed = file;
        for (const std::string& assignment : assignments)
            changed.assign(assignment);
        return changed;
    };
    EXPECT_TRUE(file.differsAtMostIn("time.end", file));
    EXPECT_TRUE(file.differsAtMostIn("time.end", with({"time.end=12.5"})));
    EXPECT_TRUE(file.differsAtMostIn("mesh.size", with({"mesh.size=2"})));
    EXPECT_FALSE(file.differsAtMostIn("mesh.size", with({"mesh.size=2", "time.end=2"})));
    EXPECT_FALSE(file.differsAtMostIn("time.end", with({"time.end=2", "time.steps=11"})));
    EXPECT_FALSE(file.differsAtMostIn("time.end", with({"title='b'"})));
    EXPECT_FALSE(file.differsAtMostIn("time.end", CaseFile(file.text(), "elsewhere.toml")));
}

TEST(CaseEdit, NumbersReadBackExactly) {
    for (const double number : {0.1, -1e-7, 2e6, 1e15, 1e16, 123456789012345678.0, 1.0 / 3, 1e300}) {
        CaseFile file;
        file.set("a", tomlNumber(number));
        EXPECT_EQ(file.number("a"), number);
    }
}

TEST(CaseEdit, ABadKeyIsRefusedAndChangesNothing) {
    CaseFile file = test::changedCase(test::creepingBar);
    for (const char* assignment :
         {"material.density=1", "material.5.density=1", "time.0=1", "a..b=1", "=1", "time.end", "material.0=1"})
        EXPECT_NE(test::refusalOf([&] { file.assign(assignment); }), "accepted") << assignment;
    EXPECT_EQ(file.text(), test::creepingBar);
}

TEST(CaseEdit, AnAssignmentDropsTheKeysThatItDisplaces) {
    const CaseFile file =
        test::changedCase(test::creepingBar,
                          {"material.0.relaxation.tau=2", "material.0.relaxation.phi1=3", "mesh.size=0.1",
                           "material.0.tensor.scale=2", "material.0.tensor.kind=isotropic", "material.0.tensor.young=1",
                           "material.0.tensor.mu=1", "material.0.tensor.lambda=1", "boundary.1.type=free"});
    EXPECT_THAT(file.keys("material.0.relaxation"), ElementsAre("law", "alpha", "phi1"));
    EXPECT_THAT(file.keys("material.0.tensor"), ElementsAre("kind", "mu", "lambda"));
    EXPECT_THAT(file.keys("mesh"), ElementsAre("size"));
    EXPECT_EQ(file.read().boundaries[1].type, BoundaryType::Free);
}

TEST(CaseEdit, SavedElsewhereItStillFindsItsFiles) {
    const test::ScratchFolder folder;
    folder.write("a/données/load 1.csv", "0,1\n1,5\n");
    CaseFile file = CaseFile::load(folder.write("a/case.toml", std::string("# kept\n") + test::creepingBar));
    file.set("boundary.1.amplitude.file", "données\\load 1.csv");
    createFolder(folder.path() / "b/c/d");
    std::filesystem::create_directory_symlink(folder.path() / "b/c/d", folder.path() / "link");
    file.movedTo(folder.path() / "link/copy.toml").save();
    const CaseFile copy = CaseFile::load(folder.path() / "link/copy.toml");
    EXPECT_EQ(copy.plainValue("boundary.1.amplitude.file"), "../../../a/données/load 1.csv");
    EXPECT_EQ(copy.read().boundaries[1].amplitude.function()(0.5), 3);
    EXPECT_TRUE(copy.text().starts_with("# kept\n"));
}

TEST(Variation, SplitsOnlyBetweenValues) {
    EXPECT_THAT(parseVariation("a=[8,8], {b=1,c=2},\"x,y\",min(1,t),0.5").values,
                ElementsAre("[8,8]", "{b=1,c=2}", "\"x,y\"", "min(1,t)", "0.5"));
    EXPECT_THAT(test::refusalOf([] { parseVariation("a=1,,2"); }), HasSubstr("value 2"));
    const std::vector<Variation> both{{"a", {"1", "2"}}, {"b", {"x", "y"}}};
    EXPECT_THAT(combinationsOf(both), ElementsAre(ElementsAre("1", "x"), ElementsAre("1", "y"), ElementsAre("2", "x"),
                                                  ElementsAre("2", "y")));
}

/// Values by key. An empty table or list has none, since one that is only implied goes with its last key.
void collectLeaves(const TomlValue& value, const std::string& key, std::map<std::string, std::string>& leaves) {
    if (!value.isTable() && !value.isList())
        leaves[key] = value.written();
    for (std::size_t i = 0; i < value.items.size(); ++i)
        collectLeaves(value.items[i],
                      fmt::format("{}.{}", key, value.isList() ? std::to_string(i) : value.items[i].key), leaves);
}

std::map<std::string, std::string> leavesOf(const TomlValue& root) {
    std::map<std::string, std::string> leaves;
    collectLeaves(root, "", leaves);
    return leaves;
}

/// Makes one random edit, both to the file and to a plain tree.
void editAtRandom(CaseFile& file, TomlValue& tree, std::mt19937& random) {
    const std::vector<std::string> tables{"{}", "{ k = 1, m.n = [2] }"};
    const std::vector<std::string> others{"7",           "\"a # ] }\"",   "[]",
                                          "[1, [2, 3]]", "[\n1, # c\n2]", "[{ k = 1 }, { k = 2 }]"};
    KeyPath path;
    TomlValue* holder = &tree;
    std::size_t place = 0;
    for (;; holder = &holder->items[place]) {
        place = random() % (holder->items.size() + 1);
        const bool isNew = place == holder->items.size();
        path.push_back(isNew ? (holder->isList() ? std::to_string(place) : fmt::format("new{}", random()))
                             : holder->items[place].key);
        if (isNew || !(holder->items[place].isTable() || holder->items[place].isList()) || random() % 5 == 0)
            break;
    }
    if (place < holder->items.size() && random() % 3 == 0) {
        holder->items.erase(holder->items.begin() + static_cast<std::ptrdiff_t>(place));
        file.erase(tomlKey(path));
        return;
    }
    const bool amongTables = holder->isList() && std::ranges::any_of(holder->items, &TomlValue::isTable);
    const std::string& text =
        amongTables || random() % 4 == 0 ? tables[random() % tables.size()] : others[random() % others.size()];
    holder->items.resize(std::max(holder->items.size(), place + 1));
    holder->items[place] = parseTomlValue(text, path).value_or(TomlValue{});
    file.set(tomlKey(path), text);
}

TEST(CaseEdit, RandomEditsOfEveryStyleMatchThoseOfATree) {
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        CaseFile file(everyStyle);
        for (int edit = 0; edit < 12; ++edit) {
            SCOPED_TRACE(fmt::format("seed {}, edit {}, of\n{}", seed, edit, file.text()));
            TomlValue tree = parseToml(file.text(), {});
            ASSERT_NO_THROW(editAtRandom(file, tree, random));
            ASSERT_EQ(leavesOf(parseToml(file.text(), {})), leavesOf(tree)) << file.text();
            ASSERT_THAT(file.text(), HasSubstr("# opening"));
        }
    }
}

TEST(CaseEdit, SettingEveryValueKeepsEveryComment) {
    CaseFile file(everyStyle);
    for (const auto& leaf : leavesOf(parseToml(everyStyle, {})))
        file.set(leaf.first.substr(1), "0");
    for (const char* comment :
         {"# opening", "# after title", "# probes", "# first", "# big", "# the base", "# no line break"})
        EXPECT_THAT(file.text(), HasSubstr(comment));
    EXPECT_THAT(leavesOf(parseToml(file.text(), {})), testing::Each(testing::Pair(testing::_, "0")));
}

} // namespace
} // namespace fracvisco
