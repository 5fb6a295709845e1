#include "core/base/Files.h"
#include "core/lesson/Audit.h"
#include "core/lesson/Glossary.h"
#include "core/lesson/Marks.h"
#include "core/page/Stops.h"
#include "tests/support/Paths.h"
#include "tests/support/Refusal.h"

#include <gmock/gmock.h>

namespace fracvisco::test {
namespace {

using testing::HasSubstr;

/// The example in the manual, beside the case that it names.
class LessonFile : public testing::Test {
protected:
    LessonFile() {
        const std::string page = readText(sourcePath("docs/lessons.md"), 1);
        const std::size_t begin = page.find("```toml\n") + 8;
        text = page.substr(begin, page.find("```", begin) - begin);
    }

    Lesson readWith(const std::string& from, const std::string& to) const {
        std::string changed = text;
        return readLesson(folder.write("lesson.toml", changed.replace(changed.find(from), from.size(), to)));
    }
    std::string refusalWith(const std::string& from, const std::string& to) const {
        return refusalOf([&] { readWith(from, to); });
    }
    int failuresWith(const std::string& from, const std::string& to) const {
        return static_cast<int>(
            std::ranges::count(auditStep(readWith(from, to).steps.front()), false, &Finding::holds));
    }

    ScratchFolder folder;
    std::string text;
};

TEST_F(LessonFile, TheAuditFindsAWrongNumberTrendOrTask) {
    EXPECT_EQ(failuresWith("format", "format"), 0);
    EXPECT_EQ(failuresWith("is = 45", "is = 50"), 1);
    EXPECT_EQ(failuresWith("\"rises\"", "\"falls\""), 1);
    EXPECT_EQ(failuresWith("within = 1\n", "within = 100\n"), 2);
    EXPECT_EQ(failuresWith("alpha=0.33", "alpha=0.35"), 1);
    EXPECT_EQ(failuresWith("alpha=0.33", "alpha=0.4"), 2) << "It misses the goal, and the ring too.";
    EXPECT_EQ(failuresWith("y = 30", "y = 40"), 1);
    EXPECT_EQ(failuresWith("alpha=0.8\"\n", "alpha=0.33\"\n"), 1) << "What is revealed must not solve the task.";
}

TEST_F(LessonFile, TheAuditFindsATargetThatMisleads) {
    const auto faults = [&](const std::string& target) {
        std::string all;
        for (const Finding& finding :
             auditStep(readWith("{ on = \"angle\", x = \"frequency\", y = 30 }", target).steps[0]))
            all += finding.holds ? "" : finding.describe();
        return all;
    };
    EXPECT_THAT(faults("{ on = 'angle', x = 1, y = 'at(angle, 1)' }"), HasSubstr("sits on its rings"));
}

TEST(Targets, WidenAFixedAxisUntilTheyAreWellWithinIt) {
    const Outcome outcome{.curves = {{"line", {{0, 1}, {0, 1}}}}};
    Figure figure{
        .x = {"x", false, AxisLimits{0, 1}}, .y = {"y", true, AxisLimits{0.1, 1}}, .curves = {{"", {0, 1}, {0, 1}}}};
    addTargets(figure, {{.curve = "line", .x = {"1"}, .y = {"5"}}}, outcome);
    EXPECT_GT(figure.x.limits->high, 1.02);
    EXPECT_GT(figure.y.limits->high, 5.5);
    EXPECT_EQ(figure.y.limits->low, 0.1);
}

TEST_F(LessonFile, FaultsAreNamedWithTheirPlace) {
    EXPECT_THAT(refusalWith("formulas", "formula"),
                testing::ContainsRegex("lesson.toml:[0-9]+: step.0.formula: .*'formulas'"));
    EXPECT_THAT(refusalWith("format = 1", "format = 2"), HasSubstr("later fracvisco"));
    EXPECT_THAT(refusalWith("answer = 2", "answer = 3"), HasSubstr("from 1 to 2"));
    EXPECT_THAT(refusalWith("says = \"45°\"", "says = \"50°\""), HasSubstr("not in the step"));
    EXPECT_THAT(refusalWith("to = 1", "to = 2"), HasSubstr("controls.0.to"));
    EXPECT_THAT(refusalWith("alpha=0.33", "alhpa=0.33"), HasSubstr("Did you mean 'alpha'"));
    EXPECT_THAT(refusalWith("alpha=0.33", "frequency=2"), HasSubstr("no control"));
    EXPECT_THAT(refusalWith("\"cantilever\"", "\"absent.toml\""), HasSubstr("absent.toml"));
    EXPECT_THAT(refusalWith("\"cantilever\"", "\"cantilver\""), HasSubstr("Did you mean 'cantilever'"));
    EXPECT_EQ(refusalWith("\"cantilever\"", "\"Cantilever\""), "accepted");
    EXPECT_THAT(refusalWith("format", "# \xCF\xEB\xE0\xF1\xF2\nformat"), testing::ContainsRegex("toml:1: .*UTF-8"));
    EXPECT_THAT(refusalOf([] { readLesson(resourcePath("examples/cantilever.toml")); }), HasSubstr("not a lesson"));
    EXPECT_THAT(refusalOf([] { lessonFile("0"); }), HasSubstr("from 1 to"));
}

TEST_F(LessonFile, FaultsInWhatIsRevealedOrDrawnAreNamed) {
    const std::string reveals = "reveals = \"alpha=0.8\"";
    EXPECT_THAT(refusalWith(reveals, "reveals = 'alpha=2'"), HasSubstr("prediction.reveals"));
    EXPECT_THAT(refusalWith("to = 1", "to = 0.7"), HasSubstr("starts at 0.8, outside its slider"));
    EXPECT_THAT(refusalWith("y = 30", "y = [30, 40]"), HasSubstr("as many values"));
    EXPECT_THAT(refusalWith(", x = \"frequency\", y = 30", ""), HasSubstr("has no place"));
    EXPECT_THAT(refusalOf([&] { failuresWith("on = \"angle", "on = \"angel"); }), HasSubstr("Did you mean 'angle'"));
    const auto withDiagram = [&](const std::string& branches) {
        return refusalWith("show =", "diagrams = [{ label = 'a', branches = " + branches + " }]\nshow =");
    };
    EXPECT_EQ(withDiagram("['0', '0, alpha']"), "accepted");
    EXPECT_THAT(withDiagram("'2'"), HasSubstr("is no order"));
    EXPECT_THAT(withDiagram("'0, 1, 0'"), HasSubstr("one or two orders"));
    EXPECT_THAT(withDiagram("[]"), HasSubstr("one to four branches"));
}

TEST(Glossary, LinksItsOwnTermsAndLeavesOtherBracketsAlone) {
    const auto link = [](const std::string& words, const std::string& heading) { return words + "@" + heading; };
    EXPECT_EQ(withTerms("A [[kelvin-voigt model]] [[creeps|Creep]].", link),
              "A kelvin-voigt model@Kelvin–Voigt model creeps@Creep.");
    const std::string released = "]] Write [[step]], or [[1, 2], [3, 4]] [[";
    EXPECT_EQ(withoutLinks(released), released);
    EXPECT_EQ(withoutLinks("[[crepe]] or [[thin|crepe]] [[material]]"), "crepe or thin [[material]]");
    EXPECT_THAT(unknownTerms("[[creep]] and [[crepe]]"), testing::ElementsAre("[[crepe]]"));
}

TEST_F(LessonFile, ALessonCannotUseAScript) {
    folder.write("body.geo", "Point(1) = {0, 0, 0};\n");
    CaseFile scripted = CaseFile::load(resourcePath("examples/cantilever.toml"));
    scripted.erase("mesh");
    scripted.assign("geometry.shape=file");
    scripted.assign("geometry.path=body.geo");
    folder.write("scripted.toml", scripted.text());
    EXPECT_THAT(refusalWith("\"cantilever\"", "\"scripted.toml\""), HasSubstr("cannot use a .geo"));
    EXPECT_THAT(refusalWith("\"cantilever\"", "'''\n" + scripted.text() + "'''"), HasSubstr("cannot use a .geo"));
}

TEST_F(LessonFile, ReadsTheSameAsSavedOnWindows) {
    std::string windows = "\xEF\xBB\xBF";
    for (const char c : text)
        windows += c == '\n' ? std::string("\r\n") : std::string(1, c);
    const LessonStep step = readLesson(folder.write("windows.toml", windows)).steps.front();
    const LessonStep clean = readWith("format", "format").steps.front();
    EXPECT_EQ(step.text, clean.text);
    EXPECT_EQ(step.start.file.text(), clean.start.file.text());
}

class Course : public testing::TestWithParam<int> {};

TEST_P(Course, EveryClaimAndTaskHolds) {
    for (const LessonStep& step : readLesson(lessonFile(std::to_string(GetParam()))).steps) {
        EXPECT_TRUE(step.prediction && step.task && !step.claims.empty()) << step.title;
        for (const Finding& finding : auditStep(step))
            EXPECT_TRUE(finding.holds) << finding.describe();
    }
}

TEST_P(Course, EveryLinkLeadsSomewhereAndEveryOutcomeIsShown) {
    for (const LessonStep& step : readLesson(lessonFile(std::to_string(GetParam()))).steps) {
        for (const std::string& text : step.prose())
            EXPECT_THAT(unknownTerms(text), testing::IsEmpty());
        EXPECT_TRUE(step.prediction && (step.prediction->covers || !step.prediction->reveals.empty())) << step.title;
    }
}

TEST_P(Course, ItsPageStopsAtTheRightAnswerOfEveryTask) {
    for (const LessonStep& step : readLesson(lessonFile(std::to_string(GetParam()))).steps) {
        const Setting right = step.revealed().with(step.task->right);
        const std::vector<StoppedControl> controls = stopsOf(step);
        int found = 0;
        for (std::size_t k = 0; k < combinationsOf(controls); ++k) {
            const Setting stop = settingAt(step, controls, k);
            const auto agrees = [&](const Control& control) {
                const std::string key = caseKeyOf(control.key);
                return control.choices.empty() ? stop.file.number(key) == right.file.number(key)
                                               : stop.file.plainValue(key) == right.file.plainValue(key);
            };
            found += stop.drawing == right.drawing && std::ranges::all_of(step.controls, agrees) ? 1 : 0;
        }
        EXPECT_EQ(found, 1) << step.title;
    }
}

INSTANTIATE_TEST_SUITE_P(Lesson, Course, testing::Range(1, static_cast<int>(courseFiles().size()) + 1),
                         testing::PrintToStringParamName());

} // namespace
} // namespace fracvisco::test
