#include "core/calibration/Assessment.h"

#include "core/base/Units.h"
#include "core/comparison/Readings.h"
#include "core/study/FinerCases.h"

#include <fmt/ranges.h>
#include <numeric>

namespace fracvisco {
namespace {

constexpr double halfDifference = 2e-3;
constexpr std::size_t mostColumnsWithBands = 2000;

using ColumnValues = std::map<std::string, Vector>;

ColumnValues columnValuesOf(const Results& run) {
    ColumnValues values;
    const std::vector<ColumnName> columns = columnsOf(run.model, run.body->mesh().dimension);
    for (ColumnName column : std::span(columns).first(std::min(columns.size(), mostColumnsWithBands))) {
        if (const auto* history = run.as<TimeHistory>()) {
            values[column.text()] = historyOf(*history, column);
        } else if (const auto* response = run.as<FrequencyResponse>()) {
            column.part = ColumnName::Part::Abs;
            for (const Complex value : responseOf(*response, column))
                values[column.text()].push_back(std::abs(value));
        }
    }
    return values;
}

class Assessor {
public:
    Assessor(Trials& trials, const Weighing& weighing, const Vector& best, const Progress& progress)
        : trials_(trials), weighing_(weighing), best_(best), progress_(progress), model_(trials.caseAt(best)),
          runs_(trials.runsAt(best, Rigour::True)), result_{.comparisons = trials.compare(runs_, model_.measured)},
          residuals_(weighing.residuals(result_.comparisons)), jacobian_(std::ssize(residuals_), std::ssize(best)) {}

    Calibration assess() && {
        for (std::size_t k = 0; k < best_.size(); ++k) {
            progress_.report("Finding the errors", static_cast<double>(k) / static_cast<double>(best_.size()));
            differentiate(k);
        }
        uncertainty_ = uncertaintyOf(jacobian_, residuals_, weighing_.groups());
        result_.misfit = misfitOf(result_.comparisons);
        settleValues();
        addBands();
        warnOfValues();
        warnOfResiduals();
        for (const std::shared_ptr<const Results>& run : runs_)
            for (const Warning& warning : run->warnings)
                // A response is usually given for a unit load, whatever strain that would make.
                if (warning.origin.key != "strain" || run->model.analysis == Analysis::Time)
                    result_.warnings.push_back(warning);
        tryFiner();
        result_.runs = trials_.runCount();
        return std::move(result_);
    }

private:
    void warn(const std::string& key, const std::string& message) {
        result_.warnings.push_back({model_.origin(key), message});
    }
    static std::string keyOf(std::size_t k) { return fmt::format("unknown.{}", k); }

    /// On both sides, where the case runs there and keeps its kind of element.
    void differentiate(std::size_t k) {
        struct Side {
            double at;
            Vector residuals;
            std::vector<ColumnValues> columns;
        };
        const auto sideOf = [&](const Vector& at, const TrialRuns& runs) {
            Side side{at[k], weighing_.residuals(trials_.compare(runs, trials_.caseAt(at).measured))};
            for (const std::shared_ptr<const Results>& run : runs)
                side.columns.push_back(columnValuesOf(*run));
            return side;
        };
        const auto hasPressure = [](const TrialRuns& runs) {
            return std::ranges::any_of(runs.front()->body->terms,
                                       [](const StressTerm& term) { return term.pressure != nullptr; });
        };
        std::vector<Side> sides;
        for (const double way : {-1.0, 1.0}) {
            Vector at = best_;
            at[k] = std::clamp(at[k] + way * halfDifference, trials_.unknowns()[k].box().low,
                               trials_.unknowns()[k].box().high);
            const std::optional<TrialRuns> runs = trials_.tryRunsAt(at, Rigour::Nearby);
            sides.push_back(runs && hasPressure(*runs) == hasPressure(runs_) ? sideOf(at, *runs)
                                                                             : sideOf(best_, runs_));
        }
        const double inverse = sides[1].at > sides[0].at ? 1 / (sides[1].at - sides[0].at) : 0;
        setSum(inverse, sides[1].residuals, -inverse, sides[0].residuals,
               {jacobian_.col(static_cast<Eigen::Index>(k)).data(), residuals_.size()});
        for (std::size_t run = 0; run < runs_.size(); ++run)
            for (auto& [name, values] : sides[1].columns[run])
                if (const Vector& below = sides[0].columns[run][name]; below.size() == values.size())
                    setSum(inverse, values, -inverse, below, values);
        slopes_.push_back(std::move(sides[1].columns));
    }

    double errorOf(std::size_t k) const {
        return std::sqrt(uncertainty_.covariance(static_cast<Eigen::Index>(k), static_cast<Eigen::Index>(k)));
    }

    /// Where the unknowns go if the model changes by so much.
    Eigen::VectorXd shiftFor(const Vector& change) const {
        return -uncertainty_.gain * Eigen::Map<const Eigen::VectorXd>(change.data(), std::ssize(change));
    }

    void settleValues() {
        const Eigen::VectorXd wanted = shiftFor(residuals_);
        for (std::size_t k = 0; k < best_.size(); ++k) {
            const Unknown& unknown = trials_.unknowns()[k];
            const auto [low, high] = unknown.box();
            const double reach = uncertainty_.quantile * errorOf(k);
            const double further = best_[k] + wanted[static_cast<Eigen::Index>(k)];
            const double room = std::min(best_[k] - low, high - best_[k]);
            CalibratedValue found{unknown,
                                  unknown.valueAt(best_[k]),
                                  errorOf(k) * unknown.slopeAt(best_[k]),
                                  {unknown.valueAt(best_[k] - reach), unknown.valueAt(best_[k] + reach)}};
            found.isDetermined =
                !uncertainty_.isOpen[k] &&
                reach < std::min((high - low) / 2, unknown.isLogarithmic() ? std::log(4.0) : high - low);
            found.isOnBound = room < 1e-4 || (room < 0.01 && (further < low || further > high));
            if (!found.isDetermined) {
                found.error = std::nan("");
                found.interval = {unknown.from, unknown.to};
            }
            result_.values.push_back(found);
        }
        for (std::size_t i = 0; i < best_.size(); ++i) {
            Vector& row = result_.correlation.emplace_back(best_.size(), std::nan(""));
            for (std::size_t j = 0; j < best_.size(); ++j)
                if (!uncertainty_.isOpen[i] && !uncertainty_.isOpen[j])
                    row[j] = i == j
                                 ? 1
                                 : uncertainty_.covariance(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(j)) /
                                       (errorOf(i) * errorOf(j));
        }
    }

    void addBands() {
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            CalibrationBands& bands = result_.bands[runs_[run]->model.analysis];
            if (const auto* history = runs_[run]->as<TimeHistory>())
                bands.at = history->times;
            else
                bands.at = runs_[run]->model.frequency.values;
            Eigen::VectorXd slope(std::ssize(best_));
            for (const auto& [name, first] : slopes_.front()[run]) {
                Vector& widths = bands.widths[name] = Vector(bands.at.size());
                for (std::size_t i = 0; i < widths.size(); ++i) {
                    for (Eigen::Index k = 0; k < slope.size(); ++k)
                        slope[k] = i < slopes_[k][run][name].size() ? slopes_[k][run][name][i] : 0;
                    widths[i] =
                        uncertainty_.quantile * std::sqrt(std::max(0.0, slope.dot(uncertainty_.covariance * slope)));
                }
            }
        }
    }

    void warnOfValues() {
        std::vector<std::string> open;
        for (std::size_t k = 0; k < best_.size(); ++k) {
            const CalibratedValue& found = result_.values[k];
            if (!found.isDetermined)
                open.push_back(found.unknown.key);
            else if (found.isOnBound)
                warn(keyOf(k),
                     fmt::format(
                         "{} sits on its bound, {}. Widen its range if you can; otherwise the model may be wrong.",
                         found.unknown.key, formatMeasure(found.value, found.unknown.unit, 3)));
        }
        if (!open.empty())
            warn("unknown", fmt::format("the data do not determine {}: quite other values fit as well. Fix one, or "
                                        "measure something else too.",
                                        fmt::join(open, ", ")));
        if (!uncertainty_.hasSpareValues)
            warn("measured",
                 "there are no more values than unknowns, so the errors rest on a guess at the noise. Give 'noise'.");
    }

    /// Noise is as large where the signal is quiet. A model's misfit is not.
    bool followsTheSignal(const NoiseGroup& group) const {
        std::vector<Eigen::Index> rows;
        for (const std::vector<Eigen::Index>& stretch : group.stretches)
            rows.insert(rows.end(), stretch.begin(), stretch.end());
        std::ranges::stable_sort(rows, {},
                                 [&](Eigen::Index row) { return std::abs(residuals_[row] - weighing_.sizes()[row]); });
        std::array<double, 2> squares{};
        for (std::size_t i = 0; i < rows.size() / 3; ++i) {
            squares[0] += std::pow(residuals_[rows[i]], 2);
            squares[1] += std::pow(residuals_[rows[rows.size() - 1 - i]], 2);
        }
        return squares[1] > 4 * squares[0];
    }

    void warnOfResiduals() {
        for (std::size_t g = 0; g < uncertainty_.noises.size(); ++g) {
            const NoiseEstimate& noise = uncertainty_.noises[g];
            const std::string key = fmt::format("measured.{}", weighing_.entryOf(g));
            const Comparison& comparison =
                *std::ranges::find(result_.comparisons, weighing_.entryOf(g), &Comparison::entry);
            const double misfit = misfitOf({&comparison, 1});
            const bool isSmooth = noise.isCorrelated && noise.correlation > 0.25 && misfit > 1e-3;
            const bool hasSignal = metricOf(*comparison.table, comparison.table->curves.front()) == Metric::Difference;
            if (noise.exceedsKnown)
                warn(key, fmt::format("the residuals are {:.2g} times the given noise, so the model is wrong or the "
                                      "noise is larger. The errors use the residuals.",
                                      noise.size));
            else if (isSmooth && hasSignal && followsTheSignal(weighing_.groups()[g]))
                warn(key, "the residuals follow the signal, so the model is wrong in some way: its law, loads or "
                          "supports. The intervals are widened, but may still miss the truth.");
            else if (isSmooth)
                warn(key, fmt::format("each residual is correlated with the next, by {:.2f}: the noise is filtered, or "
                                      "the model is wrong. The intervals allow for that correlation.",
                                      noise.correlation));
            else if (misfit > 0.5)
                warn(key, fmt::format("it is missed by {:.0f}%, so the model is wrong or the data are mostly noise.",
                                      100 * misfit));
        }
    }

    /// The shift of each unknown, if each run were replaced by the finer one that `refine` makes of it, if any.
    template <class Refine>
    void addShifts(double CalibratedValue::*shift, const Refine& refine) {
        TrialRuns finer = runs_;
        double allowance = 0;
        for (std::shared_ptr<const Results>& run : finer)
            if (const std::optional<FinerCase> better = refine(*run)) {
                run = trials_.solve(better->model, {.mesh = better->mesh});
                allowance = better->allowance;
            }
        Vector change = weighing_.residuals(trials_.compare(finer, model_.measured));
        setSum(allowance, change, -allowance, residuals_, change);
        const Eigen::VectorXd moved = shiftFor(change);
        for (std::size_t k = 0; k < best_.size() && allowance > 0; ++k)
            result_.values[k].*shift = moved[static_cast<Eigen::Index>(k)] * trials_.unknowns()[k].slopeAt(best_[k]);
    }

    void tryFiner() {
        progress_.report("Trying a shorter step", 0);
        try {
            addShifts(&CalibratedValue::stepShift, [](const Results& run) -> std::optional<FinerCase> {
                Case model = run.model;
                (model.time.grows() ? model.time.fineness : model.time.steps) *= 2;
                // At second order, halving takes away three quarters of the error.
                return model.analysis == Analysis::Time ? std::optional(FinerCase{model, nullptr, 4.0 / 3})
                                                        : std::nullopt;
            });
            progress_.report("Trying a finer mesh", 0);
            addShifts(&CalibratedValue::meshShift,
                      [](const Results& run) { return std::optional(finerCases(run.model, run).front()); });
        } catch (const std::runtime_error& error) {
            warn("mesh", fmt::format("a finer mesh could not be tried, so its effect is not known. {}", error.what()));
        }
        for (const auto& [shift, key, what] : {std::tuple{&CalibratedValue::meshShift, "mesh", "mesh"},
                                               {&CalibratedValue::stepShift, "time.steps", "time step"}}) {
            const auto share = [member = shift](const CalibratedValue& found) {
                const double moved = std::abs(found.*member);
                return moved > found.error && moved > 1e-4 * std::abs(found.value) ? moved / found.error : 0;
            };
            if (const CalibratedValue& worst = *std::ranges::max_element(result_.values, {}, share); share(worst) > 0)
                warn(key, fmt::format("the {} matters more than the noise: a finer one would move {} by {}, beside its "
                                      "error of {}. Refine it, and calibrate again.",
                                      what, worst.unknown.key, formatMeasure(worst.*shift, worst.unknown.unit, 2),
                                      formatMeasure(worst.error, worst.unknown.unit, 2)));
        }
    }

    Trials& trials_;
    const Weighing& weighing_;
    const Vector& best_;
    const Progress& progress_;
    Case model_;
    TrialRuns runs_;
    Calibration result_;
    Vector residuals_;
    Eigen::MatrixXd jacobian_;
    std::vector<std::vector<ColumnValues>> slopes_; ///< For each unknown and run.
    Uncertainty uncertainty_;
};

} // namespace

Calibration assess(Trials& trials, const Weighing& weighing, const Vector& best, const Progress& progress) {
    return Assessor(trials, weighing, best, progress).assess();
}

} // namespace fracvisco
