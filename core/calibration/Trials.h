#pragma once

#include "core/analysis/Simulator.h"
#include "core/calibration/Unknowns.h"
#include "core/comparison/Comparison.h"

#include <deque>

namespace fracvisco {

/// One run for each analysis that the measurements need.
using TrialRuns = std::vector<std::shared_ptr<const Results>>;

enum class Rigour {
    Rough,  ///< Enough to tell one valley from another.
    True,   ///< Its basis, if it has one, is kept.
    Nearby, ///< In that basis as it is: quick, and smooth in the unknowns.
};

/// Runs a case at coordinates of its unknowns, and sets its measurements beside it. For one thread.
class Trials {
public:
    /// Throws InputError, before anything is solved, if the case cannot be calibrated.
    Trials(const CaseFile& file, bool scriptsAllowed, const Progress& progress);

    const std::vector<Unknown>& unknowns() const { return unknowns_; }
    int runCount() const { return runCount_; }
    Case caseAt(const Vector& at, Analysis analysis) const;
    Case caseAt(const Vector& at) const { return caseAt(at, analyses_.front()); }

    /// Points that differ only in the instrument's unknowns share their runs. Throws InputError or RunError.
    TrialRuns runsAt(const Vector& at, Rigour rigour);
    /// Empty where the case cannot run, as with one order below another.
    std::optional<TrialRuns> tryRunsAt(const Vector& at, Rigour rigour);
    std::shared_ptr<const Results> solve(const Case& model, RunOptions options);
    std::vector<Comparison> compare(const TrialRuns& runs, std::span<const Measured> measured);
    std::vector<Comparison> compareAt(const Vector& at, Rigour rigour) {
        return compare(runsAt(at, rigour), caseAt(at).measured);
    }

private:
    struct Kept {
        Vector at;
        Rigour rigour;
        TrialRuns runs;
    };

    void addAnalyses(const Case& model);
    void check(const Vector& start);
    void outlastDelays(const Vector& start);

    CaseFile file_;
    bool scriptsAllowed_;
    const Progress& progress_;
    std::vector<Unknown> unknowns_;
    std::vector<Analysis> analyses_;
    Vector frequencies_;
    int extraSteps_ = 0;
    int runCount_ = 0;
    std::deque<Kept> kept_;
    Simulator simulator_;
    Comparer comparer_;
};

} // namespace fracvisco
