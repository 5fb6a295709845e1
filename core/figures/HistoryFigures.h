#pragma once

#include "core/figures/Labels.h"
#include "core/study/Accuracy.h"

namespace fracvisco {

/// What a probe can plot in this body.
std::vector<Quantity> probeQuantities(const Body& body);
/// The nearest field that a probe records.
FieldKind probeFieldFor(FieldKind shown);
/// The probes' quantity nearest to the one on the body. For a magnitude it is the component that moves most, or
/// `previous` while that is not far behind.
Quantity probeQuantityFor(Quantity shown, const TimeHistory& results, std::optional<Quantity> previous = {});
FigureCurve probeCurve(const TimeHistory& results, std::size_t probe, Quantity quantity);

/// `pinned` may be null. With the accuracy of `results`, their curves get bands.
Figure probeFigure(const TimeHistory& results, const TimeHistory* pinned, Quantity quantity,
                   const Accuracy* accuracy = nullptr);
Figure energyFigure(const TimeHistory& results, const TimeHistory* pinned);
Figure stressStrainFigure(const TimeHistory& results, const TimeHistory* pinned, Component component);
/// The amplitude of each probe's Fourier transform, up to where it has died away.
Figure spectrumFigure(const TimeHistory& results, const TimeHistory* pinned, Quantity quantity);

/// Leaves out the directions that hardly move.
Figure shockFigure(const TimeHistory& results, const TimeHistory* pinned);

} // namespace fracvisco
