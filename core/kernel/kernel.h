/* The inner loops, once for each instruction set. Every set gives the same results. */
#ifndef CORE_KERNEL_KERNEL_H
#define CORE_KERNEL_KERNEL_H

#include "kernel/bits.h"

/* Kernels that take a list work on this many entries at once. */
#define LIST_LANES 16

/* The triangle kernel takes rows in groups of this many. */
#define TRIANGLE_ROWS 8

/* The product kernel takes at most this many words of each row, and has this much room to pack its
 * factors into. */
#define PRODUCT_DEPTH 32
#define PRODUCT_PACKED_BYTES (2 * 256 * PRODUCT_DEPTH * 16)

typedef struct {
    bool popcount_is_slow;

    /* Returns whether two rows of whole blocks have a bit in common. */
    bool (*rows_meet)(const uint64_t *a, const uint64_t *b, size_t words);

    /* Adds to counts[i] the bits that `row` has in common with row picks[i] of a matrix of whole
     * blocks, over the columns from `first_column` on. */
    void (*count_common)(const uint64_t *row, const bit_matrix *matrix, size_t first_column,
                         const uint32_t *picks, uint32_t count, uint32_t *counts);

    /* Copies the rows and columns `picks`, which rise, from a matrix of whole blocks to the first
     * words of the first rows of `into`, and adds the number of bits in row i to degrees[i]. */
    void (*submatrix)(const bit_matrix *from, const uint32_t *picks, uint32_t count,
                      const bit_matrix *into, uint32_t *degrees);

    /* Counts the triangles k < j < i of a symmetric matrix that have j from `first` up to `end`.
     * `first` is a multiple of TRIANGLE_ROWS, and so is `end` unless it is the number of rows. */
    uint64_t (*triangles)(const bit_matrix *matrix, uint32_t first, uint32_t end);

    /* Lists the bits j < i of row i, rising, and how many bits each row j has in common with row i.
     * Returns their number. The rows are whole blocks, or at most four words. */
    uint32_t (*edge_triangles)(const bit_matrix *matrix, uint32_t i, uint32_t *others,
                               uint32_t *counts);

    /* Adds to entries[i * stride + j] the bits that the first `words` words of row i of `left` and
     * row j of `right` have in common. Each has from 1 to 256 rows. */
    void (*add_product)(const bit_matrix *left, const bit_matrix *right, size_t words,
                        uint32_t *entries, size_t stride, void *packed);

    /* Sorts different numbers below 2^31, in count^2 / LIST_LANES steps without a branch on their
     * values. `spare` has room for count + LIST_LANES of them. */
    void (*sort)(uint32_t *list, uint32_t count, uint32_t *spare);
} kernel_set;

extern const kernel_set PORTABLE_KERNELS, AVX2_KERNELS, AVX512_KERNELS;

/* Returns the set that the run asked for, or the best that this CPU has. */
const kernel_set *kernels_of(const dia_run *run);

#endif
