/* The kernels for AVX-512 with VPOPCNTDQ and VBMI: Ice Lake, Zen 4, and later. */
#include "kernel/plain.h"

#ifdef __x86_64__
/* The tests define AVX512 themselves, to run this file on emulated instructions. */
#ifndef AVX512
#include <immintrin.h>
#define AVX512                                                                                     \
    __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vpopcntdq,"         \
                          "bmi,bmi2,popcnt")))
#endif

AVX512 INLINED __m512i common_in_block(__m512i block, const uint64_t *other)
{
    return _mm512_popcnt_epi64(block & _mm512_loadu_si512(other));
}

/* Returns the first `count` lanes, or all 64 for any larger count. */
AVX512 INLINED uint64_t first_lanes(size_t count)
{
    return count < 64 ? low_bits((unsigned)count) : UINT64_MAX;
}

AVX512 static bool rows_meet(const uint64_t *a, const uint64_t *b, size_t words)
{
    __m512i common = _mm512_setzero_si512();
    for (size_t w = 0; w < words; w += BLOCK_WORDS)
        common |= _mm512_loadu_si512(a + w) & _mm512_loadu_si512(b + w);
    return _mm512_test_epi64_mask(common, common) != 0;
}

/* ---- Common bits ---- */

/* Returns the sums of four vectors, each below 2^32. Two share a lane on the way down. */
AVX512 INLINED __m128i four_sums(const __m512i lanes[4])
{
    __m512i low = lanes[0] | _mm512_slli_epi64(lanes[1], 32);
    __m512i high = lanes[2] | _mm512_slli_epi64(lanes[3], 32);
    __m512i all = _mm512_unpacklo_epi64(low, high) + _mm512_unpackhi_epi64(low, high);
    __m256i half = _mm512_castsi512_si256(all) + _mm512_extracti64x4_epi64(all, 1);
    return _mm256_castsi256_si128(half) + _mm256_extracti128_si256(half, 1);
}

/* Returns a block with the bits from `first` on set. */
AVX512 INLINED __m512i bits_from(size_t first)
{
    __m512i skip = _mm512_set1_epi64((long long)first) -
                   _mm512_setr_epi64(0, 64, 128, 192, 256, 320, 384, 448);
    return _mm512_sllv_epi64(_mm512_set1_epi64(-1), _mm512_max_epi64(skip, _mm512_setzero_si512()));
}

AVX512 static void count_common(const uint64_t *row, const bit_matrix *matrix, size_t first_column,
                                const uint32_t *picks, uint32_t count, uint32_t *counts)
{
    size_t first = first_column / BLOCK_BITS * BLOCK_WORDS;
    if (first >= matrix->stride)
        return;
    __m512i head = _mm512_loadu_si512(row + first) & bits_from(first_column % BLOCK_BITS);
    for (uint32_t i = 0; i < count; i += 4) {
        const uint64_t *others[4];
        __m512i sums[4];
        for (uint32_t k = 0; k < 4; k++) {
            others[k] = matrix_row(matrix, picks[i + k < count ? i + k : i]);
            sums[k] = common_in_block(head, others[k] + first);
        }
        for (size_t w = first + BLOCK_WORDS; w < matrix->stride; w += BLOCK_WORDS) {
            for (uint32_t k = 0; k < 4; k++)
                sums[k] += common_in_block(_mm512_loadu_si512(row + w), others[k] + w);
        }
        __mmask8 used = (__mmask8)first_lanes(count - i);
        __m128i so_far = _mm_maskz_loadu_epi32(used, counts + i);
        _mm_mask_storeu_epi32(counts + i, used, _mm_add_epi32(so_far, four_sums(sums)));
    }
}

/* ---- Submatrices: one byte permutation fetches 64 picks from a block ---- */

/* Up to 64 columns, one to a byte lane. */
typedef struct {
    __m512i byte; /* which byte of its block holds the column */
    __m512i bit;  /* and which bit of that byte */
    uint32_t blocks;
    uint32_t first_word[64]; /* of each block that holds a column */
    __mmask64 lanes[64];     /* the columns in that block */
} column_picker;

AVX512 INLINED __m512i low_bytes(const __m512i numbers[4], unsigned shift)
{
    __m512i bytes = _mm512_setzero_si512();
    for (unsigned k = 0; k < 4; k++) {
        __m128i part = _mm512_cvtepi32_epi8(_mm512_srli_epi32(numbers[k], shift));
        bytes = _mm512_mask_broadcast_i32x4(bytes, (__mmask16)(0xFU << 4 * k), part);
    }
    return bytes;
}

AVX512 INLINED void plan_picks(column_picker *picker, const uint32_t *picks, uint32_t count)
{
    uint64_t rest = first_lanes(count);
    __m512i columns[4];
    for (size_t k = 0; k < 4; k++)
        columns[k] = _mm512_maskz_loadu_epi32((__mmask16)(rest >> 16 * k), picks + 16 * k);
    __m512i powers = _mm512_set1_epi64((long long)0x8040201008040201U);
    picker->byte = low_bytes(columns, 3);
    picker->bit = _mm512_maskz_permutexvar_epi8(rest, low_bytes(columns, 0), powers);

    for (picker->blocks = 0; rest; picker->blocks++) {
        uint32_t block = picks[lowest_bit(rest)] / BLOCK_BITS;
        __m512i end = _mm512_set1_epi32((int)((block + 1) * BLOCK_BITS));
        uint64_t before_end = 0;
        for (unsigned k = 0; k < 4; k++)
            before_end |= (uint64_t)_mm512_cmplt_epu32_mask(columns[k], end) << 16 * k;
        picker->first_word[picker->blocks] = block * BLOCK_WORDS;
        picker->lanes[picker->blocks] = rest & before_end;
        rest &= ~before_end;
    }
}

/* Picks the columns from four rows at once, so that their permutations overlap. */
AVX512 INLINED void pick_from_four(const column_picker *picker, const uint64_t *const rows[4],
                                   uint64_t words[4])
{
    __m512i bytes[4] = {0};
    for (uint32_t b = 0; b < picker->blocks; b++) {
        for (size_t k = 0; k < 4; k++)
            bytes[k] =
                _mm512_mask_permutexvar_epi8(bytes[k], picker->lanes[b], picker->byte,
                                             _mm512_loadu_si512(rows[k] + picker->first_word[b]));
    }
    for (size_t k = 0; k < 4; k++)
        words[k] = _mm512_test_epi8_mask(bytes[k], picker->bit);
}

AVX512 static void submatrix(const bit_matrix *from, const uint32_t *picks, uint32_t count,
                             const bit_matrix *into, uint32_t *degrees)
{
    bit_matrix source = *from, target = *into; /* copies, which the stores cannot alias */
    for (uint32_t first = 0; first < count; first += 64) {
        column_picker picker;
        plan_picks(&picker, picks + first, count - first);
        for (uint32_t i = 0; i < count; i += 4) {
            const uint64_t *rows[4];
            uint64_t words[4];
            for (uint32_t k = 0; k < 4; k++)
                rows[k] = matrix_row(&source, picks[i + k < count ? i + k : i]);
            pick_from_four(&picker, rows, words);
            for (uint32_t k = 0; k < 4 && i + k < count; k++) {
                matrix_row(&target, i + k)[first / 64] = words[k];
                degrees[i + k] += popcount(words[k]);
            }
        }
    }
}

/* ---- Triangles ---- */

/* Returns word w of the eight rows from j, one to a lane, with the columns before each row. */
AVX512 INLINED __m512i earlier_neighbours(const bit_matrix *matrix, uint32_t j, size_t w)
{
    __m512i lane = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
    __m512i stride = _mm512_set1_epi64((long long)matrix->stride);
    __m512i row = lane + _mm512_set1_epi64((long long)(j - w * 64));
    __mmask8 present = (__mmask8)first_lanes(matrix->rows - j);
    const uint64_t *top = matrix_row(matrix, j) + w;
    __m512i words =
        matrix->stride == 1
            ? _mm512_maskz_loadu_epi64(present, top)
            : _mm512_mask_i64gather_epi64(_mm512_setzero_si512(), present, lane * stride, top, 8);
    return words & ~_mm512_sllv_epi64(_mm512_set1_epi64(-1), row);
}

/* Adds the common bits of `row` and each of the eight rows in `lanes` that `wanted` names. */
AVX512 INLINED __m512i add_common(__m512i sums, const __m512i *lanes, const uint64_t *row,
                                  size_t width, __mmask8 wanted)
{
    __m512i common = _mm512_setzero_si512();
    for (size_t w = 0; w < width; w++)
        common += _mm512_popcnt_epi64(lanes[w] & _mm512_set1_epi64((long long)row[w]));
    return _mm512_mask_add_epi64(sums, wanted, sums, common);
}

/* Counts the triangles k < j' < i with j' among the eight rows from j, and k in the `width` words
 * from `first`. The eight rows stay in registers, a row to a lane, and meet each later row i at
 * once; one byte of row i says which of them are its neighbours. */
AVX512 INLINED __m512i triangles_by_lane(const bit_matrix *matrix, uint32_t j, size_t first,
                                         size_t width)
{
    __m512i lanes[BLOCK_WORDS];
    for (size_t w = 0; w < width; w++)
        lanes[w] = earlier_neighbours(matrix, j, first + w);
    __m512i sums = _mm512_setzero_si512(), more = _mm512_setzero_si512();
    const uint64_t *row = matrix_row(matrix, j + 1);
    uint32_t i = j + 1;
    for (; i < j + TRIANGLE_ROWS && i < matrix->rows; i++, row += matrix->stride) {
        __mmask8 earlier = (__mmask8)(((const uint8_t *)row)[j / 8] & low_bits(i - j));
        sums = add_common(sums, lanes, row + first, width, earlier);
    }
    for (; i + 1 < matrix->rows; i += 2, row += 2 * matrix->stride) {
        const uint64_t *next = row + matrix->stride;
        sums = add_common(sums, lanes, row + first, width, ((const uint8_t *)row)[j / 8]);
        more = add_common(more, lanes, next + first, width, ((const uint8_t *)next)[j / 8]);
    }
    if (i < matrix->rows)
        sums = add_common(sums, lanes, row + first, width, ((const uint8_t *)row)[j / 8]);
    return sums + more;
}

/* Gives triangles_by_lane a constant width, so that its loops unroll. */
AVX512 INLINED __m512i triangles_in_block(const bit_matrix *matrix, uint32_t j, size_t first)
{
    switch (j / 64 + 1 - first) {
    case 1:
        return triangles_by_lane(matrix, j, first, 1);
    case 2:
        return triangles_by_lane(matrix, j, first, 2);
    case 3:
        return triangles_by_lane(matrix, j, first, 3);
    case 4:
        return triangles_by_lane(matrix, j, first, 4);
    case 5:
        return triangles_by_lane(matrix, j, first, 5);
    case 6:
        return triangles_by_lane(matrix, j, first, 6);
    case 7:
        return triangles_by_lane(matrix, j, first, 7);
    default:
        return triangles_by_lane(matrix, j, first, BLOCK_WORDS);
    }
}

/* Counts the triangles k < j < i with k in the `blocks` blocks from word `first`. Row j stays in
 * registers and meets only its later neighbours, so no lane is spent on a missing edge. */
AVX512 INLINED __m512i triangles_by_edge(const bit_matrix *matrix, uint32_t j, size_t first,
                                         size_t blocks)
{
    const uint64_t *row = matrix_row(matrix, j);
    __m512i earlier[4];
    for (size_t b = 0; b < blocks; b++) {
        size_t w = first + b * BLOCK_WORDS;
        earlier[b] = _mm512_loadu_si512(row + w) & ~bits_from(j - w * 64);
    }
    __m512i sums = _mm512_setzero_si512();
    uint64_t wanted = ~low_bits(j % 64);
    for (size_t w = j / 64; w < words_for(matrix->rows); w++, wanted = UINT64_MAX) {
        const uint64_t *rows = matrix_row(matrix, w * 64) + first;
        for (uint64_t later = row[w] & wanted; later; later &= later - 1) {
            const uint64_t *other = rows + lowest_bit(later) * matrix->stride;
            __m512i common = common_in_block(earlier[0], other);
            for (size_t b = 1; b < blocks; b++)
                common += common_in_block(earlier[b], other + b * BLOCK_WORDS);
            sums += common;
        }
    }
    return sums;
}

AVX512 static __m512i triangles_of_row(const bit_matrix *matrix, uint32_t j)
{
    __m512i sums = _mm512_setzero_si512();
    size_t end = block_words_for(j);
    for (size_t first = 0; first < end; first += 4 * BLOCK_WORDS) {
        size_t blocks = (end - first) / BLOCK_WORDS;
        if (blocks == 1)
            sums += triangles_by_edge(matrix, j, first, 1);
        else if (blocks == 2)
            sums += triangles_by_edge(matrix, j, first, 2);
        else if (blocks == 3)
            sums += triangles_by_edge(matrix, j, first, 3);
        else
            sums += triangles_by_edge(matrix, j, first, 4);
    }
    return sums;
}

/* Lanes cost a step for each word and later row, and edges cost a step for each block and later
 * neighbour, and about two more. Row j stands for its group of eight. */
AVX512 static bool edges_are_cheaper(const bit_matrix *matrix, uint32_t j)
{
    if (matrix->stride % BLOCK_WORDS != 0)
        return false;
    const uint64_t *later = matrix_row(matrix, j) + j / 64;
    uint64_t edges = plain_common(later, later, matrix->stride - j / 64);
    return TRIANGLE_ROWS * edges * (j / BLOCK_BITS + 3) <
           (uint64_t)(matrix->rows - j / 64 * 64) * (j / 64 + 1);
}

AVX512 static uint64_t triangles(const bit_matrix *matrix, uint32_t first, uint32_t end)
{
    __m512i sums = _mm512_setzero_si512();
    for (uint32_t j = first; j < end; j += TRIANGLE_ROWS) {
        if (edges_are_cheaper(matrix, j)) {
            for (uint32_t row = j; row < j + TRIANGLE_ROWS && row < end; row++)
                sums += triangles_of_row(matrix, row);
        } else {
            for (size_t w = 0; w <= j / 64; w += BLOCK_WORDS)
                sums += triangles_in_block(matrix, j, w);
        }
    }
    return (uint64_t)_mm512_reduce_add_epi64(sums);
}

AVX512 INLINED uint64_t common_in_blocks(const uint64_t *a, const uint64_t *b, size_t words)
{
    __m512i sums = _mm512_setzero_si512();
    for (size_t w = 0; w < words; w += BLOCK_WORDS)
        sums += common_in_block(_mm512_loadu_si512(a + w), b + w);
    return (uint64_t)_mm512_reduce_add_epi64(sums);
}

AVX512 static uint32_t edge_triangles(const bit_matrix *matrix, uint32_t i, uint32_t *others,
                                      uint32_t *counts)
{
    return plain_edge_triangles(common_in_blocks, matrix, i, others, counts);
}

/* ---- Products: 16 right rows side by side meet half a word of a left row at once ---- */

#define TILE_ROWS 4
#define TILE_VECTORS 4
#define TILE_COLUMNS (16 * TILE_VECTORS)

/* Lays the rows from `first` side by side, half a word at a time. Missing rows are 0. */
AVX512 INLINED void pack_halves(const bit_matrix *matrix, size_t first, size_t words,
                                uint32_t *packed)
{
    for (size_t lane = 0; lane < TILE_COLUMNS; lane++) {
        for (size_t w = 0; w < words; w++) {
            uint64_t word = first + lane < matrix->rows ? matrix_row(matrix, first + lane)[w] : 0;
            packed[2 * w * TILE_COLUMNS + lane] = (uint32_t)word;
            packed[(2 * w + 1) * TILE_COLUMNS + lane] = (uint32_t)(word >> 32);
        }
    }
}

/* Multiplies up to TILE_ROWS left rows, with all their sums in registers. */
AVX512 INLINED void add_tile(const bit_matrix *left, const uint32_t *packed, size_t words,
                             uint64_t used_columns, uint32_t *entries, size_t stride)
{
    __m512i sums[TILE_ROWS][TILE_VECTORS] = {0};
    const char *rows[TILE_ROWS];
    for (size_t i = 0; i < TILE_ROWS; i++)
        rows[i] = (const char *)matrix_row(left, i < left->rows ? i : 0);
    for (size_t k = 0; k < 2 * words; k++, packed += TILE_COLUMNS) {
        for (size_t i = 0; i < TILE_ROWS; i++) {
            int32_t half;
            memcpy(&half, rows[i] + k * sizeof half, sizeof half);
            for (size_t v = 0; v < TILE_VECTORS; v++) {
                __m512i both = _mm512_set1_epi32(half) & _mm512_loadu_si512(packed + 16 * v);
                sums[i][v] = _mm512_add_epi32(sums[i][v], _mm512_popcnt_epi32(both));
            }
        }
    }
    for (size_t i = 0; i < TILE_ROWS; i++) {
        for (size_t v = 0; v < TILE_VECTORS; v++) {
            __mmask16 used = (__mmask16)(i < left->rows ? used_columns >> 16 * v : 0);
            uint32_t *at = used ? entries + i * stride + 16 * v : entries;
            __m512i so_far = _mm512_maskz_loadu_epi32(used, at);
            _mm512_mask_storeu_epi32(at, used, _mm512_add_epi32(so_far, sums[i][v]));
        }
    }
}

AVX512 static void add_product(const bit_matrix *left, const bit_matrix *right, size_t words,
                               uint32_t *entries, size_t stride, void *packed)
{
    if (left->rows < 4 || right->rows < 8) {
        plain_add_product(plain_common, left, right, words, entries, stride);
        return;
    }
    for (size_t j = 0; j < right->rows; j += TILE_COLUMNS) {
        pack_halves(right, j, words, packed);
        for (size_t i = 0; i < left->rows; i += TILE_ROWS) {
            bit_matrix band = matrix_band(left, i, TILE_ROWS);
            add_tile(&band, packed, words, first_lanes(right->rows - j), entries + i * stride + j,
                     stride);
        }
    }
}

/* ---- Lists ---- */

AVX512 static void sort(uint32_t *list, uint32_t count, uint32_t *spare)
{
    plain_sort(list, count, spare);
}

const kernel_set AVX512_KERNELS = {
    .rows_meet = rows_meet,
    .count_common = count_common,
    .submatrix = submatrix,
    .triangles = triangles,
    .edge_triangles = edge_triangles,
    .add_product = add_product,
    .sort = sort,
};
#endif
