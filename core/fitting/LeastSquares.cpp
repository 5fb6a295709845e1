#include "core/fitting/LeastSquares.h"

#include <Eigen/Eigenvalues>
#include <cminpack-1/cminpack.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <numeric>

namespace fracvisco {
namespace {

std::vector<std::size_t> freeUnknowns(const std::vector<Interval>& box) {
    std::vector<std::size_t> indices;
    for (std::size_t j = 0; j < box.size(); ++j)
        if (!box[j].isPoint())
            indices.push_back(j);
    return indices;
}

/// The derivative along one unknown, by a difference that stays inside the box.
void differentiate(const Residuals& function, std::vector<double> at, const double* values, std::size_t unknown,
                   const Interval& interval, double difference, double* slopes) {
    const double size = std::min(difference, (interval.high - interval.low) / 2);
    const double step = at[unknown] + size <= interval.high ? size : -size;
    at[unknown] += step;
    const std::vector<double> moved = function(at);
    for (std::size_t i = 0; i < moved.size(); ++i)
        slopes[i] = (moved[i] - values[i]) / step;
}

/// MINPACK knows no bounds, so each free unknown is the middle of its interval plus half its width times a sine.
class BoundedProblem {
public:
    BoundedProblem(const Residuals& residuals, std::vector<double> start, const std::vector<Interval>& box,
                   const StoppingRule& rule, const Progress& progress)
        : residuals_(residuals), start_(std::move(start)), box_(box), rule_(rule), progress_(progress),
          free_(freeUnknowns(box)) {
        for (std::size_t j = 0; j < box.size(); ++j)
            start_[j] = std::clamp(start_[j], box[j].low, box[j].high);
        // Exactly at an end, the sine has no slope by which to leave it.
        for (std::size_t k = 0; k < free_.size(); ++k)
            startAngles_.push_back(
                std::asin(std::clamp((start_[free_[k]] - box[free_[k]].low) / halfWidth(k) - 1, -0.9999, 0.9999)));
    }

    std::size_t size() const { return free_.size(); }
    double halfWidth(std::size_t k) const { return (box_[free_[k]].high - box_[free_[k]].low) / 2; }

    std::vector<double> unknownsAt(const double* turns) const {
        std::vector<double> at = start_;
        for (std::size_t k = 0; k < size(); ++k) {
            const auto [low, high] = box_[free_[k]];
            at[free_[k]] = std::min(high, low + halfWidth(k) * (1 + std::sin(startAngles_[k] + turns[k])));
        }
        return at;
    }

    static int callback(void* context, int count, int, const double* turns, double* values, double* jacobian, int,
                        int request) {
        auto& problem = *static_cast<BoundedProblem*>(context);
        try {
            problem.progress_.throwIfCancelled();
            if (request == 1)
                std::ranges::copy(problem.residuals_(problem.unknownsAt(turns)), values);
            else if (std::sqrt(std::inner_product(values, values + count, values, 0.0) / count) <
                     problem.rule_.residual)
                return -1;
            else
                problem.fillJacobian(count, turns, values, jacobian);
            return 0;
        } catch (...) {
            problem.failure_ = std::current_exception(); // It must not unwind through C.
            return -1;
        }
    }

    void rethrowFailure() const {
        if (failure_)
            std::rethrow_exception(failure_);
    }

private:
    void fillJacobian(int count, const double* turns, const double* values, double* jacobian) const {
        const std::vector<double> at = unknownsAt(turns);
        for (std::size_t k = 0; k < size(); ++k) {
            double* column = jacobian + k * count;
            differentiate(residuals_, at, values, free_[k], box_[free_[k]], rule_.difference, column);
            const double stretch = halfWidth(k) * std::cos(startAngles_[k] + turns[k]);
            std::for_each(column, column + count, [=](double& slope) { slope *= stretch; });
        }
    }

    const Residuals& residuals_;
    std::vector<double> start_;
    const std::vector<Interval>& box_;
    StoppingRule rule_;
    const Progress& progress_;
    std::vector<std::size_t> free_;
    std::vector<double> startAngles_;
    std::exception_ptr failure_;
};

Eigen::MatrixXd jacobianOf(const Residuals& function, const std::vector<double>& at, const std::vector<Interval>& box) {
    const std::vector<double> values = function(at);
    const std::vector<std::size_t> free = freeUnknowns(box);
    Eigen::MatrixXd jacobian(values.size(), free.size());
    for (Eigen::Index k = 0; k < jacobian.cols(); ++k)
        differentiate(function, at, values.data(), free[k], box[free[k]], StoppingRule().difference,
                      jacobian.col(k).data());
    return jacobian;
}

} // namespace

double sumOfSquares(const std::vector<double>& residuals) {
    return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
}

Minimum minimiseSquares(const Residuals& residuals, const std::vector<double>& start, const std::vector<Interval>& box,
                        const StoppingRule& rule, const Progress& progress) {
    BoundedProblem problem(residuals, start, box, rule, progress);
    const int size = static_cast<int>(problem.size());
    std::vector<double> turns(size);
    std::vector<double> values = residuals(problem.unknownsAt(turns.data()));
    const int count = static_cast<int>(values.size());
    if (size > 0 && count >= size) {
        std::vector<double> scales(size);
        for (int k = 0; k < size; ++k)
            scales[k] = std::max(problem.halfWidth(k), 2.0);
        std::vector<double> jacobian(values.size() * size);
        std::vector<double> work(4 * size + count);
        std::vector<int> pivots(size);
        int evaluations = 0;
        int jacobians = 0;
        constexpr int givenScales = 2;
        constexpr double firstStep = 1;
        lmder(BoundedProblem::callback, &problem, count, size, turns.data(), values.data(), jacobian.data(), count,
              rule.gain, 1e-10, 0, rule.steps, scales.data(), givenScales, firstStep, 0, &evaluations, &jacobians,
              pivots.data(), work.data(), &work[size], &work[2 * size], &work[3 * size], &work[4 * size]);
        problem.rethrowFailure();
    }
    return {problem.unknownsAt(turns.data()), sumOfSquares(values)};
}

std::vector<double> unitErrors(const Residuals& residuals, const Residuals& outputs, const std::vector<double>& at,
                               const std::vector<Interval>& box) {
    const Eigen::MatrixXd sensitivity = jacobianOf(outputs, at, box);
    std::vector<double> errors(sensitivity.rows());
    if (sensitivity.cols() == 0)
        return errors;
    const Eigen::MatrixXd jacobian = jacobianOf(residuals, at, box);
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> normal(jacobian.transpose().lazyProduct(jacobian).eval());
    const Eigen::ArrayXd curvatures = normal.eigenvalues().array().max(1e-16 * (1 + normal.eigenvalues().maxCoeff()));
    const Eigen::MatrixXd along = sensitivity.lazyProduct(normal.eigenvectors());
    for (Eigen::Index i = 0; i < along.rows(); ++i)
        errors[i] = std::sqrt((along.row(i).transpose().array().square() / curvatures).sum());
    return errors;
}

} // namespace fracvisco
