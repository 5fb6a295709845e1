#pragma once

#include "core/linalg/Factoriser.h"

namespace fracvisco {

/// Supernodal L S L' on all cores of this process. One serves one Ordering, on one thread at a time.
std::shared_ptr<const Factoriser> makeCholeskyFactoriser();

} // namespace fracvisco
