#pragma once

// Compiles a function twice and picks the AVX2 one when the program starts, so that one build runs on any x86-64.
// The choice is made before the sanitizers are ready, so they go without. Such a function must not throw.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) &&                \
    !defined(__SANITIZE_ADDRESS__)
#define FRACVISCO_SIMD __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define FRACVISCO_SIMD
#endif
