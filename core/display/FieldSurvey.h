#pragma once

#include "core/base/Progress.h"
#include "core/results/Quantity.h"

namespace fracvisco {

/// How large a quantity and the deformation get in a run, from a sample of its frames and points.
struct FieldSurvey {
    double lowest = 0; ///< Finite values only; zero is always included.
    double highest = 0;
    /// The size that colours should span: the largest, unless a few points or moments are far above the rest.
    double typicalPeak = 0;
    /// Makes the motion plain to see without folding cells over. 0 if nothing moves.
    double deformationScale = 0;
    BoundingBox reach; ///< Of the body, deformed at that scale.

    double liveliestTime = 0; ///< When the quantity is largest over the body as a whole, after the start.

    double peak() const { return std::max(-lowest, highest); }
};

enum class SurveyEffort { Glance, Thorough };

/// The results must have a frame. A glance takes a few frames, for use while a slider moves.
/// A glance is sure to see the time `lively`, since a short pulse may fall between its other frames.
/// The `hidden` materials do not count.
FieldSurvey surveyField(const TimeHistory& results, const Quantity& quantity, SurveyEffort effort,
                        const Progress& progress = {}, double lively = 0, const std::vector<int>& hidden = {});

/// The nearest of 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten, above or below a positive number.
double roundedUp(double value);
double roundedDown(double value);

/// The frame nearest to a time. The results must have one.
std::size_t frameNear(const TimeHistory& results, double time);

/// A large deformation, or one against obstacles, is not magnified unless the user asks.
inline bool isDrawnTrue(const Results& results) {
    return results.model.isNonlinear() && results.model.analysis == Analysis::Time;
}

} // namespace fracvisco
