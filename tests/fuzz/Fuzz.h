#pragma once

#include "core/base/Error.h"

#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace fracvisco::fuzz {

inline void require(bool holds, const char* promise) {
    if (!holds)
        throw std::logic_error(promise);
}

/// A parser may refuse its input. Any other exception ends the program, which libFuzzer reports.
template <class Action>
void allowingRefusal(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        require(std::string_view(error.what()).size() >= error.message().size(), "a message is shown whole");
    }
}

} // namespace fracvisco::fuzz

/// Makes `function`, which takes the bytes, the program's target. clang-tidy reads the folder as one unit, where there
/// could be only one such entry point.
#ifdef FRACVISCO_FUZZING
#define FRACVISCO_FUZZ(function)                                                                                       \
    extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {                                \
        allowingRefusal([&] { function(std::string_view(reinterpret_cast<const char*>(data), size)); });               \
        return 0;                                                                                                      \
    }
#else
#define FRACVISCO_FUZZ(function)
#endif
