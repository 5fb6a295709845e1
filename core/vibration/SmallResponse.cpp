#include "core/vibration/SmallResponse.h"

#include "core/base/Parallel.h"
#include "core/linalg/Dense.h"
#include "core/vibration/Random.h"
#include "core/vibration/Roots.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

constexpr double turn = 2 * std::numbers::pi;

double spacingNear(const Vector& band, double frequency) {
    const auto after = std::clamp(std::ranges::lower_bound(band, frequency), band.begin() + 1, band.end() - 1);
    return *after - *(after - 1);
}

} // namespace

Vector merged(Vector band, const Vector& others) {
    band.insert(band.end(), others.begin(), others.end());
    std::ranges::sort(band);
    band.erase(std::unique(band.begin(), band.end()), band.end());
    return band;
}

SmallResponse::SmallResponse(const BodySystem& system, ReducedBasis& basis, std::size_t size, const Progress& progress)
    : system_(system), seeds_(basis.seeds()), projected_(basis.projected(progress)), vectors_(basis.first(size)),
      pencil_(projected_, system.equation, static_cast<Eigen::Index>(size)), force_(size),
      held_(seeds_.heldShapes.size()) {
    if (const Vector force = steadyValue(system.excitation.force, system.equation.size()); dot(force, force) > 0)
        force_ = vectors_->project(std::array{force.data()}).front();
    for (const Source& source : system.excitation.motion.sources)
        addScaled(source.amplitude(0), seeds_.heldCoordinates(*source.shape), held_);
}

Eigen::VectorXcd SmallResponse::heldAt(Complex s) const {
    Eigen::VectorXcd held = asColumn(held_).cast<Complex>();
    for (Eigen::Index i = 0; i < held.size(); ++i)
        held[i] /= rateOf(seeds_.heldShapes[i].prescribed, s);
    return held;
}

ComplexVector SmallResponse::coordinatesAt(double frequency) const {
    const Complex s = laplaceAt(frequency);
    const Eigen::MatrixXcd matrix = pencil_.at(s);
    const Eigen::VectorXcd held = heldAt(s);
    const Eigen::Index free = matrix.rows() - held.size();
    Eigen::VectorXcd load = asColumn(force_).tail(free).cast<Complex>();
    for (Eigen::Index i = 0; i < held.size(); ++i)
        load -= held[i] * matrix.col(i).tail(free);
    const Eigen::VectorXcd rest = DenseLu(matrix.bottomRightCorner(free, free)).solve(load);
    ComplexVector coordinates(held.begin(), held.end());
    coordinates.insert(coordinates.end(), rest.begin(), rest.end());
    return coordinates;
}

SmallResponse::Peaks SmallResponse::peaksAmong(const Vector& band, double effort, const Progress& progress) const {
    const auto inBand = [&](const Root& root) {
        return root.s.imag() > turn * band.front() && root.s.imag() < turn * band.back();
    };
    const auto isSharp = [&](const Root& root) {
        return -root.s.real() / turn < 3 * spacingNear(band, root.s.imag() / turn);
    };
    // Each costs several solves, so in a large basis only the sharp ones are followed.
    int left = static_cast<int>(effort * (1e8 / std::pow(pencil_.size(), 3) + 6));
    const auto matters = [&](const Root& guess) {
        return guess.oscillates && guess.s.imag() > 0.7 * turn * band.front() &&
               (isSharp(guess) || (-guess.s.real() < 0.3 * std::abs(guess.s) && left-- > 0));
    };
    const Pencil free = pencil_.withoutFirst(std::ssize(held_), 0);
    Peaks peaks;
    for (const Root& root :
         findRoots(free, {static_cast<std::size_t>(free.size()), 1.3 * turn * band.back(), matters}, progress)) {
        if (!inBand(root))
            continue;
        // An undamped peak is infinite, and is drawn to this width.
        const double width = std::max(-root.s.real(), 1e-5 * root.s.imag()) / turn;
        const double centre = root.s.imag() / turn;
        const Eigen::VectorXcd response = asColumn(coordinatesAt(centre + 0.3 * width)).tail(free.size());
        if (std::abs(root.shape.dot(response)) < 0.1 * response.norm())
            continue;
        peaks.resonances.push_back(centre);
        const std::size_t known = peaks.frequencies.size();
        for (const double offset : {0.0, 0.3, 0.6, 1.0, 1.7, 3.0, 6.0, 15.0, 50.0, 200.0, 1000.0})
            for (const double frequency : {centre - offset * width, centre + offset * width})
                if (isSharp(root) && offset * width < 2 * spacingNear(band, centre) && frequency > band.front() &&
                    frequency < band.back() && (offset > 0 || -root.s.real() > 1e-6 * root.s.imag()))
                    peaks.frequencies.push_back(frequency);
        if (peaks.frequencies.size() > known)
            peaks.tops.push_back(peaks.frequencies[known]);
    }
    return peaks;
}

SmallResponse::Shapes SmallResponse::shapesAt(const Vector& frequencies, const Progress& progress) const {
    Shapes shapes(frequencies.size());
    parallelFor(shapes.size(), 4, [&](std::size_t begin, std::size_t end) {
        progress.throwIfCancelled();
        for (std::size_t i = begin; i < end; ++i)
            shapes[i] = {frequencies[i], coordinatesAt(frequencies[i])};
    });
    return shapes;
}

FrequencyResponse SmallResponse::results(const Case& model, const Vector& frequencies, Vector resonances,
                                         const Progress& progress) const {
    return resultsOf(model, shapesAt(frequencies, progress), std::move(resonances));
}

FrequencyResponse SmallResponse::resultsWithPeaks(const Case& model, const Vector& band, double effort,
                                                  const Progress& progress) const {
    Shapes shapes;
    Peaks peaks;
    sideBySide([&] { shapes = shapesAt(band, progress); }, [&] { peaks = peaksAmong(band, effort, progress); });
    Vector others = merged(peaks.frequencies, {});
    std::erase_if(others, [&](double frequency) { return std::ranges::binary_search(band, frequency); });
    std::ranges::move(shapesAt(others, progress), std::back_inserter(shapes));
    std::ranges::sort(shapes, {}, &Shapes::value_type::first);
    return resultsOf(model, shapes, std::move(peaks.resonances));
}

void SmallResponse::addRandom(const Vector& resonances, FrequencyResponse& results, const Progress& progress) const {
    const OscillationReader reader(results.model, system_, vectors_, &projected_);
    const auto shapeAt = [this](double frequency) { return coordinatesAt(frequency); };
    try {
        results.random =
            randomResponse(results.model.frequency, resonances, shapeAt, reader, system_, projected_, progress);
        results.random->basis = vectors_;
    } catch (const Unbounded& peak) {
        results.warnings.push_back(
            {results.model.origin("frequency.psd"),
             fmt::format("the rms values are left out: a mode at {:.5g} Hz has no damping to speak of, so they have no "
                         "bound. Give a material some loss.",
                         peak.frequency)});
    }
}

FrequencyResponse SmallResponse::resultsOf(const Case& model, const Shapes& shapes, Vector resonances) const {
    const OscillationReader reader(model, system_, vectors_, &projected_);
    FrequencyResponse response;
    reader.describe(response);
    for (const auto& [frequency, shape] : shapes)
        response.entries.emplace_back(reader.read(laplaceAt(frequency), shape)).given = frequency;
    response.resonances = std::move(resonances);
    return response;
}

} // namespace fracvisco
