#pragma once

/// Marks a function whose loops gain from wide vectors, so that it is also compiled for processors
/// that have them. Results stay the same, since multiplies and adds are never fused.
/// The choice is made while loading, which is too early for the thread sanitizer.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !__SANITIZE_THREAD__
#define TETRASCOPE_VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define TETRASCOPE_VECTORIZED
#endif
