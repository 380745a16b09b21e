/* The AVX-512 kernels on SIMDe's portable instructions, as EMULATED_KERNELS, so that they are
 * tested on a CPU that cannot run them. The instructions that SIMDe 0.7.4 lacks are written out
 * here. */
#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include <string.h>

/* A lane that is masked off is not touched in memory, which lets the sanitizers check the masks. */
static void copy_lanes(void *to, const void *from, size_t lanes, size_t lane_size, uint64_t mask)
{
    for (size_t i = 0; i < lanes; i++) {
        if (mask >> i & 1)
            memcpy((char *)to + i * lane_size, (const char *)from + i * lane_size, lane_size);
    }
}

static __m512i load_512(uint64_t mask, const void *from, size_t lane_size)
{
    __m512i lanes = {0};
    copy_lanes(&lanes, from, sizeof lanes / lane_size, lane_size, mask);
    return lanes;
}

static __m128i load_128(uint64_t mask, const void *from)
{
    __m128i lanes = {0};
    copy_lanes(&lanes, from, 4, 4, mask);
    return lanes;
}

static void store_128(void *to, uint64_t mask, __m128i lanes)
{
    copy_lanes(to, &lanes, 4, 4, mask);
}

static void store_512(void *to, uint64_t mask, __m512i lanes)
{
    copy_lanes(to, &lanes, 16, 4, mask);
}

static __m512i gather(__m512i lanes, uint64_t mask, __m512i places, const void *from, int scale)
{
    for (int i = 0; i < 8; i++) {
        if (mask >> i & 1)
            lanes[i] = *(const int64_t *)((const char *)from + places[i] * scale);
    }
    return lanes;
}

static __m128i truncate_to_bytes(__m512i numbers)
{
    __m128i bytes;
    for (size_t i = 0; i < 16; i++)
        ((uint8_t *)&bytes)[i] = ((const uint8_t *)&numbers)[4 * i];
    return bytes;
}

static int64_t sum_of_lanes(__m512i lanes)
{
    return lanes[0] + lanes[1] + lanes[2] + lanes[3] + lanes[4] + lanes[5] + lanes[6] + lanes[7];
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): Intel's names
#define __mmask8 simde__mmask8
#define __mmask16 simde__mmask16
#define __mmask64 simde__mmask64
#define _mm512_maskz_loadu_epi32(mask, from) load_512(mask, from, 4)
#define _mm512_maskz_loadu_epi64(mask, from) load_512(mask, from, 8)
#define _mm512_mask_storeu_epi32 store_512
#define _mm_maskz_loadu_epi32 load_128
#define _mm_mask_storeu_epi32 store_128
#define _mm512_mask_i64gather_epi64 gather
#define _mm512_cvtepi32_epi8 truncate_to_bytes
#define _mm512_reduce_add_epi64 sum_of_lanes
#define _mm512_cmplt_epu32_mask(a, b) ((uint16_t)~_mm512_cmpge_epu32_mask(a, b))
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#define AVX512
#define AVX512_KERNELS EMULATED_KERNELS
#include "kernel/avx512.c" // NOLINT(bugprone-suspicious-include)
