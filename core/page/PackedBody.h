#pragma once

#include "core/base/Progress.h"
#include "core/display/FieldDisplay.h"
#include "core/page/Parcel.h"

namespace fracvisco {

/// How many frames a page wants of a run in time.
int pageFramesFor(const Case& model);

/// Turns runs into what a page plays: the colour and the shift of each vertex in each frame, in whole steps of under
/// 1/60 of their peaks. A vibration has two frames, its real and its imaginary part.
class BodyPacker {
public:
    explicit BodyPacker(Parcels& parcels) : parcels_(parcels) {}

    /// Appends the frames to `bytes`, and returns what describes them.
    PageJson pack(const std::shared_ptr<const Results>& results, const ViewSettings& view, std::string& bytes,
                  const Progress& progress);

private:
    void prepare(const Results& results, const ViewSettings& view);
    PageJson packClip(const TimeHistory& played, const ViewSettings& view, std::string& bytes);

    Parcels& parcels_;
    std::unique_ptr<FieldDisplay> display_;
    std::size_t meshParcel_ = 0;
};

} // namespace fracvisco
