#include "core/study/ConvergenceTables.h"

#include "core/formats/Csv.h"
#include "core/formats/TextGrid.h"

#include <cmath>
#include <fmt/ranges.h>

namespace fracvisco {
namespace {

constexpr std::array allRefinings{Refining::Space, Refining::Time, Refining::Both};

struct CaptionedGrid {
    std::string caption;
    TextGrid rows; ///< The first holds the headings.
};

std::string_view labelOf(Norm norm) {
    return std::array{"L2", "H1", "energy", "history"}.at(static_cast<int>(norm));
}

std::string errorCell(const std::optional<double>& error) {
    return error ? fmt::format("{:.3e}", *error) : "";
}

std::string theoryCell(const ExpectedOrder& order) {
    return order.rough == order.smooth ? fmt::format("{:.3g}", order.smooth)
                                       : fmt::format("{:.3g} to {:.3g}", order.rough, order.smooth);
}

CaptionedGrid errorGrid(const ConvergenceStudy& study, Motion motion, Norm norm) {
    CaptionedGrid grid{
        fmt::format("Error of the {} in the {} norm, with h down and dt across", nameOf(motion), labelOf(norm)),
        {{"h"}}};
    for (const TimeLevel& time : study.times)
        grid.rows.front().push_back(time.label);
    for (std::size_t mesh = 0; mesh < study.meshes.size(); ++mesh) {
        std::vector<std::string> ours{study.meshes[mesh].label};
        std::vector<std::string> theirs{"  published"};
        bool anyPublished = false;
        for (std::size_t time = 0; time < study.times.size(); ++time) {
            ours.push_back(errorCell(study.error(mesh, time, motion, norm)));
            theirs.push_back(errorCell(study.published(mesh, time, motion, norm)));
            anyPublished |= !theirs.back().empty();
        }
        grid.rows.push_back(ours);
        if (anyPublished)
            grid.rows.push_back(theirs);
    }
    return grid;
}

CaptionedGrid orderGrid(const ConvergenceStudy& study, Refining refining, Motion motion, std::span<const Norm> norms) {
    const char* way = refining == Refining::Space
                          ? "in h, at the finest dt"
                          : (refining == Refining::Time ? "in dt, at the finest h" : "as h and dt shrink together");
    CaptionedGrid grid{fmt::format("Observed orders of the {} {}", nameOf(motion), way), {{"h", "dt"}}};
    std::vector<std::string> theory{"theory", ""};
    for (const Norm norm : norms) {
        grid.rows.front().insert(grid.rows.front().end(), {std::string(labelOf(norm)), "order"});
        theory.insert(theory.end(), {"", theoryCell(study.expectedOrder(refining, norm))});
        std::size_t row = 0;
        for (const ConvergencePoint& point : study.series(refining, motion, norm)) {
            if (++row == grid.rows.size())
                grid.rows.push_back({study.meshes[point.mesh].label, study.times[point.time].label});
            grid.rows[row].insert(
                grid.rows[row].end(),
                {errorCell(point.error),
                 point.order ? fmt::format("{:.2f}{}", *point.order, point.onFloor ? " (floor)" : "") : ""});
        }
    }
    grid.rows.push_back(theory);
    return grid;
}

std::vector<CaptionedGrid> studyGrids(const ConvergenceStudy& study, Motion motion, std::span<const Norm> norms) {
    std::vector<CaptionedGrid> grids;
    for (const Norm norm : norms)
        grids.push_back(errorGrid(study, motion, norm));
    for (const Refining refining : allRefinings)
        if (study.series(refining, motion, Norm::L2).size() > 1)
            grids.push_back(orderGrid(study, refining, motion, norms));
    return grids;
}

std::vector<std::string> studyNotes(const ConvergenceStudy& study, Motion motion, Norm norm) {
    std::vector<std::string> notes{study.reference};
    if (study.hasPublished())
        notes.emplace_back("Published values are from Jang and Shaw (2021).");
    if (study.timeOrder.rough != study.timeOrder.smooth && study.times.size() > 1)
        notes.emplace_back(
            "The order in dt is 2 for a solution that is smooth in time, and may fall to 2 - alpha otherwise.");
    if (study.meshes.size() > 1 && study.times.size() > 1)
        notes.emplace_back("An order in h or dt falls away on the floor that the error from the other sets.");
    if (norm == Norm::History)
        notes.emplace_back("The history norm is the largest error at any time, relative to the peak.");
    if (std::string conclusion = study.conclusion(motion, norm); !conclusion.empty())
        notes.push_back(std::move(conclusion));
    return notes;
}

std::string latexText(std::string_view text) {
    static const std::map<char, std::string_view> named{{'\\', "\\textbackslash{}"}, {'^', "\\textasciicircum{}"},
                                                        {'~', "\\textasciitilde{}"}, {'<', "\\textless{}"},
                                                        {'>', "\\textgreater{}"},    {'|', "\\textbar{}"}};
    std::string escaped;
    for (const char c : text) {
        if (named.contains(c))
            escaped += named.at(c);
        else if (std::string_view("#$%&_{}").find(c) != std::string_view::npos)
            escaped += {'\\', c};
        else
            escaped += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    }
    return escaped;
}

} // namespace

std::string_view nameOf(Motion motion) {
    return motion == Motion::Velocity ? "velocity" : "displacement";
}

std::string_view nameOf(Norm norm) {
    return std::array{"l2", "h1", "energy", "history"}.at(static_cast<int>(norm));
}

std::string convergenceText(const ConvergenceStudy& study, Motion motion, std::span<const Norm> norms) {
    std::string text;
    for (const CaptionedGrid& grid : studyGrids(study, motion, norms))
        text += fmt::format("{}\n{}\n", grid.caption, alignedText(grid.rows));
    return fmt::format("{}{}\n", text, fmt::join(studyNotes(study, motion, norms.front()), "\n"));
}

std::string convergenceLatex(const ConvergenceStudy& study, Motion motion, std::span<const Norm> norms,
                             std::string_view title) {
    std::string text = fmt::format("% {}\n", fmt::join(studyNotes(study, motion, norms.front()), "\n% "));
    for (const CaptionedGrid& grid : studyGrids(study, motion, norms)) {
        text +=
            fmt::format("\\begin{{table}}\n\\centering\n\\caption{{{}{}{}.{}}}\n\\begin{{tabular}}{{l{}}}\n\\hline\n",
                        latexText(title), title.empty() ? "" : ". ", grid.caption,
                        study.exact ? "" : " Errors are differences from a finer run.",
                        std::string(grid.rows.front().size() - 1, 'r'));
        for (const auto& row : grid.rows)
            text += fmt::format("{} \\\\\n{}", fmt::join(row, " & "), &row == &grid.rows.front() ? "\\hline\n" : "");
        text += "\\hline\n\\end{tabular}\n\\end{table}\n";
    }
    return text;
}

std::string convergenceCsv(const ConvergenceStudy& study) {
    const double none = std::nan("");
    Csv csv;
    for (const char* heading : {"h", "dt", "steps", "dofs", "field", "norm", "error", "order_h", "order_dt",
                                "order_both", "published", "against"})
        csv.add(heading);
    csv.endRow();
    for (const Motion motion : study.motions()) {
        for (const Norm norm : study.norms()) {
            for (const ConvergenceRun& run : study.runs) {
                csv.add(study.meshes[run.mesh].h)
                    .add(study.times[run.time].dt)
                    .add(study.times[run.time].steps)
                    .add(study.meshes[run.mesh].unknowns);
                csv.add(nameOf(motion))
                    .add(nameOf(norm))
                    .add(study.error(run.mesh, run.time, motion, norm).value_or(none));
                for (const Refining refining : allRefinings)
                    csv.add(study.order(run.mesh, run.time, refining, motion, norm).value_or(none));
                csv.add(study.published(run.mesh, run.time, motion, norm).value_or(none))
                    .add(study.exact ? "exact" : "finer run")
                    .endRow();
            }
        }
    }
    return csv.text();
}

} // namespace fracvisco
