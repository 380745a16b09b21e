/* Chooses the kernels at run time, so that one binary serves every CPU. */
#include "kernel/kernel.h"

static dia_kernels best_on_this_cpu(void)
{
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2"))
        return DIA_KERNELS_PORTABLE;
    if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vbmi") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return DIA_KERNELS_AVX512;
    return DIA_KERNELS_AVX2;
#else
    return DIA_KERNELS_PORTABLE;
#endif
}

dia_kernels dia_kernels_resolve(dia_kernels wanted)
{
    dia_kernels best = best_on_this_cpu();
    return wanted >= DIA_KERNELS_PORTABLE && wanted < best ? wanted : best;
}

const char *dia_kernels_name(dia_kernels kernels)
{
    static const char *const NAMES[] = {"best", "portable", "avx2", "avx512"};
    return (size_t)kernels < sizeof NAMES / sizeof *NAMES ? NAMES[kernels] : NULL;
}

const kernel_set *kernels_of(const dia_run *run)
{
    switch (dia_kernels_resolve(run->kernels)) {
#ifdef __x86_64__
    case DIA_KERNELS_AVX512:
        return &AVX512_KERNELS;
    case DIA_KERNELS_AVX2:
        return &AVX2_KERNELS;
#endif
    default:
        return &PORTABLE_KERNELS;
    }
}
