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

/* ---- Products ----
 *
 * For one half byte of a left row, a table holds its common bits with each of the 16 half bytes.
 * One shuffle looks 32 right rows up in it, so a tile of 4 by 64 entries stays in eight registers.
 */

#define TILE_ROWS 4
#define TILE_COLUMNS 64
#define NIBBLES_PER_WORD 16
#define NIBBLES_PER_SUM 63                                  /* before a byte could overflow */
#define LEFT_STRIDE (PRODUCT_DEPTH * NIBBLES_PER_WORD + 64) /* rows fall in different cache sets   \
                                                             */

typedef uint8_t byte_vector __attribute__((vector_size(32), may_alias));

/* Spreads each half byte into the top of a byte, where it is the offset of its table. */
AVX2 INLINED void pack_left(const bit_matrix *matrix, size_t words, uint8_t *packed)
{
    for (size_t i = 0; i < matrix->rows; i++, packed += LEFT_STRIDE) {
        for (size_t w = 0; w < words; w++) {
            __m128i word = _mm_cvtsi64_si128((long long)matrix_row(matrix, i)[w]);
            _mm_store_si128((__m128i *)packed + w,
                            _mm_unpacklo_epi8(_mm_slli_epi64(word, 4), word) & _mm_set1_epi8(-16));
        }
    }
    memset(packed, 0, (TILE_ROWS - 1) * LEFT_STRIDE);
}

/* Lays word `w` of 32 rows side by side, a half byte to a byte. Missing rows repeat the last. */
AVX2 INLINED void pack_right(const bit_matrix *matrix, size_t first, size_t w, uint8_t *packed)
{
    uint32_t halves[2][4][8];
    for (size_t lane = 0; lane < 32; lane++) {
        uint64_t word = matrix_row(matrix, smaller(first + lane, matrix->rows - 1))[w];
        halves[0][lane % 4][lane / 4] = (uint32_t)word;
        halves[1][lane % 4][lane / 4] = (uint32_t)(word >> 32);
    }
    for (int k = 0; k < NIBBLES_PER_WORD; k++, packed += TILE_COLUMNS) {
        __m256i nibbles = _mm256_setzero_si256();
        for (int byte = 0; byte < 4; byte++) {
            __m256i rows = _mm256_loadu_si256((const __m256i *)halves[k / 8][byte]);
            nibbles |= _mm256_slli_epi32(_mm256_srli_epi32(rows, k % 8 * 4) & _mm256_set1_epi32(15),
                                         8 * byte);
        }
        *(__m256i *)packed = nibbles;
    }
}

/* The 16-bit sums of a tile, by row and half: those of the even columns, and of the odd. */
typedef struct {
    __m256i even[TILE_ROWS][2], odd[TILE_ROWS][2];
} tile_sums;

AVX2 INLINED void add_nibbles(tile_sums *sums, const uint8_t *tables, const uint8_t *left,
                              const uint8_t *right, size_t nibbles)
{
    byte_vector bytes[TILE_ROWS][2] = {0};
    for (size_t k = 0; k < nibbles; k++, right += TILE_COLUMNS) {
        __m256i low = *(const __m256i *)right, high = *(const __m256i *)(right + 32);
        for (size_t i = 0; i < TILE_ROWS; i++) {
            __m256i table =
                _mm256_broadcastsi128_si256(*(const __m128i *)(tables + left[i * LEFT_STRIDE + k]));
            bytes[i][0] += (byte_vector)_mm256_shuffle_epi8(table, low);
            bytes[i][1] += (byte_vector)_mm256_shuffle_epi8(table, high);
        }
    }
    for (size_t i = 0; i < TILE_ROWS; i++) {
        for (size_t h = 0; h < 2; h++) {
            sums->even[i][h] += (__m256i)bytes[i][h] & _mm256_set1_epi16(0xFF);
            sums->odd[i][h] += _mm256_srli_epi16((__m256i)bytes[i][h], 8);
        }
    }
}

AVX2 INLINED void add_tile(const tile_sums *sums, size_t rows, size_t columns, uint32_t *entries,
                           size_t stride)
{
    for (size_t i = 0; i < rows; i++) {
        uint16_t row[TILE_COLUMNS];
        for (size_t h = 0; h < 2; h++) {
            __m256i low = _mm256_unpacklo_epi16(sums->even[i][h], sums->odd[i][h]);
            __m256i high = _mm256_unpackhi_epi16(sums->even[i][h], sums->odd[i][h]);
            _mm256_storeu2_m128i((__m128i *)(row + 32 * h + 16), (__m128i *)(row + 32 * h), low);
            _mm256_storeu2_m128i((__m128i *)(row + 32 * h + 24), (__m128i *)(row + 32 * h + 8),
                                 high);
        }
        for (size_t j = 0; j < columns; j++)
            entries[i * stride + j] += row[j];
    }
}

AVX2 static void add_product(const bit_matrix *left, const bit_matrix *right, size_t words,
                             uint32_t *entries, size_t stride, void *packed)
{
    if (left->rows < 16 || right->rows < 24) {
        plain_add_product(common, left, right, words, entries, stride);
        return;
    }
    size_t nibbles = words * NIBBLES_PER_WORD;
    uint8_t *tables = packed, *rights = tables + 256, *lefts = rights + nibbles * TILE_COLUMNS;
    for (unsigned pair = 0; pair < 256; pair++)
        tables[pair] = (uint8_t)popcount(pair >> 4 & pair);
    pack_left(left, words, lefts);
    for (size_t j = 0; j < right->rows; j += TILE_COLUMNS) {
        for (size_t w = 0; w < 2 * words; w++)
            pack_right(right, j + w % 2 * 32, w / 2,
                       rights + w / 2 * NIBBLES_PER_WORD * TILE_COLUMNS + w % 2 * 32);
        for (size_t i = 0; i < left->rows; i += TILE_ROWS) {
            tile_sums sums = {0};
            for (size_t k = 0; k < nibbles; k += NIBBLES_PER_SUM)
                add_nibbles(&sums, tables, lefts + i * LEFT_STRIDE + k, rights + k * TILE_COLUMNS,
                            smaller(nibbles - k, NIBBLES_PER_SUM));
            add_tile(&sums, smaller(left->rows - i, TILE_ROWS),
                     smaller(right->rows - j, TILE_COLUMNS), entries + i * stride + j, stride);
        }
    }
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
    .add_product = add_product,
    .sort = sort,
};
#endif
