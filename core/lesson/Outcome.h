#pragma once

#include "core/lesson/Lesson.h"
#include "core/material/MaterialPoint.h"
#include "core/study/Convergence.h"

namespace fracvisco {

class Simulator;

enum class CurveRole { Main, Rival, Guide };

struct FigureCurve {
    std::string name; ///< Empty to stay out of the legend.
    std::vector<double> x;
    std::vector<double> y;
    CurveRole role = CurveRole::Main;
    int colour = 0;
};

struct FigureAxis {
    std::string title;
    std::optional<SliderSpan> span; ///< Fixed, so that a slider moves the curves and not the axes.
};

struct Figure {
    std::string title;
    FigureAxis x;
    FigureAxis y;
    std::vector<FigureCurve> curves;
};

/// What an experiment gives: things to measure by name, and things to show.
struct Outcome {
    Constants numbers; ///< The case's parameters among them.
    std::map<std::string, SampledHistory> curves;
    std::vector<Figure> figures;
    std::optional<ConvergenceStudy> study;
};

/// Of a complete run of Experiment::Body. `advice` counts the warnings that were given before it.
Outcome outcomeOfRun(const Results& results, std::size_t advice);

/// For the experiments on a material point, whose modulus and density are 1 unless a band makes a dispersion real.
/// Throws InputError.
Outcome outcomeAtPoint(Experiment experiment, const Case& model, const std::vector<double>& drawing);

/// Any experiment. Throws InputError, RunError or Cancelled.
Outcome runExperiment(Experiment experiment, const Setting& setting, Simulator& simulator,
                      const Progress& progress = {});

} // namespace fracvisco
