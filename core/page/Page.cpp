#include "core/page/Page.h"

#include "core/analysis/Simulator.h"
#include "core/base/Files.h"
#include "core/display/Palette.h"
#include "core/figures/Labels.h"
#include "core/lesson/AnswerSheet.h"
#include "core/lesson/Glossary.h"
#include "core/lesson/Marks.h"
#include "core/page/Html.h"
#include "core/page/PackedBody.h"
#include "core/page/PackedFigure.h"
#include "core/page/Stops.h"

#include <chrono>
#include <fmt/format.h>

namespace fracvisco {
namespace {

/// Solves the settings of one step, and packs each as a view.
class StepPacker {
public:
    StepPacker(const LessonStep& step, Parcels& parcels, const Progress& progress)
        : step_(step), parcels_(parcels), quiet_{progress.stop}, bodies_(parcels) {}

    Outcome solve(const Setting& setting, std::size_t runsLeft) {
        return runExperiment(
            step_, setting, simulator_, quiet_,
            {.frames = pageFramesFor(setting.file.read()), .expectedRuns = static_cast<int>(runsLeft)});
    }

    /// Before the prediction is made there is no task, and a warning might give the answer away.
    std::size_t add(const Setting& setting, Outcome outcome, bool asked, const Outcome* former = nullptr) {
        PageJson view{{"figures", PageJson::array()}, {"table", outcome.table}, {"diagrams", PageJson::array()}};
        if (const std::optional<Task>& task = step_.task; task && asked) {
            const Reading reading = judge(task->goal, outcome);
            view["reading"] = shortNumber(reading.value);
            view["solution"] = reading.met ? solutionLine(step_, solutionText(step_, setting, reading)) : "";
        }
        for (std::size_t i = 0; i < outcome.figures.size(); ++i) {
            Figure& figure = outcome.figures[i];
            if (step_.experiment == Experiment::Memory && i == 0)
                figure.title = "The strain";
            if (former != nullptr && i < former->figures.size() && former->figures[i].y.title == figure.y.title)
                addFormerCurves(figure, former->figures[i]);
            if (step_.task && asked)
                addTargets(figure, step_.task->targets, outcome);
            view["figures"].push_back(packedFigure(figure));
        }
        for (const Diagram& diagram : step_.diagrams) {
            PageJson& branches = view["diagrams"].emplace_back(PageJson{{"label", diagram.label}})["branches"];
            for (const auto& branch : diagram.network(setting.file.read().parameters)) {
                PageJson& orders = branches.emplace_back();
                for (const auto& element : branch)
                    orders.push_back(element.order);
            }
        }
        view["warnings"] = asked ? outcome.warnings : std::vector<std::string>();
        std::string bytes;
        if (outcome.results)
            view["body"] = bodies_.pack(outcome.results, setting.file.view().value_or(ViewSettings()), bytes, quiet_);
        return parcels_.add(view, bytes);
    }

    /// One stop that cannot be solved says why, and the others still serve.
    std::size_t addStop(const Setting& setting, std::size_t runsLeft) {
        try {
            return add(setting, solve(setting, runsLeft), true);
        } catch (const InputError& error) {
            return addFailure(error.message());
        } catch (const RunError& error) {
            return addFailure(error.what());
        }
    }

private:
    std::size_t addFailure(const std::string& message) {
        const PageJson none = PageJson::array();
        return parcels_.add({{"figures", none},
                             {"table", none},
                             {"diagrams", none},
                             {"warnings", PageJson::array({"This setting has no run: " + message})}});
    }

    const LessonStep& step_;
    Parcels& parcels_;
    Progress quiet_;
    Simulator simulator_;
    BodyPacker bodies_;
};

/// The script looks for these marks, which no text has of its own.
std::string withLinkMarks(std::string text) {
    std::erase_if(text, [](char c) { return c >= '\1' && c <= '\3'; });
    return withTerms(text, [](const std::string& words, const std::string& heading) {
        return '\1' + heading + '\2' + words + '\3';
    });
}

PageJson wordsOfStep(const LessonStep& step, std::size_t place, bool isLesson) {
    PageJson words{{"title", step.title},
                   {"text", isLesson ? withLinkMarks(step.text) : step.text},
                   {"formulas", step.formulas},
                   {"lines", PageJson::array({sheetLines(step, place, {})})},
                   {"unsolved", solutionLine(step, "")}};
    if (const std::optional<Prediction>& asked = step.prediction) {
        words["prediction"] = {{"ask", withoutLinks(asked->question)},
                               {"answer", asked->answer},
                               {"because", withLinkMarks(asked->because)},
                               {"formulas", asked->formulas},
                               {"covers", asked->covers}};
        for (int choice = 0; choice < std::ssize(asked->choices); ++choice) {
            words["prediction"]["choices"].push_back(withoutLinks(asked->choices[choice]));
            words["lines"].push_back(sheetLines(step, place, choice));
        }
    }
    if (const std::optional<Task>& task = step.task)
        words["task"] = {
            {"ask", withLinkMarks(task->ask)}, {"label", task->label}, {"hint", withLinkMarks(task->hint)}};
    const ViewSettings view = step.start.file.view().value_or(ViewSettings());
    words["note"] = step.experiment == Experiment::Body && (view.volume || !view.isosurfaces.empty())
                        ? "This page has no iso-surfaces or volumes. The workbench draws them."
                        : "";
    return words;
}

std::size_t runsOfLessons(std::span<const Lesson> lessons) {
    std::size_t runs = 0;
    for (const Lesson& lesson : lessons)
        for (const LessonStep& step : lesson.steps)
            runs += combinationsOf(stopsOf(step));
    return runs;
}

class PageWriter {
public:
    PageWriter(std::span<const Lesson> lessons, const Progress& progress)
        : progress_(progress), runs_(runsOfLessons(lessons)) {}

    std::string write(const Lesson& lesson, const std::string& index = {}) {
        Parcels parcels;
        const bool isLesson = !lesson.title.empty();
        const std::string& title = isLesson ? lesson.title : lesson.steps.front().title;
        PageJson page{{"title", title.empty() ? "A fracvisco case" : title},
                      {"isLesson", isLesson},
                      {"index", index},
                      {"glossary", PageJson::object()},
                      {"curveColours", {curveColours(false), curveColours(true)}}};
        for (const ColourMap map : {ColourMap::Viridis, ColourMap::Inferno, ColourMap::BlueRed, ColourMap::Grey})
            page["maps"].push_back(colourStopsOf(map));
        for (const GlossaryEntry& entry : isLesson ? glossaryEntries() : std::vector<GlossaryEntry>())
            page["glossary"][entry.term] = {{"text", entry.text}, {"formulas", entry.formulas}};
        for (std::size_t place = 0; place < lesson.steps.size(); ++place)
            addViews(lesson.steps[place], page["steps"].emplace_back(wordsOfStep(lesson.steps[place], place, isLesson)),
                     parcels);
        page["parcels"] = parcels.texts();
        return pageHtml(page["title"], scriptJson(page), isLesson);
    }

private:
    void addViews(const LessonStep& step, PageJson& json, Parcels& parcels) {
        const std::vector<StoppedControl> controls = stopsOf(step);
        const std::size_t count = combinationsOf(controls);
        json["controls"] = PageJson::array();
        for (const StoppedControl& control : controls)
            json["controls"].push_back({{"label", control.label},
                                        {"isList", control.isList},
                                        {"stops", control.labels},
                                        {"start", control.start}});
        StepPacker packer(step, parcels, progress_);
        const Outcome start = packer.solve(step.start, count);
        if (const std::optional<Prediction>& asked = step.prediction) {
            json["before"] = packer.add(step.start, start, false);
            json["revealed"] = packer.add(step.revealed(), packer.solve(step.revealed(), count), true,
                                          asked->compares ? &start : nullptr);
        }
        for (std::size_t k = 0; k < count; ++k, ++done_) {
            progress_.report(fmt::format("Run {} of {}", done_ + 1, runs_),
                             static_cast<double>(done_) / static_cast<double>(runs_));
            json["views"].push_back(packer.addStop(settingAt(step, controls, k), count - k));
        }
    }

    const Progress& progress_;
    std::size_t runs_;
    std::size_t done_ = 0;
};

} // namespace

std::string PageForecast::describe() const {
    return fmt::format("{} runs: about {} MB and {}", runs, shortNumber(bytes / 1e6, 1),
                       seconds < 90 ? shortNumber(seconds, 1) + " s" : shortNumber(seconds / 60, 1) + " min");
}

PageForecast forecastPages(std::span<const Lesson> lessons, const Progress& progress) {
    PageForecast forecast{runsOfLessons(lessons)};
    for (const Lesson& lesson : lessons) {
        forecast.bytes += static_cast<double>(pageHtml("", "", !lesson.title.empty()).size());
        for (const LessonStep& step : lesson.steps) {
            progress.report("Trying one run", 0);
            const std::vector<StoppedControl> controls = stopsOf(step);
            const std::size_t count = combinationsOf(controls);
            Parcels parcels;
            StepPacker packer(step, parcels, progress);
            packer.add(step.start, packer.solve(step.start, count), false);
            // Later runs reuse the mesh and the matrices of the first, so it is the second that tells.
            const std::size_t once = parcels.size();
            const auto started = std::chrono::steady_clock::now();
            packer.addStop(settingAt(step, controls, count / 2), count);
            forecast.seconds += static_cast<double>(count + 2) *
                                std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
            const std::size_t each = parcels.size() > once ? parcels.size() - once : parcels.texts().back().size();
            forecast.bytes += static_cast<double>(once + (count - 1) * each);
        }
    }
    return forecast;
}

std::string pageOf(const Lesson& lesson, const Progress& progress) {
    return PageWriter({&lesson, 1}, progress).write(lesson);
}

void writeCourse(std::span<const Lesson> lessons, const std::filesystem::path& folder, const Progress& progress) {
    createFolder(folder);
    PageWriter writer(lessons, progress);
    for (const Lesson& lesson : lessons)
        writeAtomically(folder / pageNameOf(lesson), writer.write(lesson, "index.html"));
    writeAtomically(folder / "index.html", courseHtml(lessons));
}

} // namespace fracvisco
