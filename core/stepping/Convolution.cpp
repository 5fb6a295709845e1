#include "core/stepping/Convolution.h"
#include "core/fractional/Spectrum.h"

#include <algorithm>

namespace fracvisco {
namespace {

class CompressedConvolution final : public Convolution {
public:
    CompressedConvolution(const System& system, std::size_t term, const RelaxationSpectrum& spectrum,
                          const std::vector<Recurrence>& recurrences, std::size_t size)
        : variables_(&system, term, recurrences, Vector(size)), gains_{0, spectrum.dashpot} {
        for (std::size_t j = 0; j < recurrences.size(); ++j)
            for (int k = 0; k < 2; ++k)
                gains_[k] += recurrences[j].share[1] * recurrences[j].gain[k];
    }

    double lead() const override { return gains_[1]; }
    void known(const Vector& now, Vector& out) override { setSum(1, variables_.sum(0), gains_[0], now, out); }
    void record(const Vector& now, const Vector& next) override { variables_.advance({&now, &next}); }

private:
    InternalVariables variables_;
    std::array<double, 2> gains_;
};

class DirectConvolution final : public Convolution {
public:
    explicit DirectConvolution(ConvolutionWeights weights) : weights_(std::move(weights)) {}

    double lead() const override { return weights_.lag[0]; }

    void known(const Vector& now, Vector& out) override {
        columns_.push_back(past_.emplace_back(now).data());
        const std::size_t next = past_.size();
        Vector factors{weights_.first[next]};
        for (std::size_t i = 1; i < next; ++i)
            factors.push_back(weights_.lag[next - i]);
        std::ranges::fill(out, 0);
        addColumns(columns_, std::span(&factors, 1), std::array{out.data()}, out.size());
    }

    void record(const Vector& /*now*/, const Vector& /*next*/) override {}

private:
    ConvolutionWeights weights_;
    std::vector<Vector> past_;
    std::vector<const double*> columns_;
};

} // namespace

std::vector<Recurrence> exactRecurrences(const RelaxationSpectrum& spectrum, double step) {
    std::vector<Recurrence> recurrences;
    const auto add = [&](double weight, double rate) {
        const double decay = std::exp(-rate * step);
        const double late = step * exponentialRemainder(2, rate * step);
        const double early = step * exponentialRemainder(1, rate * step) - late;
        recurrences.push_back({decay, {early, late}, {weight * decay, weight}});
    };
    add(spectrum.spring, 0);
    for (std::size_t j = 0; j < spectrum.weights.size(); ++j)
        add(spectrum.weights[j], spectrum.rates[j]);
    return recurrences;
}

std::unique_ptr<Convolution> makeConvolution(const System& system, const Dynamics& dynamics, std::size_t term,
                                             std::size_t size) {
    const auto& [law, spectrum, absorbs] = dynamics.terms[term];
    const double step = dynamics.time.step();
    if (dynamics.directHistory)
        return std::make_unique<DirectConvolution>(law->convolutionWeights(step, dynamics.time.steps));
    return std::make_unique<CompressedConvolution>(system, term, spectrum, exactRecurrences(spectrum, step), size);
}

} // namespace fracvisco
