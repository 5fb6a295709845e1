#include "core/vibration/Random.h"

#include "core/linalg/Dense.h"
#include "core/mesh/Quadrature.h"
#include "core/vibration/SmallResponse.h"

namespace fracvisco {
namespace {

// Between an interval and its halves. The halves are kept, and are far better than that.
constexpr double settledShare = 1e-4;
// A square below this share of the largest one is not read for its digits.
constexpr double slightSquare = 1e-8;
constexpr double narrowestInterval = 1e-10;

struct SpectralSample {
    double frequency;
    double weight; ///< With the density.
    ComplexVector shape;
};

class SpectralIntegral {
public:
    SpectralIntegral(const FrequencySettings& settings, const std::function<ComplexVector(double)>& shapeAt,
                     const Progress& progress)
        : settings_(settings), shapeAt_(shapeAt), progress_(progress) {}

    void cover(double from, double to) { refine(intervalOf(from, to)); }
    const std::vector<SpectralSample>& samples() const { return samples_; }

private:
    struct Interval {
        double from;
        double to;
        std::vector<SpectralSample> samples;
        Eigen::ArrayXd squares;
    };

    Interval intervalOf(double from, double to) const {
        progress_.throwIfCancelled();
        Interval interval{from, to};
        for (int q = 0; q < rule_.size(); ++q) {
            const double frequency = std::lerp(from, to, rule_.points[q][1]);
            const SpectralSample& sample = interval.samples.emplace_back(SpectralSample{
                frequency, rule_.weights[q] * (to - from) * settings_.densityAt(frequency), shapeAt_(frequency)});
            const Eigen::ArrayXd squares = sample.weight * asColumn(sample.shape).array().abs2();
            interval.squares = q == 0 ? squares : Eigen::ArrayXd(interval.squares + squares);
        }
        return interval;
    }

    void refine(const Interval& whole) {
        const double middle = std::sqrt(whole.from * whole.to);
        const std::array halves{intervalOf(whole.from, middle), intervalOf(middle, whole.to)};
        const Eigen::ArrayXd fine = halves[0].squares + halves[1].squares;
        const bool settled =
            ((fine - whole.squares).abs() <= settledShare * (fine + slightSquare * fine.maxCoeff())).all();
        if (!settled && whole.to - whole.from < narrowestInterval * middle)
            throw Unbounded{middle};
        for (const Interval& half : halves)
            if (settled)
                samples_.insert(samples_.end(), half.samples.begin(), half.samples.end());
            else
                refine(half);
    }

    const FrequencySettings& settings_;
    const std::function<ComplexVector(double)>& shapeAt_;
    const Progress& progress_;
    Quadrature rule_ = simplexRule(1, 9);
    std::vector<SpectralSample> samples_;
};

template <class Sample, class... Fields>
void addSquares(double weight, const Phasor<Sample>& value, Sample& rms, Fields... fields) {
    const auto add = [&](auto field) {
        for (std::size_t i = 0; i < (rms.*field).size(); ++i)
            (rms.*field)[i] =
                std::hypot((rms.*field)[i], std::sqrt(weight) * std::hypot((value.re.*field)[i], (value.im.*field)[i]));
    };
    (add(fields), ...);
}

// A pivoted Cholesky factor of the covariance of the displacement and of each term's memory. The pivots go by stress,
// which a floor's slow drift would swamp in the coordinates themselves.
std::vector<State> uncorrelatedParts(const std::vector<SpectralSample>& samples, const BodySystem& system,
                                     const ProjectedOperators& projected) {
    const auto size = std::ssize(samples.front().shape);
    const auto terms = std::ssize(system.body->terms);
    Eigen::MatrixXd motions((1 + terms) * size, 2 * samples.size());
    for (Eigen::Index n = 0; const auto& [frequency, weight, shape] : samples) {
        for (Eigen::Index block = 0; block <= terms; ++block) {
            const Complex modulus =
                block == 0 ? 1 : system.equation.terms[block - 1].law->modulus(laplaceAt(frequency));
            const Eigen::VectorXcd value = std::sqrt(weight) * modulus * asColumn(shape);
            motions.col(2 * n).segment(block * size, size) = value.real();
            motions.col(2 * n + 1).segment(block * size, size) = value.imag();
        }
        ++n;
    }
    Eigen::MatrixXd stresses(terms * size, motions.cols());
    for (Eigen::Index term = 0; term < terms; ++term) {
        const SymmetricEigen modes(projected.stiffness[term].topLeftCorner(size, size));
        for (Eigen::Index k = 0; k < size; ++k) {
            const double stiffness = modes.values[k] > 1e-13 * modes.values[size - 1] ? modes.values[k] : 0;
            stresses.row(term * size + k) = system.equation.terms[term].weight * std::sqrt(stiffness) *
                                            modes.vectors.col(k).transpose() *
                                            motions.middleRows((1 + term) * size, size);
        }
    }
    std::vector<State> parts;
    const double total = stresses.squaredNorm();
    for (Eigen::Index pivot = 0; stresses.rowwise().squaredNorm().maxCoeff(&pivot) > slightSquare * total;) {
        const Eigen::VectorXd direction = stresses.row(pivot).normalized();
        const Eigen::VectorXd taken = stresses * direction;
        stresses -= taken * direction.transpose();
        const Eigen::VectorXd part = motions * direction;
        State& state = parts.emplace_back(State{{part.begin(), part.begin() + size}, Vector(size)});
        for (Eigen::Index block = 1; block <= terms; ++block)
            state.memory.emplace_back(part.begin() + block * size, part.begin() + (block + 1) * size);
    }
    return parts;
}

} // namespace

RandomResponse randomResponse(const FrequencySettings& settings, const Vector& resonances,
                              const std::function<ComplexVector(double)>& shapeAt, const OscillationReader& reader,
                              const BodySystem& system, const ProjectedOperators& projected, const Progress& progress) {
    Vector ends = resonances;
    std::erase_if(ends, [&](double frequency) { return settings.densityAt(frequency) == 0; });
    for (const auto& [frequency, density] : settings.psd)
        ends.push_back(frequency);
    ends = merged(ends, {});
    SpectralIntegral integral(settings, shapeAt, progress);
    for (std::size_t i = 1; i < ends.size(); ++i)
        integral.cover(ends[i - 1], ends[i]);

    RandomResponse response{.parts = uncorrelatedParts(integral.samples(), system, projected)};
    for (const auto& [frequency, weight, shape] : integral.samples()) {
        const Oscillation entry = reader.sample(laplaceAt(frequency), shape);
        response.probes.resize(entry.probes.size());
        response.forces.resize(entry.forces.size());
        for (std::size_t i = 0; i < entry.probes.size(); ++i)
            addSquares(weight, entry.probes[i], response.probes[i], &ProbeSample::displacement, &ProbeSample::velocity,
                       &ProbeSample::acceleration, &ProbeSample::stress, &ProbeSample::strain);
        for (std::size_t i = 0; i < entry.forces.size(); ++i)
            addSquares(weight, entry.forces[i], response.forces[i], &ForceSample::force, &ForceSample::displacement,
                       &ForceSample::moment, &ForceSample::rotation);
    }
    return response;
}

} // namespace fracvisco
