#include "simd/kernels.h"

#include "config.h"

extern const am_kernels am_kernels_scalar, am_kernels_avx2, am_kernels_avx512, am_kernels_neon;

static const am_kernels *named(uint32_t isa)
{
#if AM_HAVE_X86
    /* Every feature that the kernels' flags in meson.build allow the compiler to use. */
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("avx") &&
                __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("sse4.1") &&
                __builtin_cpu_supports("ssse3") && __builtin_cpu_supports("sse3") &&
                __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                __builtin_cpu_supports("popcnt");
    if (isa == AM_ISA_AVX2 && avx2)
        return &am_kernels_avx2;
#endif
#if AM_HAVE_AVX512
    bool avx512 = __builtin_cpu_supports("fma") && __builtin_cpu_supports("avx512f") &&
                  __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                  __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi");
    if (isa == AM_ISA_AVX512 && avx2 && (avx512 || AM_EMULATES_AVX512))
        return &am_kernels_avx512;
#endif
#if AM_HAVE_NEON
    if (isa == AM_ISA_NEON)
        return &am_kernels_neon;
#endif
    return isa == AM_ISA_SCALAR ? &am_kernels_scalar : NULL;
}

const am_kernels *am_kernels_for(uint32_t isa)
{
    static const uint32_t fastest_first[] = {AM_ISA_AVX512, AM_ISA_AVX2, AM_ISA_NEON,
                                             AM_ISA_SCALAR};
    const am_kernels *kernels = named(isa);
    for (size_t i = 0; isa == AM_ISA_AUTO && !kernels; i++)
        kernels = named(fastest_first[i]);
    return kernels;
}

const char *am_isa_name(uint32_t isa)
{
    static const char *const names[] = {"auto", "scalar", "avx2", "avx512", "neon"};
    return names[isa];
}
