#include "app/cli/CaseOptions.h"
#include "app/cli/RunReport.h"
#include "core/base/Files.h"
#include "core/study/ConvergenceTables.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <set>

namespace fracvisco::cli {
namespace {

struct ConvergeSettings {
    CaseOptions input;
    int levels = 0;
    std::vector<int> divisions;
    std::vector<double> sizes;
    std::vector<int> steps;
    bool diagonal = false;
    std::string field;
    std::string norm;
    bool csv = false;
    bool latex = false;
    bool json = false;
    std::string folder;
};

void checkConvergeFlags(const ConvergeSettings& settings) {
    if (std::ranges::count(std::array{settings.csv, settings.latex, settings.json}, true) > 1)
        throw InputError({}, "give only one of --csv, --latex and --json. To have them all, use --out.");
    if (!settings.divisions.empty() && !settings.sizes.empty())
        throw InputError({}, "give --divisions or --sizes, not both.");
    for (const double size : settings.sizes)
        if (!std::isfinite(size) || size <= 0)
            throw InputError({"--sizes"}, fmt::format("{} is not a size; each must be more than 0.", size));
}

ConvergencePlan plannedRuns(const ConvergeSettings& settings, const Case& model) {
    const std::set<int> divisions(settings.divisions.begin(), settings.divisions.end());
    const std::set<double, std::greater<>> sizes(settings.sizes.begin(), settings.sizes.end());
    const std::set<int> steps(settings.steps.begin(), settings.steps.end());
    // Along the diagonal, a list that is not given follows the length of the one that is.
    const auto given = static_cast<int>(std::max({divisions.size(), sizes.size(), steps.size()}));
    const int levels = settings.diagonal && given > 0 ? given : settings.levels > 0 ? settings.levels : 4;
    ConvergencePlan plan = planConvergence(model, levels, levels);
    plan.diagonalOnly = settings.diagonal;
    plan.history = settings.norm == "history";
    if (!divisions.empty() || !sizes.empty())
        plan.meshes.clear();
    for (const int count : divisions)
        plan.meshes.push_back(meshWithDivisions(model, count));
    for (const double size : sizes)
        plan.meshes.push_back(meshWithSize(model, size));
    if (!steps.empty())
        plan.steps.assign(steps.begin(), steps.end());
    if (plan.diagonalOnly && plan.meshes.size() != plan.steps.size())
        throw InputError({"--diagonal"},
                         "pairs each mesh with one number of steps. Give as many of one as of the other.");
    return plan;
}

Json ordersJson(const ConvergenceStudy& study, Refining refining) {
    Json orders = Json::object();
    for (const Motion motion : study.motions()) {
        for (const Norm norm : study.norms()) {
            Json observed = Json::array();
            Json floors = Json::array();
            const std::vector<ConvergencePoint> points = study.series(refining, motion, norm);
            for (std::size_t i = 1; i < points.size(); ++i) {
                observed.push_back(points[i].order.value_or(std::nan("")));
                floors.push_back(points[i].onFloor);
            }
            const ExpectedOrder theory = study.expectedOrder(refining, norm);
            orders[std::string(nameOf(motion))][std::string(nameOf(norm))] = {
                {"observed", observed},
                {"theory", {{"rough", theory.rough}, {"smooth", theory.smooth}}},
                {"on_floor", floors}};
        }
    }
    return orders;
}

Json studyJson(const ConvergenceStudy& study, const std::string& conclusion, const std::vector<std::string>& warnings) {
    Json runs = Json::array();
    for (const ConvergenceRun& run : study.runs) {
        runs.push_back({{"h", study.meshes[run.mesh].h},
                        {"dt", study.times[run.time].dt},
                        {"steps", study.times[run.time].steps},
                        {"dofs", study.meshes[run.mesh].unknowns},
                        {"errors", errorsJson(run.errors)}});
        for (const Norm norm : study.norms())
            if (const auto published = study.published(run.mesh, run.time, Motion::Velocity, norm))
                runs.back()["published"]["velocity"][std::string(nameOf(norm))] = *published;
    }
    return {{"against", study.exact ? "exact" : "finer run"},
            {"note", study.reference},
            {"runs", runs},
            {"orders",
             {{"h", ordersJson(study, Refining::Space)},
              {"dt", ordersJson(study, Refining::Time)},
              {"both", ordersJson(study, Refining::Both)}}},
            {"conclusion", conclusion},
            {"warnings", warnings}};
}

Motion shownMotion(const ConvergeSettings& settings, const Case& model) {
    const bool hasVelocity = !model.hasExactSolution() || !exactField(model, Motion::Velocity).empty();
    const Motion motion = settings.field == "displacement" || (settings.field.empty() && !hasVelocity)
                              ? Motion::Displacement
                              : Motion::Velocity;
    if (model.hasExactSolution() && exactField(model, motion).empty())
        throw InputError(model.origin("exact"),
                         fmt::format("gives no {}. Add it, or leave out --field.", nameOf(motion)));
    return motion;
}

/// Writes every form to the folder, if there is one, and returns the one that was asked for.
std::string reportStudy(const ConvergeSettings& settings, const Case& model, const ConvergenceStudy& study,
                        Console& console) {
    std::vector<Norm> norms{Norm::L2, Norm::H1};
    if (!settings.norm.empty()) {
        norms = study.norms();
        std::erase_if(norms, [&](Norm norm) { return settings.norm != "all" && settings.norm != nameOf(norm); });
    }
    const Motion motion = shownMotion(settings, model);
    const std::map<std::string, std::string> forms{
        {"txt", convergenceText(study, motion, norms)},
        {"csv", convergenceCsv(study)},
        {"tex", convergenceLatex(study, motion, norms, model.title)},
        {"json",
         jsonLine(studyJson(study, study.conclusion(motion, norms.front()), showWarnings(study.warnings, console)))}};
    if (!settings.folder.empty())
        for (const auto& [extension, text] : forms)
            writeAtomically(std::filesystem::path(settings.folder) / ("convergence." + extension), text);
    return forms.at(settings.csv ? "csv" : (settings.latex ? "tex" : (settings.json ? "json" : "txt")));
}

void studyConvergence(const ConvergeSettings& settings, Console& console) {
    checkConvergeFlags(settings);
    const Case model = settings.input.read(settings.input.load(console), Analysis::Time);
    const ConvergencePlan asked = plannedRuns(settings, model);
    shownMotion(settings, model);
    createFolder(settings.folder);
    const bool movable =
        settings.levels == 0 && settings.divisions.empty() && settings.sizes.empty() && settings.steps.empty();
    const auto [plan, forecast] = tunePlan(model, asked, movable, console.progress());
    if (forecast.seconds > 5)
        console.note(fmt::format("This study will take {}.", describeForecast(forecast)));
    ConvergenceStudy study;
    try {
        study = runConvergence(model, plan, console.progress(), [&](const ConvergenceStudy& soFar) { study = soFar; });
    } catch (...) {
        if (!study.runs.empty()) {
            console.print(reportStudy(settings, model, study, console));
            console.note(fmt::format("The study is incomplete: it ended after run {}.", study.runs.size()));
        }
        throw;
    }
    console.print(reportStudy(settings, model, study, console));
    if (!study.exact && (settings.csv || settings.latex))
        console.note(study.reference);
}

} // namespace

Command convergeCommand() {
    const auto settings = std::make_shared<ConvergeSettings>();
    return {
        "converge",
        "Tabulate errors and observed orders over mesh size h and time step dt",
        {"converge case.toml", "converge case.toml --divisions 4,8,16,32 --steps 8,16,32,64 --csv",
         "converge case.toml --levels 5 --diagonal --out study"},
        settings->input.options({
            {"--levels",
             "N",
             "Halve h and dt through N levels that end at the case's own (default: 4 that show the orders)",
             &settings->levels,
             {},
             1,
             12},
            {"--divisions", "N1,N2,...", "Structured meshes with these divisions along x", &settings->divisions, {}, 1},
            {"--sizes", "H1,H2,...", "Unstructured meshes of these sizes", &settings->sizes},
            {"--steps", "N1,N2,...", "These numbers of steps", &settings->steps, {}, 1},
            {"--diagonal", "", "Refine h and dt together, not in every combination", &settings->diagonal},
            {"--field",
             "NAME",
             "The field in the text and LaTeX tables (default velocity)",
             &settings->field,
             {"velocity", "displacement"}},
            {"--norm",
             "NAME",
             "The norm in those tables (default l2 and h1); history is over all times, and relative",
             &settings->norm,
             {"l2", "h1", "energy", "all", "history"}},
            {"--csv", "", "Print CSV, with every field and norm", &settings->csv},
            {"--latex", "", "Print LaTeX tables", &settings->latex},
            {"--json", "", "Print one JSON object, with every field and norm", &settings->json},
            {"--out", "DIR", "Write convergence.txt, .csv, .tex and .json", &settings->folder},
        }),
        [settings](Console& console) { studyConvergence(*settings, console); }};
}

} // namespace fracvisco::cli
