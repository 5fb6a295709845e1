#pragma once

#include "core/mesh/ClosedSurface.h"

#include <string_view>

namespace fracvisco {

/// The surface in an STL file, text or binary. Throws InputError at `origin`, with a message to follow the file's name.
ClosedSurface parseStl(std::string_view bytes, const Origin& origin);

} // namespace fracvisco
