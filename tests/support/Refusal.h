#pragma once

#include "core/base/Error.h"

#include <string>

namespace fracvisco::test {

/// The message of the InputError that `attempt` throws, or "accepted".
template <class Attempt>
std::string refusalOf(const Attempt& attempt) {
    try {
        attempt();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

} // namespace fracvisco::test
