/* Loops in plain C that more than one kernel set uses. They are inlined into each set, so the
 * compiler gives them that set's instructions. */
#ifndef CORE_KERNEL_PLAIN_H
#define CORE_KERNEL_PLAIN_H

#include "kernel/kernel.h"

#include <string.h>

#define INLINED static inline __attribute__((always_inline))

INLINED bool plain_rows_meet(const uint64_t *a, const uint64_t *b, size_t words)
{
    uint64_t common[BLOCK_WORDS] = {0};
    for (size_t w = 0; w < words; w += BLOCK_WORDS) {
#pragma omp simd
        for (size_t lane = 0; lane < BLOCK_WORDS; lane++)
            common[lane] |= a[w + lane] & b[w + lane];
    }
    uint64_t any = 0;
    for (size_t lane = 0; lane < BLOCK_WORDS; lane++)
        any |= common[lane];
    return any != 0;
}

/* Counts the bits that two rows have in common. */
typedef uint64_t common_counter(const uint64_t *a, const uint64_t *b, size_t words);

INLINED uint64_t plain_common(const uint64_t *a, const uint64_t *b, size_t words)
{
    uint64_t count = 0;
    for (size_t w = 0; w < words; w++)
        count += popcount(a[w] & b[w]);
    return count;
}

/* Counts the triangles k < j < i by going through the neighbours i of j. `whole` is j / 64: where
 * it is a constant, the loop over the words unrolls. */
INLINED uint64_t plain_triangles_at(const bit_matrix *matrix, uint32_t j, size_t whole)
{
    const uint64_t *row = matrix_row(matrix, j);
    uint64_t before = row[whole] & low_bits(j % 64);
    uint64_t count = 0;
    for (size_t w = whole; w < words_for(matrix->rows); w++) {
        const uint64_t *rows = matrix_row(matrix, w * 64);
        for (uint64_t after = w == whole ? row[w] ^ before : row[w]; after; after &= after - 1) {
            const uint64_t *other = rows + lowest_bit(after) * matrix->stride;
            count += plain_common(row, other, whole) + popcount(before & other[whole]);
        }
    }
    return count;
}

INLINED uint64_t plain_triangles(const bit_matrix *matrix, uint32_t first, uint32_t end)
{
    uint64_t count = 0;
    for (uint32_t j = first; j < end; j++) {
        if (j < 64)
            count += plain_triangles_at(matrix, j, 0);
        else if (j < 128)
            count += plain_triangles_at(matrix, j, 1);
        else if (j < 192)
            count += plain_triangles_at(matrix, j, 2);
        else if (j < 256)
            count += plain_triangles_at(matrix, j, 3);
        else
            count += plain_triangles_at(matrix, j, j / 64);
    }
    return count;
}

/* `words` is the matrix's stride: where it is a constant, the row stays in registers. */
INLINED uint32_t plain_edge_triangles_in(common_counter *common, const uint64_t *restrict rows,
                                         size_t words, uint32_t i, uint32_t *restrict others,
                                         uint32_t *restrict counts)
{
    const uint64_t *row = rows + i * words;
    uint32_t found = 0;
    for (uint32_t w = 0; w <= i / 64; w++) {
        uint64_t rest = w < i / 64 ? row[w] : row[w] & low_bits(i % 64);
        for (; rest; rest &= rest - 1) {
            uint32_t j = others[found] = w * 64 + lowest_bit(rest);
            counts[found++] = (uint32_t)common(row, rows + j * words, words);
        }
    }
    return found;
}

INLINED uint32_t plain_edge_triangles(common_counter *common, const bit_matrix *matrix, uint32_t i,
                                      uint32_t *others, uint32_t *counts)
{
    switch (matrix->stride) {
    case 1:
        return plain_edge_triangles_in(plain_common, matrix->words, 1, i, others, counts);
    case 2:
        return plain_edge_triangles_in(plain_common, matrix->words, 2, i, others, counts);
    case 3:
        return plain_edge_triangles_in(plain_common, matrix->words, 3, i, others, counts);
    case 4:
        return plain_edge_triangles_in(plain_common, matrix->words, 4, i, others, counts);
    default:
        return plain_edge_triangles_in(common, matrix->words, matrix->stride, i, others, counts);
    }
}

INLINED void plain_add_product(common_counter *common, const bit_matrix *left,
                               const bit_matrix *right, size_t words, uint32_t *entries,
                               size_t stride)
{
    for (uint32_t j = 0; j < right->rows; j++) {
        for (uint32_t i = 0; i < left->rows; i++)
            entries[i * stride + j] +=
                (uint32_t)common(matrix_row(left, i), matrix_row(right, j), words);
    }
}

/* Each number's place is how many are below it. They compare as signed, which SSE2 can do. */
INLINED void plain_sort(uint32_t *list, uint32_t count, uint32_t *spare)
{
    memcpy(spare, list, count * sizeof *list);
    memset(spare + count, 0, LIST_LANES * sizeof *spare);
    for (uint32_t first = 0; first < count; first += LIST_LANES) {
        const uint32_t *numbers = spare + first;
        uint32_t place[LIST_LANES] = {0};
        for (uint32_t i = 0; i < count; i++) {
#pragma omp simd
            for (size_t lane = 0; lane < LIST_LANES; lane++)
                place[lane] += (int32_t)spare[i] < (int32_t)numbers[lane];
        }
        for (uint32_t lane = 0; lane < LIST_LANES && first + lane < count; lane++)
            list[place[lane]] = numbers[lane];
    }
}

#endif
