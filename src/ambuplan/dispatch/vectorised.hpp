#pragma once

/// Compiles a function once per vector width and picks the widest that the processor has when the program starts.
/// Every version does the same arithmetic in the same order, so results do not depend on the processor.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__)
#define AMBUPLAN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define AMBUPLAN_VECTORISED
#endif
