#pragma once

#include "core/results/Vibration.h"

namespace fracvisco {

/// A few cycles of one entry of a vibration, in this many steps.
TimeHistory cyclesOf(const Vibration& vibration, std::size_t entry, int steps);

/// A view of a vibration: those cycles, with where they come from.
struct Playback final : TimeHistory {
    Playback(std::shared_ptr<const Vibration> played, std::size_t chosen, const std::string& relative = {});

    const Results& source() const override { return *vibration; }
    const Oscillation& oscillation() const { return vibration->entries[entry]; }
    /// Nodal values at t = 0 and a quarter of a cycle earlier.
    Phasor<State> phasor() const;

    std::shared_ptr<const Vibration> vibration;
    std::size_t entry;
};

/// What a view plays of any results: a history, or the entry that it asks for, relative to the support that it names.
/// Null for null.
std::shared_ptr<const TimeHistory> playbackOf(const std::shared_ptr<const Results>& results,
                                              const ViewSettings& view = {});

Phasor<State> phasorOf(const Vibration& vibration, std::size_t entry);

} // namespace fracvisco
