/* The kernels for any CPU. */
#include "kernel/plain.h"

static bool rows_meet(const uint64_t *a, const uint64_t *b, size_t words)
{
    return plain_rows_meet(a, b, words);
}

static void count_common(const uint64_t *row, const bit_matrix *matrix, size_t first_column,
                         const uint32_t *picks, uint32_t count, uint32_t *counts)
{
    size_t first = first_column / 64;
    for (uint32_t i = 0; i < count && first < matrix->stride; i++) {
        const uint64_t *other = matrix_row(matrix, picks[i]) + first;
        uint64_t tail = plain_common(row + first + 1, other + 1, matrix->stride - first - 1);
        counts[i] +=
            (uint32_t)(popcount(row[first] & other[0] & ~low_bits(first_column % 64)) + tail);
    }
}

static void submatrix(const bit_matrix *from, const uint32_t *picks, uint32_t count,
                      const bit_matrix *into, uint32_t *degrees)
{
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t *row = matrix_row(from, picks[i]);
        for (uint32_t first = 0; first < count; first += 64) {
            uint64_t word = 0;
            for (uint32_t j = first + 64 < count ? first + 64 : count; j-- > first;)
                word = word * 2 + bit_test(row, picks[j]);
            matrix_row(into, i)[first / 64] = word;
            degrees[i] += popcount(word);
        }
    }
}

static uint64_t triangles(const bit_matrix *matrix, uint32_t first, uint32_t end)
{
    return plain_triangles(matrix, first, end);
}

static uint32_t edge_triangles(const bit_matrix *matrix, uint32_t i, uint32_t *others,
                               uint32_t *counts)
{
    return plain_edge_triangles(plain_common, matrix, i, others, counts);
}

static void add_product(const bit_matrix *left, const bit_matrix *right, size_t words,
                        uint32_t *entries, size_t stride, void *packed)
{
    (void)packed;
    plain_add_product(plain_common, left, right, words, entries, stride);
}

static void sort(uint32_t *list, uint32_t count, uint32_t *spare)
{
    plain_sort(list, count, spare);
}

const kernel_set PORTABLE_KERNELS = {
#if defined(__x86_64__) && !defined(__POPCNT__)
    .popcount_is_slow = true,
#endif
    .rows_meet = rows_meet,
    .count_common = count_common,
    .submatrix = submatrix,
    .triangles = triangles,
    .edge_triangles = edge_triangles,
    .add_product = add_product,
    .sort = sort,
};
