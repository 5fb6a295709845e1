#pragma once

// Compiles a function twice and picks the AVX2 one when the program starts, so that one build runs on any x86-64.
// The choice is made before the sanitizers are ready, so they go without. Such a function must not throw.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) &&                \
    !defined(__SANITIZE_ADDRESS__)
#define FRACVISCO_SIMD __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define FRACVISCO_SIMD
#endif

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace fracvisco {

/// While it lives, results on this thread that underflow are zero. Some processors are very slow with the tiny numbers
/// that would stand for them, and the far entries of a factor in single precision are such numbers.
class FlushToZero {
#ifdef __SSE__
public:
    FlushToZero() {
        _mm_setcsr(before_ | _MM_FLUSH_ZERO_ON);
    }
    ~FlushToZero() {
        _mm_setcsr(before_);
    }
    FlushToZero(const FlushToZero&) = delete;
    FlushToZero& operator=(const FlushToZero&) = delete;

private:
    unsigned before_ = _mm_getcsr();
#endif
};

/// Numbers that one instruction takes together, where the processor can. They may lie anywhere in an array of doubles.
using Quad [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;
using Duo [[gnu::vector_size(16), gnu::aligned(8), gnu::may_alias]] = double;

// Through a reference, clang would assume that they are aligned.
inline const Quad* quadAt(const double* numbers) {
    return reinterpret_cast<const Quad*>(numbers);
}

inline Quad* quadAt(double* numbers) {
    return reinterpret_cast<Quad*>(numbers);
}

inline void load(Quad& quad, const double* numbers) {
    quad = *quadAt(numbers);
}

inline void load(Quad& quad, const float* numbers) {
    quad = Quad{numbers[0], numbers[1], numbers[2], numbers[3]};
}

inline const Duo* duoAt(const double* numbers) {
    return reinterpret_cast<const Duo*>(numbers);
}

inline Duo* duoAt(double* numbers) {
    return reinterpret_cast<Duo*>(numbers);
}

inline double sumOf(const Quad* quad) {
    return ((*quad)[0] + (*quad)[2]) + ((*quad)[1] + (*quad)[3]);
}

} // namespace fracvisco
