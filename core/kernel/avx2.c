/* The kernels for AVX2 with BMI2. It has no vector popcount, so long rows look each half byte up
 * in a table, and short ones use the scalar instruction. */
#include "kernel/plain.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

AVX2 INLINED __m256i load(const uint64_t *words)
{
    return _mm256_loadu_si256((const __m256i *)words);
}

AVX2 INLINED __m256i bits_in_bytes(__m256i bytes)
{
    __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i half = _mm256_set1_epi8(0x0F);
    return _mm256_add_epi8(_mm256_shuffle_epi8(table, bytes & half),
                           _mm256_shuffle_epi8(table, _mm256_srli_epi16(bytes, 4) & half));
}

AVX2 INLINED uint64_t common(const uint64_t *a, const uint64_t *b, size_t words)
{
    __m256i sums = _mm256_setzero_si256();
    size_t w = 0;
    for (; w + BLOCK_WORDS <= words; w += BLOCK_WORDS) {
        __m256i bytes = _mm256_add_epi8(bits_in_bytes(load(a + w) & load(b + w)),
                                        bits_in_bytes(load(a + w + 4) & load(b + w + 4)));
        sums += _mm256_sad_epu8(bytes, _mm256_setzero_si256());
    }
    return (uint64_t)(sums[0] + sums[1] + sums[2] + sums[3]) +
           plain_common(a + w, b + w, words - w);
}

AVX2 static bool rows_meet(const uint64_t *a, const uint64_t *b, size_t words)
{
    return plain_rows_meet(a, b, words);
}

AVX2 static void count_common(const uint64_t *row, const bit_matrix *matrix, size_t first_column,
                              const uint32_t *picks, uint32_t count, uint32_t *counts)
{
    plain_count_common(common, row, matrix, first_column, picks, count, counts);
}

/* The picks that lie in one word of a row, and how many picks come before them. */
typedef struct {
    uint64_t mask;
    uint32_t word, before;
} word_picks;

static uint32_t group_by_word(const uint32_t *picks, uint32_t count, word_picks groups[64])
{
    uint32_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || picks[i] / 64 != picks[i - 1] / 64)
            groups[used++] = (word_picks){.word = picks[i] / 64, .before = i};
        bit_set(&groups[used - 1].mask, picks[i] % 64);
    }
    return used;
}

AVX2 static void submatrix(const bit_matrix *from, const uint32_t *picks, uint32_t count,
                           const bit_matrix *into, uint32_t *degrees)
{
    for (uint32_t first = 0; first < count; first += 64) {
        word_picks groups[64];
        uint32_t used =
            group_by_word(picks + first, count - first < 64 ? count - first : 64, groups);
        for (uint32_t i = 0; i < count; i++) {
            const uint64_t *row = matrix_row(from, picks[i]);
            uint64_t word = 0;
            for (uint32_t g = 0; g < used; g++)
                word |= _pext_u64(row[groups[g].word], groups[g].mask) << groups[g].before;
            matrix_row(into, i)[first / 64] = word;
            degrees[i] += popcount(word);
        }
    }
}

AVX2 static uint64_t triangles(const bit_matrix *matrix, uint32_t first, uint32_t end)
{
    return plain_triangles(common, matrix, first, end);
}

AVX2 static void sort(uint32_t *list, uint32_t count, uint32_t *spare)
{
    plain_sort(list, count, spare);
}

const kernel_set AVX2_KERNELS = {
    .rows_meet = rows_meet,
    .count_common = count_common,
    .submatrix = submatrix,
    .triangles = triangles,
    .sort = sort,
};
#endif
