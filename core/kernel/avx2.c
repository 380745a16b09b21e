/* The kernels for AVX2 with BMI2. It has no vector popcount, so long rows look each half byte up
 * in a table, and short ones use the scalar instruction. */
#include "kernel/plain.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

typedef uint8_t byte_vector __attribute__((vector_size(32), may_alias));

AVX2 INLINED __m256i load(const uint64_t *words)
{
    return _mm256_loadu_si256((const __m256i *)words);
}

/* Counts the bits of bytes that are below 16. */
AVX2 INLINED byte_vector bits_in_halves(__m256i halves)
{
    __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    return (byte_vector)_mm256_shuffle_epi8(table, halves);
}

AVX2 INLINED __m256i bits_in_bytes(__m256i bytes)
{
    __m256i half = _mm256_set1_epi8(0x0F);
    return (__m256i)(bits_in_halves(bytes & half) +
                     bits_in_halves(_mm256_srli_epi16(bytes, 4) & half));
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

/* ---- Common bits ---- */

/* Returns the sums of four vectors, each below 2^32. Two share a lane on the way down. */
AVX2 INLINED __m128i four_sums(const __m256i lanes[4])
{
    __m256i low = lanes[0] | _mm256_slli_epi64(lanes[1], 32);
    __m256i high = lanes[2] | _mm256_slli_epi64(lanes[3], 32);
    __m256i all = _mm256_unpacklo_epi64(low, high) + _mm256_unpackhi_epi64(low, high);
    return _mm256_castsi256_si128(all) + _mm256_extracti128_si256(all, 1);
}

/* Returns 256 bits, with those from `first` on set. */
AVX2 INLINED __m256i bits_from(size_t first)
{
    __m256i skip = _mm256_subs_epu16(_mm256_set1_epi64x((long long)first),
                                     _mm256_setr_epi64x(0, 64, 128, 192));
    return _mm256_sllv_epi64(_mm256_set1_epi64x(-1), skip);
}

AVX2 static void count_common(const uint64_t *row, const bit_matrix *matrix, size_t first_column,
                              const uint32_t *picks, uint32_t count, uint32_t *counts)
{
    __m256i head = bits_from(first_column % 256);
    for (uint32_t i = 0; i < count; i += 4) {
        const uint64_t *others[4];
        for (uint32_t k = 0; k < 4; k++)
            others[k] = matrix_row(matrix, picks[i + k < count ? i + k : i]);
        __m256i sums[4] = {0}, wanted = head;
        for (size_t w = first_column / 256 * 4; w < matrix->stride; w += 4) {
            __m256i mine = load(row + w) & wanted;
            wanted = _mm256_set1_epi64x(-1);
            for (uint32_t k = 0; k < 4; k++)
                sums[k] += _mm256_sad_epu8(bits_in_bytes(mine & load(others[k] + w)),
                                           _mm256_setzero_si256());
        }
        __v4su totals = (__v4su)four_sums(sums);
        for (uint32_t k = 0; k < 4 && i + k < count; k++)
            counts[i + k] += totals[k];
    }
}

/* ---- Submatrices: one byte shuffle fetches all the picks in a window of 16 bytes ---- */

/* Up to 32 columns, one to a byte lane. */
typedef struct {
    __m256i bit;         /* which bit of its byte holds the column */
    __m256i shuffle[32]; /* by window: which byte holds each column, or -1 for one elsewhere */
    uint32_t start[32];
    uint32_t windows;
} column_picker;

AVX2 INLINED void plan_picks(column_picker *picker, const uint32_t *picks, size_t count,
                             size_t row_bytes)
{
    byte_vector window = ~(byte_vector){0}, byte = {0}, bit = ~(byte_vector){0};
    uint32_t start = 0, windows = 0;
    for (size_t lane = 0; lane < count; lane++) {
        uint32_t at = picks[lane] / 8, opens = -(uint32_t)(lane == 0 || at >= start + 16);
        start ^= (start ^ (uint32_t)smaller(at, row_bytes - 16)) & opens;
        windows -= opens;
        picker->start[windows - 1] = start;
        window[lane] = (uint8_t)(windows - 1);
        byte[lane] = (uint8_t)(at - start);
        bit[lane] = (uint8_t)(1U << picks[lane] % 8);
    }
    for (uint32_t w = 0; w < windows; w++)
        picker->shuffle[w] = (__m256i)byte | (__m256i)(window != (uint8_t)w);
    picker->bit = (__m256i)bit;
    picker->windows = windows;
}

/* Picks the columns from four rows at once, which share the loads of each window's shuffle. */
AVX2 INLINED void pick_from_four(const column_picker *picker, const uint64_t *const rows[4],
                                 uint32_t halves[4])
{
    __m256i bytes[4] = {0};
    for (uint32_t w = 0; w < picker->windows; w++) {
        for (size_t k = 0; k < 4; k++) {
            __m128i window =
                _mm_loadu_si128((const void *)((const char *)rows[k] + picker->start[w]));
            bytes[k] |=
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(window), picker->shuffle[w]);
        }
    }
    for (size_t k = 0; k < 4; k++)
        halves[k] =
            (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes[k] & picker->bit, picker->bit));
}

AVX2 static void submatrix(const bit_matrix *from, const uint32_t *picks, uint32_t count,
                           const bit_matrix *into, uint32_t *degrees)
{
    bit_matrix source = *from, target = *into; /* copies, which the stores cannot alias */
    for (uint32_t first = 0; first < count; first += 64) {
        column_picker low, high;
        size_t lows_used = smaller(count - first, 32),
               highs_used = smaller(count - first, 64) - lows_used;
        plan_picks(&low, picks + first, lows_used, source.stride * 8);
        plan_picks(&high, picks + first + lows_used, highs_used, source.stride * 8);
        for (uint32_t i = 0; i < count; i += 4) {
            const uint64_t *rows[4];
            uint32_t lows[4], highs[4] = {0};
            for (uint32_t k = 0; k < 4; k++)
                rows[k] = matrix_row(&source, picks[i + k < count ? i + k : i]);
            pick_from_four(&low, rows, lows);
            if (highs_used)
                pick_from_four(&high, rows, highs);
            for (uint32_t k = 0; k < 4 && i + k < count; k++) {
                uint64_t word = lows[k] | (uint64_t)highs[k] << 32;
                matrix_row(&target, i + k)[first / 64] = word;
                degrees[i + k] += popcount(word);
            }
        }
    }
}

/* ---- Triangles ---- */

/* Counts the triangles k < j < i with k in the `vectors` vectors from word `first`. Row j stays in
 * registers, split into half bytes, so that masking a later row also splits it. */
AVX2 INLINED __m256i triangles_by_edge(const bit_matrix *matrix, uint32_t j, size_t first,
                                       size_t vectors)
{
    const uint64_t *row = matrix_row(matrix, j);
    __m256i half = _mm256_set1_epi8(0x0F), low[4], high[4], sums = _mm256_setzero_si256();
    for (size_t v = 0; v < vectors; v++) {
        size_t w = first + 4 * v;
        __m256i earlier = load(row + w) & ~bits_from(smaller(j - w * 64, 256));
        low[v] = earlier & half;
        high[v] = _mm256_srli_epi16(earlier, 4) & half;
    }
    uint64_t wanted = ~low_bits(j % 64);
    for (size_t w = j / 64; w < words_for(matrix->rows); w++, wanted = UINT64_MAX) {
        const uint64_t *rows = matrix_row(matrix, w * 64) + first;
        for (uint64_t later = row[w] & wanted; later; later &= later - 1) {
            const uint64_t *other = rows + lowest_bit(later) * matrix->stride;
            byte_vector bytes = {0};
            for (size_t v = 0; v < vectors; v++) {
                __m256i bits = load(other + 4 * v);
                bytes += bits_in_halves(bits & low[v]) +
                         bits_in_halves(_mm256_srli_epi16(bits, 4) & high[v]);
            }
            sums += _mm256_sad_epu8((__m256i)bytes, _mm256_setzero_si256());
        }
    }
    return sums;
}

AVX2 static uint64_t triangles(const bit_matrix *matrix, uint32_t first, uint32_t end)
{
    /* Up to three words, the scalar popcount is as quick. */
    uint32_t scalar_end = matrix->stride % 4 ? end : (uint32_t)smaller(end, 192);
    __m256i sums = _mm256_setzero_si256();
    for (uint32_t j = first > scalar_end ? first : scalar_end; j < end; j++) {
        for (size_t w = 0; w * 64 < j; w += 16) {
            size_t vectors = (j - w * 64 + 255) / 256;
            if (vectors == 1)
                sums += triangles_by_edge(matrix, j, w, 1);
            else if (vectors == 2)
                sums += triangles_by_edge(matrix, j, w, 2);
            else if (vectors == 3)
                sums += triangles_by_edge(matrix, j, w, 3);
            else
                sums += triangles_by_edge(matrix, j, w, 4);
        }
    }
    return plain_triangles(matrix, first, scalar_end) +
           (uint64_t)(sums[0] + sums[1] + sums[2] + sums[3]);
}

AVX2 static uint32_t edge_triangles(const bit_matrix *matrix, uint32_t i, uint32_t *others,
                                    uint32_t *counts)
{
    return plain_edge_triangles(common, matrix, i, others, counts);
}

/* ---- Products ----
 *
 * For one half byte of a left row, a table holds its common bits with each of the 16 half bytes.
 * One shuffle looks 32 right rows up in it, so a tile of 4 by 64 entries stays in eight registers.
 */

#define TILE_ROWS 4
#define TILE_COLUMNS 64
#define NIBBLES_PER_WORD 16
#define NIBBLES_PER_SUM 63 /* before a byte could overflow */
#define LEFT_STRIDE                                                                                \
    (PRODUCT_DEPTH * NIBBLES_PER_WORD + 64) /* rows fall in different cache sets                   \
                                             */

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
    .edge_triangles = edge_triangles,
    .add_product = add_product,
    .sort = sort,
};
#endif
