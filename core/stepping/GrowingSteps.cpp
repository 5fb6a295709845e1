#include "core/stepping/Stepper.h"

#include <deque>
#include <utility>

namespace fracvisco {
namespace {

struct Moment {
    double time = 0;
    State state;
    Energy energy;
};

void addShare(double share, const Moment& moment, Moment& sum) {
    const auto add = [share](const Vector& values, Vector& sums) {
        sums.resize(values.size());
        addScaled(share, values, sums);
    };
    for (const auto part : {&State::displacement, &State::velocity, &State::stress, &State::contact, &State::readings})
        add(moment.state.*part, sum.state.*part);
    sum.state.memory.resize(moment.state.memory.size());
    for (std::size_t term = 0; term < sum.state.memory.size(); ++term)
        add(moment.state.memory[term], sum.state.memory[term]);
    for (const auto part : {&Energy::kinetic, &Energy::stored, &Energy::dissipated, &Energy::work, &Energy::absorbed})
        sum.energy.*part += share * moment.energy.*part;
}

// Steps stay equal while the time since a start grows fourfold, so that one factorisation serves many.
class GrowingSteps final : public Stepper {
public:
    GrowingSteps(const StartScheme& start, State first, const TimeSettings& time, const StepObserver& observer)
        : time_(time), finishes_(time_.finishes()), reported_(observer.energy),
          scheme_(start({.energy = reported_ != nullptr ? &energies_ : nullptr})), state_(std::move(first)) {
        if (reported_ != nullptr)
            *reported_ = energies_;
    }

    void advance(int n, State& state) override {
        const double wanted = time_.at(n + 1);
        while (now_ < wanted)
            takeStep(wanted);
        Moment sum{wanted};
        for (const Moment& moment : recent_) {
            double share = 1;
            for (const Moment& other : recent_)
                share *= &other == &moment ? 1 : (wanted - other.time) / (moment.time - other.time);
            addShare(share, moment, sum);
        }
        state = std::move(sum.state);
        if (reported_ != nullptr) {
            reported_->front() = energies_.front();
            reported_->push_back(sum.energy);
        }
    }

private:
    void takeStep(double wanted) {
        if (now_ == finish_) {
            before_ = now_ - std::exchange(start_, now_);
            finish_ = *std::ranges::upper_bound(finishes_, now_);
            recent_.clear();
        }
        if (left_ == 0) {
            // A load may still be changing as quickly as in the stretch before.
            const double needed = std::min({std::max(wanted - start_, time_.first), finish_ - start_, before_});
            const double span = now_ == 0        ? time_.step() * time_.equalSteps()
                                : now_ == start_ ? needed / TimeSettings::leadOfAStart
                                                 : 3 * (now_ - start_);
            until_ = now_ + 1.2 * span < finish_ ? now_ + span : finish_;
            left_ = std::max(2, static_cast<int>(std::lround(time_.equalSteps() * (until_ - now_) / span)));
            step_ = now_ == 0 ? time_.step() : (until_ - now_) / left_;
            scheme_->setStep(step_);
        }
        const double next = until_ - --left_ * step_;
        scheme_->take(now_, next, state_);
        now_ = next;
        if (recent_.size() == 3)
            recent_.pop_front();
        recent_.push_back({now_, state_, energies_.empty() ? Energy{} : energies_.back()});
    }

    const TimeSettings& time_;
    Vector finishes_;
    std::vector<Energy>* reported_;
    std::vector<Energy> energies_;
    std::unique_ptr<FreeStepper> scheme_;
    State state_;
    std::deque<Moment> recent_;
    double now_ = 0;
    double start_ = 0; ///< Of the stretch, which ends at finish_.
    double finish_ = 0;
    double before_ = 0; ///< The length of the last stretch.
    double until_ = 0;  ///< The end of the equal steps, of which left_ remain.
    double step_ = 0;
    int left_ = 0;
};

} // namespace

std::unique_ptr<Stepper> startGrowing(const StartScheme& start, State first, const TimeSettings& time,
                                      const StepObserver& observer) {
    return std::make_unique<GrowingSteps>(start, std::move(first), time, observer);
}

} // namespace fracvisco
