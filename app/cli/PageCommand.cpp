#include "app/cli/CaseOptions.h"
#include "core/base/Files.h"
#include "core/base/Text.h"
#include "core/casefile/Variation.h"
#include "core/lesson/Sliders.h"
#include "core/page/Page.h"

#include <fmt/format.h>

namespace fracvisco::cli {
namespace {

struct PageRequest {
    CaseOptions input;
    std::vector<std::string> sliders;
    std::string out;
    bool course = false;
};

Lesson lessonForPage(const PageRequest& request, Console& console) {
    if (parseNumber(request.input.path) || CaseFile::load(request.input.path).count("step") > 0) {
        if (!request.sliders.empty() || !request.input.assignments.empty())
            throw InputError({}, "--slider and --set are for a case. A lesson has its own controls.");
        return readLesson(lessonFile(request.input.path));
    }
    const CaseFile file = request.input.load(console);
    const Case model = request.input.read(file);
    std::vector<Control> sliders;
    for (const std::string& wanted : request.sliders) {
        const std::size_t sign = wanted.find('=');
        sliders.push_back(sliderFor(file, caseKeyOf(wanted.substr(0, sign))));
        if (sign != std::string::npos)
            sliders.back().stops = parseVariation(wanted).values;
    }
    if (const std::vector<Control> offered = slidersOf(file, model); sliders.empty() && !offered.empty())
        sliders = {offered.front()};
    return lessonOfCase(file, model, sliders);
}

void writePages(const PageRequest& request, Console& console) {
    if (request.course == !request.input.path.empty() || request.out.empty())
        throw InputError({}, "write page CASE --out FILE.html, or page --course --out DIR.");
    std::vector<Lesson> lessons;
    if (request.course) {
        std::ranges::transform(courseFiles(), std::back_inserter(lessons), readLesson);
    } else {
        const std::filesystem::path out = std::filesystem::absolute(request.out);
        if (const std::string ending = lowerCase(out.extension().string()); ending != ".html" && ending != ".htm")
            throw InputError({"--out"}, "must end in .html, or a browser will not show the page.");
        lessons.push_back(lessonForPage(request, console));
        createFolder(out.parent_path());
    }
    if (const PageForecast forecast = forecastPages(lessons, console.progress()); forecast.isLong())
        console.note(fmt::format("This takes {}.", forecast.describe()));
    if (request.course)
        writeCourse(lessons, request.out, console.progress());
    else
        writeAtomically(request.out, pageOf(lessons.front(), console.progress()));
    console.print(fmt::format("Wrote {}{}\n", request.out, request.course ? "/index.html" : ""));
}

} // namespace

Command pageCommand() {
    const auto request = std::make_shared<PageRequest>();
    std::vector<Option> options = request->input.options(
        {{"--slider", "KEY[=VALUES]",
          "A number that gets a slider, perhaps with its values as for --vary; may be repeated (default: alpha)",
          &request->sliders},
         {"--course", "", "Write every lesson of the course, and index.html", &request->course},
         {"--out", "FILE|DIR", "The page, or the folder of the course", &request->out}});
    options.front().help = "A case, a lesson, or the number of a lesson of the course";
    options.front().isOptional = true;
    return {"page",
            "Write an interactive HTML page that needs no server",
            {"page case.toml --out case.html",
             "page case.toml --slider material.0.density=500:250:2000 --out case.html", "page 4 --out lesson.html",
             "page --course --out site"},
            options,
            [request](Console& console) { writePages(*request, console); }};
}

} // namespace fracvisco::cli
