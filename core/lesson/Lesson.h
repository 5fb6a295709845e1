#pragma once

#include "core/casefile/CaseFile.h"
#include "core/fractional/RelaxationLaw.h"

#include <optional>
#include <string>
#include <vector>

namespace fracvisco {

/// The version of the lesson format that this program reads.
constexpr int lessonFormat = 1;

/// What a step does with its case. From Relaxation on, only the laws of its materials matter.
enum class Experiment {
    Body,
    ConvergenceInSpace,
    ConvergenceInTime,
    Relaxation,
    Creep,
    Memory,
    Oscillation,
    Dispersion,
    Exponentials,
    Moduli
};

/// Everything that a student can change.
struct Setting {
    static constexpr int drawingSamples = 201;

    CaseFile file = CaseFile();
    std::vector<double> drawing; ///< A strain from -1 to 1, at even times from 0 to the case's end. It starts at 0.
    bool scriptsAllowed = false; ///< Never in a lesson that was read from a file.

    /// "KEY=VALUE" as for --set, where a key with no dot is one of the [parameters]; or "drawing=" and a formula in t.
    /// Throws InputError.
    void assign(const std::string& assignment);
    Setting with(const std::vector<std::string>& assignments) const;
};

/// The key in the case that an assignment or a control means.
std::string caseKeyOf(std::string_view key);

/// A slider, or a list if it has choices.
struct Control {
    std::string key;
    std::string label;
    SliderSpan span;
    bool whole = false;
    std::vector<std::string> choices;
    std::string unit;
    std::vector<std::string> stops; ///< Of a slider on a page, where the user names them.
};

/// A measured value, and what it should be. All are formulas: see measure().
struct Goal {
    Origin origin;
    std::string value;
    std::string is;
    std::string within;
    std::string above;
    std::string below;
};

enum class Trend { None, Rises, Falls };

/// What makes a statement of the prose checkable.
struct Claim {
    std::string says; ///< The words of the step that it backs.
    std::vector<std::string> set;
    std::vector<std::string> variants; ///< One assignment for each run; none for a single run.
    Goal goal;                         ///< Holds in every run.
    Trend trend = Trend::None;         ///< From each run to the next.
};

struct Prediction {
    std::string question;
    std::vector<std::string> choices;
    int answer = 0; ///< A position among the choices.
    std::string because;
    std::vector<std::string> reveals;  ///< Assignments that put the outcome in the picture, once a choice is made.
    std::vector<std::string> formulas; ///< Those that would give the answer away, and so come after it.
    bool covers = false;               ///< The picture would give it away too.
    bool compares = true;              ///< The picture keeps the start beside the outcome.
};

/// Where a task wants a curve. It is drawn on every chart that shows that curve. Places are formulas: see measure().
struct Target {
    Origin origin;
    std::string curve;
    std::string label;
    std::vector<std::string> x; ///< Alone, each gives an upright line.
    std::vector<std::string> y; ///< Alone, each gives a level line.
    bool joined = false;        ///< With both, a line through the points in place of a ring at each.
};

/// Springs, dashpots and spring-pots, drawn above the picture.
struct Diagram {
    std::string label;
    /// Side by side, each a chain of orders, which are formulas over the case's parameters.
    std::vector<std::vector<std::string>> branches;

    /// Throws InputError.
    RheologicalNetwork network(const Constants& parameters) const;
};

struct Task {
    std::string ask;
    std::string label; ///< Of the measured value.
    std::string hint;
    Goal goal;
    std::vector<std::string> right; ///< Assignments that meet the goal.
    std::vector<std::string> wrong;
    std::vector<Target> targets;
};

struct LessonStep {
    std::string title;
    std::string text;
    std::vector<std::string> formulas; ///< LaTeX.
    Experiment experiment = Experiment::Body;
    int plot = -1; ///< Below a body: a position in lessonPlots(), or -1 for the usual one.
    Setting start;
    std::vector<Control> controls;
    std::optional<Prediction> prediction;
    std::optional<Task> task;
    std::vector<Claim> claims;
    std::vector<Diagram> diagrams;

    /// The setting once the prediction is made, from which the task starts.
    Setting revealed() const { return prediction ? start.with(prediction->reveals) : start; }
    /// Both kinds: those shown at once, and those shown after the prediction.
    std::vector<std::string> allFormulas() const;
    /// Its text, the reason for its answer, and its task and hint.
    std::vector<std::string> prose() const;
};

struct Lesson {
    std::filesystem::path path;
    std::string title;
    std::string summary;
    std::vector<LessonStep> steps; ///< Never empty.
};

const std::vector<std::string>& lessonPlots();

/// Reads the file and every case that it names, and solves nothing. Throws InputError at the first fault.
Lesson readLesson(const std::filesystem::path& path);
Lesson parseLesson(std::string_view bytes, const std::filesystem::path& path);

/// The files of the course that comes with the program, in order.
std::vector<std::filesystem::path> courseFiles();

/// The file that a number from 1, or a path, means. Throws InputError for a number that the course does not have.
std::filesystem::path lessonFile(const std::string& numberOrPath);

} // namespace fracvisco
