#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/casefile/Variation.h"
#include "core/lesson/Glossary.h"
#include "core/lesson/Lesson.h"
#include "core/lesson/LessonTable.h"
#include "core/meshfile/MeshFormats.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr std::size_t largestLessonMegabytes = 1;
constexpr std::size_t mostSteps = 200;

std::vector<std::string> besideGoalKeys(std::vector<std::string> keys) {
    keys.insert(keys.end(), {"value", "is", "within", "above", "below"});
    return keys;
}

/// The text of a case, a file beside the lesson, or the name of an example.
CaseFile caseNamed(const std::string& name, const std::filesystem::path& lesson) {
    if (name.find('\n') != std::string::npos)
        return CaseFile(name + "\n", lesson.parent_path() / "the case");
    if (std::filesystem::path(name).has_extension())
        return CaseFile::load(resolvePath(name, lesson));
    std::vector<std::string> examples;
    for (const std::filesystem::path& file : filesIn(resourcePath("examples"), ".toml"))
        examples.push_back(file.stem());
    const std::optional<std::size_t> found = findName(name, examples);
    if (!found)
        throw InputError({}, fmt::format("there is no example '{}'. {}", name, suggestName(name, examples)));
    return CaseFile::load(resourcePath("examples") / (examples[*found] + ".toml"));
}

/// `start` after the assignments, which must be a sound case that runs no script.
Setting checkedSetting(const LessonTable& table, const std::string& key, const Setting& start,
                       const std::vector<std::string>& assignments) {
    return table.blaming(key, [&] {
        Setting setting = start.with(assignments);
        if (isScript(setting.file.read().geometry.path))
            throw InputError({}, "a lesson cannot use a .geo file, which can run programs. Give a .msh made from it.");
        return setting;
    });
}

/// A control must be able to show the value that it starts from.
void checkStart(const LessonTable& table, const Control& control, const Setting& start) {
    const std::string key = caseKeyOf(control.key);
    if (!control.choices.empty()) {
        if (std::ranges::count(control.choices, start.file.plainValue(key)) == 0)
            table.refuse("choices", fmt::format("must include the value that the step's case gives to {}.", key));
        return;
    }
    const std::optional<double> value = start.file.number(key);
    if (!value)
        table.refuse("key", fmt::format("the step's case gives no number for {}. Add one with 'set'.", key));
    if (*value < control.span.low || *value > control.span.high)
        table.refuse("key", fmt::format("starts at {}, outside its slider. Change 'from' or 'to'.", *value));
}

Control readControl(const LessonTable& table, const Setting& start) {
    Control control{.key = table.text("key"), .label = table.text("label"), .choices = table.texts("choices")};
    const std::string key = caseKeyOf(control.key);
    if (!control.choices.empty()) {
        checkStart(table, control, start);
        for (const std::string& choice : control.choices)
            checkedSetting(table, "choices", start, {fmt::format("{}={}", key, choice)});
        return control;
    }
    control.span = {table.number("from"), table.number("to"), table.flag("log")};
    control.whole = table.flag("whole");
    const SliderSpan& span = control.span;
    if (!(span.low < span.high) || (span.logarithmic && span.low <= 0))
        table.refuse("from", "must be less than 'to', and on a logarithmic slider more than 0.");
    checkStart(table, control, start);
    checkedSetting(table, "from", start, {fmt::format("{}={}", key, span.low)});
    checkedSetting(table, "to", start, {fmt::format("{}={}", key, span.high)});
    return control;
}

Goal readGoal(const LessonTable& table) {
    if (table.has("is") != table.has("within"))
        table.refuse(table.has("is") ? "is" : "within", "'is' and 'within' go together. Give both, or neither.");
    if (!table.has("is") && !table.has("above") && !table.has("below") && !table.has("trend"))
        table.refuse("value", "has nothing to meet. Add 'is' and 'within', or 'above', or 'below'.");
    return {table.origin("value"),       table.text("value"),        table.textOrEmpty("is"),
            table.textOrEmpty("within"), table.textOrEmpty("above"), table.textOrEmpty("below")};
}

Prediction readPrediction(const LessonTable& table, const Setting& start) {
    const std::vector<std::string> choices = table.texts("choices");
    if (choices.size() < 2)
        table.refuse("choices", "must list two answers or more.");
    const double answer = table.number("answer");
    if (answer < 1 || answer > static_cast<double>(choices.size()) || answer != std::floor(answer))
        table.refuse("answer", fmt::format("must be the place of the right choice, from 1 to {}.", choices.size()));
    checkedSetting(table, "reveals", start, table.texts("reveals"));
    return {table.text("ask"),
            choices,
            static_cast<int>(answer) - 1,
            table.text("because"),
            table.texts("reveals"),
            table.texts("formulas"),
            table.flag("covers"),
            !table.has("compare") || table.flag("compare")};
}

Target readTarget(const LessonTable& table) {
    Target target{table.origin("on"), table.text("on"), table.has("label") ? table.text("label") : "target",
                  table.texts("x"),   table.texts("y"), table.flag("line")};
    if (target.x.empty() && target.y.empty())
        table.refuse("on", "has no place. Add 'x' for an upright line, 'y' for a level one, or both for points.");
    if (!target.x.empty() && !target.y.empty() && target.x.size() != target.y.size())
        table.refuse("y", "must list as many values as 'x'.");
    return target;
}

Diagram readDiagram(const LessonTable& table, const Setting& start) {
    constexpr std::size_t mostBranches = 4;
    constexpr std::size_t longestBranch = 2;
    Diagram diagram{.label = table.text("label")};
    for (const std::string& branch : table.texts("branches"))
        diagram.branches.push_back(table.blaming("branches", [&] { return splitValues(branch); }));
    if (diagram.branches.empty() || diagram.branches.size() > mostBranches ||
        std::ranges::any_of(diagram.branches, [](const auto& chain) { return chain.size() > longestBranch; }))
        table.refuse("branches", "must list one to four branches of one or two orders each, as in [\"0\", \"0, 1\"].");
    table.blaming("branches", [&] { return diagram.network(start.file.read().parameters); });
    return diagram;
}

/// A task's settings are those that a student could reach.
std::vector<std::string> readAnswer(const LessonTable& table, const std::string& key, const LessonStep& step) {
    std::vector<std::string> assignments = table.texts(key);
    if (assignments.empty())
        table.refuse(key, fmt::format("is missing. Give a setting of the controls, as in {} = \"alpha=0.5\".", key));
    checkedSetting(table, key, step.revealed(), assignments);
    for (const std::string& assignment : assignments) {
        const std::string changed = caseKeyOf(assignment.substr(0, assignment.find('=')));
        const auto changes = [&](const Control& control) { return caseKeyOf(control.key) == changed; };
        const bool drawn = changed == "parameters.drawing" && step.experiment == Experiment::Memory;
        if (!drawn && std::ranges::none_of(step.controls, changes))
            table.refuse(key, fmt::format("changes {}, for which the step has no control.", changed));
    }
    return assignments;
}

Task readTask(const LessonTable& table, const LessonStep& step) {
    Task task{table.text("ask"),
              table.text("label"),
              table.text("hint"),
              readGoal(table),
              readAnswer(table, "right", step),
              readAnswer(table, "wrong", step)};
    for (const LessonTable& entry : table.tables("targets", {"on", "x", "y", "line", "label"}))
        task.targets.push_back(readTarget(entry));
    return task;
}

bool stepSays(const LessonStep& step, const std::string& words) {
    const auto says = [&](const std::string& text) {
        return text.find(words) != std::string::npos || withoutLinks(text).find(words) != std::string::npos;
    };
    return std::ranges::any_of(step.prose(), says) || std::ranges::any_of(step.allFormulas(), says);
}

Claim readClaim(const LessonTable& table, const LessonStep& step) {
    Claim claim{.says = table.text("says"), .set = table.texts("set"), .goal = readGoal(table)};
    if (!stepSays(step, claim.says))
        table.refuse("says", "these words are not in the step. Quote its text, a formula, 'because', 'ask' or 'hint'.");
    checkedSetting(table, "set", step.start, claim.set);
    if (table.has("vary")) {
        const std::string written = table.text("vary");
        const Variation variation = table.blaming("vary", [&] { return parseVariation(written); });
        for (const std::string& value : variation.values)
            claim.variants.push_back(fmt::format("{}={}", written.substr(0, written.find('=')), value));
    }
    if (table.has("trend"))
        claim.trend = table.choice("trend", {"rises", "falls"}) == 0 ? Trend::Rises : Trend::Falls;
    if (claim.trend != Trend::None && claim.variants.size() < 2)
        table.refuse("trend", "needs two runs or more. Add them, as in vary = \"alpha=0.2,0.5,0.8\".");
    return claim;
}

LessonStep readStep(const LessonTable& table, const CaseFile& file) {
    LessonStep step{.title = table.text("title"), .text = table.text("text"), .formulas = table.texts("formulas")};
    if (table.has("show"))
        step.experiment = static_cast<Experiment>(
            table.choice("show", {"body", "convergence-in-h", "convergence-in-dt", "relaxation", "creep", "memory",
                                  "oscillation", "dispersion", "exponentials", "moduli"}));
    if (table.has("plot"))
        step.plot = table.choice("plot", lessonPlots());
    const Setting blank{file, std::vector<double>(Setting::drawingSamples)};
    step.start = checkedSetting(table, table.has("set") ? "set" : "case", blank, table.texts("set"));
    if (table.has("prediction"))
        step.prediction = readPrediction(table.table("prediction", {"ask", "choices", "answer", "because", "reveals",
                                                                    "formulas", "covers", "compare"}),
                                         step.start);
    for (const LessonTable& entry :
         table.tables("controls", {"key", "label", "from", "to", "log", "whole", "choices"})) {
        step.controls.push_back(readControl(entry, step.start));
        checkStart(entry, step.controls.back(), step.revealed());
    }
    for (const LessonTable& entry : table.tables("diagrams", {"label", "branches"}))
        step.diagrams.push_back(readDiagram(entry, step.start));
    if (table.has("task"))
        step.task =
            readTask(table.table("task", besideGoalKeys({"ask", "label", "hint", "right", "wrong", "targets"})), step);
    for (const LessonTable& entry : table.tables("claims", besideGoalKeys({"says", "set", "vary", "trend"})))
        step.claims.push_back(readClaim(entry, step));
    return step;
}

} // namespace

Lesson readLesson(const std::filesystem::path& path) {
    return parseLesson(readText(path, largestLessonMegabytes), path);
}

Lesson parseLesson(std::string_view bytes, const std::filesystem::path& path) {
    const Origin origin{.file = path.string()};
    const std::string text = decodeText(bytes);
    if (const int garbled = firstGarbledLine(text))
        throw InputError(
            {origin.file, garbled},
            "these words look garbled: the file seems to be in a code page other than Windows-1252. Save it as UTF-8.");
    const TomlValue root = parseToml(text, origin.file);
    if (root.child("step") == nullptr && root.child("geometry") != nullptr)
        throw InputError(origin, "this is a case, not a lesson. Open it in the workbench, or name it in a [[step]].");
    const LessonTable top(root, origin, {"format", "title", "summary", "step"});
    if (top.number("format") != lessonFormat)
        top.refuse("format", fmt::format("must be {}. A later format needs a later fracvisco.", lessonFormat));
    const std::vector<LessonTable> steps =
        top.tables("step", {"title", "text", "formulas", "case", "set", "show", "plot", "controls", "prediction",
                            "task", "claims", "diagrams"});
    if (steps.empty() || steps.size() > mostSteps)
        top.refuse("step", fmt::format("a lesson has from 1 to {} steps. Start each with [[step]].", mostSteps));

    Lesson lesson{path, top.text("title"), top.textOrEmpty("summary"), {}};
    CaseFile file;
    for (const LessonTable& table : steps) {
        if (lesson.steps.empty() || table.has("case")) {
            const std::string name = table.text("case");
            file = table.blaming("case", [&] { return caseNamed(name, path); });
        }
        lesson.steps.push_back(readStep(table, file));
    }
    return lesson;
}

} // namespace fracvisco
